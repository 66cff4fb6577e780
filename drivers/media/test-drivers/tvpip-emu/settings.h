/* SPDX-License-Identifier: GPL-2.0 */
/* The debugfs files that set up a slot's parts. */
#ifndef PIPEMU_SETTINGS_H
#define PIPEMU_SETTINGS_H

struct dentry;
struct device;
struct pipemu_slot;

void pipemu_settings_init(struct pipemu_slot *slot);
int pipemu_settings_add_files(struct pipemu_slot *slot, struct device *dev, struct dentry *dir);

#endif
