// SPDX-License-Identifier: GPL-2.0
/*
 * V4L2 events: subscribing, and sending.
 */

#include <linux/tvpip.h>

#include <media/v4l2-ctrls.h>
#include <media/v4l2-device.h>

#include "tvpip-events.h"

/* Two seconds' worth, for each field. */
#define CAPTION_EVENTS	64

void tvpip_events_frame(struct tvpip_events *events, const struct tvpip_frame *frame)
{
	if (!video_is_registered(events->vbi))
		return;

	for (unsigned int field = 0; field < 2; field++) {
		struct v4l2_event event = { .type = V4L2_EVENT_TVPIP_CAPTION, .id = field };
		struct v4l2_event_tvpip_caption caption = {
			.frame = frame->sequence,
			.present = frame->has_pair[field],
		};

		/* Its subscribers see the frame numbers skip. */
		if (frame->lost[field])
			continue;

		if (caption.present)
			memcpy(caption.pair, frame->pair[field], sizeof(caption.pair));
		memcpy(event.u.data, &caption, sizeof(caption));
		v4l2_event_queue(events->vbi, &event);
	}
}

void tvpip_events_source_changed(struct tvpip_events *events, const struct tvpip_change *change)
{
	struct v4l2_event event = {
		.type = V4L2_EVENT_SOURCE_CHANGE,
		.u.src_change.changes = change->picture ? V4L2_EVENT_SRC_CH_RESOLUTION : 0,
	};

	/* On the sub-device the ID is the pad, and the inset's is 0. */
	mutex_lock(&events->lock);
	if (events->attached)
		v4l2_subdev_notify_event(events->sd, &event);
	mutex_unlock(&events->lock);
	if (!video_is_registered(events->vbi))
		return;

	/* Here it is the input, but programs that subscribe with 0 rely on hearing of all. */
	v4l2_event_queue(events->vbi, &event);
	event.id = change->input;
	if (event.id)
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
	return tvpip_poll_get(container_of(sev->ops, struct tvpip_events, source_ops)->poller,
			      TVPIP_POLL_STATUS);
}

static void remove_source_subscriber(struct v4l2_subscribed_event *sev)
{
	tvpip_poll_put(container_of(sev->ops, struct tvpip_events, source_ops)->poller,
		       TVPIP_POLL_STATUS);
}

/* A change of colour must not hide an unread change of picture. */
static void merge_source_change(struct v4l2_event *old, const struct v4l2_event *new)
{
	old->u.src_change.changes |= new->u.src_change.changes;
}

static int add_caption_subscriber(struct v4l2_subscribed_event *sev, unsigned int elems)
{
	return tvpip_poll_get(container_of(sev->ops, struct tvpip_events, caption_ops)->poller,
			      TVPIP_POLL_CAPTIONS);
}

static void remove_caption_subscriber(struct v4l2_subscribed_event *sev)
{
	tvpip_poll_put(container_of(sev->ops, struct tvpip_events, caption_ops)->poller,
		       TVPIP_POLL_CAPTIONS);
}

int tvpip_events_subscribe(struct tvpip_events *events, struct v4l2_fh *fh,
			   const struct v4l2_event_subscription *sub)
{
	if (sub->type == V4L2_EVENT_SOURCE_CHANGE)
		return v4l2_event_subscribe(fh, sub, 1, &events->source_ops);
	if (sub->type == V4L2_EVENT_TVPIP_CAPTION && fh->vdev == events->vbi && sub->id < 2)
		return v4l2_event_subscribe(fh, sub, CAPTION_EVENTS, &events->caption_ops);

	return v4l2_ctrl_subscribe_event(fh, sub);
}

void tvpip_events_init(struct tvpip_events *events, struct tvpip_poller *poller,
		       struct v4l2_subdev *sd, struct video_device *vbi)
{
	*events = (struct tvpip_events){
		.poller = poller,
		.sd = sd,
		.vbi = vbi,
		.source_ops = {
			.add = add_source_subscriber,
			.del = remove_source_subscriber,
			.replace = merge_source_change,
		},
		.caption_ops = { .add = add_caption_subscriber, .del = remove_caption_subscriber },
	};
	mutex_init(&events->lock);
}
