/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A source, a slicer and a shared bus that exist only as arithmetic, so that
 * the poller's pure parts can be tried at every phase and under every load.
 */

#ifndef TVPIP_KUNIT_SOURCE_H
#define TVPIP_KUNIT_SOURCE_H

#include <kunit/test.h>

#include "tvpip-counting.h"

/* What clears a request flag. At the vertical sync, the pair is zeroed too. */
enum clearing { BY_DATA, BY_STATUS, BY_TIME, BY_VSYNC };

enum style {
	DISTINCT,
	DOUBLED,	/* Each pair comes twice. */
	BURSTS,		/* 13 frames have a pair, and then 10 or 18 have none. */
	ZERO_BYTES,	/* One pair in five has a zero byte. */
	SILENT,
};

/* What to play, and on what board. The seed chooses the phase and all else that is random. */
struct play {
	enum style style[2];
	int fast_per_mille;
	int jump_us;		/* The source's phase jumps by this once. */

	int khz;		/* 100 if not set. */
	int latency_us;		/* Each transfer takes this much longer, */
	int jitter_us;		/* and up to this much more. */
	int neighbour_bytes;	/* Another client's transfers, back to back, */
	bool half_duty;		/* or with pauses that are as long on average. */
	int hold_ms;		/* The bus is held for this long in every 300 ms. */
	int master_ms;		/* The same by another master, which can come within a poll. */
	int failing_percent;	/* Of the reads of pairs. */
	int any_pause_us;	/* If set, pauses are random up to this, and not the driver's. */
};

struct score {
	int pairs;		/* Delivered, and sent. */
	int lost;
	int false_pairs;	/* Repeated or made up. */
	int reported;		/* Fields that were marked as lost. */
	int unreported;		/* Losses with no such field within two frames. */
	int slips;		/* Times that the pairs and their frame numbers parted ways. */
	int spread;		/* The most that they did, in frames. */
	int frames;
	int misdated;		/* Frames with a time that is 1.5 ms off. */
	int backwards;		/* Frames with a time that is not after the last. */
	int late;		/* Pairs of field 1 that took over 1.2 ms to deliver. */
	int bytes;		/* On the wire. */
	enum tvpip_flag_kind flag_kind;
};

struct score tvpip_play(struct kunit *test, const struct play *play, enum clearing clearing,
			int frames, u32 seed);

#endif /* TVPIP_KUNIT_SOURCE_H */
