/* SPDX-License-Identifier: GPL-2.0 */
/* The record of a block, by which the guard tells other programs and its own next run. */
#ifndef TVPIP_LIB_BLOCK_H
#define TVPIP_LIB_BLOCK_H

#include "device.h"

#define BLOCK_DIRECTORY		"/run/tvpip"
#define BLOCK_REASON_SIZE	48

enum blanker {
	BLANKED_BY_GUARD,
	BLANKED_BY_VIEWER,
	BLANKED_BY_NOBODY,	/* the blanking is still to be done */
};

struct block {
	char reason[BLOCK_REASON_SIZE];
	enum blanker blanked_by;
	/* A digest of the slicer's controls when the rating was read, or 0 without a rating. */
	u32 slicer;
	/* Tells one binding of the driver from the next. block_write() fills it in. */
	unsigned long long binding;
};

bool block_become_guard(const struct device *device);
void block_announce(const struct device *device, bool blocking);
bool block_has_guard(const struct device *device);
bool block_read(const struct device *device, struct block *block);
void block_forget_ended(const struct device *device);
bool block_in_force(const struct device *device, struct block *block);
int block_resume(const struct device *device, struct block *block);
int block_write(const struct device *device, const struct block *block);
int block_remove(const struct device *device);

#endif
