// SPDX-License-Identifier: GPL-2.0
/* Finding and opening the chip's VBI node. Whatever fails here ends the program. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/tvpip.h>
#include <linux/videodev2.h>

#include "programs/lib/util.h"
#include "node.h"

#define OPEN_FLAGS	(O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)

/* Subscribing and starting both talk to the chip, and a shared bus can lose a transfer. */
#define ATTEMPTS	4

static bool is_tvpip(int fd)
{
	struct v4l2_capability capability;

	return !ioctl(fd, VIDIOC_QUERYCAP, &capability) &&
	       !strcmp((const char *)capability.driver, "tvpip");
}

const char *node_find(void)
{
	const char *found = NULL, *unopened = NULL;
	int open_error = 0;
	/* Static, because the result points into it. */
	static glob_t nodes;

	glob("/dev/vbi[0-9]*", 0, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		const char *path = nodes.gl_pathv[i];
		int fd = open(path, OPEN_FLAGS);

		if (fd < 0) {
			unopened = path;
			open_error = errno;
			continue;
		}
		if (is_tvpip(fd)) {
			if (found)
				errx(EXIT_USAGE, "chips at %s and %s: choose with --device",
				     found, path);
			found = path;
		}
		close(fd);
	}

	if (!found && unopened)
		errx(EXIT_NO_DEVICE, "%s: %s", unopened, strerror(open_error));
	if (!found)
		errx(EXIT_NO_DEVICE,
		     "no tvpip VBI node: it takes an M65664, M65665 or M65669 with its driver bound");
	return found;
}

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

/* Returns a non-blocking descriptor that is subscribed to its events and capturing. */
int node_open(const char *path)
{
	struct v4l2_format format = {
		.type = V4L2_BUF_TYPE_SLICED_VBI_CAPTURE,
		.fmt.sliced.service_set = V4L2_SLICED_CAPTION_525,
	};
	int fd = open(path, OPEN_FLAGS);

	if (fd < 0)
		err(EXIT_NO_DEVICE, "%s", path);
	if (!is_tvpip(fd))
		errx(EXIT_NO_DEVICE, "%s is not a tvpip VBI node", path);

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
	return fd;
}
