/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's debugfs directory. */
#ifndef PIPEMU_DEBUGFS_H
#define PIPEMU_DEBUGFS_H

struct dentry;
struct device;
struct pipemu_slot;

int pipemu_debugfs_add(struct pipemu_slot *slot, struct device *dev, struct dentry *root,
		       struct dentry **dentry);

#endif
