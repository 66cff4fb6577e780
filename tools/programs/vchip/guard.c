// SPDX-License-Identifier: GPL-2.0
/* Tells the verdict what happens to the chip and the board, and has the inset follow it. */
#include <err.h>
#include <errno.h>
#include <string.h>
#include <time.h>

#include "programs/lib/cli.h"
#include "programs/lib/control.h"
#include "programs/lib/source.h"
#include "guard.h"
#include "inset.h"
#include "service.h"
#include "verdict.h"

/* The controls that can keep ratings from being read: the slicer's, and those of its sync. */
#define FIRST_SLICER_CONTROL	V4L2_CID_TVPIP_FREE_RUN
#define LAST_SLICER_CONTROL	V4L2_CID_TVPIP_SLICER_VCHIP_ONLY

#define SHORTEST_SLEEP_MS	100

struct guard {
	const struct device *device;
	struct pairs pairs;
	struct verdict verdict;
	struct inset inset;
	struct decision logged;
	/* Digests of those controls: as they are, and as they were at the last rating. */
	u32 slicer, rated_slicer;
	s64 slept_ms;
	bool waiting_for_chip;
};

/* Never 0. A control that this chip lacks counts for nothing. */
static u32 digest_slicer(const struct device *device)
{
	u32 digest = 0;
	int value;

	for (u32 id = FIRST_SLICER_CONTROL; id <= LAST_SLICER_CONTROL; id++)
		if (!control_get(device->fd, id, &value))
			digest = digest * 257 + value;
	return digest ?: 1;
}

static void take_control(struct guard *guard)
{
	if (guard->pairs.control == V4L2_CID_TVPIP_MUTE) {
		inset_mute_changed(&guard->inset);
		return;
	}
	guard->slicer = digest_slicer(guard->device);
	verdict_blind(&guard->verdict, CAUSE_SLICER);
}

/* A program's doing can look like a new source, and its own event may still be on its way. */
static void take_new_source(struct guard *guard, v4l2_std_id old_standard)
{
	v4l2_std_id selected;

	verdict_source_changed(&guard->verdict);
	if (source_standards(guard->device, &selected))
		inset_lose(&guard->inset);
	if (!(selected & old_standard))
		verdict_blind(&guard->verdict, CAUSE_STANDARD);
	else if (digest_slicer(guard->device) != guard->slicer)
		verdict_blind(&guard->verdict, CAUSE_SLICER);
}

static void take_event(struct guard *guard)
{
	v4l2_std_id standard = guard->pairs.standard;
	struct pair pair;

	switch (pairs_next(&guard->pairs, &pair)) {
	case PAIRS_PAIR:
		guard->waiting_for_chip = false;
		if (verdict_feed(&guard->verdict, &pair))
			guard->rated_slicer = guard->slicer;
		break;
	case PAIRS_NEW_SOURCE:
		take_new_source(guard, standard);
		break;
	case PAIRS_CONTROL:
		take_control(guard);
		break;
	case PAIRS_NO_ANSWER:
		if (!guard->waiting_for_chip)
			warnx("%s: waiting for the chip to answer", device_node(guard->device));
		guard->waiting_for_chip = true;
		verdict_interrupt(&guard->verdict, CAUSE_OUTAGE);
		break;
	case PAIRS_FAILED:
		inset_lose(&guard->inset);
	case PAIRS_NOTHING:
		break;
	}
}

/* Only one of these clocks runs during a sleep. A delay between the readings looks like none. */
static bool has_slept(struct guard *guard)
{
	struct timespec all, awake;
	s64 slept_ms;

	clock_gettime(CLOCK_BOOTTIME, &all);
	clock_gettime(CLOCK_MONOTONIC, &awake);
	slept_ms = (s64)(all.tv_sec - awake.tv_sec) * 1000 +
		   (all.tv_nsec - awake.tv_nsec) / 1000000;
	if (slept_ms < guard->slept_ms + SHORTEST_SLEEP_MS)
		return false;
	guard->slept_ms = slept_ms;
	return true;
}

static void log_decision(struct guard *guard, const struct decision *decision, bool changed)
{
	const struct inset *inset = &guard->inset;
	const struct decision *logged = &guard->logged;
	const char *blanking = "";

	/* One more way of being unrated is no news, but one more reason to hold a block is. */
	if (!changed && decision->block == logged->block &&
	    !strcmp(decision->reason, logged->reason) &&
	    (!*guard->verdict.standing || !strcmp(decision->explanation, logged->explanation)))
		return;
	guard->logged = *decision;

	if (changed)
		blanking = inset->muted ? ", inset blanked" : ", inset unblanked";
	else if (inset->muted && !inset->muted_by_us)
		blanking = ", inset left as someone else blanked it";
	printf("%s: %s%s\n", decision->explanation, decision->block ? "blocked" : "allowed",
	       blanking);
}

static void enforce(struct guard *guard)
{
	struct decision decision = verdict_decide(&guard->verdict, guard->pairs.captioned);
	u32 slicer = *guard->verdict.standing ? guard->rated_slicer : 0;
	struct inset *inset = &guard->inset;
	bool was_muted = inset->muted;

	if (decision.block ? inset_block(inset, decision.reason, slicer) : inset_allow(inset))
		log_decision(guard, &decision, inset->muted != was_muted);
}

/* A rating's block waits for the next rating. Any other has none to wait for if none can come. */
static void inherit(struct guard *guard, bool readable)
{
	const struct block *block = &guard->inset.block;

	if (!*block->reason || (!readable && !block->slicer))
		return;
	verdict_inherit(&guard->verdict, block->reason);
	guard->rated_slicer = block->slicer;
	if (!readable)
		verdict_blind(&guard->verdict, CAUSE_STANDARD);
	else if (block->slicer && block->slicer != guard->slicer)
		verdict_blind(&guard->verdict, CAUSE_SLICER);
}

/* The limits no longer ask for an earlier run's blanking of such an inset, so it is lifted. */
[[gnu::noreturn]]
static void refuse_unreadable(struct guard *guard, const char *why)
{
	if (guard->inset.muted_by_us && guard->verdict.limits->block_unrated)
		inset_block(&guard->inset, REASON_UNREADABLE, 0);
	else if (!inset_allow(&guard->inset))
		inset_allow(&guard->inset);
	errx(EXIT_NO_DEVICE, "%s: %s, and so no ratings; --blank-unreadable blanks the inset",
	     device_node(guard->device), why);
}

void guard_run(const struct device *device, const struct limits *limits)
{
	struct guard guard = { .device = device, .logged.reason = "unrated" };
	struct watchdog watchdog;
	const char *unreadable;

	watchdog_open(&watchdog);
	verdict_init(&guard.verdict, limits);
	inset_take_over(&guard.inset, device);
	for (u32 id = FIRST_SLICER_CONTROL; id <= LAST_SLICER_CONTROL; id++)
		if (control_subscribe(device->fd, id) && errno != EINVAL)
			inset_lose(&guard.inset);
	guard.slicer = digest_slicer(device);
	pairs_start(&guard.pairs, device, BIT(XDS_FIELD), true);
	has_slept(&guard);

	unreadable = pairs_why_none(device);
	inherit(&guard, !unreadable);
	if (unreadable && !limits->blank_unreadable && !limits->unknown && !*guard.verdict.standing)
		refuse_unreadable(&guard, unreadable);

	for (;; take_event(&guard)) {
		/* A verdict on events that have since been overtaken would flash the inset. */
		if (guard.pairs.pending)
			continue;
		if (has_slept(&guard))
			verdict_interrupt(&guard.verdict, CAUSE_SLEEP);
		enforce(&guard);
		watchdog_feed(&watchdog);
	}
}
