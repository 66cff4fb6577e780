/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A source, a slicer and a shared bus that exist only as arithmetic, so that
 * the pacer can be tried at every phase and under every load.
 */

#ifndef TVPIP_KUNIT_SOURCE_H
#define TVPIP_KUNIT_SOURCE_H

#include "tvpip-pacer.h"

#define FIELD_NS	((s64)TVPIP_FIELD_525_NS)
#define START_NS	(10 * NSEC_PER_SEC)

enum reading { BY_DATA, BY_STATUS, BY_TIME };

struct reading_case {
	const char *name;
	enum reading reading;
	s64 flag_ns;
};

/* What to play, and on what board. */
struct play {
	const struct reading_case *reading;
	int frames;
	s64 phase;		/* How long before the start a frame began. */
	s64 faster_ns;		/* How much shorter than nominal a field is. */
	bool doubled;		/* Each pair comes twice. */
	bool silent[2];
	int burst;		/* Unless 0, the lines are on and off for this many frames, */
	bool steady[2];		/* except for these. */

	s64 stall_at;		/* From the start. */
	s64 stall_ns;
	s64 neighbour_ns;	/* Another client's transfers, back to back. */
	s64 late_ns;		/* Every poll is this late, */
	s64 jitter_ns;		/* and up to this much more. */
};

struct score {
	int pairs;
	int lost;
	int repeated;
	int wrong;
	int frames;
	int gaps;
	int slips;		/* Times that a pair and its sequence number part ways. */
	int spread;		/* The most that they do, in frames. */
	int next[2];		/* Each field's next frame. */
	int polls;
	s64 longest_hold;
	s64 delay;		/* Of the last frame. */
	s64 phase_error;	/* At the end. */
	enum tvpip_flag_life flag_life;
	u32 counted_lost;
};

struct score tvpip_play(const struct play *play);

#endif /* TVPIP_KUNIT_SOURCE_H */
