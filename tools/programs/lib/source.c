// SPDX-License-Identifier: GPL-2.0
/* The inset's source. */
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

#include "control.h"
#include "source.h"

/* Gives the name and the status of the input in use, for which it asks the chip. */
int source_input(const struct device *device, struct v4l2_input *input)
{
	struct v4l2_querymenu item = { .id = V4L2_CID_TVPIP_INPUT, .name = "Composite" };
	v4l2_std_id sensed;
	int index;

	*input = (struct v4l2_input){};
	if (*device->vbi)
		return ioctl(device->fd, VIDIOC_G_INPUT, &input->index) ?:
		       ioctl(device->fd, VIDIOC_ENUMINPUT, input);

	/* A sub-device's node knows nothing of inputs, and only several make a control. */
	if (!control_get(device->fd, item.id, &index)) {
		item.index = index;
		if (ioctl(device->fd, VIDIOC_QUERYMENU, &item))
			return -1;
	}
	memcpy(input->name, item.name, sizeof(input->name));
	if (ioctl(device->fd, VIDIOC_QUERYSTD, &sensed))
		return -1;
	input->status = sensed ? 0 : V4L2_IN_ST_NO_SIGNAL;
	return 0;
}

/* Gives the standard that was chosen, or the several that the chip chooses among. */
int source_standards(const struct device *device, v4l2_std_id *standards)
{
	int mask;

	if (control_get(device->fd, V4L2_CID_TVPIP_STANDARDS, &mask))
		return errno == EINVAL ? ioctl(device->fd, VIDIOC_G_STD, standards) : -1;
	*standards = (u32)mask;
	return 0;
}
