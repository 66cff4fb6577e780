// SPDX-License-Identifier: GPL-2.0
/*
 * The V4L2 controls. Their ranges and defaults come from the chip's fields.
 *
 * All controls that hold a value form one cluster. Whatever is set together
 * then reaches the chip together, and fails together.
 */

#include <linux/tvpip.h>

#include "tvpip-ctrls.h"
#include "tvpip-systems.h"

/* A standard control needs only its ID. A menu without items lists the inputs. */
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
	[TVPIP_BRIGHTNESS] = { V4L2_CID_BRIGHTNESS },
	[TVPIP_CONTRAST] = { V4L2_CID_CONTRAST },
	[TVPIP_SATURATION] = { V4L2_CID_SATURATION },
	[TVPIP_HUE] = { V4L2_CID_HUE },
	[TVPIP_SHARPNESS] = { V4L2_CID_SHARPNESS },
	[TVPIP_COLOR_KILLER] = { V4L2_CID_COLOR_KILLER },
	[TVPIP_CHROMA_GAIN] = { V4L2_CID_CHROMA_GAIN },
	[TVPIP_TEST_PATTERN] = { V4L2_CID_TEST_PATTERN, .menu = fills },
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
	[TVPIP_RED_BALANCE] = { V4L2_CID_RED_BALANCE },
	[TVPIP_BLUE_BALANCE] = { V4L2_CID_BLUE_BALANCE },
	PRIVATE(WIDTH, "PIP Width", MENU, widths),
	PRIVATE(TEST_OUTPUT, "PIP Test Output", MENU, test_outputs),
	PRIVATE(CLOCK_OUTPUT, "PIP Clock Output", MENU, clock_outputs),
};

/* For a change that comes by another way than the controls, which then follow. */
int tvpip_ctrls_apply(struct tvpip_ctrls *ctrls, const struct tvpip_settings *settings)
{
	int ret;

	ret = tvpip_regs_apply(ctrls->regs, settings);
	if (ret)
		return ret;

	ctrls->following = true;
	for (int setting = TVPIP_FIRST_CONTROL; setting < ARRAY_SIZE(controls); setting++) {
		struct v4l2_ctrl *ctrl = ctrls->ctrl[setting];

		if (tvpip_holds_value(ctrl) && ctrl->cur.val != settings->value[setting])
			__v4l2_ctrl_s_ctrl(ctrl, settings->value[setting]);
	}
	ctrls->following = false;

	return 0;
}

int tvpip_ctrls_select_input(struct tvpip_ctrls *ctrls, unsigned int input)
{
	struct v4l2_ctrl *ctrl = ctrls->ctrl[TVPIP_INPUT];
	int ret = 0;

	if (input >= tvpip_num_inputs(ctrls))
		return -EINVAL;

	mutex_lock(&ctrls->regs->lock);
	if (ctrl)
		ret = __v4l2_ctrl_s_ctrl(ctrl, input);
	/* A bridge calls this when it has switched the source ahead of the chip. */
	if (!ret && ctrls->regs->variant->chip->needs_decoder_reset)
		ret = tvpip_regs_reset_decoder(ctrls->regs);
	mutex_unlock(&ctrls->regs->lock);

	return ret;
}

static int tvpip_s_ctrl(struct v4l2_ctrl *ctrl)
{
	struct tvpip_ctrls *ctrls = container_of(ctrl->handler, struct tvpip_ctrls, handler);
	struct tvpip_settings settings = ctrls->regs->settings;

	if (ctrls->following)
		return 0;

	switch (ctrl->id) {
	case V4L2_CID_TVPIP_DECODER_RESET:
		return tvpip_regs_reset_decoder(ctrls->regs);
	case V4L2_CID_TVPIP_REWRITE:
		tvpip_regs_forget(ctrls->regs);
		return tvpip_regs_verify(ctrls->regs);
	case V4L2_CID_TVPIP_SWAP:
		swap(settings.value[TVPIP_INPUT], settings.value[TVPIP_MAIN_INPUT]);
		return tvpip_ctrls_apply(ctrls, &settings);
	}

	for (int setting = TVPIP_FIRST_CONTROL; setting < ARRAY_SIZE(controls); setting++)
		if (tvpip_holds_value(ctrls->ctrl[setting]))
			settings.value[setting] = ctrls->ctrl[setting]->val;

	return tvpip_regs_apply(ctrls->regs, &settings);
}

static int tvpip_g_standards(struct v4l2_ctrl *ctrl)
{
	struct tvpip_ctrls *ctrls = container_of(ctrl->handler, struct tvpip_ctrls, handler);

	ctrl->val = tvpip_system_std(ctrls->regs->settings.value[TVPIP_SYSTEM]);

	return 0;
}

static const struct v4l2_ctrl_ops tvpip_ctrl_ops = {
	.g_volatile_ctrl = tvpip_g_standards,
	.s_ctrl = tvpip_s_ctrl,
};

static struct v4l2_ctrl *new_control(struct tvpip_ctrls *ctrls, enum tvpip_setting setting)
{
	const struct control_info *info = &controls[setting];
	struct v4l2_ctrl_config config = {
		.ops = &tvpip_ctrl_ops,
		.id = info->id,
		.name = info->name,
		.type = info->type,
		.qmenu = info->menu,
		.def = ctrls->regs->settings.value[setting],
		/* A bridge that inherited a control would keep it after the chip is gone. */
		.is_private = true,
	};
	int min, max;

	if (info->type == V4L2_CTRL_TYPE_MENU && !info->menu)
		config.qmenu = ctrls->regs->variant->chip->inputs;

	if (info->type != V4L2_CTRL_TYPE_BUTTON) {
		tvpip_limits(ctrls->regs->variant, setting, &min, &max);
		config.min = min;
		config.max = max;
		config.step = !config.qmenu;
	}

	return v4l2_ctrl_new_custom(&ctrls->handler, &config, NULL);
}

/* VIDIOC_G_STD names the standard in use, so this tells which the chip may choose from. */
static void new_standards_control(struct tvpip_ctrls *ctrls)
{
	const struct v4l2_ctrl_config config = {
		.ops = &tvpip_ctrl_ops,
		.id = V4L2_CID_TVPIP_STANDARDS,
		.name = "PIP Standards",
		.type = V4L2_CTRL_TYPE_BITMASK,
		.max = ctrls->regs->variant->fitted,
		.def = tvpip_system_std(ctrls->regs->settings.value[TVPIP_SYSTEM]),
		.flags = V4L2_CTRL_FLAG_READ_ONLY | V4L2_CTRL_FLAG_VOLATILE,
		.is_private = true,
	};

	if (tvpip_is_automatic(tvpip_system_for(config.max)))
		v4l2_ctrl_new_custom(&ctrls->handler, &config, NULL);
}

int tvpip_ctrls_init(struct tvpip_ctrls *ctrls, struct tvpip_regs *regs)
{
	unsigned int clustered = 0;

	ctrls->regs = regs;
	v4l2_ctrl_handler_init(&ctrls->handler, ARRAY_SIZE(ctrls->cluster));
	ctrls->handler.lock = &regs->lock;

	for (int setting = TVPIP_FIRST_CONTROL; setting < ARRAY_SIZE(controls); setting++) {
		if (!tvpip_has(regs->variant, setting) && setting != TVPIP_REWRITE)
			continue;

		ctrls->ctrl[setting] = new_control(ctrls, setting);
		if (tvpip_holds_value(ctrls->ctrl[setting]))
			ctrls->cluster[clustered++] = ctrls->ctrl[setting];
	}
	new_standards_control(ctrls);
	if (ctrls->handler.error)
		return dev_err_probe(regs->dev, ctrls->handler.error,
				     "cannot create the controls\n");

	v4l2_ctrl_cluster(clustered, ctrls->cluster);

	return 0;
}
