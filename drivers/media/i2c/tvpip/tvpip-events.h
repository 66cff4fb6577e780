/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_EVENTS_H
#define TVPIP_EVENTS_H

#include <media/v4l2-event.h>
#include <media/v4l2-subdev.h>

#include "tvpip-poll.h"

/**
 * struct tvpip_events - the events of both nodes
 * @poller: runs while anyone subscribes
 * @sd: the sub-device
 * @vbi: the VBI node, which need not be registered
 * @lock: keeps @attached true while an event is sent
 * @attached: @sd is registered with a V4L2 device
 * @source_ops: here, because a subscription has no other way back to this
 * @caption_ops: likewise
 */
struct tvpip_events {
	struct tvpip_poller *poller;
	struct v4l2_subdev *sd;
	struct video_device *vbi;
	struct mutex lock; /* See above. */
	bool attached;
	struct v4l2_subscribed_event_ops source_ops;
	struct v4l2_subscribed_event_ops caption_ops;
};

void tvpip_events_init(struct tvpip_events *events, struct tvpip_poller *poller,
		       struct v4l2_subdev *sd, struct video_device *vbi);
void tvpip_events_attach(struct tvpip_events *events, bool attached);
int tvpip_events_subscribe(struct tvpip_events *events, struct v4l2_fh *fh,
			   const struct v4l2_event_subscription *sub);
void tvpip_events_frame(struct tvpip_events *events, const struct tvpip_frame *frame);
void tvpip_events_source_changed(struct tvpip_events *events, const struct tvpip_change *change);

#endif /* TVPIP_EVENTS_H */
