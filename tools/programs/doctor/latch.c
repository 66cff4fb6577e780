// SPDX-License-Identifier: GPL-2.0
/* The slicer's two latches, and the READ_REQ flags that announce a pair. */
#include "clock.h"
#include "latch.h"
#include "report.h"

#define FLAGS_REG		0x20
#define FLAG(field)		BIT(field)
#define LATCH_REG(field)	((field) ? 0x21 : 0x23)

#define POLL_US			4000
#define TRIALS			8
#define TRIALS_TO_AGREE		6
#define MAX_ATTEMPTS		(4 * TRIALS)
/* A trial counts only if nothing held it up for longer than this. */
#define TRIAL_SLACK_US		5000
/* How old a flag is left to grow: past a field, and short of the next pair. */
#define FLAG_AGE_US		22000

enum clearing { BY_STATUS, BY_DATA, BY_ITSELF, CLEARINGS, SPOILT };

static void read_latch(struct bus *bus, unsigned int field, u8 pair[2])
{
	pair[0] = bus_read(bus, LATCH_REG(field));
	pair[1] = bus_read(bus, LATCH_REG(field) + 1);
}

static bool read_flag(struct bus *bus, unsigned int field)
{
	return bus_read(bus, FLAGS_REG) & FLAG(field);
}

/* Adds what arrives in so many frames to @sample, whatever it is that clears the flags. */
void latch_listen(struct bus *bus, struct sample *sample, unsigned int frames)
{
	s64 now = now_us(), end = now + (s64)frames * FRAME_US;
	s64 next_pair[FIELDS] = {};

	for (; now < end && bus_usable(bus); now = now_us()) {
		u8 flags = bus_read(bus, FLAGS_REG);

		for (unsigned int field = 0; field < FIELDS; field++) {
			u8 pair[2];

			if (!(flags & FLAG(field)) || now < next_pair[field])
				continue;
			read_latch(bus, field, pair);
			sample_add(sample, field, pair);
			next_pair[field] = now + FRAME_US - 2 * POLL_US;
		}
		sleep_until_us(now + POLL_US);
	}
}

/* Returns the last moment at which the flag was still seen down, or 0 if it did not rise. */
static s64 wait_for_rise(struct bus *bus, unsigned int field)
{
	s64 now = now_us(), end = now + 3 * FRAME_US, down = 0;
	u8 pair[2];

	for (; now < end && bus_usable(bus); now = now_us()) {
		if (!read_flag(bus, field)) {
			down = now;
			continue;
		}
		if (down)
			return down;
		read_latch(bus, field, pair);
	}
	return 0;
}

/*
 * Catches the flag as it rises and tries each way of clearing it. A flag that
 * only lives briefly would seem to yield to any of them, so the next frame's
 * is left alone to see whether it lasts.
 */
static enum clearing run_trial(struct bus *bus, unsigned int field)
{
	s64 rise = wait_for_rise(bus, field);
	s64 aged = rise + FRAME_US + FLAG_AGE_US;
	bool survives_status, survives_data, lasts;
	u8 pair[2];

	if (!rise || now_us() > rise + TRIAL_SLACK_US)
		return SPOILT;
	survives_status = read_flag(bus, field);
	read_latch(bus, field, pair);
	survives_data = read_flag(bus, field);
	if (now_us() > rise + FLAG_AGE_US)
		return SPOILT;

	sleep_until_us(aged);
	lasts = read_flag(bus, field);
	if (now_us() > aged + TRIAL_SLACK_US)
		return SPOILT;

	if (!lasts || survives_data)
		return BY_ITSELF;
	return survives_status ? BY_DATA : BY_STATUS;
}

/* @field must be one that carries a pair in every frame. */
void latch_check_flag(struct bus *bus, unsigned int field)
{
	static const char *const descriptions[CLEARINGS] = {
		[BY_STATUS] = "cleared by reading 20h",
		[BY_DATA] = "cleared by reading the field's data",
		[BY_ITSELF] = "cleared by the chip itself, after a time",
	};
	unsigned int votes[CLEARINGS] = {}, trials = 0;

	for (int i = 0; i < MAX_ATTEMPTS && trials < TRIALS; i++) {
		enum clearing clearing = run_trial(bus, field);

		if (clearing != SPOILT) {
			votes[clearing]++;
			trials++;
		}
	}

	for (int i = 0; i < CLEARINGS; i++) {
		if (votes[i] >= TRIALS_TO_AGREE) {
			report("READ_REQ", OK, "%s (%u of %u trials)", descriptions[i], votes[i],
			       trials);
			return;
		}
	}
	if (trials < TRIALS_TO_AGREE)
		report("READ_REQ", CANNOT_TELL, "the flag never falls, or the bus is too busy");
	else
		report("READ_REQ", CANNOT_TELL, "trials disagree: 20h %u, data %u, itself %u",
		       votes[BY_STATUS], votes[BY_DATA], votes[BY_ITSELF]);
}
