// SPDX-License-Identifier: GPL-2.0
/* Reading the two bytes that line 21 carries in each field. */
#include <err.h>
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli.h"
#include "control.h"
#include "pairs.h"

/* Subscribing and starting both talk to the chip, and a shared bus can lose a transfer. */
#define ATTEMPTS	4

static int subscribe(int fd, u32 type, u32 id)
{
	struct v4l2_event_subscription subscription = { .type = type, .id = id };

	for (int i = 0; i < ATTEMPTS; i++)
		if (!ioctl(fd, VIDIOC_SUBSCRIBE_EVENT, &subscription))
			return 0;
	return -1;
}

/* The first read starts the capture and, unlike poll(), says why it cannot. */
static int start_capture(int fd)
{
	struct v4l2_sliced_vbi_data frame[2];

	for (int i = 0; i < ATTEMPTS; i++)
		if (read(fd, frame, sizeof(frame)) >= 0 || errno == EAGAIN)
			return 0;
	return -1;
}

/* Subscribes to changes of source and blanking and starts to capture, or ends the program. */
void pairs_start(int fd, const char *path)
{
	struct v4l2_format format = {
		.type = V4L2_BUF_TYPE_SLICED_VBI_CAPTURE,
		.fmt.sliced.service_set = V4L2_SLICED_CAPTION_525,
	};

	/* Only a chip with several inputs has the input control. */
	if (subscribe(fd, V4L2_EVENT_SOURCE_CHANGE, 0) ||
	    subscribe(fd, V4L2_EVENT_CTRL, V4L2_CID_TVPIP_MUTE) ||
	    (subscribe(fd, V4L2_EVENT_CTRL, V4L2_CID_TVPIP_INPUT) && errno != EINVAL))
		err(EXIT_NO_DEVICE, "%s: cannot subscribe to events", path);

	if (ioctl(fd, VIDIOC_S_FMT, &format) ||
	    (format.fmt.sliced.service_set && start_capture(fd))) {
		if (errno == EBUSY)
			errx(EXIT_NO_DEVICE, "%s: another program is capturing from it", path);
		err(EXIT_NO_DEVICE, "%s: cannot start capturing", path);
	}
	if (!format.fmt.sliced.service_set)
		errx(EXIT_NO_DEVICE, "%s: its TV standard has no captions, and so no ratings",
		     path);
}

/* Takes one field of the next frame. Returns false, with errno set, if there is none. */
bool pairs_read(int fd, unsigned int field, struct pair *pair)
{
	struct v4l2_sliced_vbi_data frame[2];
	ssize_t size = read(fd, frame, sizeof(frame));

	if (size != sizeof(frame)) {
		if (size >= 0)
			errno = EPROTO;
		return false;
	}
	pair->present = frame[field].id == V4L2_SLICED_CAPTION_525;
	memcpy(pair->bytes, frame[field].data, sizeof(pair->bytes));
	return true;
}
