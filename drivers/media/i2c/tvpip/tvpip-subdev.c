// SPDX-License-Identifier: GPL-2.0
/*
 * The V4L2 sub-device and its media entity.
 */

#include <media/v4l2-rect.h>

#include "tvpip-subdev.h"
#include "tvpip-systems.h"
#include "tvpip-window.h"

static struct tvpip_subdev *to_subdev(struct v4l2_subdev *sd)
{
	return container_of(sd, struct tvpip_subdev, sd);
}

/* For the ops that work under the registers' lock. */
static struct tvpip_subdev *lock_subdev(struct v4l2_subdev *sd)
{
	mutex_lock(&to_subdev(sd)->std->regs->lock);

	return to_subdev(sd);
}

static void unlock_subdev(struct tvpip_subdev *subdev)
{
	mutex_unlock(&subdev->std->regs->lock);
}

static int tvpip_sd_log_status(struct v4l2_subdev *sd)
{
	tvpip_log_status(&to_subdev(sd)->log, sd);

	return 0;
}

static int tvpip_subscribe_event(struct v4l2_subdev *sd, struct v4l2_fh *fh,
				 struct v4l2_event_subscription *sub)
{
	return tvpip_events_subscribe(to_subdev(sd)->events, fh, sub);
}

static int __maybe_unused tvpip_g_register(struct v4l2_subdev *sd, struct v4l2_dbg_register *reg)
{
	struct tvpip_subdev *subdev = lock_subdev(sd);
	u8 value = 0;
	int ret;

	if (tvpip_regs_is_writable(subdev->std->regs, reg->reg))
		ret = tvpip_regs_peek(subdev->std->regs, reg->reg, &value);
	else
		ret = tvpip_signal_peek(subdev->std->signal, reg->reg, &value);
	unlock_subdev(subdev);

	reg->val = value;
	reg->size = 1;

	return ret;
}

static int __maybe_unused tvpip_s_register(struct v4l2_subdev *sd,
					   const struct v4l2_dbg_register *reg)
{
	struct tvpip_subdev *subdev = lock_subdev(sd);
	int ret = tvpip_regs_poke(subdev->std->regs, reg->reg, reg->val);

	unlock_subdev(subdev);

	return ret;
}

static const struct v4l2_subdev_core_ops tvpip_core_ops = {
	.log_status = tvpip_sd_log_status,
	.subscribe_event = tvpip_subscribe_event,
	.unsubscribe_event = v4l2_event_subdev_unsubscribe,
#ifdef CONFIG_VIDEO_ADV_DEBUG
	.g_register = tvpip_g_register,
	.s_register = tvpip_s_register,
#endif
};

static int tvpip_g_std(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	struct tvpip_subdev *subdev = lock_subdev(sd);

	*id = tvpip_system_std(tvpip_std_sense_source(subdev->std));
	unlock_subdev(subdev);

	return 0;
}

static int tvpip_s_std(struct v4l2_subdev *sd, v4l2_std_id id)
{
	struct tvpip_subdev *subdev = lock_subdev(sd);
	int ret = tvpip_std_set(subdev->std, id);

	unlock_subdev(subdev);

	return ret;
}

static int tvpip_querystd(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	struct tvpip_subdev *subdev = lock_subdev(sd);
	int ret = tvpip_std_query(subdev->std, id);

	unlock_subdev(subdev);

	return ret;
}

static int tvpip_g_tvnorms(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	*id = to_subdev(sd)->std->regs->variant->fitted;

	return 0;
}

static int tvpip_g_input_status(struct v4l2_subdev *sd, u32 *status)
{
	static const u32 flags[TVPIP_NUM_STATUS] = {
		[TVPIP_NO_SIGNAL]	= V4L2_IN_ST_NO_SIGNAL,
		[TVPIP_NO_LOCK]		= V4L2_IN_ST_NO_STD_LOCK,
		[TVPIP_NO_COLOR]	= V4L2_IN_ST_NO_COLOR,
		[TVPIP_COLOR_KILLED]	= V4L2_IN_ST_COLOR_KILL,
	};
	struct tvpip_subdev *subdev = lock_subdev(sd);
	struct tvpip_sensed sensed;
	int ret = tvpip_signal_read(subdev->std->signal, &sensed);

	unlock_subdev(subdev);

	*status = 0;
	for (unsigned int i = 0; !ret && i < ARRAY_SIZE(flags); i++)
		if (sensed.is[i])
			*status |= flags[i];

	return ret;
}

static int tvpip_s_routing(struct v4l2_subdev *sd, u32 input, u32 output, u32 config)
{
	return tvpip_ctrls_select_input(to_subdev(sd)->ctrls, input);
}

/* The picture flows regardless; a stream adds captions and source-change events. */
static int tvpip_s_stream(struct v4l2_subdev *sd, int enable)
{
	struct tvpip_subdev *subdev = to_subdev(sd);
	int ret = 0;

	if (enable) {
		tvpip_std_hold(subdev->std);
		tvpip_std_start_stream(subdev->std);
		ret = tvpip_poll_get(subdev->poller, TVPIP_POLL_CAPTIONS);
	}
	if (ret) {
		tvpip_std_release(subdev->std);
	} else if (tvpip_sliced_switch(&subdev->sliced, enable)) {
		tvpip_poll_put(subdev->poller, TVPIP_POLL_CAPTIONS);
		tvpip_std_release(subdev->std);
	}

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

static bool source_is_625(struct v4l2_subdev *sd)
{
	struct tvpip_subdev *subdev = lock_subdev(sd);
	bool is_625;

	tvpip_std_sense_source(subdev->std);
	tvpip_std_update_format(subdev->std);
	is_625 = subdev->std->format_625;
	unlock_subdev(subdev);

	return is_625;
}

static bool pad_is_625(struct v4l2_subdev *sd, unsigned int pad)
{
	struct tvpip_subdev *subdev;
	bool is_625;

	if (pad != TVPIP_PAD_OUTPUT)
		return source_is_625(sd);

	subdev = lock_subdev(sd);
	is_625 = tvpip_std_sense_main(subdev->std);
	unlock_subdev(subdev);

	return is_625;
}

/* Every pad is analog video, so a standard decides its format: the output's is the main one. */
static int tvpip_format(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			struct v4l2_subdev_format *format)
{
	struct v4l2_rect screen = tvpip_screen(pad_is_625(sd, format->pad));

	format->format = (struct v4l2_mbus_framefmt){
		.width = screen.width,
		.height = screen.height,
		.code = MEDIA_BUS_FMT_FIXED,
		.field = V4L2_FIELD_INTERLACED,
		.colorspace = V4L2_COLORSPACE_SMPTE170M,
	};

	return 0;
}

/* These go by the status that was last read. */
static bool crop_is_625(const struct tvpip_std *std)
{
	return tvpip_std_in_use(std) == TVPIP_PAL_N;
}

static struct v4l2_rect rect_of(const struct tvpip_std *std, const struct tvpip_settings *settings,
				u32 target)
{
	const struct tvpip_variant *variant = std->regs->variant;

	switch (target) {
	case V4L2_SEL_TGT_CROP:
		return tvpip_crop(variant, crop_is_625(std), settings);
	case V4L2_SEL_TGT_CROP_DEFAULT:
		return tvpip_default_crop(variant, crop_is_625(std), settings);
	case V4L2_SEL_TGT_CROP_BOUNDS:
		return tvpip_screen(crop_is_625(std));
	case V4L2_SEL_TGT_COMPOSE:
		return tvpip_window(variant, tvpip_std_main_is_625(std), settings);
	default:
		return tvpip_screen(tvpip_std_main_is_625(std));
	}
}

static bool has_target(struct v4l2_subdev *sd, const struct v4l2_subdev_selection *sel)
{
	switch (sel->target) {
	case V4L2_SEL_TGT_CROP:
	case V4L2_SEL_TGT_CROP_DEFAULT:
	case V4L2_SEL_TGT_CROP_BOUNDS:
		return sel->pad == TVPIP_PAD_INSET &&
		       tvpip_can_crop(to_subdev(sd)->std->regs->variant->chip);
	case V4L2_SEL_TGT_COMPOSE:
	case V4L2_SEL_TGT_COMPOSE_BOUNDS:
		return sel->pad == TVPIP_PAD_INSET;
	default:
		return false;
	}
}

/* Only rectangles that are being tried are in a state. The active ones are the controls. */
static void store_tried(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			const struct tvpip_settings *settings)
{
	const struct tvpip_std *std = to_subdev(sd)->std;

	*tvpip_state_compose(state, TVPIP_PAD_INSET, sd) =
		rect_of(std, settings, V4L2_SEL_TGT_COMPOSE);
	if (tvpip_can_crop(std->regs->variant->chip))
		*tvpip_state_crop(state, TVPIP_PAD_INSET, sd) =
			rect_of(std, settings, V4L2_SEL_TGT_CROP);
}

/* Changes @settings to the size and the crop that are being tried. */
static void load_tried(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
		       struct tvpip_settings *settings)
{
	const struct v4l2_rect *window = tvpip_state_compose(state, TVPIP_PAD_INSET, sd);
	const struct v4l2_rect *crop = tvpip_state_crop(state, TVPIP_PAD_INSET, sd);
	const struct tvpip_std *std = to_subdev(sd)->std;
	struct v4l2_rect present;

	if (!tvpip_can_crop(std->regs->variant->chip))
		return;

	settings->value[TVPIP_SIZE] = crop->height > window->height * tvpip_shrink(0);
	present = rect_of(std, settings, V4L2_SEL_TGT_CROP);
	if (!v4l2_rect_equal(crop, &present))
		tvpip_fit_crop(std->regs->variant, crop_is_625(std), crop, 0, settings);
	tvpip_fit_window(std->regs->variant, tvpip_std_main_is_625(std), window, 0, settings);
}

static int tvpip_get_selection(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			       struct v4l2_subdev_selection *sel)
{
	bool trying = sel->which == V4L2_SUBDEV_FORMAT_TRY;
	struct tvpip_settings settings;
	struct tvpip_subdev *subdev;

	if (!has_target(sd, sel))
		return -EINVAL;

	subdev = lock_subdev(sd);
	tvpip_std_sense_main(subdev->std);
	settings = subdev->std->regs->settings;
	if (trying && sel->target == V4L2_SEL_TGT_CROP_DEFAULT)
		load_tried(sd, state, &settings);

	if (trying && sel->target == V4L2_SEL_TGT_COMPOSE)
		sel->r = *tvpip_state_compose(state, sel->pad, sd);
	else if (trying && sel->target == V4L2_SEL_TGT_CROP)
		sel->r = *tvpip_state_crop(state, sel->pad, sd);
	else
		sel->r = rect_of(subdev->std, &settings, sel->target);
	unlock_subdev(subdev);

	return 0;
}

static void fit_selection(const struct tvpip_std *std, struct v4l2_subdev_selection *sel,
			  struct tvpip_settings *settings)
{
	struct v4l2_rect before = rect_of(std, settings, V4L2_SEL_TGT_COMPOSE);
	const struct tvpip_variant *variant = std->regs->variant;
	bool main_625 = tvpip_std_main_is_625(std);

	if (sel->target == V4L2_SEL_TGT_COMPOSE) {
		tvpip_fit_window(variant, main_625, &sel->r, sel->flags, settings);
	} else {
		tvpip_fit_crop(variant, crop_is_625(std), &sel->r, sel->flags, settings);
		tvpip_make_room(variant, main_625, &before, settings);
	}
	sel->r = rect_of(std, settings, sel->target);
}

static int tvpip_set_selection(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			       struct v4l2_subdev_selection *sel)
{
	struct tvpip_settings settings;
	struct tvpip_subdev *subdev;
	int ret = 0;

	if (!has_target(sd, sel) ||
	    (sel->target != V4L2_SEL_TGT_CROP && sel->target != V4L2_SEL_TGT_COMPOSE))
		return -EINVAL;

	subdev = lock_subdev(sd);
	tvpip_std_sense_main(subdev->std);
	settings = subdev->std->regs->settings;
	if (sel->which == V4L2_SUBDEV_FORMAT_TRY) {
		load_tried(sd, state, &settings);
		fit_selection(subdev->std, sel, &settings);
		store_tried(sd, state, &settings);
	} else {
		fit_selection(subdev->std, sel, &settings);
		ret = tvpip_ctrls_apply(subdev->ctrls, &settings);
	}
	unlock_subdev(subdev);

	return ret;
}

static int tvpip_init_state(struct v4l2_subdev *sd, struct v4l2_subdev_state *state)
{
	struct tvpip_subdev *subdev = lock_subdev(sd);

	store_tried(sd, state, &subdev->std->regs->settings);
	unlock_subdev(subdev);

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

/* Each standard has one format, so getting, trying and setting it are the same. */
static int tvpip_sliced_fmt(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_format *format)
{
	format->service_set = tvpip_sliced_services(source_is_625(sd), format->service_lines);
	format->io_size = TVPIP_BUFFER_SIZE;
	memset(format->reserved, 0, sizeof(format->reserved));

	return 0;
}

static int tvpip_g_sliced_vbi_cap(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_cap *cap)
{
	cap->service_set = tvpip_sliced_services(source_is_625(sd), cap->service_lines);

	return 0;
}

static int tvpip_g_vbi_data(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_data *data)
{
	return tvpip_sliced_fetch(&to_subdev(sd)->sliced, data);
}

static const struct v4l2_subdev_vbi_ops tvpip_vbi_ops = {
	.g_vbi_data = tvpip_g_vbi_data,
	.g_sliced_vbi_cap = tvpip_g_sliced_vbi_cap,
	.g_sliced_fmt = tvpip_sliced_fmt,
	.s_sliced_fmt = tvpip_sliced_fmt,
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
	.vbi = &tvpip_vbi_ops,
};

static int tvpip_registered(struct v4l2_subdev *sd)
{
	tvpip_events_attach(to_subdev(sd)->events, true);

	return 0;
}

static void tvpip_unregistered(struct v4l2_subdev *sd)
{
	struct tvpip_subdev *subdev = to_subdev(sd);

	tvpip_events_attach(subdev->events, false);
	/* The bridge left without stopping its stream. The V4L2 core must see it stop too. */
	if (READ_ONCE(subdev->sliced.on))
		v4l2_subdev_call(sd, video, s_stream, 0);
}

void tvpip_subdev_guard_node(struct tvpip_subdev *subdev, struct video_device *vdev)
{
	lock_subdev(&subdev->sd);
	tvpip_node_guard(&subdev->node, vdev);
	unlock_subdev(subdev);
}

static int tvpip_open(struct v4l2_subdev *sd, struct v4l2_subdev_fh *fh)
{
	struct tvpip_subdev *subdev = lock_subdev(sd);

	tvpip_node_guard(&subdev->node, fh->vfh.vdev);
	/* A chip that does not answer must not keep its owner from the status log. */
	tvpip_regs_verify(subdev->std->regs);
	unlock_subdev(subdev);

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

int tvpip_subdev_init(struct tvpip_subdev *subdev, struct i2c_client *client)
{
	const struct tvpip_chip *chip = subdev->std->regs->variant->chip;
	struct v4l2_subdev *sd = &subdev->sd;
	unsigned int pads = 0;

	tvpip_sliced_init(&subdev->sliced);
	v4l2_i2c_subdev_init(sd, client, chip->slicer ? &tvpip_slicer_ops : &tvpip_ops);
	sd->flags |= V4L2_SUBDEV_FL_HAS_DEVNODE | V4L2_SUBDEV_FL_HAS_EVENTS;
	sd->internal_ops = &tvpip_internal_ops;
	sd->ctrl_handler = &subdev->ctrls->handler;
	sd->entity.ops = &tvpip_entity_ops;
	sd->entity.function = chip->carries_main ? MEDIA_ENT_F_PROC_VIDEO_COMPOSER :
						   MEDIA_ENT_F_ATV_DECODER;

	subdev->pads[pads++].flags = MEDIA_PAD_FL_SINK;
	subdev->pads[pads++].flags = MEDIA_PAD_FL_SOURCE;
	if (chip->carries_main)
		subdev->pads[pads++].flags = MEDIA_PAD_FL_SINK;
	if (chip->slicer)
		subdev->pads[pads++].flags = MEDIA_PAD_FL_SOURCE;

	return media_entity_pads_init(&sd->entity, pads, subdev->pads);
}
