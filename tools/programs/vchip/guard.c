// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps pip_mute, and the record of the block, in step with the rating. No
 * signal is caught, so however the program ends, a blanked inset stays blanked.
 * The next run learns from the record whether that blanking is its to lift.
 */
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "programs/lib/block.h"
#include "programs/lib/cli.h"
#include "programs/lib/control.h"
#include "programs/lib/xds.h"
#include "guard.h"

#define UNREADABLE	"the rating cannot be read"

struct guard {
	const struct device *device;
	const struct limits *limits;
	struct pairs pairs;
	struct xds xds;
	bool muted;		/* pip_mute, as last set or reported */
	bool muted_by_us;
	bool mute_failing;
	bool record_failing;
	/* An earlier run's block, which holds until the programme is known. */
	bool inherited;
	/* As last written; without a reason if there is no record. */
	struct block record;
	/* What the log last said. */
	char logged_reason[BLOCK_REASON_SIZE];
	bool logged_block;
};

/* Blanking matters more than telling of it, so a failure here stops nothing. */
static void keep_record(struct guard *guard, const char *reason, enum blanker blanked_by)
{
	struct block record = { .blanked_by = blanked_by };

	snprintf(record.reason, sizeof(record.reason), "%s", reason);
	if (!strcmp(reason, guard->record.reason) &&
	    (!*reason || blanked_by == guard->record.blanked_by))
		return;
	guard->record = record;
	if (!(*reason ? block_write(guard->device, &record) : block_remove(guard->device)))
		return;
	if (!guard->record_failing)
		warn("other programs and a restart will not know of blocks: " BLOCK_DIRECTORY);
	guard->record_failing = true;
}

[[gnu::noreturn]]
static void lose_device(struct guard *guard)
{
	int error = errno;

	if (error == ENODEV)
		keep_record(guard, guard->record.reason, BLANKED_BY_NOBODY);
	errx(EXIT_FAILURE, "%s: %s%s", device_node(guard->device), device_strerror(error),
	     guard->muted ? "; leaving the inset blanked" : "");
}

static void read_mute(struct guard *guard)
{
	int value;

	if (control_get(guard->device->fd, V4L2_CID_TVPIP_MUTE, &value))
		lose_device(guard);
	guard->muted = value;
}

/* A bus error may pass, so the caller tries again with the next event. */
static bool set_mute(struct guard *guard, bool mute)
{
	if (control_set(guard->device->fd, V4L2_CID_TVPIP_MUTE, mute)) {
		if (errno == ENODEV)
			lose_device(guard);
		if (!guard->mute_failing)
			warnx("%s: cannot set pip_mute, trying again: %s",
			      device_node(guard->device), device_strerror(errno));
		guard->mute_failing = true;
		return false;
	}
	guard->mute_failing = false;
	guard->muted = mute;
	guard->muted_by_us = mute;
	return true;
}

/* If someone unblanked the inset while there was no guard, that ended the block. */
static void inherit(struct guard *guard)
{
	if (!block_read(guard->device, &guard->record))
		return;
	guard->inherited = guard->muted || guard->record.blanked_by == BLANKED_BY_NOBODY;
	guard->muted_by_us = guard->muted && guard->record.blanked_by == BLANKED_BY_GUARD;
}

/* Returns whether to block, and says what that goes by. */
static bool judge(const struct guard *guard, char reason[BLOCK_REASON_SIZE])
{
	if (!guard->pairs.captioned) {
		snprintf(reason, BLOCK_REASON_SIZE, UNREADABLE);
		return guard->limits->blank_unreadable || guard->limits->block_unrated;
	}
	if (guard->inherited && !guard->xds.settled) {
		memcpy(reason, guard->record.reason, BLOCK_REASON_SIZE);
		return true;
	}
	rating_name(&guard->xds.rating, reason);
	return limits_block(guard->limits, &guard->xds.rating);
}

static void log_verdict(struct guard *guard, const char *reason, bool block, bool changed)
{
	const char *inset = "";

	if (!changed && block == guard->logged_block && !strcmp(reason, guard->logged_reason))
		return;
	snprintf(guard->logged_reason, sizeof(guard->logged_reason), "%s", reason);
	guard->logged_block = block;

	if (changed)
		inset = guard->muted ? ", inset blanked" : ", inset unblanked";
	else if (guard->muted && !guard->muted_by_us)
		inset = ", inset left as someone else blanked it";

	if (guard->pairs.captioned && guard->inherited && !guard->xds.settled)
		printf("%s before the restart: blocked%s\n", reason, inset);
	else
		printf("%s: %s%s\n", guard->pairs.captioned ? guard->xds.why_unknown ?: reason :
		       reason, block ? "blocked" : "allowed", inset);
}

/* The record comes before the blanking and goes after it, so no death strands the inset. */
static void enforce(struct guard *guard)
{
	char reason[BLOCK_REASON_SIZE];
	bool block = judge(guard, reason);
	bool change = block ? !guard->muted : guard->muted_by_us;

	if (block)
		keep_record(guard, reason,
			    change || guard->muted_by_us ? BLANKED_BY_GUARD : BLANKED_BY_VIEWER);
	if (change && !set_mute(guard, block))
		return;
	if (!block)
		keep_record(guard, "", BLANKED_BY_GUARD);
	log_verdict(guard, reason, block, change);
}

static void take_event(struct guard *guard)
{
	struct pair pair;

	switch (pairs_next(&guard->pairs, &pair)) {
	case PAIRS_PAIR:
		xds_feed(&guard->xds, &pair);
		break;
	case PAIRS_NEW_SOURCE:
		xds_source_changed(&guard->xds);
		break;
	case PAIRS_CONTROL:
		/* Our own changes are not reported to us: this is someone else's. */
		guard->muted_by_us = false;
		read_mute(guard);
		break;
	case PAIRS_NO_ANSWER:
	case PAIRS_FAILED:
		lose_device(guard);
	case PAIRS_NOTHING:
		break;
	}
}

/* No rating will come to lift an earlier run's block, so that is done here. */
static void refuse_unreadable(struct guard *guard)
{
	const char *why = pairs_why_none(guard->device);

	if (!why || guard->limits->blank_unreadable)
		return;
	if (!guard->muted_by_us || guard->limits->block_unrated || set_mute(guard, false))
		keep_record(guard, guard->muted_by_us ? UNREADABLE : "", BLANKED_BY_GUARD);
	errx(EXIT_NO_DEVICE, "%s: %s, and so no ratings; --blank-unreadable blanks the inset",
	     device_node(guard->device), why);
}

void guard_run(const struct device *device, const struct limits *limits,
	       unsigned int timeout_seconds)
{
	struct guard guard = { .device = device, .limits = limits };

	if (!block_become_guard(device))
		errx(EXIT_NO_DEVICE, "%s: another tvpip-vchip is guarding it", device_node(device));
	if (control_subscribe(device->fd, V4L2_CID_TVPIP_MUTE))
		err(EXIT_NO_DEVICE, "%s: cannot subscribe to events", device_node(device));
	read_mute(&guard);
	inherit(&guard);
	refuse_unreadable(&guard);

	xds_init(&guard.xds, timeout_seconds);
	rating_name(&guard.xds.rating, guard.logged_reason);
	pairs_start(&guard.pairs, device, BIT(XDS_FIELD));

	for (;;) {
		/* A verdict on events that have since been overtaken would flash the inset. */
		if (!guard.pairs.pending)
			enforce(&guard);
		take_event(&guard);
	}
}
