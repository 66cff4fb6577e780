// SPDX-License-Identifier: GPL-2.0
/* The slicer's two latches, and the READ_REQ flags that announce a pair. */
#include <stdlib.h>

#include "clock.h"
#include "latch.h"

#define POLL_US			4000
#define TRIALS			8
#define TRIALS_TO_AGREE		6
#define MAX_ATTEMPTS		(4 * TRIALS)
/* A trial counts only if nothing held it up for longer than this. */
#define TRIAL_SLACK_US		5000
/* How old a flag is left to grow: past a field, and short of the next pair. */
#define FLAG_AGE_US		22000

#define TIMINGS			5
/* A frame, less what a fast source takes off it. */
#define WHOLE_FRAME_US		32500
/* The driver counts on 15 ms; the rest is for the error of the measurement. */
#define SHORTEST_LIFE_US	14500
#define TOGETHER_US		2000

enum clearing { BY_STATUS, BY_DATA, BY_ITSELF, CLEARINGS, SPOILT };

/* One field's. */
struct latch {
	struct bus *bus;
	u8 flag_reg, flag, pair_reg;
};

static struct latch latch_of(struct doctor *doctor, unsigned int field)
{
	const struct tvpip_slicer_map *map = doctor->chip->table->slicer;

	return (struct latch){ &doctor->bus, map->request_reg, map->request[field],
			       map->pair_reg[field] };
}

static void read_pair(const struct latch *latch, u8 pair[2])
{
	pair[0] = bus_read(latch->bus, latch->pair_reg);
	pair[1] = bus_read(latch->bus, latch->pair_reg + 1);
}

static bool read_flag(const struct latch *latch)
{
	return bus_read(latch->bus, latch->flag_reg) & latch->flag;
}

/* Adds what arrives in so many frames to @sample, whatever it is that clears the flags. */
void latch_listen(struct doctor *doctor, struct sample *sample, unsigned int frames)
{
	const struct latch latches[FIELDS] = { latch_of(doctor, 0), latch_of(doctor, 1) };
	s64 now = now_us(), end = now + (s64)frames * FRAME_US;
	s64 next_pair[FIELDS] = {};

	for (; now < end && bus_usable(&doctor->bus); now = now_us()) {
		u8 flags = bus_read(&doctor->bus, latches->flag_reg);

		for (unsigned int field = 0; field < FIELDS; field++) {
			u8 pair[2];

			if (!(flags & latches[field].flag) || now < next_pair[field])
				continue;
			read_pair(&latches[field], pair);
			sample_add(sample, field, pair);
			next_pair[field] = now + FRAME_US - 2 * POLL_US;
		}
		sleep_until_us(now + POLL_US);
	}
}

/* Returns the last moment at which the flag was still seen down, or 0 if it did not rise. */
static s64 wait_for_rise(const struct latch *latch)
{
	s64 now = now_us(), end = now + 3 * FRAME_US, down = 0;
	u8 pair[2];

	for (; now < end && bus_usable(latch->bus); now = now_us()) {
		if (!read_flag(latch)) {
			down = now;
			continue;
		}
		if (down)
			return down;
		read_pair(latch, pair);
	}
	return 0;
}

/*
 * Catches the flag as it rises and tries each way of clearing it. A flag that
 * only lives briefly would seem to yield to any of them, so the next frame's
 * is left alone to see whether it lasts.
 */
static enum clearing run_trial(const struct latch *latch)
{
	s64 rise = wait_for_rise(latch);
	s64 aged = rise + FRAME_US + FLAG_AGE_US;
	bool survives_status, survives_data, lasts;
	u8 pair[2];

	if (!rise || now_us() > rise + TRIAL_SLACK_US)
		return SPOILT;
	survives_status = read_flag(latch);
	read_pair(latch, pair);
	survives_data = read_flag(latch);
	if (now_us() > rise + FLAG_AGE_US)
		return SPOILT;

	sleep_until_us(aged);
	lasts = read_flag(latch);
	if (now_us() > aged + TRIAL_SLACK_US)
		return SPOILT;

	if (!lasts || survives_data)
		return BY_ITSELF;
	return survives_status ? BY_DATA : BY_STATUS;
}

/* Returns SPOILT, having reported why, if the trials do not tell. */
static enum clearing vote(const struct latch *latch, unsigned int votes[CLEARINGS],
			  unsigned int *trials)
{
	for (int i = 0; i < MAX_ATTEMPTS && *trials < TRIALS; i++) {
		enum clearing clearing = run_trial(latch);

		if (clearing != SPOILT) {
			votes[clearing]++;
			++*trials;
		}
	}

	for (int i = 0; i < CLEARINGS; i++)
		if (votes[i] >= TRIALS_TO_AGREE)
			return i;
	if (*trials < TRIALS_TO_AGREE)
		report("READ_REQ", CANNOT_TELL, "the flag never falls, or the bus is too busy");
	else
		report("READ_REQ", CANNOT_TELL, "trials disagree: 20h %u, data %u, itself %u",
		       votes[BY_STATUS], votes[BY_DATA], votes[BY_ITSELF]);
	return SPOILT;
}

/*
 * How long after the flag's rise the bits @mask of @reg change. Each edge is taken to
 * lie midway between two reads. Returns 0 if something held a read up.
 */
static s64 time_change(const struct latch *latch, u8 reg, u8 mask)
{
	s64 down = wait_for_rise(latch), before = now_us();
	s64 rise = down + (before - down) / 4;
	u8 first;

	if (!down || before > down + TRIAL_SLACK_US)
		return 0;
	first = bus_read(latch->bus, reg) & mask;
	while (first && bus_usable(latch->bus)) {
		s64 start = now_us();
		u8 value = bus_read(latch->bus, reg) & mask;
		s64 end = now_us();

		if (end > before + TRIAL_SLACK_US)
			break;
		if (end > down + WHOLE_FRAME_US)
			return WHOLE_FRAME_US;
		if (value != first)
			return (before + start) / 2 - rise;
		before = start;
	}
	return 0;
}

static int compare_times(const void *left, const void *right)
{
	const s64 *a = left, *b = right;

	return (*a > *b) - (*a < *b);
}

/* The median of several times, or 0. */
static s64 measure_life(const struct latch *latch, u8 reg, u8 mask)
{
	s64 lives[TIMINGS];
	int count = 0;

	for (int i = 0; i < MAX_ATTEMPTS && count < TIMINGS; i++) {
		lives[count] = time_change(latch, reg, mask);
		count += !!lives[count];
	}
	qsort(lives, count, sizeof(*lives), compare_times);
	return count == TIMINGS ? lives[TIMINGS / 2] : 0;
}

static void report_life(const char *subject, s64 life)
{
	if (!life) {
		report(subject, CANNOT_TELL, "the bus is too busy to time it");
	} else if (life == WHOLE_FRAME_US) {
		report(subject, OK, "until the next pair, if it is left alone");
	} else if (life < SHORTEST_LIFE_US) {
		report(subject, MISMATCH, "%.1f ms, so the driver may come too late", life / 1e3);
		report_fix("none yet: please send this report");
	} else {
		report(subject, OK, "%.1f ms", life / 1e3);
	}
}

/* @field must be one that carries a pair in every frame. */
void latch_check_flag(struct doctor *doctor, unsigned int field)
{
	static const char *const descriptions[CLEARINGS] = {
		[BY_STATUS] = "cleared by reading 20h",
		[BY_DATA] = "cleared by reading the field's data",
		[BY_ITSELF] = "cleared by the chip itself, after a time",
	};
	unsigned int votes[CLEARINGS] = {}, trials = 0;
	const struct latch latch = latch_of(doctor, field);
	enum clearing clearing = vote(&latch, votes, &trials);
	s64 flag_life = 0, pair_life;
	bool together;

	if (clearing == SPOILT)
		return;
	if (clearing != BY_STATUS)
		flag_life = measure_life(&latch, latch.flag_reg, latch.flag);
	/* No sound byte is zero, because its parity is odd. */
	pair_life = measure_life(&latch, latch.pair_reg, 0xff);
	together = flag_life && pair_life && pair_life < WHOLE_FRAME_US &&
		   llabs(pair_life - flag_life) < TOGETHER_US;

	report("READ_REQ", OK, "%s%s (%u of %u trials)", descriptions[clearing],
	       together ? ", together with its pair" : "", votes[clearing], trials);
	if (clearing == BY_STATUS)
		report("flag life", OK, "at least %d ms; a look ends it", FLAG_AGE_US / 1000);
	else
		report_life("flag life", flag_life);
	report_life("pair life", pair_life);
}
