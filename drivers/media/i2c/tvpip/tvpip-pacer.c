// SPDX-License-Identifier: GPL-2.0
/*
 * The caption poller's timing.
 *
 * A poll that finds a pair says nothing of how long the pair has waited; only
 * a poll that comes too early locates the source's phase. So the polls creep
 * earlier until one misses, and then step back. No pair depends on that lock:
 * every poll looks at both flags, and polls are at most a field apart.
 */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "tvpip-pacer.h"

/* How far past a poll that missed the next ones aim: delay against bus traffic. */
#define STEP_BACK_NS		(300 * NSEC_PER_USEC)
#define MIN_RETRY_NS		(200 * NSEC_PER_USEC)
/*
 * The creep grows with the square of the hits: next to nothing while locked,
 * yet it makes up a whole field within two seconds of a channel change.
 */
#define CREEP_NS		32
#define MAX_HITS		160
/* How long before it is due a locked source's pair may arrive. */
#define LOCK_MARGIN_NS		(1500 * NSEC_PER_USEC)
/* The longest pause that counts as one between two captions. */
#define ALERT_FRAMES		256

static ktime_t eighths(const struct tvpip_pacer *pacer, unsigned int count)
{
	return count * (pacer->period / 8);
}

static bool is_idle(const struct tvpip_pacer *pacer)
{
	return !pacer->latch[0].active && !pacer->latch[1].active;
}

/*
 * Three polls a frame are the fewest that cannot overlook a timed flag. While
 * more captions are likely, five leave room for a busy bus as well.
 */
static ktime_t idle_interval(const struct tvpip_pacer *pacer)
{
	return 2 * (pacer->alert ? pacer->period / 5 : pacer->period / 3);
}

/* When the awaited field counts as empty: later than any error of a first lock. */
static ktime_t give_up_time(const struct tvpip_pacer *pacer)
{
	return pacer->due + eighths(pacer, 6);
}

static void end_frame(struct tvpip_pacer *pacer)
{
	struct tvpip_frame *frame = &pacer->frame;

	frame->time = max_t(ktime_t, min(pacer->due, pacer->sampled),
			    frame->time + NSEC_PER_USEC);
	pacer->deliver(pacer, frame);
	if (frame->has_pair[0] || frame->has_pair[1])
		pacer->alert = ALERT_FRAMES;
	else if (pacer->alert)
		pacer->alert--;
	frame->sequence++;
	frame->has_pair[0] = false;
	frame->has_pair[1] = false;
}

static void end_field(struct tvpip_pacer *pacer)
{
	pacer->latch[pacer->field].active = pacer->frame.has_pair[pacer->field];
	if (pacer->field)
		end_frame(pacer);
	pacer->field ^= 1;
	pacer->due += pacer->period;
}

/* What the latches hold at the start is of unknown age, and is not delivered. */
void tvpip_pacer_start(struct tvpip_pacer *pacer, ktime_t now, u32 period,
		       void (*deliver)(struct tvpip_pacer *, const struct tvpip_frame *))
{
	*pacer = (struct tvpip_pacer){
		.deliver = deliver,
		.period = period,
		.due = now + period,
		.sampled = now - period,
		.caught_up = now,
		.drain_from = now,
	};
}
EXPORT_SYMBOL_GPL(tvpip_pacer_start);

/* Give up every field up to @now, leaving a gap in the sequence numbers. */
void tvpip_pacer_skip(struct tvpip_pacer *pacer, ktime_t now)
{
	s64 fields = div_s64(now - pacer->due + LOCK_MARGIN_NS, pacer->period) + 1;
	u32 frames;

	/* Fewer than three fields might not take in a whole frame. */
	fields = max_t(s64, fields, 3);
	frames = (pacer->field + fields) >> 1;

	if (pacer->frame.has_pair[0]) {
		end_frame(pacer);
		frames--;
	}
	pacer->frame.sequence += frames;
	pacer->lost += frames;
	pacer->field = (pacer->field + fields) & 1;
	pacer->due += fields * pacer->period;

	for (unsigned int field = 0; field < 2; field++) {
		pacer->latch[field].want = TVPIP_WANT_NOT;
		pacer->latch[field].stale_until = 0;
	}
	pacer->caught_up = now;
	/* The last field given up may be about to arrive, and is drained with the rest. */
	pacer->drain_from = clamp_t(ktime_t, pacer->due - pacer->period + LOCK_MARGIN_NS,
				    now, now + 2 * LOCK_MARGIN_NS);
}

static ktime_t next_pair_due(const struct tvpip_pacer *pacer)
{
	return pacer->due + (pacer->latch[pacer->field].active ? 0 : pacer->period);
}

/* A pair that has waited for a whole frame has been overwritten. */
static void check_overrun(struct tvpip_pacer *pacer, ktime_t now)
{
	ktime_t oldest = pacer->caught_up;

	if (!is_idle(pacer))
		oldest = max_t(ktime_t, oldest, next_pair_due(pacer) - LOCK_MARGIN_NS);
	if (now - oldest >= eighths(pacer, 16))
		tvpip_pacer_skip(pacer, now);
}

/* Could a timed flag have come and gone since the last poll? */
static bool may_have_overlooked(const struct tvpip_pacer *pacer, ktime_t now,
				unsigned int field)
{
	const struct tvpip_latch *latch = &pacer->latch[field];
	ktime_t blind = now - pacer->sampled;

	if (pacer->flag_life == TVPIP_FLAG_UNTIL_READ || pacer->drain_from || !latch->known)
		return false;
	if (!latch->active)
		return blind > eighths(pacer, 9);

	return blind > eighths(pacer, 7) &&
	       now - pacer->due > eighths(pacer, field == pacer->field ? 4 : 12);
}

static enum tvpip_want judge_flag(struct tvpip_pacer *pacer, ktime_t now,
				  unsigned int field, bool flagged)
{
	struct tvpip_latch *latch = &pacer->latch[field];

	/* The last pair is read, and too young for a timed flag to have run out. */
	if (pacer->flag_life == TVPIP_FLAG_UNKNOWN && latch->known &&
	    now - latch->earliest < eighths(pacer, 6))
		pacer->flag_life = flagged ? TVPIP_FLAG_TIMED : TVPIP_FLAG_UNTIL_READ;

	if (!flagged) {
		latch->stale_until = 0;
		return may_have_overlooked(pacer, now, field) ? TVPIP_WANT_PERHAPS : TVPIP_WANT_NOT;
	}
	/* A pair that was drained is of unknown age, so the next may be here already. */
	if (pacer->flag_life != TVPIP_FLAG_UNTIL_READ && now < latch->stale_until)
		return latch->active ? TVPIP_WANT_NOT : TVPIP_WANT_PERHAPS;

	return TVPIP_WANT_FLAGGED;
}

void tvpip_pacer_flags(struct tvpip_pacer *pacer, ktime_t now, const bool flagged[2])
{
	/* Silence before and after a brief stall: nothing can have been overwritten. */
	if (is_idle(pacer) && !flagged[0] && !flagged[1] &&
	    now - pacer->caught_up < eighths(pacer, 24))
		pacer->caught_up = now;
	check_overrun(pacer, now);

	for (unsigned int field = 0; field < 2; field++) {
		struct tvpip_latch *latch = &pacer->latch[field];

		/* Left over from a poll that failed, which may have used up the flag. */
		if (latch->want)
			continue;

		latch->want = judge_flag(pacer, now, field, flagged[field]);
		if (!latch->want)
			continue;

		latch->earliest = pacer->sampled;
		latch->latest = now;
		if (flagged[field])
			latch->stale_until = now + eighths(pacer, 12);
	}
	pacer->sampled = now;
	pacer->recheck = false;
}
EXPORT_SYMBOL_GPL(tvpip_pacer_flags);

/* The field whose latch to read next, the older first, or -1. */
int tvpip_pacer_wanted(const struct tvpip_pacer *pacer)
{
	if (pacer->latch[pacer->field].want)
		return pacer->field;

	return pacer->latch[!pacer->field].want ? !pacer->field : -1;
}
EXPORT_SYMBOL_GPL(tvpip_pacer_wanted);

/* Of two guesses take the earlier: the next miss corrects that one at once. */
static void track_phase(struct tvpip_pacer *pacer, const struct tvpip_latch *latch)
{
	ktime_t guess = latch->earliest + STEP_BACK_NS;

	if (is_idle(pacer) || latch->latest < pacer->due) {
		guess = max(guess, latch->latest - idle_interval(pacer));
	} else if (latch->earliest < pacer->due) {
		if (pacer->hits < MAX_HITS)
			pacer->hits++;
		pacer->due -= CREEP_NS * pacer->hits * pacer->hits;
		return;
	}
	pacer->due = min(guess, latch->latest);
	pacer->hits = 0;
}

void tvpip_pacer_pair(struct tvpip_pacer *pacer, ktime_t now, unsigned int field,
		      const u8 pair[2])
{
	struct tvpip_latch *latch = &pacer->latch[field];
	bool flagged = latch->want == TVPIP_WANT_FLAGGED;
	/* Equal bytes are no sign of an old pair: control codes come twice. */
	bool fresh = flagged || latch->active || memcmp(latch->pair, pair, 2);

	memcpy(latch->pair, pair, 2);
	latch->known = true;
	latch->want = TVPIP_WANT_NOT;
	check_overrun(pacer, now);
	if (!fresh) {
		/* This was the old pair, whose flag's life says nothing any more. */
		latch->earliest = 0;
		return;
	}

	pacer->recheck = pacer->flag_life == TVPIP_FLAG_UNKNOWN;
	if (pacer->drain_from)
		return;

	if (field != pacer->field)
		end_field(pacer);
	if (flagged)
		track_phase(pacer, latch);
	memcpy(pacer->frame.pair[field], pair, 2);
	pacer->frame.has_pair[field] = true;
	end_field(pacer);
}
EXPORT_SYMBOL_GPL(tvpip_pacer_pair);

/* Close the fields that stayed empty. Returns the time of the next poll. */
ktime_t tvpip_pacer_finish(struct tvpip_pacer *pacer)
{
	ktime_t sampled = pacer->sampled;

	if (sampled < pacer->drain_from)
		return pacer->drain_from;

	pacer->drain_from = 0;
	pacer->caught_up = sampled;
	while (sampled >= give_up_time(pacer))
		end_field(pacer);

	if (pacer->recheck)
		return sampled;
	if (is_idle(pacer))
		return sampled + idle_interval(pacer);
	if (sampled < pacer->due)
		return pacer->due;
	if (!pacer->latch[pacer->field].active)
		return give_up_time(pacer);

	/* The pair is late. Each look doubles the wait, as it may never come. */
	return min(sampled + max_t(ktime_t, sampled - pacer->due, MIN_RETRY_NS),
		   give_up_time(pacer));
}
EXPORT_SYMBOL_GPL(tvpip_pacer_finish);
