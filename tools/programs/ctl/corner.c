// SPDX-License-Identifier: GPL-2.0
/* tvpip-ctl corner. The driver knows each chip's steps and reach, so this asks it. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/v4l2-subdev.h>

#include "programs/lib/cli.h"
#include "commands.h"

/* A TV may hide the outer 5 % on each side. */
#define MARGIN(length)	(((int)(length) + 19) / 20)

/* More than any chip's step, in pixels. */
#define MAX_NUDGE	32

static struct v4l2_rect selection(int fd, unsigned long request, u32 which, u32 target,
				  struct v4l2_rect rectangle)
{
	struct v4l2_subdev_selection asked = { .which = which, .target = target, .r = rectangle };

	if (ioctl(fd, request, &asked))
		errx(EXIT_FAILURE, "cannot move the inset: %s", device_strerror(errno));
	return asked.r;
}

static struct v4l2_rect get(int fd, u32 target)
{
	return selection(fd, VIDIOC_SUBDEV_G_SELECTION, V4L2_SUBDEV_FORMAT_ACTIVE, target,
			 (struct v4l2_rect){});
}

static struct v4l2_rect set(int fd, u32 which, struct v4l2_rect window)
{
	return selection(fd, VIDIOC_SUBDEV_S_SELECTION, which, V4L2_SEL_TGT_COMPOSE, window);
}

/* Moves @wanted a pixel inwards if the chip would round it to the wrong side of @edge. */
static void nudge(int *wanted, int rounded, int edge, bool far_side)
{
	if (far_side ? rounded > edge : rounded < edge)
		*wanted += far_side ? -1 : 1;
}

int move_to_corner(const struct device *device, bool right, bool bottom)
{
	struct v4l2_rect screen, window;
	int fd, left, top;

	if (!*device->subdev)
		errx(EXIT_NO_DEVICE, "%s has no sub-device node until its bridge binds",
		     device->name);
	fd = open(device->subdev, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		err(EXIT_NO_DEVICE, "%s", device->subdev);

	screen = get(fd, V4L2_SEL_TGT_COMPOSE_BOUNDS);
	window = get(fd, V4L2_SEL_TGT_COMPOSE);
	left = MARGIN(screen.width);
	top = MARGIN(screen.height);
	if (right)
		left = screen.width - left - window.width;
	if (bottom)
		top = screen.height - top - window.height;

	window.left = left;
	window.top = top;
	for (int i = 0; i < MAX_NUDGE; i++) {
		struct v4l2_rect rounded = set(fd, V4L2_SUBDEV_FORMAT_TRY, window);

		nudge(&window.left, rounded.left, left, right);
		nudge(&window.top, rounded.top, top, bottom);
	}
	set(fd, V4L2_SUBDEV_FORMAT_ACTIVE, window);
	close(fd);
	return EXIT_SUCCESS;
}
