// SPDX-License-Identifier: GPL-2.0
/*
 * Makes the sub-device's node safe against unbinding.
 *
 * The V4L2 core creates that node, and assumes that the sub-device outlives
 * it. Its open() and ioctls follow pointers that unregistering clears, and it
 * writes to the sub-device after the last callback that a driver gets. So the
 * node is given the lock that unbinding holds, and a reference to the chip.
 */

#include "tvpip-core.h"

static int guarded_open(struct file *file)
{
	struct video_device *vdev = video_devdata(file);
	struct tvpip *pip = vdev_to_tvpip(vdev);
	int ret;

	if (mutex_lock_interruptible(&pip->node_lock))
		return -ERESTARTSYS;
	ret = video_is_registered(vdev) ? pip->node_open(file) : -ENODEV;
	mutex_unlock(&pip->node_lock);

	return ret;
}

static void guarded_release(struct video_device *vdev)
{
	struct tvpip *pip = vdev_to_tvpip(vdev);

	pip->node_release(vdev);
	v4l2_device_put(&pip->v4l2_dev);
}

/* A bridge creates the node without telling us, so every open() calls this too. */
void tvpip_guard_node(struct tvpip *pip, struct video_device *vdev)
{
	mutex_lock(&pip->lock);
	if (vdev->release != guarded_release) {
		v4l2_device_get(&pip->v4l2_dev);
		pip->node_release = vdev->release;
		vdev->release = guarded_release;
		vdev->lock = &pip->node_lock;

		pip->node_fops = *vdev->fops;
		pip->node_open = vdev->fops->open;
		pip->node_fops.open = guarded_open;
		/* An open() on another CPU must see the copy complete. */
		smp_store_release(&vdev->fops, &pip->node_fops);
	}
	mutex_unlock(&pip->lock);
}
