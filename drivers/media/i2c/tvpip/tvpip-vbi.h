/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_VBI_H
#define TVPIP_VBI_H

#include <media/v4l2-device.h>
#include <media/videobuf2-v4l2.h>

#include "tvpip-ctrls.h"
#include "tvpip-events.h"
#include "tvpip-sliced.h"

/**
 * struct tvpip_vbi - the sliced-VBI node
 * @sd: the sub-device, to which the node is as a bridge would be
 * @ctrls: the controls that it shares with that
 * @events: likewise its events
 * @std: the standard, whose formats its buffers hold
 * @poller: runs while it captures
 * @vdev: the node
 * @pad: its sink pad
 * @ioctl_lock: serialises the ioctls that are not the queue's, and may wait for the bus
 * @queue: its buffers
 * @queue_lock: serialises the rest, and waits for the bus only when a capture starts
 * @lock: protects all that follows
 * @capturing: frames are wanted
 * @polling: the poller counts this node among its users
 * @no_service: the format has no captions, whatever the source has since become
 * @first_sequence: the poller's number for this capture's first frame
 * @last: the last frame taken; of that only its time and number are kept up
 * @buffers: empty buffers
 * @backlog: frames that wait for a buffer
 * @dropped: frames that @backlog had no room for
 */
struct tvpip_vbi {
	struct v4l2_subdev *sd;
	struct tvpip_ctrls *ctrls;
	struct tvpip_events *events;
	struct tvpip_std *std;
	struct tvpip_poller *poller;

	struct video_device vdev;
	struct media_pad pad;
	struct mutex ioctl_lock; /* See above. */
	struct vb2_queue queue;
	struct mutex queue_lock; /* See above. */

	spinlock_t lock; /* See above. */
	bool capturing;
	bool polling;
	bool no_service;
	u32 first_sequence;
	struct tvpip_frame last;
	struct list_head buffers;

	DECLARE_KFIFO(backlog, struct tvpip_frame, TVPIP_BACKLOG_FRAMES);
	u32 dropped;
};

void tvpip_vbi_init(struct tvpip_vbi *vbi);
int tvpip_vbi_register(struct tvpip_vbi *vbi, struct v4l2_device *v4l2_dev);
void tvpip_vbi_unregister(struct tvpip_vbi *vbi);

/* For the poller's news. */
void tvpip_vbi_frame(struct tvpip_vbi *vbi, const struct tvpip_frame *frame);
void tvpip_vbi_stalled(struct tvpip_vbi *vbi);
void tvpip_vbi_dead(struct tvpip_vbi *vbi);

#endif /* TVPIP_VBI_H */
