// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps pip_mute in step with the rating. Nothing here runs on the way out, so
 * however the program ends, a blanked inset stays blanked.
 */
#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include <linux/tvpip.h>
#include <linux/videodev2.h>

#include "programs/lib/control.h"
#include "programs/lib/device.h"
#include "programs/lib/pairs.h"
#include "programs/lib/xds.h"
#include "guard.h"

struct guard {
	const char *path;
	int fd;
	const struct limits *limits;
	struct xds xds;
	bool muted;		/* pip_mute, as last set or reported */
	bool muted_by_us;
	bool mute_failing;
	/* What the log last said. */
	char logged_name[RATING_NAME_SIZE];
	bool logged_block;
};

[[gnu::noreturn]]
static void lose_device(const struct guard *guard)
{
	errx(EXIT_FAILURE, "%s: %s%s", guard->path,
	     errno == ENODEV ? "the device went away" : strerror(errno),
	     guard->muted ? "; leaving the inset blanked" : "");
}

static void read_frames(struct guard *guard)
{
	struct pair pair;

	while (pairs_read(guard->fd, XDS_FIELD, &pair))
		xds_feed_frame(&guard->xds, pair.present ? pair.bytes : NULL);
	if (errno != EAGAIN && errno != EINTR)
		lose_device(guard);
}

static void read_mute(struct guard *guard)
{
	int value;

	if (control_get(guard->fd, V4L2_CID_TVPIP_MUTE, &value))
		lose_device(guard);
	guard->muted = value;
}

static void read_events(struct guard *guard)
{
	struct v4l2_event event;

	while (!ioctl(guard->fd, VIDIOC_DQEVENT, &event)) {
		if (event.type == V4L2_EVENT_CTRL &&
		    !(event.u.ctrl.changes & V4L2_EVENT_CTRL_CH_VALUE))
			continue;
		if (event.type == V4L2_EVENT_CTRL && event.id == V4L2_CID_TVPIP_MUTE) {
			/* Our own changes are not reported to us: this is someone else's. */
			guard->muted_by_us = false;
			read_mute(guard);
		} else {
			xds_source_changed(&guard->xds);
		}
	}
	if (errno != ENOENT)
		lose_device(guard);
}

/* A bus error may pass, so the caller tries again with the next frame. */
static bool set_mute(struct guard *guard, bool mute)
{
	if (control_set(guard->fd, V4L2_CID_TVPIP_MUTE, mute)) {
		if (errno == ENODEV)
			lose_device(guard);
		if (!guard->mute_failing)
			warn("%s: cannot set pip_mute, trying again", guard->path);
		guard->mute_failing = true;
		return false;
	}
	guard->mute_failing = false;
	guard->muted = mute;
	guard->muted_by_us = mute;
	return true;
}

static const char *describe_inset(const struct guard *guard, bool changed)
{
	if (changed)
		return guard->muted ? ", inset blanked" : ", inset unblanked";
	return guard->muted && !guard->muted_by_us ? ", inset left as someone else blanked it" : "";
}

static void enforce(struct guard *guard)
{
	bool block = limits_block(guard->limits, &guard->xds.rating);
	bool change = block ? !guard->muted : guard->muted_by_us;
	char name[RATING_NAME_SIZE];

	if (change && !set_mute(guard, block))
		return;

	rating_name(&guard->xds.rating, name);
	if (!change && block == guard->logged_block && !strcmp(name, guard->logged_name))
		return;
	printf("%s: %s%s\n", guard->xds.why_unknown ?: name, block ? "blocked" : "allowed",
	       describe_inset(guard, change));
	memcpy(guard->logged_name, name, sizeof(name));
	guard->logged_block = block;
}

void guard_run(const char *path, const struct limits *limits, unsigned int timeout_seconds)
{
	struct guard guard = { .path = path, .fd = device_open(path), .limits = limits };
	struct pollfd wait = { .fd = guard.fd, .events = POLLIN | POLLPRI };

	pairs_start(guard.fd, path);
	xds_init(&guard.xds, timeout_seconds);
	rating_name(&guard.xds.rating, guard.logged_name);
	read_mute(&guard);

	for (;;) {
		enforce(&guard);
		if (poll(&wait, 1, -1) < 0 && errno != EINTR)
			lose_device(&guard);
		/* Frames first: those still queued at a source change are the old source's. */
		read_frames(&guard);
		read_events(&guard);
	}
}
