/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the two bytes that line 21 carries in each field. */
#ifndef TVPIP_LIB_PAIRS_H
#define TVPIP_LIB_PAIRS_H

#include "util.h"

struct pair {
	bool present;
	u8 bytes[2];
};

void pairs_start(int fd, const char *path);
bool pairs_read(int fd, unsigned int field, struct pair *pair);

#endif
