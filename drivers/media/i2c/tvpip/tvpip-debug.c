// SPDX-License-Identifier: GPL-2.0
/*
 * What a person can ask the driver: VIDIOC_LOG_STATUS, and the home of each
 * register field in debugfs.
 */

#include <linux/ctype.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <media/v4l2-ioctl.h>

#include "tvpip-core.h"

static void log_signal(struct tvpip *pip)
{
	static const char * const remarks[TVPIP_NUM_STATUS] = {
		[TVPIP_NO_LOCK]		= "Colour: not locked",
		[TVPIP_NO_COLOR]	= "Colour: no burst",
		[TVPIP_COLOR_KILLED]	= "Colour: killed",
		[TVPIP_SOURCE_625]	= "Source: 625 lines",
		[TVPIP_NO_MAIN_SIGNAL]	= "Main picture: no signal",
	};
	struct v4l2_subdev *sd = &pip->sd;
	int ret = tvpip_signal_read(pip);

	if (ret) {
		v4l2_info(sd, "Signal: unknown, the chip does not answer (%pe)\n", ERR_PTR(ret));
		return;
	}

	v4l2_info(sd, "Signal: %s\n", pip->status[TVPIP_NO_SIGNAL] ? "none" : "present");
	for (unsigned int i = 0; i < ARRAY_SIZE(remarks); i++)
		if (remarks[i] && pip->status[i])
			v4l2_info(sd, "%s\n", remarks[i]);
	tvpip_for_each_report(report, pip->chip)
		v4l2_info(sd, "Status field %s: %u\n", report->name,
			  tvpip_report_value(pip, report));
}

static void log_slicer(struct tvpip *pip)
{
	static const char * const flag_lives[] = {
		[TVPIP_FLAG_UNKNOWN]	= "not yet known",
		[TVPIP_FLAG_UNTIL_READ]	= "cleared by reading",
		[TVPIP_FLAG_TIMED]	= "cleared by the chip",
	};
	const struct tvpip_pacer *pacer = &pip->pacer;
	struct v4l2_subdev *sd = &pip->sd;

	v4l2_info(sd, "Slicer: %s, captions in field 0 %s, in field 1 %s\n",
		  tvpip_is_slicing(pip) ? "running" : "stopped",
		  pacer->latch[0].active ? "yes" : "no", pacer->latch[1].active ? "yes" : "no");
	v4l2_info(sd, "Request flags: %s\n", flag_lives[pacer->flag_life]);
	v4l2_info(sd, "Frames: %u, lost to a stall %u, dropped for a slow reader %u\n",
		  pacer->frame.sequence, pacer->lost, pip->vbi.dropped);
}

int tvpip_log_status(struct v4l2_subdev *sd)
{
	struct tvpip *pip = sd_to_tvpip(sd);
	struct v4l2_rect window;
	v4l2_std_id std;

	mutex_lock(&pip->lock);
	std = tvpip_std(pip);
	window = tvpip_window(pip, &pip->settings);
	v4l2_info(sd, "Input: %s\n", pip->chip->inputs[pip->settings.value[TVPIP_INPUT]]);
	v4l2_info(sd, "Standard: %s\n", hweight64(std) > 1 ? "automatic" : v4l2_norm_to_name(std));
	v4l2_info(sd, "Inset: %s, %ux%u at %d,%d\n",
		  pip->settings.value[TVPIP_ENABLE] ? "shown" : "hidden",
		  window.width, window.height, window.left, window.top);
	log_signal(pip);
	if (pip->chip->slicer)
		log_slicer(pip);
	v4l2_info(sd, "Bus errors: %u, chip resets: %u, registers %s\n", pip->bus_errors,
		  pip->resets, pip->out_of_step ? "await repair" : "match the controls");
	mutex_unlock(&pip->lock);

	return v4l2_ctrl_subdev_log_status(sd);
}

/* Spells a control the way v4l2-ctl does. */
static void show_control(struct seq_file *file, const struct v4l2_ctrl *ctrl)
{
	seq_puts(file, "control ");
	for (const char *c = ctrl->name; *c; c++)
		seq_putc(file, *c == ' ' ? '_' : tolower(*c));
}

static void show_home(struct seq_file *file, struct tvpip *pip, const struct tvpip_field *field)
{
	enum tvpip_setting home = tvpip_field_home(pip, field);
	char name[48];

	if (home == TVPIP_FIXED)
		seq_printf(file, "fixed: %s", field->why);
	else if (home == TVPIP_GATE)
		seq_printf(file, "gate of %02Xh-%02Xh", field->gate_first, field->gate_last);
	else if (home == TVPIP_SYSTEM)
		seq_puts(file, "standard");
	else if (home >= TVPIP_FIRST_PROPERTY)
		seq_printf(file, "property %s", tvpip_property_name(pip, home, name, sizeof(name)));
	else
		show_control(file, pip->ctrl[home]);

	if (field->enabled_by) {
		seq_puts(file, " and ");
		show_control(file, pip->ctrl[field->enabled_by]);
	}
}

static void show_bits(struct seq_file *file, unsigned int reg, u8 mask, const char *name)
{
	seq_printf(file, "%02Xh  %d:%d   %-18s  ", reg, fls(mask) - 1, ffs(mask) - 1, name);
}

static int fields_show(struct seq_file *file, void *unused)
{
	struct tvpip *pip = file->private;

	mutex_lock(&pip->lock);
	for (unsigned int reg = 0; reg < TVPIP_NUM_REGS; reg++) {
		for (int bit = 7; bit >= 0; bit--) {
			tvpip_for_each_field(field, pip->chip) {
				u8 mask = GENMASK(field->msb, field->lsb);

				if (field->reg != reg || field->msb != bit)
					continue;
				show_bits(file, reg, mask, field->name);
				seq_printf(file, "%02Xh    ", (pip->regs[reg] & mask) >> field->lsb);
				show_home(file, pip, field);
				seq_putc(file, '\n');
			}
		}
		tvpip_for_each_report(report, pip->chip) {
			if (report->reg != reg)
				continue;
			show_bits(file, reg, report->mask, report->name);
			seq_puts(file, "read   status\n");
		}
	}
	mutex_unlock(&pip->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(fields);

void tvpip_debugfs_add(struct tvpip *pip)
{
	char name[32];

	snprintf(name, sizeof(name), "tvpip-%s", dev_name(pip->dev));
	pip->debugfs = debugfs_create_dir(name, NULL);
	debugfs_create_file("fields", 0444, pip->debugfs, pip, &fields_fops);
}
