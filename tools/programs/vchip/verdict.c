// SPDX-License-Identifier: GPL-2.0
/*
 * The rule: a block ends only for a reason that CEA-608 gives. A fault of ours
 * never ends one, even where it looks like such a reason.
 *
 * Events only take note. A block ends in verdict_decide(), once all that has
 * happened is known, because the news of a fault can come after its effects.
 */
#include <string.h>

#include "verdict.h"

/* After a gap of half a second, the source may be another. */
#define LONG_GAP_FRAMES	15

void verdict_init(struct verdict *verdict, const struct limits *limits)
{
	*verdict = (struct verdict){ .limits = limits };
	xds_init(&verdict->xds, limits->timeout_seconds);
}

static void hold(struct verdict *verdict, const char *cause)
{
	verdict->held = verdict->held ?: cause;
	verdict->ended = false;
	verdict->frames_left = verdict->xds.timeout_frames;
}

/* Takes over the block of an earlier run. */
void verdict_inherit(struct verdict *verdict, const char *reason)
{
	snprintf(verdict->standing, sizeof(verdict->standing), "%s", reason);
	hold(verdict, CAUSE_RESTART);
}

/* We have not been watching. A block holds, but an allowed rating is no longer trusted. */
void verdict_interrupt(struct verdict *verdict, const char *cause)
{
	xds_drop_packets(&verdict->xds);
	xds_forget(&verdict->xds, cause);
	hold(verdict, cause);
}

/* The chip has been set differently. A packet that began before does not show that it works. */
void verdict_blind(struct verdict *verdict, const char *cause)
{
	xds_drop_packets(&verdict->xds);
	verdict->blinded = cause;
}

void verdict_source_changed(struct verdict *verdict)
{
	xds_source_changed(&verdict->xds);
	if (verdict->limits->hold)
		hold(verdict, XDS_SOURCE_CHANGED);
	else if (!verdict->held)
		verdict->ended = true;
}

static void take_rating(struct verdict *verdict)
{
	const struct rating *rating = &verdict->xds.rating;

	*verdict->standing = '\0';
	if (rating->system && limits_block(verdict->limits, rating))
		rating_name(rating, verdict->standing);
	verdict->ended = false;
	verdict->held = NULL;
	verdict->blinded = NULL;
	verdict->frames_left = verdict->xds.timeout_frames;
}

/* Returns true if the pair completed a rating. */
bool verdict_feed(struct verdict *verdict, const struct pair *pair)
{
	/* Any lost pair may have been part of a rating, so the timeout starts again. */
	if (pair->lost >= LONG_GAP_FRAMES)
		verdict_interrupt(verdict, CAUSE_LOSS);
	else if (pair->lost)
		verdict->frames_left = verdict->xds.timeout_frames;
	if (verdict->frames_left && !--verdict->frames_left)
		verdict->ended = true;

	switch (xds_feed(&verdict->xds, pair)) {
	case XDS_RATING:
		take_rating(verdict);
		return true;
	case XDS_SILENCE:
		if (verdict->limits->hold && !verdict->held)
			verdict->held = XDS_FELL_SILENT;
		verdict->ended |= !verdict->held;
		break;
	case XDS_NEW_PROGRAMME:
		verdict->ended |= !verdict->held;
		break;
	case XDS_NOTHING:
		break;
	}
	return false;
}

/* Why the block outlasts its rating, or NULL if it does not. */
static const char *cause_of_hold(const struct verdict *verdict)
{
	if (!verdict->xds.why_unknown)
		return NULL;
	return verdict->blinded ?: verdict->held ?: CAUSE_LOSS;
}

/* @captioned: the chip has a slicer, and the standard in use has captions. */
struct decision verdict_decide(struct verdict *verdict, bool captioned)
{
	const struct limits *limits = verdict->limits;
	const char *why = NULL, *before = NULL;
	struct decision decision = { .block = true };

	if (verdict->ended && !verdict->blinded)
		*verdict->standing = '\0';

	if (limits->unknown) {
		sprintf(decision.reason, REASON_NO_LIMITS);
	} else if (*verdict->standing) {
		memcpy(decision.reason, verdict->standing, sizeof(decision.reason));
		before = cause_of_hold(verdict);
	} else if (!captioned) {
		sprintf(decision.reason, REASON_UNREADABLE);
		decision.block = limits->blank_unreadable || limits->block_unrated;
	} else {
		rating_name(&verdict->xds.rating, decision.reason);
		decision.block = limits_block(limits, &verdict->xds.rating);
		why = verdict->xds.why_unknown;
	}
	snprintf(decision.explanation, sizeof(decision.explanation), "%s%s%s",
		 why ?: decision.reason, before ? " before " : "", before ?: "");
	return decision;
}
