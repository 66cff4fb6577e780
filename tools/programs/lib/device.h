/* SPDX-License-Identifier: GPL-2.0 */
/* Finding and opening a chip. */
#ifndef TVPIP_LIB_DEVICE_H
#define TVPIP_LIB_DEVICE_H

const char *device_find(void);
int device_open(const char *path);

#endif
