// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps pip_mute and the record of the block in step. No signal is caught, so
 * however the program ends, a blanked inset stays blanked. The record comes
 * before the blanking and goes after it, so the next run can always tell
 * whether that blanking is its to lift.
 */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "programs/lib/cli.h"
#include "programs/lib/control.h"
#include "inset.h"

/* Time for the chip to replace both fields of a frozen picture, with some to spare. */
#define THAW_US	100000

/* Ends the program, with errno as the cause. */
void inset_lose(const struct inset *inset)
{
	struct block block = inset->block;
	int error = errno;

	block.blanked_by = BLANKED_BY_NOBODY;
	if (error == ENODEV && *block.reason)
		block_write(inset->device, &block);
	errx(EXIT_FAILURE, "%s: %s%s", device_node(inset->device), device_strerror(error),
	     inset->muted ? "; leaving the inset blanked" : "");
}

static bool get_switch(const struct inset *inset, u32 id)
{
	int value;

	if (control_get(inset->device->fd, id, &value))
		inset_lose(inset);
	return value;
}

static bool set_switch(struct inset *inset, u32 id, const char *name, bool value)
{
	bool failed = control_set(inset->device->fd, id, value);

	if (failed && errno == ENODEV)
		inset_lose(inset);
	if (failed && !inset->control_failing)
		warnx("%s: cannot set %s, trying again: %s", device_node(inset->device), name,
		      device_strerror(errno));
	inset->control_failing = failed;
	return !failed;
}

static bool set_mute(struct inset *inset, bool mute)
{
	if (!set_switch(inset, V4L2_CID_TVPIP_MUTE, "pip_mute", mute))
		return false;
	inset->muted = mute;
	inset->muted_by_us = mute;
	return true;
}

/* Blanking matters more than telling of it, so a failure here stops nothing. */
static void keep_record(struct inset *inset, const struct block *block)
{
	bool failed;

	if (!inset->record_failing && !strcmp(block->reason, inset->block.reason) &&
	    block->blanked_by == inset->block.blanked_by && block->slicer == inset->block.slicer)
		return;
	inset->block = *block;
	failed = *block->reason ? block_write(inset->device, block) : block_remove(inset->device);
	if (failed && !inset->record_failing)
		warn("a restart will not know of blocks: cannot write in " BLOCK_DIRECTORY);
	inset->record_failing = failed;
}

/* Leaves an earlier run's block in inset->block, unless the owner has ended it. */
void inset_take_over(struct inset *inset, const struct device *device)
{
	int resumed;

	*inset = (struct inset){ .device = device };
	if (!block_become_guard(device))
		errx(EXIT_NO_DEVICE, "%s: another tvpip-vchip is guarding it", device_node(device));
	resumed = block_resume(device, &inset->block);
	if (control_subscribe(device->fd, V4L2_CID_TVPIP_MUTE))
		err(EXIT_NO_DEVICE, "%s: cannot subscribe to events", device_node(device));
	inset->muted = get_switch(inset, V4L2_CID_TVPIP_MUTE);
	if (resumed > 0)
		inset->muted_by_us = inset->muted && inset->block.blanked_by == BLANKED_BY_GUARD;
	else if (resumed < 0)
		inset->block.blanked_by = BLANKED_BY_NOBODY;
	else
		keep_record(inset, &(struct block){});
}

/* Our own changes are not reported to us, so this one is someone else's. */
void inset_mute_changed(struct inset *inset)
{
	inset->muted_by_us = false;
	inset->muted = get_switch(inset, V4L2_CID_TVPIP_MUTE);
}

/* A bus error may pass: this and inset_allow() return false if they must be called again. */
bool inset_block(struct inset *inset, const char *reason, u32 slicer)
{
	struct block block = { .blanked_by = BLANKED_BY_GUARD, .slicer = slicer };

	snprintf(block.reason, sizeof(block.reason), "%s", reason);
	if (inset->muted && !inset->muted_by_us)
		block.blanked_by = BLANKED_BY_VIEWER;
	keep_record(inset, &block);
	block_announce(inset->device, true);
	if (inset->muted || set_mute(inset, true))
		return true;

	/* Otherwise the next run would take it that the owner had unblanked the inset. */
	block.blanked_by = BLANKED_BY_NOBODY;
	keep_record(inset, &block);
	return false;
}

bool inset_allow(struct inset *inset)
{
	/* A frozen inset holds a picture of the blocked programme, whoever lifts the blanking. */
	if (*inset->block.reason && get_switch(inset, V4L2_CID_TVPIP_FREEZE)) {
		if (set_switch(inset, V4L2_CID_TVPIP_FREEZE, "pip_freeze", false))
			usleep(THAW_US);
		return false;
	}
	if (inset->muted_by_us && !set_mute(inset, false))
		return false;
	block_announce(inset->device, false);
	keep_record(inset, &(struct block){});
	return true;
}
