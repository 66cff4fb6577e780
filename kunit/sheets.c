// SPDX-License-Identifier: GPL-2.0
/*
 * The five datasheets, as expectations.
 */

#include <linux/bits.h>
#include <linux/tvpip.h>

#include "sheets.h"

#define FLAG(name)		PROPERTY_ENTRY_BOOL("mitsubishi," name)
#define NUMBER(name, value)	PROPERTY_ENTRY_U32("mitsubishi," name, value)
#define CHOICE(name, value)	PROPERTY_ENTRY_STRING("mitsubishi," name, value)

static const struct sheet_control slicer_chip_controls[] = {
	{ V4L2_CID_TVPIP_ENABLE, 0, 1, 0, 1, "00=90" },
	{ V4L2_CID_TVPIP_SIZE, 0, 1, 0, 1, "00=70" },
	{ V4L2_CID_TVPIP_WIDTH, 0, 2, 0, 2, "00=30" },
	{ V4L2_CID_TVPIP_FREEZE, 0, 1, 0, 1, "00=00" },
	{ V4L2_CID_TVPIP_BACKGROUND, 0, 1, 0, 1, "00=18" },
	{ V4L2_CID_TVPIP_MUTE, 0, 1, 0, 1, "00=14" },
	{ V4L2_CID_TVPIP_FREE_RUN, 0, 1, 0, 1, "00=12" },
	{ V4L2_CID_TVPIP_Y, 0, 255, 0x20, 0xd1, "01=d1" },
	{ V4L2_CID_TVPIP_X, 0, 255, 0x20, 0x9b, "02=9b" },
	{ V4L2_CID_TVPIP_DECODER_RESET, 0, 0, 0, 0, "03=32" },
	{ V4L2_CID_CONTRAST, 0, 127, 0x32, 127, "03=7f" },
	{ V4L2_CID_COLOR_KILLER, 0, 1, 1, 0, "04=b2" },
	{ V4L2_CID_SATURATION, 0, 127, 0x32, 0x4d, "04=4d 1c=4d" },
	{ V4L2_CID_BLUE_BALANCE, -64, 63, 0, 5, "04=37" },
	{ V4L2_CID_BLUE_BALANCE, -64, 63, 0, -64, "04=00" },
	{ V4L2_CID_RED_BALANCE, -64, 63, 0, -3, "1c=2f" },
	{ V4L2_CID_TVPIP_BORDER, 0, 1, 1, 0, "05=00" },
	{ V4L2_CID_HUE, -32, 31, 0, -32, "05=a0" },
	{ V4L2_CID_HUE, -32, 31, 0, -1, "05=bf" },
	{ V4L2_CID_HUE, -32, 31, 0, 31, "05=9f" },
	{ V4L2_CID_TVPIP_BACKGROUND_U, 0, 7, 0, 6, "09=cf" },
	{ V4L2_CID_BRIGHTNESS, 0, 31, 15, 16, "09=10" },
	{ V4L2_CID_TVPIP_BACKGROUND_V, 0, 7, 0, 6, "0a^60" },
	{ V4L2_CID_TVPIP_PEDESTAL_V, -8, 7, 0, -7, "0b=90" },
	{ V4L2_CID_TVPIP_PEDESTAL_U, -8, 7, 0, -2, "0b=0e" },
	{ V4L2_CID_TVPIP_CHROMA_BOOST, 0, 1, 0, 1, "0c^40 0d=08" },
	{ V4L2_CID_TVPIP_FAST_CLAMP, 0, 1, 0, 1, "0c^40 0e=95" },
	{ V4L2_CID_TVPIP_FAST_AFC, 0, 1, 0, 1, "0c^40 0e=55" },
	{ V4L2_CID_CHROMA_GAIN, 0, 63, 0x15, 0x2a, "0c^40 0e=2a" },
	{ V4L2_CID_TVPIP_FIELD_FIX, 0, 1, 0, 1, "0f^02" },
	{ V4L2_CID_TVPIP_CAPTURE_X, 0, 255, 0x78, 0x87, "0c^08 13=87" },
	{ V4L2_CID_TVPIP_SYNC_MASK, 0, 3, 0, 2, "0c^08 14=a9" },
	{ V4L2_CID_TVPIP_CAPTURE_Y, 0, 63, 0x29, 0x16, "0c^08 14=16" },
	/* 30 steps of 280 ns and 50 lines, from three times as much of the source. */
	{ V4L2_CID_TVPIP_CROP_WIDTH, 0, 720, 0, 340, "0c^08 11=1f" },
	{ V4L2_CID_TVPIP_CROP_HEIGHT, 0, 576, 0, 300, "0c^08 12=32" },
	{ V4L2_CID_TVPIP_SLICER_LINE, 0, 31, 0x11, 0x0e, "0c^04 15=0e" },
	{ V4L2_CID_TVPIP_SLICER_START_DELAY, 0, 255, 0x40, 0xbf, "0c^04 16=bf" },
	{ V4L2_CID_TVPIP_SLICER_LEVEL, 0, 255, 0x82, 0x7d, "0c^04 17=7d" },
	{ V4L2_CID_TVPIP_BORDER_U, 0, 7, 0, 6, "18^60" },
	{ V4L2_CID_TVPIP_BORDER_V, 0, 7, 0, 6, "19=c0" },
	{ V4L2_CID_SHARPNESS, 0, 1, 1, 0, "19=10" },
	{ V4L2_CID_TVPIP_SLICER_SWAP_BYTES, 0, 1, 0, 1, "" },
	{ V4L2_CID_TVPIP_SLICER_REVERSE_BITS, 0, 1, 0, 1, "" },
	{ }
};

static const struct sheet_control m65664_m65669_controls[] = {
	{ V4L2_CID_TVPIP_LUMA_DELAY, 0, 15, 15, 1, "08=21" },
	{ V4L2_CID_TVPIP_BACKGROUND_Y, 0, 15, 12, 3, "0a=03" },
	{ V4L2_CID_TVPIP_CHROMA_FILTER, 0, 1, 1, 0, "0c=80" },
	{ V4L2_CID_TVPIP_BURST_AVERAGING, 0, 1, 0, 1, "0f=40" },
	{ V4L2_CID_TVPIP_CHROMA_AVERAGING, 0, 1, 0, 1, "10=40" },
	{ V4L2_CID_TVPIP_KILL_COLOR_UNLOCKED, 0, 1, 1, 0, "0c=08 11=b7" },
	{ V4L2_CID_TVPIP_BORDER_OWN_COLOR, 0, 1, 0, 1, "18^80" },
	{ V4L2_CID_TVPIP_SLICER_VCHIP_ONLY, 0, 1, 0, 1, "0a=8c" },
	{ }
};

static const struct sheet_control m65664_controls[] = {
	{ V4L2_CID_TVPIP_JITTER_FILTER, 0, 1, 0, 1, "06=2a" },
	{ V4L2_CID_TVPIP_SYNC_THRESHOLD, 0, 3, 0, 2, "0c=40 0d=20" },
	{ V4L2_CID_TVPIP_COMB_FILTER, 0, 1, 1, 0, "0c=40 0d=01" },
	{ V4L2_CID_TVPIP_BORDER_Y, 0, 15, 0, 13, "18=0d" },
	{ }
};

static const struct sheet_control m65669_controls[] = {
	{ V4L2_CID_TVPIP_SYNC_THRESHOLD, 0, 3, 0, 2, "06=2a" },
	{ V4L2_CID_TVPIP_MACROVISION_MODE, 0, 3, 0, 2, "0c=40 0d=20" },
	{ V4L2_CID_TVPIP_MACROVISION_THRESHOLD, 0, 7, 0, 6, "0c=40 0d=06" },
	{ V4L2_CID_TVPIP_BORDER_Y, 0, 15, 12, 3, "18=03" },
	{ }
};

static const struct sheet_control m65665_controls[] = {
	{ V4L2_CID_TVPIP_SYNC_THRESHOLD, 0, 3, 0, 2, "06=6a" },
	{ V4L2_CID_TVPIP_INPUT, 0, 2, 0, 1, "07=0f" },
	{ V4L2_CID_TVPIP_INPUT, 0, 2, 0, 2, "07=cf" },
	{ V4L2_CID_TVPIP_LUMA_DELAY, 0, 15, 10, 5, "08=45" },
	{ V4L2_CID_TVPIP_BACKGROUND_Y, 0, 15, 6, 9, "0a=89" },
	{ V4L2_CID_TVPIP_CHROMA_FILTER, 0, 1, 0, 1, "0c=00" },
	{ V4L2_CID_TVPIP_COMPONENT_CHROMA, 0, 15, 0, 13, "0c=c0 0d=d0" },
	{ V4L2_CID_TVPIP_KILL_COLOR_UNLOCKED, 0, 1, 0, 1, "0c=c0 0d=04" },
	{ V4L2_CID_TVPIP_COMB_FILTER, 0, 1, 1, 0, "0c=c0 0d=01" },
	{ V4L2_CID_TVPIP_WIDE_625, 0, 1, 0, 1, "0f=05" },
	{ V4L2_CID_TVPIP_BORDER_OWN_COLOR, 0, 1, 1, 0, "18=0c" },
	{ V4L2_CID_TVPIP_BORDER_Y, 0, 15, 12, 3, "18=83" },
	{ V4L2_CID_TVPIP_AFC, 0, 1, 1, 0, "1b=10" },
	{ V4L2_CID_TVPIP_SLICER_VCHIP_ONLY, 0, 1, 1, 0, "0a=06" },
	{ }
};

static const struct sheet_control m65617_controls[] = {
	{ V4L2_CID_SATURATION, 0, 63, 63, 1, "00=41" },
	{ V4L2_CID_COLOR_KILLER, 0, 1, 1, 0, "00=ff" },
	{ V4L2_CID_HUE, -32, 31, 0, -32, "01=20" },
	{ V4L2_CID_HUE, -32, 31, 0, 31, "01=1f" },
	{ V4L2_CID_TVPIP_DECODER_RESET, 0, 0, 0, 0, "01=00" },
	{ V4L2_CID_TVPIP_MUTE, 0, 1, 0, 1, "02=4a" },
	{ V4L2_CID_TVPIP_HUE_OFFSET, 0, 3, 3, 1, "03=05" },
	{ V4L2_CID_TVPIP_SIZE, 0, 1, 0, 1, "03=23 05=00 0b=33 0d=e9 15=2b" },
	{ V4L2_CID_TVPIP_WIDTH, 0, 2, 0, 2, "03=03 05=00 0d=e9" },
	{ V4L2_CID_TVPIP_CAPTURE_X, 0, 255, 0x67, 0x98, "05=98" },
	{ V4L2_CID_TVPIP_CAPTURE_Y, 0, 63, 0x29, 0x16, "15=16" },
	{ V4L2_CID_TVPIP_CROP_WIDTH, 0, 720, 0, 340, "0d=df" },
	{ V4L2_CID_TVPIP_CROP_HEIGHT, 0, 576, 0, 300, "0b=32" },
	{ V4L2_CID_SHARPNESS, 0, 1, 1, 0, "03=0f" },
	{ V4L2_CID_TVPIP_SYNC_GENERATOR, 0, 2, 0, 1, "03=57" },
	{ V4L2_CID_TVPIP_SYNC_GENERATOR, 0, 2, 0, 2, "03=d7" },
	{ V4L2_CID_TVPIP_LUMA_DELAY, 0, 15, 4, 11, "04=6b" },
	{ V4L2_CID_TVPIP_FREEZE, 0, 1, 0, 1, "04=44" },
	{ V4L2_CID_TVPIP_BORDER, 0, 1, 1, 0, "04=24" },
	{ V4L2_CID_CONTRAST, 0, 127, 0x40, 0x3f, "06=3f" },
	{ V4L2_CID_TVPIP_FREE_RUN, 0, 1, 0, 1, "06=c0" },
	{ V4L2_CID_TVPIP_BACKGROUND_Y, 0, 15, 8, 7, "07=87" },
	{ V4L2_CID_TVPIP_LUMA_BANDWIDTH, 0, 3, 2, 1, "07=48" },
	{ V4L2_CID_TVPIP_BACKGROUND_U, 0, 7, 4, 3, "08=23" },
	{ V4L2_CID_TVPIP_BACKGROUND_V, 0, 7, 4, 3, "08=1c" },
	{ V4L2_CID_TVPIP_SYNC_MASK, 0, 3, 0, 2, "08=a4" },
	{ V4L2_CID_TVPIP_Y, 0, 255, 0x20, 0xb1, "0a=b1" },
	{ V4L2_CID_TVPIP_Y, 0, 255, 0x20, 0xd1, "0a=b2" },
	{ V4L2_CID_TVPIP_X, 0, 255, 0x08, 0x73, "0c=73" },
	{ V4L2_CID_TVPIP_X, 0, 255, 0x08, 0x93, "0c=7e" },
	{ V4L2_CID_TVPIP_ENABLE, 0, 1, 0, 1, "0f=79" },
	{ V4L2_CID_TVPIP_BACKGROUND, 0, 1, 0, 1, "0f=7a" },
	{ V4L2_CID_TVPIP_SYNC_FALLBACK, 0, 1, 0, 1, "0f=7c" },
	{ V4L2_CID_BRIGHTNESS, -16, 15, 15, -16, "0f=80" },
	{ V4L2_CID_TVPIP_CHROMA_TRACKING_LEVEL, 0, 127, 0x40, 0x3f, "12=3f" },
	{ V4L2_CID_TVPIP_CHROMA_TRACKING, 0, 1, 1, 0, "12=c0" },
	{ V4L2_CID_TVPIP_CHROMA_OUTPUT, 0, 63, 63, 1, "14=41" },
	{ V4L2_CID_CHROMA_GAIN, 0, 63, 0x15, 0x2a, "04=74 17=2a" },
	{ V4L2_CID_TVPIP_CLOCK_OUTPUT, 0, 2, 0, 1, "1b=df" },
	{ V4L2_CID_TVPIP_CLOCK_OUTPUT, 0, 2, 0, 2, "1b=ff" },
	{ }
};

static const struct sheet_control mc44460_controls[] = {
	{ V4L2_CID_TVPIP_CAPTURE_X, 0, 7, 4, 3, "00=83" },
	{ V4L2_CID_TVPIP_VERTICAL_FILTER, 0, 1, 1, 0, "01=08" },
	{ V4L2_CID_TVPIP_BORDER, 0, 1, 1, 0, "02=02" },
	{ V4L2_CID_TVPIP_BORDER_COLOR, 0, 5, 1, 0, "02=00" },
	{ V4L2_CID_TVPIP_BORDER_COLOR, 0, 5, 1, 2, "02=04" },
	{ V4L2_CID_TVPIP_BORDER_COLOR, 0, 5, 1, 3, "02=05" },
	{ V4L2_CID_TVPIP_BORDER_COLOR, 0, 5, 1, 4, "02=06" },
	{ V4L2_CID_TVPIP_BORDER_COLOR, 0, 5, 1, 5, "02=07" },
	{ V4L2_CID_TVPIP_TEST_OUTPUT, 0, 6, 0, 1, "03=02" },
	{ V4L2_CID_TVPIP_TEST_OUTPUT, 0, 6, 0, 2, "03=03" },
	{ V4L2_CID_TVPIP_TEST_OUTPUT, 0, 6, 0, 3, "03=04" },
	{ V4L2_CID_TVPIP_TEST_OUTPUT, 0, 6, 0, 4, "03=05" },
	{ V4L2_CID_TVPIP_TEST_OUTPUT, 0, 6, 0, 5, "03=06" },
	{ V4L2_CID_TVPIP_TEST_OUTPUT, 0, 6, 0, 6, "03=07" },
	{ V4L2_CID_TVPIP_FREEZE, 0, 1, 0, 1, "04=b0" },
	{ V4L2_CID_TVPIP_SIZE, 0, 1, 0, 1, "04=80" },
	{ V4L2_CID_TVPIP_MAIN_INPUT, 0, 1, 0, 1, "04=e0" },
	{ V4L2_CID_TVPIP_INPUT, 0, 1, 1, 0, "04=20" },
	{ V4L2_CID_TVPIP_SWAP, 0, 0, 0, 0, "04=60" },
	{ V4L2_CID_TVPIP_ENABLE, 0, 1, 0, 1, "05=01" },
	{ V4L2_CID_TVPIP_MUTE, 0, 1, 0, 1, "05=10" },
	{ V4L2_CID_TVPIP_X, 0, 63, 8, 0x37, "06=37" },
	{ V4L2_CID_TVPIP_Y, 0, 63, 8, 0x35, "07=35" },
	{ V4L2_CID_SATURATION, 0, 63, 32, 31, "08=1f" },
	{ V4L2_CID_HUE, -32, 31, 0, -32, "09=00" },
	{ V4L2_CID_HUE, -32, 31, 0, 31, "09=3f" },
	{ V4L2_CID_TVPIP_LUMA_DELAY, 0, 7, 4, 3, "0a=03" },
	{ V4L2_CID_TEST_PATTERN, 0, 3, 0, 2, "0c=02" },
	{ }
};

static const struct sheet_property slicer_chip_properties[] = {
	{ FLAG("rgb-output"), "05=c0" },
	{ NUMBER("display-timing", 5), "06^0f" },
	{ NUMBER("pal-m-trim", 13), "1b=0d" },
	{ }
};

static const struct sheet_property m65664_m65669_properties[] = {
	{ FLAG("async-main-sync"), "00=11" },
	{ CHOICE("sync-source", "sync-pin"), "06=4a" },
	{ CHOICE("sync-source", "external"), "06=8a" },
	{ CHOICE("sync-source", "analog"), "06=ca" },
	{ CHOICE("port-output", "high"), "07^40" },
	{ CHOICE("port-output", "burst-gate"), "07^80" },
	{ NUMBER("burst-gate-start", 0x31), "07=b1" },
	{ NUMBER("switch-delay", 13), "08=df" },
	{ FLAG("invert-chroma"), "0c=02" },
	{ FLAG("line-based-read"), "0c=01" },
	{ NUMBER("sync-delay", 2), "0c=40 0d=80" },
	{ FLAG("invert-inset-field"), "0f=10" },
	{ FLAG("invert-main-field"), "0f=08" },
	{ NUMBER("pal-ident-threshold", 0x31), "10=31" },
	{ NUMBER("free-run-trim", 13), "19=0d" },
	{ NUMBER("pal-m-threshold", 0xd1), "1a=d1" },
	{ PROPERTY_ENTRY_U32("sdtv-standards", 0x100), "0c=10 10=80" },
	{ PROPERTY_ENTRY_U32("sdtv-standards", 0x400), "0c=20 10=80" },
	{ PROPERTY_ENTRY_U32("sdtv-standards", 0xb500), "" },
	{ }
};

static const struct sheet_property m65664_properties[] = {
	{ NUMBER("input-level", 1), "06=1a" },
	{ }
};

static const struct sheet_property m65665_properties[] = {
	{ CHOICE("sync-source", "digital"), "06=0a" },
	{ CHOICE("sync-source", "external"), "06=8a" },
	{ CHOICE("sync-source", "analog"), "06=ca" },
	{ NUMBER("burst-gate-start", 0x31), "07=b1" },
	{ NUMBER("switch-delay", 11), "08=ba" },
	{ NUMBER("sync-delay", 2), "0c=82" },
	{ FLAG("invert-main-field"), "0f=11" },
	{ FLAG("invert-inset-field"), "0f=09" },
	{ NUMBER("mono-threshold", 2), "10=20" },
	{ NUMBER("pal-ident-threshold", 13), "10=0d" },
	{ NUMBER("free-run-trim", 13), "19=0d" },
	{ NUMBER("pal-m-threshold", 0xd1), "1a=d1" },
	{ CHOICE("port-output", "high"), "1b=40" },
	{ CHOICE("port-output", "burst-gate"), "1b=80" },
	{ FLAG("invert-chroma"), "1b=20" },
	/* The three-standard column, but on NTSC until told otherwise. */
	{ PROPERTY_ENTRY_U32("sdtv-standards", 0x1500),
	  "00=11 0c=c0 0d=04 0f=04 10=11 19=02 1a=26" },
	{ }
};

static const struct sheet_property m65617_properties[] = {
	{ FLAG("invert-inset-field"), "02=49" },
	{ NUMBER("expansion-port", 1), "02=44" },
	{ CHOICE("sync-source", "external"), "07=a8" },
	{ CHOICE("sync-source", "analog"), "07=b8" },
	{ NUMBER("burst-u", 0xa8), "09=a8" },
	{ CHOICE("burst-sync-source", "hd"), "0d=38" },
	{ CHOICE("burst-sync-source", "vd"), "0d=b8" },
	{ NUMBER("switch-delay", 11), "0e=fb" },
	{ NUMBER("clamp-position", 1), "0e=14" },
	{ NUMBER("burst-gate-start", 0x31), "10=71" },
	{ CHOICE("main-hsync-source", "vd"), "11=a0" },
	{ CHOICE("main-hsync-source", "analog"), "11=b0" },
	{ CHOICE("main-vsync-source", "analog"), "11=c0" },
	{ NUMBER("burst-gate-output", 0x22), "13=22" },
	{ NUMBER("burst-v", 0x80), "19=80" },
	{ NUMBER("main-sync-threshold", 1), "1a=71" },
	{ NUMBER("display-timing", 8), "1a=83" },
	{ }
};

static const struct sheet_property mc44460_properties[] = {
	{ PROPERTY_ENTRY_U32("motorola,clamp-position", 7), "00=74" },
	{ PROPERTY_ENTRY_U32("motorola,switch-delay", 7), "01=17" },
	{ PROPERTY_ENTRY_U32("hsync-active", 0), "03=80" },
	{ PROPERTY_ENTRY_U32("vsync-active", 0), "03=40" },
	{ }
};

const struct sheet tvpip_sheets[NUM_SHEETS] = {
	[M65664] = {
		.name = "m65664",
		.written = GENMASK_ULL(0x1d, 0),
		.reference = {
			0x10, 0x20, 0x20, 0x32, 0x32, 0x80, 0x0a, 0x8f,
			0x2f, 0x0f, 0x0c, 0x00, 0x00, 0x00, 0x15, 0x00,
			0x00, 0x37, 0x44, 0x78, 0x29, 0x11, 0x40, 0x82,
			0x00, 0x00, 0x00, 0x00, 0x32, 0xe6,
		},
		.window = { { 172, 52, 204, 136 }, { 172, 52, 151, 102 } },
		.controls = { slicer_chip_controls, m65664_m65669_controls, m65664_controls },
		.properties = {
			slicer_chip_properties, m65664_m65669_properties, m65664_properties
		},
	},
	[M65665] = {
		.name = "m65665",
		.written = GENMASK_ULL(0x1e, 0),
		.reference = {
			0x10, 0x20, 0x20, 0x32, 0x32, 0x80, 0x4a, 0x8f,
			0x4a, 0x0f, 0x86, 0x00, 0x80, 0x00, 0x15, 0x01,
			0x00, 0x37, 0x44, 0x78, 0x29, 0x11, 0x40, 0x82,
			0x8c, 0x00, 0x00, 0x00, 0x32, 0xe6, 0x00,
		},
		.window = { { 172, 52, 204, 136 }, { 172, 52, 151, 102 } },
		.controls = { slicer_chip_controls, m65665_controls },
		.properties = { slicer_chip_properties, m65665_properties },
	},
	[M65669] = {
		.name = "m65669",
		.written = GENMASK_ULL(0x1d, 0),
		.reference = {
			0x10, 0x20, 0x20, 0x32, 0x32, 0x80, 0x0a, 0x8e,
			0x2f, 0x0f, 0x0c, 0x00, 0x00, 0x00, 0x15, 0x00,
			0x00, 0x37, 0x44, 0x78, 0x29, 0x11, 0x40, 0x82,
			0x0c, 0x00, 0x00, 0x00, 0x32, 0xff,
		},
		.window = { { 172, 52, 204, 136 }, { 172, 52, 151, 102 } },
		.controls = { slicer_chip_controls, m65664_m65669_controls, m65669_controls },
		.properties = { slicer_chip_properties, m65664_m65669_properties },
	},
	[M65617] = {
		.name = "m65617",
		.written = GENMASK_ULL(0x1b, 0),
		.reference = {
			0x7f, 0x00, 0x48, 0x07, 0x64, 0x67, 0x40, 0x88,
			0x24, 0x57, 0x20, 0x44, 0x08, 0xf8, 0xf4, 0x78,
			0x4e, 0x80, 0x40, 0x1d, 0x7f, 0x29, 0x00, 0x15,
			0x00, 0x7f, 0x73, 0x9f,
		},
		.window = { { 81, 52, 208, 136 }, { 81, 52, 151, 102 } },
		.controls = { m65617_controls },
		.properties = { m65617_properties },
	},
	[MC44460] = {
		.name = "mc44460",
		.written = GENMASK_ULL(0x0a, 0) | BIT_ULL(0x0c),
		.reference = {
			0x84, 0x18, 0x01, 0x00, 0xa0, 0x00, 0x08, 0x08, 0x20, 0x20, 0x04,
		},
		.unassigned = {
			0x08, 0xe0, 0xf8, 0x38, 0x0f, 0xee, 0xc0, 0xc0, 0xc0, 0xc0, 0xf8, 0, 0x3c,
		},
		.write_only = true,
		.window = { { 90, 60, 215, 142 }, { 90, 60, 158, 108 } },
		.controls = { mc44460_controls },
		.properties = { mc44460_properties },
	},
};
