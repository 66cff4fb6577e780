// SPDX-License-Identifier: GPL-2.0
/*
 * Lists each register field with its value and its home, in debugfs.
 */

#include <linux/ctype.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "tvpip-core.h"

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
			tvpip_for_each_field(pip->chip) {
				u8 mask = GENMASK(field->msb, field->lsb);

				if (field->reg != reg || field->msb != bit)
					continue;
				show_bits(file, reg, mask, field->name);
				seq_printf(file, "%02Xh    ",
					   (pip->regs[reg] & mask) >> field->lsb);
				show_home(file, pip, field);
				seq_putc(file, '\n');
			}
		}
		tvpip_for_each_report(pip->chip) {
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
