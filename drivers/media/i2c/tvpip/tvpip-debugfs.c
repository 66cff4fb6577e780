// SPDX-License-Identifier: GPL-2.0
/*
 * debugfs: each register field with its value and its home, and a fixed pause for the poller.
 */

#include <linux/ctype.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "tvpip-board.h"
#include "tvpip-debugfs.h"

/* Spells a control the way v4l2-ctl does. */
static void show_control(struct seq_file *file, const struct v4l2_ctrl *ctrl)
{
	seq_puts(file, "control ");
	for (const char *c = ctrl->name; *c; c++)
		seq_putc(file, *c == ' ' ? '_' : tolower(*c));
}

static void show_home(struct seq_file *file, const struct tvpip_ctrls *ctrls,
		      const struct tvpip_field *field)
{
	const struct tvpip_variant *variant = ctrls->regs->variant;
	enum tvpip_setting home = tvpip_field_home(variant, field);
	char name[48];

	if (home == TVPIP_FIXED)
		seq_printf(file, "fixed: %s", field->why);
	else if (home == TVPIP_GATE)
		seq_printf(file, "gate of %02Xh-%02Xh", field->gate_first, field->gate_last);
	else if (home == TVPIP_SYSTEM)
		seq_puts(file, "standard");
	else if (home >= TVPIP_FIRST_PROPERTY)
		seq_printf(file, "property %s",
			   tvpip_property_name(variant->chip, home, name, sizeof(name)));
	else
		show_control(file, ctrls->ctrl[home]);

	if (field->enabled_by) {
		seq_puts(file, " and ");
		show_control(file, ctrls->ctrl[field->enabled_by]);
	}
}

static void show_bits(struct seq_file *file, unsigned int reg, u8 mask, const char *name)
{
	seq_printf(file, "%02Xh  %d:%d   %-18s  ", reg, fls(mask) - 1, ffs(mask) - 1, name);
}

static int fields_show(struct seq_file *file, void *unused)
{
	const struct tvpip_ctrls *ctrls = file->private;
	struct tvpip_regs *regs = ctrls->regs;

	mutex_lock(&regs->lock);
	for (unsigned int reg = 0; reg < TVPIP_NUM_REGS; reg++) {
		for (int bit = 7; bit >= 0; bit--) {
			tvpip_for_each_field(regs->variant->chip) {
				u8 mask = GENMASK(field->msb, field->lsb);

				if (field->reg != reg || field->msb != bit)
					continue;
				show_bits(file, reg, mask, field->name);
				seq_printf(file, "%02Xh    ",
					   (regs->cache[reg] & mask) >> field->lsb);
				show_home(file, ctrls, field);
				seq_putc(file, '\n');
			}
		}
		tvpip_for_each_report(regs->variant->chip) {
			if (report->reg != reg)
				continue;
			show_bits(file, reg, report->mask, report->name);
			seq_puts(file, "read   status\n");
		}
	}
	mutex_unlock(&regs->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(fields);

struct dentry *tvpip_debugfs_add(struct tvpip_ctrls *ctrls, struct tvpip_poller *poller)
{
	struct dentry *dir;
	char name[32];

	snprintf(name, sizeof(name), "tvpip-%s", dev_name(ctrls->regs->dev));
	dir = debugfs_create_dir(name, NULL);
	debugfs_create_file("fields", 0444, dir, ctrls, &fields_fops);
	debugfs_create_u32("pause_us", 0644, dir, &poller->pause_us);

	return dir;
}
