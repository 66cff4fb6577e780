// SPDX-License-Identifier: GPL-2.0
/* Devicetree overlays at run time, for which the kernel has no user interface of its own. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat.h"
#include "overlay.h"

#define MAX_OVERLAYS		32
#define MAX_OVERLAY_SIZE	SZ_128K

static DEFINE_MUTEX(overlay_lock);
static int overlay_ids[MAX_OVERLAYS];
static unsigned int num_overlays;

static int push_overlay(const void *blob, size_t size)
{
	int id = 0, ret;

	if (num_overlays == MAX_OVERLAYS)
		return -ENOSPC;

	ret = pipemu_of_overlay_apply(blob, size, &id);
	if (!ret)
		overlay_ids[num_overlays++] = id;
	else if (id)
		of_overlay_remove(&id);	/* it may be half applied */

	return ret;
}

static int pop_overlay(void)
{
	int ret;

	if (!num_overlays)
		return -ENOENT;

	/* The ID is cleared once the overlay is gone, even if a notifier then fails. */
	ret = of_overlay_remove(&overlay_ids[num_overlays - 1]);
	if (!overlay_ids[num_overlays - 1])
		num_overlays--;

	return ret;
}

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	void *blob;
	int ret;

	if (size > MAX_OVERLAY_SIZE)
		return -EFBIG;

	blob = memdup_user(buf, size);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&overlay_lock);
	ret = push_overlay(blob, size);
	mutex_unlock(&overlay_lock);
	kfree(blob);

	return ret ?: size;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
};

static int overlay_remove_set(void *unused, u64 value)
{
	int ret;

	if (value != 1)
		return -EINVAL;

	mutex_lock(&overlay_lock);
	ret = pop_overlay();
	mutex_unlock(&overlay_lock);

	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(overlay_remove_fops, NULL, overlay_remove_set, "%llu\n");

void pipemu_overlay_init(struct dentry *root)
{
	debugfs_create_file("overlay", 0200, root, NULL, &overlay_fops);
	debugfs_create_file_unsafe("overlay_remove", 0200, root, NULL, &overlay_remove_fops);
}

void pipemu_overlay_exit(void)
{
	mutex_lock(&overlay_lock);
	while (!pop_overlay())
		;
	mutex_unlock(&overlay_lock);
}
