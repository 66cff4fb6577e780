// SPDX-License-Identifier: GPL-2.0
/*
 * The V4L2 sub-device and its media entity.
 */

#include <media/v4l2-event.h>

#include "tvpip-core.h"

static int tvpip_sd_subscribe_event(struct v4l2_subdev *sd, struct v4l2_fh *fh,
				    struct v4l2_event_subscription *sub)
{
	return tvpip_subscribe_event(fh, sub);
}

static int __maybe_unused tvpip_g_register(struct v4l2_subdev *sd, struct v4l2_dbg_register *reg)
{
	struct tvpip *pip = sd_to_tvpip(sd);
	u8 value = 0;
	int ret;

	mutex_lock(&pip->lock);
	ret = tvpip_get_register(pip, reg->reg, &value);
	mutex_unlock(&pip->lock);

	reg->val = value;
	reg->size = 1;

	return ret;
}

static int __maybe_unused tvpip_s_register(struct v4l2_subdev *sd,
					   const struct v4l2_dbg_register *reg)
{
	struct tvpip *pip = sd_to_tvpip(sd);
	int ret;

	mutex_lock(&pip->lock);
	ret = tvpip_set_register(pip, reg->reg, reg->val);
	mutex_unlock(&pip->lock);

	return ret;
}

static const struct v4l2_subdev_core_ops tvpip_core_ops = {
	.log_status = tvpip_log_status,
	.subscribe_event = tvpip_sd_subscribe_event,
	.unsubscribe_event = v4l2_event_subdev_unsubscribe,
#ifdef CONFIG_VIDEO_ADV_DEBUG
	.g_register = tvpip_g_register,
	.s_register = tvpip_s_register,
#endif
};

static int tvpip_g_tvnorms(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	*std = sd_to_tvpip(sd)->fitted;

	return 0;
}

static int tvpip_s_routing(struct v4l2_subdev *sd, u32 input, u32 output, u32 config)
{
	return tvpip_select_input(sd_to_tvpip(sd), input);
}

/* The picture flows regardless; a stream adds captions and source-change events. */
static int tvpip_s_stream(struct v4l2_subdev *sd, int enable)
{
	struct tvpip *pip = sd_to_tvpip(sd);
	int ret = 0;

	mutex_lock(&pip->lock);
	INIT_KFIFO(pip->bridge_pairs[0]);
	INIT_KFIFO(pip->bridge_pairs[1]);
	if (enable)
		ret = tvpip_poll_start_stream(pip, TVPIP_STREAM_BRIDGE);
	else
		pip->poller.streams &= ~TVPIP_STREAM_BRIDGE;
	mutex_unlock(&pip->lock);

	return ret;
}

static const struct v4l2_subdev_video_ops tvpip_video_ops = {
	.g_std = tvpip_g_std,
	.s_std = tvpip_s_std,
	.querystd = tvpip_querystd,
	.g_tvnorms = tvpip_g_tvnorms,
	.g_input_status = tvpip_g_input_status,
	.s_routing = tvpip_s_routing,
	.s_stream = tvpip_s_stream,
};

static int tvpip_enum_mbus_code(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				struct v4l2_subdev_mbus_code_enum *code)
{
	if (code->index)
		return -EINVAL;

	code->code = MEDIA_BUS_FMT_FIXED;

	return 0;
}

/* Every pad is analog video, so the standard alone decides its format. */
static int tvpip_format(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			struct v4l2_subdev_format *format)
{
	struct tvpip *pip = sd_to_tvpip(sd);
	struct v4l2_rect screen;

	mutex_lock(&pip->lock);
	screen = tvpip_screen(pip);
	mutex_unlock(&pip->lock);

	format->format = (struct v4l2_mbus_framefmt){
		.width = screen.width,
		.height = screen.height,
		.code = MEDIA_BUS_FMT_FIXED,
		.field = V4L2_FIELD_INTERLACED,
		.colorspace = V4L2_COLORSPACE_SMPTE170M,
	};

	return 0;
}

/* The active window is not kept in a state: the controls are its only record. */
static int tvpip_get_selection(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			       struct v4l2_subdev_selection *sel)
{
	struct tvpip *pip = sd_to_tvpip(sd);

	if (sel->pad != TVPIP_PAD_INSET ||
	    (sel->target != V4L2_SEL_TGT_COMPOSE && sel->target != V4L2_SEL_TGT_COMPOSE_BOUNDS))
		return -EINVAL;

	mutex_lock(&pip->lock);
	if (sel->target == V4L2_SEL_TGT_COMPOSE_BOUNDS)
		sel->r = tvpip_screen(pip);
	else if (sel->which == V4L2_SUBDEV_FORMAT_TRY)
		sel->r = *tvpip_state_compose(state, sel->pad, sd);
	else
		sel->r = tvpip_window(pip, &pip->settings);
	mutex_unlock(&pip->lock);

	return 0;
}

static int tvpip_set_selection(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			       struct v4l2_subdev_selection *sel)
{
	struct tvpip *pip = sd_to_tvpip(sd);
	struct tvpip_settings settings;
	int ret = 0;

	if (sel->pad != TVPIP_PAD_INSET || sel->target != V4L2_SEL_TGT_COMPOSE)
		return -EINVAL;

	mutex_lock(&pip->lock);
	settings = pip->settings;
	tvpip_fit_window(pip, &sel->r, sel->flags, &settings);
	sel->r = tvpip_window(pip, &settings);
	if (sel->which == V4L2_SUBDEV_FORMAT_TRY)
		*tvpip_state_compose(state, sel->pad, sd) = sel->r;
	else
		ret = tvpip_ctrls_apply(pip, &settings);
	mutex_unlock(&pip->lock);

	return ret;
}

static int tvpip_init_state(struct v4l2_subdev *sd, struct v4l2_subdev_state *state)
{
	struct tvpip *pip = sd_to_tvpip(sd);

	mutex_lock(&pip->lock);
	*tvpip_state_compose(state, TVPIP_PAD_INSET, sd) = tvpip_window(pip, &pip->settings);
	mutex_unlock(&pip->lock);

	return 0;
}

static const struct v4l2_subdev_pad_ops tvpip_pad_ops = {
	.enum_mbus_code = tvpip_enum_mbus_code,
	.get_fmt = tvpip_format,
	.set_fmt = tvpip_format,
	.get_selection = tvpip_get_selection,
	.set_selection = tvpip_set_selection,
	TVPIP_PAD_INIT_STATE(tvpip_init_state)
};

static const struct v4l2_subdev_ops tvpip_ops = {
	.core = &tvpip_core_ops,
	.video = &tvpip_video_ops,
	.pad = &tvpip_pad_ops,
};

static const struct v4l2_subdev_ops tvpip_slicer_ops = {
	.core = &tvpip_core_ops,
	.video = &tvpip_video_ops,
	.pad = &tvpip_pad_ops,
	.vbi = &tvpip_subdev_vbi_ops,
};

static void set_attached(struct tvpip *pip, bool attached)
{
	mutex_lock(&pip->event_lock);
	pip->attached = attached;
	mutex_unlock(&pip->event_lock);
}

static int tvpip_registered(struct v4l2_subdev *sd)
{
	set_attached(sd_to_tvpip(sd), true);

	return 0;
}

static void tvpip_unregistered(struct v4l2_subdev *sd)
{
	struct tvpip *pip = sd_to_tvpip(sd);

	set_attached(pip, false);
	/* The bridge left without stopping its stream. The V4L2 core must see it stop too. */
	if (READ_ONCE(pip->poller.streams) & TVPIP_STREAM_BRIDGE)
		v4l2_subdev_call(sd, video, s_stream, 0);
}

static int tvpip_open(struct v4l2_subdev *sd, struct v4l2_subdev_fh *fh)
{
	struct tvpip *pip = sd_to_tvpip(sd);

	tvpip_guard_node(pip, fh->vfh.vdev);

	/* The bus may be back after an outage longer than the poller's patience. */
	mutex_lock(&pip->lock);
	if (pip->out_of_step)
		tvpip_poll_repair(pip);
	mutex_unlock(&pip->lock);

	return 0;
}

static const struct v4l2_subdev_internal_ops tvpip_internal_ops = {
	.registered = tvpip_registered,
	.unregistered = tvpip_unregistered,
	.open = tvpip_open,
	TVPIP_INTERNAL_INIT_STATE(tvpip_init_state)
};

static const struct media_entity_operations tvpip_entity_ops = {
	.get_fwnode_pad = v4l2_subdev_get_fwnode_pad_1_to_1,
};

int tvpip_subdev_init(struct tvpip *pip)
{
	const struct tvpip_chip *chip = pip->chip;
	struct v4l2_subdev *sd = &pip->sd;
	unsigned int pads = 0;

	v4l2_i2c_subdev_init(sd, pip->client, chip->slicer ? &tvpip_slicer_ops : &tvpip_ops);
	sd->flags |= V4L2_SUBDEV_FL_HAS_DEVNODE | V4L2_SUBDEV_FL_HAS_EVENTS;
	sd->internal_ops = &tvpip_internal_ops;
	sd->ctrl_handler = &pip->ctrls;
	sd->entity.ops = &tvpip_entity_ops;
	sd->entity.function = chip->carries_main ? MEDIA_ENT_F_PROC_VIDEO_COMPOSER :
						   MEDIA_ENT_F_ATV_DECODER;

	pip->pads[pads++].flags = MEDIA_PAD_FL_SINK;
	pip->pads[pads++].flags = MEDIA_PAD_FL_SOURCE;
	if (chip->carries_main)
		pip->pads[pads++].flags = MEDIA_PAD_FL_SINK;
	if (chip->slicer)
		pip->pads[pads++].flags = MEDIA_PAD_FL_SOURCE;

	return media_entity_pads_init(&sd->entity, pads, pip->pads);
}
