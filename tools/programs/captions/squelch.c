// SPDX-License-Identifier: GPL-2.0
/*
 * A picture that is sliced as data passes the parity check in one frame of four,
 * so no pair can be judged alone. After any damage, pairs are held until those
 * that follow show whether it was a worn tape or noise. They keep their frame
 * numbers, so the wait shifts no time. Noise comes out as fields without data.
 */
#include <string.h>

#include "squelch.h"

/* Sound frames in a row that open the squelch again. CEA-608-E C.21 allows 12 to 18. */
#define OPEN_FRAMES	12
/* Long enough to see the end of an XDS packet whose start was lost. */
#define WAIT_FRAMES	18
/* A sound pair takes one off, so the score climbs only if over a third are damaged. */
#define DAMAGE_SCORE	2
#define NOISE_SCORE	(12 * DAMAGE_SCORE)

static void discard_newest(struct squelch *squelch, unsigned int count)
{
	for (unsigned int i = 1; i <= count && i <= squelch->count; i++)
		squelch->held[squelch->count - i].present = false;
	squelch->ready = squelch->count;
}

static void feed_closed(struct squelch *squelch, const struct pair *pair)
{
	if (!is_sound(pair)) {
		discard_newest(squelch, squelch->count);
		return;
	}
	if (squelch->count < OPEN_FRAMES)
		return;

	/* A display that was turned off shows what these frames brought only now. */
	if (squelch->invalid_frames >= ERASE_FRAMES)
		for (unsigned int i = 0; i < squelch->count; i++)
			squelch->held[i].frame = pair->frame;
	squelch->closed = false;
	squelch->wait = 0;
	squelch->score = 0;
	squelch->suspects = 0;
	squelch->ready = squelch->count;
}

static void feed_open(struct squelch *squelch, const struct pair *pair)
{
	bool sound = is_sound(pair);

	if (!sound || pair->lost)
		squelch->wait = WAIT_FRAMES;
	else if (squelch->wait)
		squelch->wait--;

	if (!squelch->wait)
		squelch->score = 0;
	else if (pair->present && !sound)
		squelch->score += DAMAGE_SCORE;
	else if (sound && squelch->score)
		squelch->score--;
	squelch->suspects = squelch->score ? squelch->suspects + 1 : 0;

	if (squelch->score >= NOISE_SCORE) {
		squelch->closed = true;
		discard_newest(squelch, squelch->suspects);
	} else if (squelch->unsound_frames >= ERASE_FRAMES) {
		squelch->closed = true;
		discard_newest(squelch, squelch->unsound_frames);
	} else if (!squelch->wait) {
		squelch->ready = squelch->count;
	} else if (squelch->count == MAX_HELD) {
		squelch->ready = 1;
	}
}

/* Call squelch_next() until it fails before feeding the next pair. */
void squelch_feed(struct squelch *squelch, const struct pair *pair)
{
	squelch->held[squelch->count++] = *pair;
	squelch->unsound_frames = is_sound(pair) ? 0 : squelch->unsound_frames + 1;
	if (squelch->closed)
		feed_closed(squelch, pair);
	else
		feed_open(squelch, pair);
}

/* Judges all that is held by what is known now. */
void squelch_flush(struct squelch *squelch)
{
	discard_newest(squelch, squelch->closed ? squelch->count : 0);
}

/* Gives the oldest pair if it is ready. Those that are still held are the ones after it. */
bool squelch_next(struct squelch *squelch, struct pair *pair)
{
	if (!squelch->ready)
		return false;
	*pair = squelch->held[0];
	squelch->ready--;
	squelch->count--;
	memmove(squelch->held, squelch->held + 1, squelch->count * sizeof(*pair));
	squelch->invalid_frames = is_sound(pair) ? 0 : squelch->invalid_frames + 1;
	return true;
}
