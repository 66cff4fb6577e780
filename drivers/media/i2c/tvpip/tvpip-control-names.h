/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The V4L2 control of each setting. Data only: user programs compile it too.
 */

#ifndef TVPIP_CONTROL_NAMES_H
#define TVPIP_CONTROL_NAMES_H

#include <linux/tvpip.h>

#include "tvpip-fields.h"

/* A menu without items lists the inputs. */
struct control_info {
	u32 id;
	const char *name;
	enum v4l2_ctrl_type type;
	const char * const *menu;
};

static const char * const sizes[] = { "1/9", "1/16", NULL };
static const char * const widths[] = { "As Size", "1/3", "1/4", NULL };
static const char * const fills[] = { "Disabled", "Fill 1", "Fill 2", "Fill 3", NULL };
static const char * const bandwidths[] = { "2.3 MHz", "2.1 MHz", "1.6 MHz", "1.3 MHz", NULL };
static const char * const sync_masks[] = { "48 us", "44 us", "53 us", "Off", NULL };
static const char * const sync_generators[] = { "Off", "Locked to Main", "Free Running", NULL };
static const char * const clock_outputs[] = { "Off", "Subcarrier", "Subcarrier x4", NULL };
static const char * const test_outputs[] = {
	"Off", "Sync Detect", "PIP Switch", "PIP H Detect", "PIP V Detect", "PIP Clamp",
	"Main Clamp", NULL
};

static const char * const border_colors[] = {
	"Black", "White 70%", "Blue", "Green", "Red", "White", NULL
};

#define PRIVATE(setting, name, type, ...) \
	[TVPIP_##setting] = { V4L2_CID_TVPIP_##setting, name, V4L2_CTRL_TYPE_##type, __VA_ARGS__ }
#define STANDARD(setting, name, type, ...) \
	[TVPIP_##setting] = { V4L2_CID_##setting, name, V4L2_CTRL_TYPE_##type, __VA_ARGS__ }

static const struct control_info controls[TVPIP_FIRST_PROPERTY] = {
	PRIVATE(ENABLE, "PIP Enable", BOOLEAN),
	PRIVATE(SIZE, "PIP Size", MENU, sizes),
	PRIVATE(X, "PIP X", INTEGER),
	PRIVATE(Y, "PIP Y", INTEGER),
	PRIVATE(FREEZE, "PIP Freeze", BOOLEAN),
	PRIVATE(MUTE, "PIP Mute", BOOLEAN),
	PRIVATE(BORDER, "PIP Border", BOOLEAN),
	PRIVATE(INPUT, "PIP Input", MENU),
	PRIVATE(MAIN_INPUT, "PIP Main Input", MENU),
	PRIVATE(SWAP, "PIP Swap", BUTTON),
	PRIVATE(DECODER_RESET, "PIP Decoder Reset", BUTTON),
	PRIVATE(REWRITE, "PIP Rewrite", BUTTON),
	STANDARD(BRIGHTNESS, "Brightness", INTEGER),
	STANDARD(CONTRAST, "Contrast", INTEGER),
	STANDARD(SATURATION, "Saturation", INTEGER),
	STANDARD(HUE, "Hue", INTEGER),
	STANDARD(SHARPNESS, "Sharpness", INTEGER),
	STANDARD(COLOR_KILLER, "Color Killer", BOOLEAN),
	STANDARD(CHROMA_GAIN, "Chroma Gain", INTEGER),
	STANDARD(TEST_PATTERN, "Test Pattern", MENU, fills),
	PRIVATE(BORDER_COLOR, "PIP Border Color", MENU, border_colors),
	PRIVATE(BORDER_OWN_COLOR, "PIP Border Own Color", BOOLEAN),
	PRIVATE(BORDER_Y, "PIP Border Y", INTEGER),
	PRIVATE(BORDER_U, "PIP Border U", INTEGER),
	PRIVATE(BORDER_V, "PIP Border V", INTEGER),
	PRIVATE(BACKGROUND, "PIP Background", BOOLEAN),
	PRIVATE(BACKGROUND_Y, "PIP Background Y", INTEGER),
	PRIVATE(BACKGROUND_U, "PIP Background U", INTEGER),
	PRIVATE(BACKGROUND_V, "PIP Background V", INTEGER),
	PRIVATE(CAPTURE_X, "PIP Capture X", INTEGER),
	PRIVATE(CAPTURE_Y, "PIP Capture Y", INTEGER),
	PRIVATE(LUMA_DELAY, "PIP Luma Delay", INTEGER),
	PRIVATE(LUMA_BANDWIDTH, "PIP Luma Bandwidth", MENU, bandwidths),
	PRIVATE(CHROMA_FILTER, "PIP Chroma Filter", BOOLEAN),
	PRIVATE(COMB_FILTER, "PIP Comb Filter", BOOLEAN),
	PRIVATE(VERTICAL_FILTER, "PIP Vertical Filter", BOOLEAN),
	PRIVATE(JITTER_FILTER, "PIP Jitter Filter", BOOLEAN),
	PRIVATE(PEDESTAL_U, "PIP Pedestal U", INTEGER),
	PRIVATE(PEDESTAL_V, "PIP Pedestal V", INTEGER),
	PRIVATE(HUE_OFFSET, "PIP Hue Offset", INTEGER),
	PRIVATE(CHROMA_BOOST, "PIP Chroma Boost", BOOLEAN),
	PRIVATE(CHROMA_AVERAGING, "PIP Chroma Averaging", BOOLEAN),
	PRIVATE(CHROMA_OUTPUT, "PIP Chroma Output", INTEGER),
	PRIVATE(CHROMA_TRACKING, "PIP Chroma Tracking", BOOLEAN),
	PRIVATE(CHROMA_TRACKING_LEVEL, "PIP Chroma Tracking Level", INTEGER),
	PRIVATE(COMPONENT_CHROMA, "PIP Component Chroma", INTEGER),
	PRIVATE(KILL_COLOR_UNLOCKED, "PIP Kill Color Unlocked", BOOLEAN),
	PRIVATE(BURST_AVERAGING, "PIP Burst Averaging", BOOLEAN),
	PRIVATE(FREE_RUN, "PIP Free Run", BOOLEAN),
	PRIVATE(AFC, "PIP AFC", BOOLEAN),
	PRIVATE(FAST_AFC, "PIP Fast AFC", BOOLEAN),
	PRIVATE(FAST_CLAMP, "PIP Fast Clamp", BOOLEAN),
	PRIVATE(SYNC_THRESHOLD, "PIP Sync Threshold", INTEGER),
	PRIVATE(SYNC_MASK, "PIP Sync Mask", MENU, sync_masks),
	PRIVATE(SYNC_GENERATOR, "PIP Sync Generator", MENU, sync_generators),
	PRIVATE(SYNC_FALLBACK, "PIP Sync Fallback", BOOLEAN),
	PRIVATE(FIELD_FIX, "PIP Field Fix", BOOLEAN),
	PRIVATE(WIDE_625, "PIP Wide 625", BOOLEAN),
	PRIVATE(MACROVISION_MODE, "PIP Macrovision Mode", INTEGER),
	PRIVATE(MACROVISION_THRESHOLD, "PIP Macrovision Threshold", INTEGER),
	PRIVATE(SLICER_LINE, "Slicer Line", INTEGER),
	PRIVATE(SLICER_START_DELAY, "Slicer Start Delay", INTEGER),
	PRIVATE(SLICER_LEVEL, "Slicer Level", INTEGER),
	PRIVATE(SLICER_SWAP_BYTES, "Slicer Swap Bytes", BOOLEAN),
	PRIVATE(SLICER_REVERSE_BITS, "Slicer Reverse Bits", BOOLEAN),
	PRIVATE(SLICER_VCHIP_ONLY, "Slicer VChip Only", BOOLEAN),
	STANDARD(RED_BALANCE, "Red Balance", INTEGER),
	STANDARD(BLUE_BALANCE, "Blue Balance", INTEGER),
	PRIVATE(WIDTH, "PIP Width", MENU, widths),
	PRIVATE(TEST_OUTPUT, "PIP Test Output", MENU, test_outputs),
	PRIVATE(CLOCK_OUTPUT, "PIP Clock Output", MENU, clock_outputs),
	PRIVATE(CROP_WIDTH, "PIP Crop Width", INTEGER),
	PRIVATE(CROP_HEIGHT, "PIP Crop Height", INTEGER),
};

#endif /* TVPIP_CONTROL_NAMES_H */
