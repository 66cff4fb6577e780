// SPDX-License-Identifier: GPL-2.0
/*
 * V4L2 events: subscribing, and sending.
 */

#include <media/v4l2-ctrls.h>
#include <media/v4l2-device.h>

#include "tvpip-events.h"

void tvpip_events_source_changed(struct tvpip_events *events)
{
	static const struct v4l2_event event = {
		.type = V4L2_EVENT_SOURCE_CHANGE,
		.u.src_change.changes = V4L2_EVENT_SRC_CH_RESOLUTION,
	};

	mutex_lock(&events->lock);
	if (events->attached)
		v4l2_subdev_notify_event(events->sd, &event);
	mutex_unlock(&events->lock);

	if (video_is_registered(events->vbi))
		v4l2_event_queue(events->vbi, &event);
}

/* Once this has detached the sub-device, no event is on its way to the bridge. */
void tvpip_events_attach(struct tvpip_events *events, bool attached)
{
	mutex_lock(&events->lock);
	WRITE_ONCE(events->attached, attached);
	mutex_unlock(&events->lock);
}

static int add_source_subscriber(struct v4l2_subscribed_event *sev, unsigned int elems)
{
	return tvpip_poll_wish(container_of(sev->ops, struct tvpip_events, source_ops)->poller,
			       TVPIP_WISH_STATUS);
}

static void remove_source_subscriber(struct v4l2_subscribed_event *sev)
{
	tvpip_poll_unwish(container_of(sev->ops, struct tvpip_events, source_ops)->poller,
			  TVPIP_WISH_STATUS);
}

int tvpip_events_subscribe(struct tvpip_events *events, struct v4l2_fh *fh,
			   const struct v4l2_event_subscription *sub)
{
	if (sub->type == V4L2_EVENT_SOURCE_CHANGE)
		return v4l2_event_subscribe(fh, sub, 1, &events->source_ops);

	return v4l2_ctrl_subscribe_event(fh, sub);
}

void tvpip_events_init(struct tvpip_events *events, struct tvpip_poller *poller,
		       struct v4l2_subdev *sd, struct video_device *vbi)
{
	*events = (struct tvpip_events){
		.poller = poller,
		.sd = sd,
		.vbi = vbi,
		.source_ops = { .add = add_source_subscriber, .del = remove_source_subscriber },
	};
	mutex_init(&events->lock);
}
