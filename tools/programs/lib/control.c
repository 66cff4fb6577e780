// SPDX-License-Identifier: GPL-2.0
/* A chip's controls. */
#include <sys/ioctl.h>

#include "control.h"

int control_get(int fd, u32 id, int *value)
{
	struct v4l2_control control = { .id = id };

	if (ioctl(fd, VIDIOC_G_CTRL, &control))
		return -1;
	*value = control.value;
	return 0;
}

int control_set(int fd, u32 id, int value)
{
	struct v4l2_control control = { .id = id, .value = value };

	return ioctl(fd, VIDIOC_S_CTRL, &control);
}

/* Changes that are made through @fd itself raise no event. */
int control_subscribe(int fd, u32 id)
{
	struct v4l2_event_subscription subscription = { .type = V4L2_EVENT_CTRL, .id = id };

	return ioctl(fd, VIDIOC_SUBSCRIBE_EVENT, &subscription);
}
