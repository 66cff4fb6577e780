// SPDX-License-Identifier: GPL-2.0
/*
 * VIDIOC_LOG_STATUS.
 *
 * A serial console takes several frames to print this, and the slicer cannot
 * wait that long for the lock. So everything is copied first, the controls'
 * values too: the control framework's own logger would hold the lock.
 */

#include <media/v4l2-ioctl.h>

#include "tvpip-core.h"

struct snapshot {
	int error;
	struct tvpip_settings settings;
	u8 regs[TVPIP_NUM_REGS];
	u8 status[TVPIP_NUM_STATUS];
	v4l2_std_id std;
	struct v4l2_rect window;
	struct tvpip_pacer pacer;
	bool slicing;
	bool out_of_step;
	u32 dropped;
	u32 polls;
	u32 bus_errors;
	u32 resets;
};

static void take_snapshot(struct tvpip *pip, struct snapshot *now)
{
	mutex_lock(&pip->lock);
	now->error = tvpip_signal_read(pip);
	now->settings = pip->settings;
	memcpy(now->regs, pip->regs, sizeof(now->regs));
	memcpy(now->status, pip->status, sizeof(now->status));
	now->std = tvpip_std(pip);
	now->window = tvpip_window(pip, &pip->settings);
	now->pacer = pip->pacer;
	now->slicing = tvpip_is_slicing(pip);
	now->out_of_step = pip->out_of_step;
	now->dropped = pip->vbi.dropped;
	now->polls = pip->poller.polls;
	now->bus_errors = pip->bus_errors;
	now->resets = pip->resets;
	mutex_unlock(&pip->lock);
}

static void log_signal(struct tvpip *pip, const struct snapshot *now)
{
	static const char * const remarks[TVPIP_NUM_STATUS] = {
		[TVPIP_NO_LOCK]		= "Colour: not locked",
		[TVPIP_NO_COLOR]	= "Colour: no burst",
		[TVPIP_COLOR_KILLED]	= "Colour: killed",
		[TVPIP_SOURCE_625]	= "Source: 625 lines",
		[TVPIP_NO_MAIN_SIGNAL]	= "Main picture: no signal",
	};
	struct v4l2_subdev *sd = &pip->sd;

	if (now->error) {
		v4l2_info(sd, "Signal: unknown, the chip does not answer (%pe)\n",
			  ERR_PTR(now->error));
		return;
	}

	v4l2_info(sd, "Signal: %s\n", now->status[TVPIP_NO_SIGNAL] ? "none" : "present");
	for (unsigned int i = 0; i < ARRAY_SIZE(remarks); i++)
		if (remarks[i] && now->status[i])
			v4l2_info(sd, "%s\n", remarks[i]);
	tvpip_for_each_report(pip->chip)
		v4l2_info(sd, "Status field %s: %u\n", report->name,
			  tvpip_report_value(now->regs, report));
}

static void log_slicer(struct v4l2_subdev *sd, const struct snapshot *now)
{
	static const char * const flag_lives[] = {
		[TVPIP_FLAG_UNKNOWN]	= "not yet known",
		[TVPIP_FLAG_UNTIL_READ]	= "cleared by reading",
		[TVPIP_FLAG_TIMED]	= "cleared by the chip",
	};
	const struct tvpip_pacer *pacer = &now->pacer;

	v4l2_info(sd, "Slicer: %s, captions in field 0 %s, in field 1 %s\n",
		  now->slicing ? "running" : "stopped",
		  pacer->latch[0].active ? "yes" : "no", pacer->latch[1].active ? "yes" : "no");
	v4l2_info(sd, "Request flags: %s\n", flag_lives[pacer->flag_life]);
	v4l2_info(sd, "Frames: %u, lost to a stall %u, dropped for a slow reader %u\n",
		  pacer->frame.sequence, pacer->lost, now->dropped);
}

static void log_controls(struct tvpip *pip, const struct snapshot *now)
{
	for (int setting = TVPIP_FIRST_CONTROL; setting < ARRAY_SIZE(pip->ctrl); setting++) {
		const struct v4l2_ctrl *ctrl = pip->ctrl[setting];
		int value = now->settings.value[setting];

		if (!tvpip_holds_value(ctrl))
			continue;
		if (ctrl->type == V4L2_CTRL_TYPE_MENU)
			v4l2_info(&pip->sd, "%s: %s\n", ctrl->name, ctrl->qmenu[value]);
		else
			v4l2_info(&pip->sd, "%s: %d\n", ctrl->name, value);
	}
}

int tvpip_log_status(struct v4l2_subdev *sd)
{
	struct tvpip *pip = sd_to_tvpip(sd);
	struct snapshot now;

	take_snapshot(pip, &now);

	v4l2_info(sd, "Input: %s\n", pip->chip->inputs[now.settings.value[TVPIP_INPUT]]);
	v4l2_info(sd, "Standard: %s\n",
		  hweight64(now.std) > 1 ? "automatic" : v4l2_norm_to_name(now.std));
	v4l2_info(sd, "Inset: %s, %ux%u at %d,%d\n",
		  now.settings.value[TVPIP_ENABLE] ? "shown" : "hidden",
		  now.window.width, now.window.height, now.window.left, now.window.top);
	log_signal(pip, &now);
	if (pip->chip->slicer)
		log_slicer(sd, &now);
	v4l2_info(sd, "Polls: %u, bus errors %u, chip resets %u\n",
		  now.polls, now.bus_errors, now.resets);
	v4l2_info(sd, "Registers: %s\n", now.out_of_step ? "await repair" : "match the controls");
	log_controls(pip, &now);

	return 0;
}
