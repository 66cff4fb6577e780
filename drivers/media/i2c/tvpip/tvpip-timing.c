// SPDX-License-Identifier: GPL-2.0
/*
 * Suggests when to poll next, so that each pair takes one poll, just after it
 * came. This is only a hint: the reading and the counting are as right with a
 * fixed pause, which costs more bus time and more delay.
 */

#include <linux/export.h>
#include <linux/minmax.h>

#include "tvpip-timing.h"
#include "tvpip-video.h"

/* The rest of a frame is for a bus that is held for 25 ms, and for the poll itself. */
#define MAX_PAUSE_NS	(TVPIP_FRAME_NS / 100 * 18)
/* Longer than the pauses of another device that uses the bus half of the time. */
#define BUSY_MEMORY_NS	(3 * TVPIP_FRAME_NS)

/*
 * The chip does not say how long a pair has waited. So each poll comes a little
 * earlier in its field than the last, by a growing step, until one finds nothing.
 */
static void expect_next(struct tvpip_timing *timing, ktime_t planned)
{
	/* This poll was a further try, so the pair came between it and the one before. */
	if (planned > timing->due) {
		planned -= min_t(s64, planned - timing->due, MAX_PAUSE_NS) >> 1;
		timing->advance_ns = 0;
	}
	timing->advance_ns += timing->advance_ns / 10 + NSEC_PER_USEC;
	timing->due = planned + (timing->one_field ? TVPIP_FRAME_NS : TVPIP_FIELD_525_NS) -
		      timing->advance_ns;
}

/* @fields has a bit for each field in which @poll found a pair. */
ktime_t tvpip_timing_next(struct tvpip_timing *timing, const struct tvpip_poll_times *poll,
			  unsigned int fields)
{
	if (fields) {
		timing->one_field = fields == timing->fields;
		timing->fields = fields;
		/* A poll that was planned before the expected time does not correct that time. */
		if (poll->planned >= timing->due)
			expect_next(timing, poll->planned);
	}

	/*
	 * On a busy bus, be in the queue whenever it falls free.
	 * That does not pay if the wait was shorter than a poll.
	 */
	if (poll->taken - poll->began > max_t(s64, poll->ended - poll->taken, TVPIP_BRIEF_NS))
		timing->held_up = poll->ended;
	if (poll->ended - timing->held_up < BUSY_MEMORY_NS) {
		timing->advance_ns = 0;
		return poll->ended + TVPIP_BRIEF_NS;
	}

	/* On a shared CPU no poll comes when planned, and more wake-ups only make it later. */
	if (poll->shares_cpu)
		return poll->ended + MAX_PAUSE_NS;

	/* The pair is overdue, and each pause is as long as it has been so. */
	if (timing->due <= poll->planned)
		return poll->ended + min_t(s64, poll->planned - timing->due, MAX_PAUSE_NS);

	/* Captions may begin in the other field at any time. */
	return timing->one_field ? min(timing->due, poll->taken + TVPIP_FRAME_NS / 3) : timing->due;
}
EXPORT_SYMBOL_GPL(tvpip_timing_next);
