// SPDX-License-Identifier: GPL-2.0
/*
 * A seeded random walk of ioctls over a chip's nodes, and a loop that binds
 * and unbinds it. Run several at once.
 */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/v4l2-subdev.h>
#include <linux/videodev2.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/tvpip.h>

#include "util.h"

#define CAPTURE		V4L2_BUF_TYPE_SLICED_VBI_CAPTURE

static const char usage[] =
	"usage: tvpip-stress walk|meddle SEED STEPS NODE...\n"
	"       tvpip-stress rebind DRIVER_DIRECTORY DEVICE CYCLES PAUSE_MS\n"
	"  walk    any ioctl, with any values, on nodes that may come and go\n"
	"  meddle  only what must not disturb someone else's capture\n"
	"  A count of 0 goes on until SIGTERM.";

static unsigned int seed;
static sig_atomic_t stopped;

static void stop(int signal)
{
	stopped = 1;
}

static unsigned int below(unsigned int limit)
{
	return rand_r(&seed) % limit;
}

/* Mostly small, sometimes as wrong as it can be. */
static int any_value(void)
{
	static const int extremes[] = { INT_MIN, INT_MAX, -1, -33, 256, 65536 };

	if (!below(8))
		return extremes[below(ARRAY_SIZE(extremes))];

	return below(2) ? below(4) : below(256);
}

static __u32 any_control(int fd)
{
	__u32 base = below(4) ? V4L2_CID_USER_TVPIP_BASE : V4L2_CID_BASE;
	struct v4l2_queryctrl query = { .id = V4L2_CTRL_FLAG_NEXT_CTRL | (base - 1 + below(60)) };

	return ioctl(fd, VIDIOC_QUERYCTRL, &query) ? V4L2_CID_HUE : query.id;
}

static int set_controls(int fd)
{
	struct v4l2_ext_control list[4] = { };
	struct v4l2_ext_controls controls = { .count = 1 + below(4), .controls = list };

	for (unsigned int i = 0; i < controls.count; i++) {
		list[i].id = any_control(fd);
		list[i].value = any_value();
	}

	return ioctl(fd, below(8) ? VIDIOC_S_EXT_CTRLS : VIDIOC_TRY_EXT_CTRLS, &controls);
}

static int set_picture(int fd)
{
	static const __u32 ids[] = {
		V4L2_CID_TVPIP_X, V4L2_CID_TVPIP_Y, V4L2_CID_HUE, V4L2_CID_SATURATION,
	};
	struct v4l2_control control = { .id = ids[below(ARRAY_SIZE(ids))], .value = any_value() };

	return ioctl(fd, VIDIOC_S_CTRL, &control);
}

static int set_window(int fd)
{
	struct v4l2_subdev_selection sel = {
		.which = below(2), .pad = !below(8), .target = V4L2_SEL_TGT_COMPOSE,
		.flags = below(4), .r = { any_value(), any_value(), any_value(), any_value() },
	};

	return ioctl(fd, VIDIOC_SUBDEV_S_SELECTION, &sel);
}

static int query_status(int fd)
{
	struct v4l2_input input = { };
	v4l2_std_id std;

	return below(2) ? ioctl(fd, VIDIOC_QUERYSTD, &std) : ioctl(fd, VIDIOC_ENUMINPUT, &input);
}

static int read_register(int fd)
{
	struct v4l2_dbg_register reg = { .match.type = V4L2_CHIP_MATCH_SUBDEV, .reg = below(40) };

	return ioctl(fd, VIDIOC_DBG_G_REGISTER, &reg);
}

static int subscribe(int fd)
{
	struct v4l2_event_subscription sub = { .type = V4L2_EVENT_SOURCE_CHANGE };

	if (below(2)) {
		sub.type = V4L2_EVENT_CTRL;
		sub.id = V4L2_CID_TVPIP_X;
	}

	return ioctl(fd, below(2) ? VIDIOC_SUBSCRIBE_EVENT : VIDIOC_UNSUBSCRIBE_EVENT, &sub);
}

static int set_source(int fd)
{
	v4l2_std_id std = below(2) ? 0x100 << below(5) : any_value();
	int input = any_value();

	return below(2) ? ioctl(fd, VIDIOC_S_STD, &std) : ioctl(fd, VIDIOC_S_INPUT, &input);
}

static int use_buffers(int fd)
{
	struct v4l2_requestbuffers request = {
		.count = below(4), .type = CAPTURE, .memory = V4L2_MEMORY_MMAP
	};
	struct v4l2_buffer buffer = {
		.index = below(3), .type = CAPTURE, .memory = V4L2_MEMORY_MMAP
	};
	int type = CAPTURE;

	switch (below(6)) {
	case 0:
		return ioctl(fd, VIDIOC_REQBUFS, &request);
	case 1:
		return ioctl(fd, below(3) ? VIDIOC_STREAMON : VIDIOC_STREAMOFF, &type);
	case 2:
		return ioctl(fd, VIDIOC_DQBUF, &buffer);
	default:
		return ioctl(fd, VIDIOC_QBUF, &buffer);
	}
}

static int read_some(int fd)
{
	char bytes[256];

	return read(fd, bytes, below(sizeof(bytes))) < 0;
}

static int (* const steps[])(int fd) = {
	set_picture, set_window, query_status, read_register, subscribe,
	/* These can change the slicer, the standard or who owns the queue. */
	set_controls, set_controls, set_controls, set_source, use_buffers, use_buffers, read_some,
};

#define HARMLESS_STEPS	5

static int walk(unsigned int kinds, long count, char **nodes, unsigned int num_nodes)
{
	long step, succeeded = 0;
	int fd = -1;

	for (step = 0; !stopped && (!count || step < count); step++) {
		if (fd < 0 || !below(40)) {
			close(fd);
			fd = open(nodes[below(num_nodes)], O_RDWR | O_NONBLOCK);
		}
		errno = 0;
		if (fd >= 0 && !steps[below(kinds)](fd))
			succeeded++;
		if (errno == ENODEV && !below(4)) {
			close(fd);
			fd = -1;
		}
		if (!below(3))
			usleep(below(10000));
	}

	if (!succeeded)
		errx(1, "none of %ld calls succeeded", step);

	return 0;
}

static int rebind(const char *driver, const char *device, long cycles, long pause_ms)
{
	int unbind = open_or_die(O_WRONLY, "%s/unbind", driver);
	int bind = open_or_die(O_WRONLY, "%s/bind", driver);
	long cycle;

	for (cycle = 0; !stopped && (!cycles || cycle < cycles); cycle++) {
		if (!put_text(unbind, device) || !put_text(bind, device))
			err(1, "cycle %ld", cycle);
		if (pause_ms)
			usleep(below(pause_ms * 1000));
	}
	printf("cycles=%ld\n", cycle);

	return 0;
}

int main(int argc, char **argv)
{
	signal(SIGTERM, stop);

	if (argc == 6 && !strcmp(argv[1], "rebind"))
		return rebind(argv[2], argv[3], number(argv[4]), number(argv[5]));
	if (argc < 5 || (strcmp(argv[1], "walk") && strcmp(argv[1], "meddle")))
		errx(2, "%s", usage);

	seed = number(argv[2]);

	return walk(strcmp(argv[1], "walk") ? HARMLESS_STEPS : ARRAY_SIZE(steps),
		    number(argv[3]), argv + 4, argc - 4);
}
