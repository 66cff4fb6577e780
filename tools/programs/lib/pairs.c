// SPDX-License-Identifier: GPL-2.0
/*
 * Reads pairs as V4L2 events. Any number of programs may do that at once, and
 * the capture queue stays free for one that knows nothing of these drivers.
 */
#include <err.h>
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>

#include "cli.h"
#include "control.h"
#include "pairs.h"
#include "source.h"

#define PAL_FRAME_TICKS	(SECOND_TICKS / 25)
#define PATIENCE_MS	1000

/* Returns NULL if the chip, as it is set up, can deliver captions. */
const char *pairs_why_none(const struct device *device)
{
	v4l2_std_id standards;

	if (!*device->vbi)
		return "this chip has no slicer for captions";
	if (!source_standards(device, &standards) && !(standards & V4L2_STD_525_60))
		return "its TV standard has no captions";
	return NULL;
}

static int subscribe(int fd, u32 type, u32 id)
{
	struct v4l2_event_subscription subscription = { .type = type, .id = id };

	return ioctl(fd, VIDIOC_SUBSCRIBE_EVENT, &subscription);
}

static int read_standard(struct pairs *pairs)
{
	if (ioctl(pairs->device->fd, VIDIOC_G_STD, &pairs->standard))
		return -1;
	pairs->captioned = pairs->standard & V4L2_STD_525_60;
	return 0;
}

/* A subscription talks to the chip. Making one again does no harm. */
static int subscribe_all(struct pairs *pairs)
{
	int fd = pairs->device->fd;

	if (read_standard(pairs) || subscribe(fd, V4L2_EVENT_SOURCE_CHANGE, 0))
		return -1;
	for (unsigned int field = 0; field < 2; field++)
		if (pairs->field_mask & BIT(field) &&
		    subscribe(fd, V4L2_EVENT_TVPIP_CAPTION, field))
			return -1;
	pairs->started = true;
	return read_standard(pairs);
}

/*
 * Ends the program if it fails, unless it is @patient and the chip is only silent:
 * then pairs_next() tries again. A chip without a slicer gives control events alone.
 */
void pairs_start(struct pairs *pairs, const struct device *device, unsigned int field_mask,
		 bool patient)
{
	*pairs = (struct pairs){ .device = device, .field_mask = field_mask };
	if (!*device->vbi || !subscribe_all(pairs))
		return;
	if (!patient || errno == EINVAL || errno == ENODEV)
		errx(EXIT_NO_DEVICE, "%s: cannot start the slicer: %s", device->vbi,
		     errno == EINVAL ? "the loaded driver is older than this program" :
				       device_strerror(errno));
}

/* Time goes by the source's frames, so it neither drifts nor slips over a loss. */
static void take_pair(struct pairs *pairs, const struct v4l2_event *event, struct pair *pair)
{
	unsigned int field = event->id & 1;
	struct v4l2_event_tvpip_caption caption;

	memcpy(&caption, event->u.data, sizeof(caption));
	if (pairs->field_seen[0] || pairs->field_seen[1])
		pairs->ticks += (u64)(caption.frame - pairs->sequence) *
				(pairs->captioned ? FRAME_TICKS : PAL_FRAME_TICKS);
	*pair = (struct pair){
		.frame = pairs->ticks / FRAME_TICKS,
		.field = field,
		.present = caption.present,
		.bytes = { caption.pair[0], caption.pair[1] },
	};
	if (pairs->field_seen[field])
		pair->lost = caption.frame - pairs->field_sequence[field] - 1;
	pairs->sequence = caption.frame;
	pairs->field_sequence[field] = caption.frame;
	pairs->field_seen[field] = true;
}

/* Frames come even without a signal, so silence is a reason to ask the chip. */
static enum pairs_event explain_silence(struct pairs *pairs)
{
	const struct device *device = pairs->device;
	struct v4l2_input input;

	if (!*device->vbi ||
	    !(pairs->started ? source_input(device, &input) : subscribe_all(pairs)))
		return PAIRS_NOTHING;
	return errno == ENODEV ? PAIRS_FAILED : PAIRS_NO_ANSWER;
}

/* Waits for the next event. Fills in @pair for PAIRS_PAIR. */
enum pairs_event pairs_next(struct pairs *pairs, struct pair *pair)
{
	/* Asking for POLLIN would start a capture, and so take the queue. */
	struct pollfd wait = { .fd = pairs->device->fd, .events = POLLPRI };
	int ready = pairs->pending ? 1 : poll(&wait, 1, PATIENCE_MS);
	struct v4l2_event event;

	pairs->pending = 0;
	if (!ready)
		return explain_silence(pairs);
	if (ready < 0 || ioctl(wait.fd, VIDIOC_DQEVENT, &event))
		return errno == EINTR || errno == ENOENT ? PAIRS_NOTHING : PAIRS_FAILED;
	pairs->pending = event.pending;

	switch (event.type) {
	case V4L2_EVENT_TVPIP_CAPTION:
		take_pair(pairs, &event, pair);
		return PAIRS_PAIR;
	case V4L2_EVENT_SOURCE_CHANGE:
		/* Colour that comes or goes is still the same programme. */
		if (!(event.u.src_change.changes & V4L2_EVENT_SRC_CH_RESOLUTION))
			return PAIRS_NOTHING;
		return read_standard(pairs) ? PAIRS_FAILED : PAIRS_NEW_SOURCE;
	case V4L2_EVENT_CTRL:
		pairs->control = event.id;
		if (event.u.ctrl.changes & V4L2_EVENT_CTRL_CH_VALUE)
			return PAIRS_CONTROL;
	}
	return PAIRS_NOTHING;
}
