// SPDX-License-Identifier: GPL-2.0
/*
 * Decides which latches to read, and whether their bytes are a new pair.
 *
 * A round is a read of the request flags, and then of the latches that they
 * call for. Rounds may come at any times. No datasheet says what clears a flag:
 * reading its pair, reading the flags, or the chip itself about a field later.
 * The last kind is called a timed flag, and the chip may zero the pair with it.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "tvpip-reading.h"
#include "tvpip-video.h"

/* About one vote in sixteen is wrong, because a timed flag ended just then. */
#define DECIDING_VOTES	4

enum tvpip_flag_kind tvpip_reading_flag_kind(const struct tvpip_reading *reading)
{
	if (reading->timed_votes == DECIDING_VOTES)
		return TVPIP_FLAG_TIMED;

	return reading->timed_votes == -DECIDING_VOTES ? TVPIP_FLAG_UNTIL_READ : TVPIP_FLAG_UNKNOWN;
}
EXPORT_SYMBOL_GPL(tvpip_reading_flag_kind);

static bool may_be_timed(const struct tvpip_reading *reading)
{
	return tvpip_reading_flag_kind(reading) != TVPIP_FLAG_UNTIL_READ;
}

/* What the latches hold now is of unknown age, so the next round drains them. */
void tvpip_reading_restart(struct tvpip_reading *reading, ktime_t missed)
{
	*reading = (struct tvpip_reading){
		.latch = { { .missed = missed }, { .missed = missed } },
	};
}
EXPORT_SYMBOL_GPL(tvpip_reading_restart);

static void take_flag(struct tvpip_reading *reading, struct tvpip_latch *latch, bool flagged,
		      struct tvpip_span when)
{
	bool may_be_old = latch->flagged && may_be_timed(reading);

	/* After a bus error, an earlier flag's pair is still to be read. */
	if (!flagged || latch->unread.to)
		return;
	/* It is too soon for another pair. */
	if (may_be_old && when.to - latch->last.came.from < TVPIP_MIN_FRAME_NS)
		return;

	latch->unread = (struct tvpip_span){ reading->flags_read, when.to };
	latch->may_repeat = may_be_old && when.from - latch->last.came.to < TVPIP_MIN_FRAME_NS;
}

/* Takes the flags, and returns the fields whose latches are to be read. */
unsigned int tvpip_reading_flags(struct tvpip_reading *reading, unsigned int flags,
				 struct tvpip_span when)
{
	unsigned int fields = 0;

	for (unsigned int field = 0; field < 2; field++) {
		struct tvpip_latch *latch = &reading->latch[field];
		bool flagged = flags & BIT(field);

		/* A flag that is still set just after its pair was read is a timed one. */
		if (when.to - latch->read < TVPIP_BRIEF_NS)
			reading->timed_votes = clamp(reading->timed_votes + (flagged ? 1 : -1),
						     -DECIDING_VOTES, DECIDING_VOTES);
		/* There was time for a timed flag to come and go unseen. */
		if (may_be_timed(reading) && reading->flags_read &&
		    when.to - reading->flags_read > TVPIP_MIN_FLAG_NS)
			latch->missed = max(latch->missed, when.to - TVPIP_MIN_FLAG_NS);

		take_flag(reading, latch, flagged, when);
		latch->flagged = flagged;
		latch->count = 0;
		if (latch->unread.to || latch->unconfirmed)
			fields |= BIT(field);
		else
			latch->known = when.from;
	}
	reading->flags_read = when.from;

	return fields;
}
EXPORT_SYMBOL_GPL(tvpip_reading_flags);

/* What was in a latch before the first round is neither owed nor delivered. */
static bool is_stale(const struct tvpip_latch *latch)
{
	return !latch->last.came.from;
}

static void miss(struct tvpip_latch *latch, ktime_t now)
{
	if (!is_stale(latch))
		latch->missed = now;
}

/* The pair was still in its latch at @seen. */
static void pass_on(struct tvpip_latch *latch, ktime_t seen)
{
	struct tvpip_pair pair = latch->last;

	if (is_stale(latch))
		return;

	/* Unless the captions have paused, a latch holds nothing older than a frame. */
	pair.came.from = max(pair.came.from, seen - TVPIP_FRAME_NS);
	latch->found[latch->count++] = pair;
}

/*
 * If the chip replaces a pair after its flag was seen, the read gives the new
 * pair, whose own flag may follow, or a byte of each. So a pair that may be a
 * frame old is held back until a second read shows what happened.
 */
void tvpip_reading_pair(struct tvpip_reading *reading, unsigned int field, const u8 bytes[2],
			struct tvpip_span when)
{
	struct tvpip_latch *latch = &reading->latch[field];
	bool same_first = bytes[0] == latch->last.bytes[0];
	bool same_second = bytes[1] == latch->last.bytes[1];
	bool same = (latch->unconfirmed || latch->may_repeat) && same_first && same_second;
	/* No sound byte is zero, as its parity is odd. */
	bool zeroed = may_be_timed(reading) && !(bytes[0] && bytes[1]);
	struct tvpip_span came = latch->unread;
	bool flagged = came.to;

	/* A held pair that shares only its second byte with the next may be half of each. */
	if (latch->unconfirmed && !same_second)
		pass_on(latch, latch->read);
	/* The same bytes again were in the latch when the first read ended, even after a stall. */
	if (latch->unconfirmed && same)
		pass_on(latch, latch->last.came.to);
	latch->unconfirmed = false;
	latch->unread.to = 0;
	latch->known = reading->flags_read;

	/* Without a flag of its own, a pair that begins like the last may be half of each too. */
	if (same || zeroed || (!flagged && same_first)) {
		miss(latch, when.to);
		return;
	}

	if (!flagged)
		came.from = latch->read;
	latch->unconfirmed = !latch->flagged || when.to - came.from >= TVPIP_MIN_FRAME_NS;
	latch->last = (struct tvpip_pair){ { bytes[0], bytes[1] }, came };
	latch->read = when.from;
	if (!latch->unconfirmed) {
		pass_on(latch, when.from);
		return;
	}

	latch->last.came.to = when.to;
	latch->known = came.from;
	miss(latch, when.to);
}
EXPORT_SYMBOL_GPL(tvpip_reading_pair);

/* Whether another round at once would confirm a pair, or show the kind of flag. */
bool tvpip_reading_wants_round(const struct tvpip_reading *reading)
{
	bool unknown = tvpip_reading_flag_kind(reading) == TVPIP_FLAG_UNKNOWN;

	for (unsigned int field = 0; field < 2; field++) {
		const struct tvpip_latch *latch = &reading->latch[field];
		/* On a slow bus a vote would come too late to count. */
		bool quick = latch->read - reading->flags_read < TVPIP_BRIEF_NS / 2;

		if (latch->unconfirmed || (unknown && latch->count && quick))
			return true;
	}

	return false;
}
EXPORT_SYMBOL_GPL(tvpip_reading_wants_round);
