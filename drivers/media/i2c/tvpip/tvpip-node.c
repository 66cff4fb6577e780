// SPDX-License-Identifier: GPL-2.0
/*
 * Makes the sub-device's node safe against unbinding.
 *
 * The V4L2 core creates that node, and assumes that the sub-device outlives
 * it. Its open() and ioctls follow pointers that unregistering clears, and it
 * writes to the sub-device after the last callback that a driver gets. So the
 * node's calls are made to hold off unbinding, and the node is given a
 * reference to the chip.
 */

#include "tvpip-node.h"

static struct tvpip_node *guard_of(const struct video_device *vdev)
{
	return container_of(vdev->fops, struct tvpip_node, fops);
}

static int enter(struct video_device *vdev)
{
	struct tvpip_node *node = guard_of(vdev);

	if (down_read_killable(&node->in_use))
		return -EINTR;
	if (video_is_registered(vdev))
		return 0;

	up_read(&node->in_use);

	return -ENODEV;
}

static int guarded_open(struct file *file)
{
	struct tvpip_node *node = guard_of(video_devdata(file));
	int ret;

	ret = enter(video_devdata(file));
	if (ret)
		return ret;
	ret = node->core_fops->open(file);
	up_read(&node->in_use);

	return ret;
}

static long guarded_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct tvpip_node *node = guard_of(video_devdata(file));
	long ret;

	/* This may wait for ever, and follows none of those pointers. It has two sizes. */
	if (_IOC_NR(cmd) == _IOC_NR(VIDIOC_DQEVENT))
		return node->core_fops->unlocked_ioctl(file, cmd, arg);

	ret = enter(video_devdata(file));
	if (ret)
		return ret;
	ret = node->core_fops->unlocked_ioctl(file, cmd, arg);
	up_read(&node->in_use);

	return ret;
}

static void guarded_release(struct video_device *vdev)
{
	struct tvpip_node *node = guard_of(vdev);

	node->core_release(vdev);
	v4l2_device_put(node->owner);
}

/* A bridge creates the node without telling us, so every open() calls this. Callers take turns. */
void tvpip_node_guard(struct tvpip_node *node, struct video_device *vdev)
{
	if (vdev->release == guarded_release)
		return;

	/* An earlier bridge's node may still be open, and using these. */
	if (!node->core_fops) {
		node->core_fops = vdev->fops;
		node->core_release = vdev->release;
		node->fops = *vdev->fops;
		node->fops.open = guarded_open;
		node->fops.unlocked_ioctl = guarded_ioctl;
	}

	v4l2_device_get(node->owner);
	vdev->release = guarded_release;
	/* An open() on another CPU must see the copy complete. */
	smp_store_release(&vdev->fops, &node->fops);
}
