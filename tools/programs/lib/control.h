/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's controls. As ioctl() does, these return 0, or -1 with errno set. */
#ifndef TVPIP_LIB_CONTROL_H
#define TVPIP_LIB_CONTROL_H

#include <linux/tvpip.h>
#include <linux/videodev2.h>

#include "util.h"

int control_get(int fd, u32 id, int *value);
int control_set(int fd, u32 id, int value);
int control_subscribe(int fd, u32 id);

#endif
