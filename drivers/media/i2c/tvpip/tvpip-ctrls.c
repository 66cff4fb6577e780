// SPDX-License-Identifier: GPL-2.0
/*
 * The V4L2 controls. Their ranges and defaults come from the chip's fields.
 *
 * All controls that hold a value form one cluster. Whatever is set together
 * then reaches the chip together, and fails together.
 */

#include "tvpip-control-names.h"
#include "tvpip-ctrls.h"
#include "tvpip-systems.h"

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
		/* Given no name, V4L2 fills in a standard control's name and flags. */
		.name = info->id < V4L2_CID_USER_TVPIP_BASE ? NULL : info->name,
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
