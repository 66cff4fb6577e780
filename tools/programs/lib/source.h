/* SPDX-License-Identifier: GPL-2.0 */
/* The inset's source. As ioctl() does, these return 0, or -1 with errno set. */
#ifndef TVPIP_LIB_SOURCE_H
#define TVPIP_LIB_SOURCE_H

#include <linux/videodev2.h>

#include "device.h"

int source_input(const struct device *device, struct v4l2_input *input);
int source_standards(const struct device *device, v4l2_std_id *standards);

#endif
