/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_NODE_H
#define TVPIP_NODE_H

#include <linux/rwsem.h>

#include <media/v4l2-dev.h>
#include <media/v4l2-device.h>

/**
 * struct tvpip_node - the guard of the sub-device's node
 * @owner: the V4L2 device whose reference count keeps the sub-device alive
 * @in_use: read-held by the node's calls, and write-held while unbinding
 * @fops: the node's file operations, guarded
 * @core_fops: the V4L2 core's own
 * @core_release: the V4L2 core's release for the node
 */
struct tvpip_node {
	struct v4l2_device *owner;
	struct rw_semaphore in_use;
	struct v4l2_file_operations fops;
	const struct v4l2_file_operations *core_fops;
	void (*core_release)(struct video_device *vdev);
};

void tvpip_node_guard(struct tvpip_node *node, struct video_device *vdev);

#endif /* TVPIP_NODE_H */
