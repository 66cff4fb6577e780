// SPDX-License-Identifier: GPL-2.0
/* Finding and opening a chip. Whatever fails here ends the program. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/videodev2.h>

#include "cli.h"
#include "device.h"
#include "util.h"

#define OPEN_FLAGS	(O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)

static bool is_tvpip(int fd)
{
	struct v4l2_capability capability;

	return !ioctl(fd, VIDIOC_QUERYCAP, &capability) &&
	       !strcmp((const char *)capability.driver, "tvpip");
}

const char *device_find(void)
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

/* Returns a non-blocking descriptor. */
int device_open(const char *path)
{
	int fd = open(path, OPEN_FLAGS);

	if (fd < 0)
		err(EXIT_NO_DEVICE, "%s", path);
	if (!is_tvpip(fd))
		errx(EXIT_NO_DEVICE, "%s is not a tvpip VBI node", path);
	return fd;
}
