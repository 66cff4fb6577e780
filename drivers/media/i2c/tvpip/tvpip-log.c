// SPDX-License-Identifier: GPL-2.0
/*
 * VIDIOC_LOG_STATUS.
 *
 * A serial console takes a good part of a second to print this. So everything
 * is copied first, the controls' values too: the control framework's own logger
 * would hold their lock meanwhile.
 */

#include <media/v4l2-ioctl.h>
#include <media/v4l2-subdev.h>

#include "tvpip-log.h"
#include "tvpip-systems.h"
#include "tvpip-window.h"

struct snapshot {
	int error;
	struct tvpip_sensed sensed;
	struct tvpip_settings settings;
	v4l2_std_id std;
	struct v4l2_rect window;
	const char *registers;
	u32 resets;
	struct tvpip_poll_report poll;
};

static const char *verify_registers(struct tvpip_regs *regs)
{
	int ret = tvpip_regs_verify(regs);

	if (regs->out_of_step)
		return "await repair";
	if (!regs->reads_back)
		return "unknown, as they cannot be read; pip_rewrite writes them all again";

	return ret ? "unknown, the chip does not answer" : "match the controls";
}

static void take_snapshot(const struct tvpip_log *log, struct snapshot *now)
{
	struct tvpip_regs *regs = log->ctrls->regs;

	mutex_lock(&regs->lock);
	now->registers = verify_registers(regs);
	now->error = tvpip_signal_read(log->std->signal, &now->sensed);
	if (!now->error)
		tvpip_std_follow(log->std, &now->sensed);
	now->settings = regs->settings;
	now->std = tvpip_system_std(tvpip_std_in_use(log->std));
	now->window = tvpip_window(regs->variant, tvpip_std_main_is_625(log->std), &regs->settings);
	now->resets = regs->resets;
	mutex_unlock(&regs->lock);

	now->poll = tvpip_poll_report(log->poller);
}

static void log_signal(struct v4l2_subdev *sd, const struct tvpip_chip *chip,
		       const struct snapshot *now)
{
	static const char * const remarks[TVPIP_NUM_STATUS] = {
		[TVPIP_NO_LOCK]		= "Colour: not locked",
		[TVPIP_NO_COLOR]	= "Colour: no burst",
		[TVPIP_COLOR_KILLED]	= "Colour: killed",
		[TVPIP_SOURCE_625]	= "Source: 625 lines",
		[TVPIP_NO_MAIN_SIGNAL]	= "Main picture: no signal",
		[TVPIP_MAIN_625]	= "Main picture: 625 lines",
	};

	if (now->error) {
		v4l2_info(sd, "Signal: unknown, the chip does not answer (%pe)\n",
			  ERR_PTR(now->error));
		return;
	}

	v4l2_info(sd, "Signal: %s\n", now->sensed.is[TVPIP_NO_SIGNAL] ? "none" : "present");
	for (unsigned int i = 0; i < ARRAY_SIZE(remarks); i++)
		if (remarks[i] && now->sensed.is[i])
			v4l2_info(sd, "%s\n", remarks[i]);
	tvpip_for_each_report(chip)
		v4l2_info(sd, "Status field %s: %u\n", report->name,
			  tvpip_report_value(now->sensed.regs, report));
}

static void log_slicer(struct v4l2_subdev *sd, const struct tvpip_log *log,
		       const struct tvpip_poll_report *poll)
{
	static const char * const flag_kinds[] = {
		[TVPIP_FLAG_UNKNOWN]	= "not yet known",
		[TVPIP_FLAG_UNTIL_READ]	= "cleared by reading",
		[TVPIP_FLAG_TIMED]	= "cleared by the chip",
	};
	static const char * const causes[TVPIP_NUM_CAUSES] = {
		[TVPIP_CAUSE_BUS]	= "waiting for the bus",
		[TVPIP_CAUSE_CPU]	= "waiting for the CPU",
		[TVPIP_CAUSE_ERRORS]	= "to bus errors",
		[TVPIP_CAUSE_SUSPEND]	= "in system sleep",
	};
	u32 lost = 0;

	v4l2_info(sd, "Slicer: %s, captions in field 0 %s, in field 1 %s\n",
		  poll->slicing ? "running" : "stopped",
		  poll->active[0] ? "yes" : "no", poll->active[1] ? "yes" : "no");
	v4l2_info(sd, "Polled by: %s\n",
		  log->poller->work.worker ? "a real-time thread" : "the kernel's workqueue");
	v4l2_info(sd, "Request flags: %s\n", flag_kinds[poll->flag_kind]);

	for (unsigned int cause = 0; cause < ARRAY_SIZE(causes); cause++)
		lost += poll->lost[cause];
	v4l2_info(sd, "Frames: %u, lost to a stall %u, dropped for a slow reader %u\n",
		  poll->frames, lost, READ_ONCE(*log->dropped));
	for (unsigned int cause = 0; cause < ARRAY_SIZE(causes); cause++)
		if (poll->lost[cause])
			v4l2_info(sd, "Lost %s: %u\n", causes[cause], poll->lost[cause]);
}

static void log_controls(struct v4l2_subdev *sd, const struct tvpip_ctrls *ctrls,
			 const struct tvpip_settings *settings)
{
	for (int setting = TVPIP_FIRST_CONTROL; setting < ARRAY_SIZE(ctrls->ctrl); setting++) {
		const struct v4l2_ctrl *ctrl = ctrls->ctrl[setting];
		int value = settings->value[setting];

		if (!tvpip_holds_value(ctrl))
			continue;
		if (ctrl->type == V4L2_CTRL_TYPE_MENU)
			v4l2_info(sd, "%s: %s\n", ctrl->name, ctrl->qmenu[value]);
		else
			v4l2_info(sd, "%s: %d\n", ctrl->name, value);
	}
}

void tvpip_log_status(const struct tvpip_log *log, struct v4l2_subdev *sd)
{
	const struct tvpip_regs *regs = log->ctrls->regs;
	const struct tvpip_chip *chip = regs->variant->chip;
	struct snapshot now;

	take_snapshot(log, &now);

	v4l2_info(sd, "Input: %s\n", chip->inputs[now.settings.value[TVPIP_INPUT]]);
	v4l2_info(sd, "Standard: %s%s\n",
		  tvpip_is_automatic(now.settings.value[TVPIP_SYSTEM]) ? "automatic, now " : "",
		  v4l2_norm_to_name(now.std));
	v4l2_info(sd, "Inset: %s, %ux%u at %d,%d\n",
		  now.settings.value[TVPIP_ENABLE] ? "shown" : "hidden",
		  now.window.width, now.window.height, now.window.left, now.window.top);
	log_signal(sd, chip, &now);
	if (chip->slicer)
		log_slicer(sd, log, &now.poll);
	v4l2_info(sd, "Polls: %u, bus errors %u, chip resets %u\n",
		  now.poll.polls, READ_ONCE(regs->bus->errors), now.resets);
	v4l2_info(sd, "Registers: %s\n", now.registers);
	log_controls(sd, log->ctrls, &now.settings);
}
