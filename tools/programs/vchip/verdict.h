/* SPDX-License-Identifier: GPL-2.0 */
/* Whether to block, from what has happened so far. It knows no device and no clock. */
#ifndef TVPIP_VCHIP_VERDICT_H
#define TVPIP_VCHIP_VERDICT_H

#include "programs/lib/block.h"
#include "programs/lib/xds.h"
#include "limit.h"

#define REASON_UNREADABLE	"the rating cannot be read"
#define REASON_NO_LIMITS	"the limits cannot be understood"

/* What happened to us, as it reads after "before". */
#define CAUSE_RESTART		"the restart"
#define CAUSE_OUTAGE		"the chip stopped answering"
#define CAUSE_SLEEP		"the board slept"
#define CAUSE_LOSS		"frames were lost"
#define CAUSE_SLICER		"a slicer control changed"
#define CAUSE_STANDARD		"another standard was selected"

struct verdict {
	const struct limits *limits;
	struct xds xds;
	/* What the block that has yet to end goes by; empty if there is none. */
	char standing[BLOCK_REASON_SIZE];
	/* Since the last rating, there has been a reason to end it. */
	bool ended;
	/* If set, only a rating or the timeout is such a reason. */
	const char *held;
	/* If set, ratings may not be getting through, so nothing but a rating is. */
	const char *blinded;
	unsigned int frames_left;
};

struct decision {
	bool block;
	/* For other programs: a rating, "unrated" or one of the REASON_ texts. */
	char reason[BLOCK_REASON_SIZE];
	/* For the log: the same, with how it came about. */
	char explanation[2 * BLOCK_REASON_SIZE];
};

void verdict_init(struct verdict *verdict, const struct limits *limits);
void verdict_inherit(struct verdict *verdict, const char *reason);
bool verdict_feed(struct verdict *verdict, const struct pair *pair);
void verdict_source_changed(struct verdict *verdict);
void verdict_interrupt(struct verdict *verdict, const char *cause);
void verdict_blind(struct verdict *verdict, const char *cause);
struct decision verdict_decide(struct verdict *verdict, bool captioned);

#endif
