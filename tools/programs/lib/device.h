/* SPDX-License-Identifier: GPL-2.0 */
/* Finding and opening chips. */
#ifndef TVPIP_LIB_DEVICE_H
#define TVPIP_LIB_DEVICE_H

#include <stddef.h>

#include "util.h"

#define DEVICE_SYSFS		"/sys/bus/i2c/devices"
#define DEVICE_NAME_SIZE	32

struct device {
	char name[DEVICE_NAME_SIZE];	/* bus and address, as in 1-0012 */
	char chip[DEVICE_NAME_SIZE];	/* as in m65665 */
	/* The nodes' paths, each empty if there is no such node. */
	char subdev[DEVICE_NAME_SIZE];
	char vbi[DEVICE_NAME_SIZE];
	char media[DEVICE_NAME_SIZE];
	int fd;				/* of device_node(), non-blocking */
};

/* A bridge may not have made the sub-device's node yet, so the VBI node comes first. */
static inline const char *device_node(const struct device *device)
{
	return *device->vbi ? device->vbi : device->subdev;
}

struct device *device_find(const char *wanted, size_t *count);
struct device device_choose(const char *wanted, bool prefer_slicer);
const char *device_strerror(int error);

#endif
