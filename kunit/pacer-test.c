// SPDX-License-Identifier: GPL-2.0
/*
 * The poller's timing against a source that exists only as arithmetic, so that
 * every starting phase and every place for a stall can be tried.
 */

#include <kunit/test.h>
#include <linux/math64.h>

#include "tvpip-pacer.h"

#define FIELD_NS	((s64)TVPIP_FIELD_525_NS)
#define START_NS	(10 * NSEC_PER_SEC)
#define FLAGS_READ_NS	(400 * NSEC_PER_USEC)
#define PAIR_READ_NS	(500 * NSEC_PER_USEC)
#define FRAMES		60

enum reading { BY_DATA, BY_STATUS, BY_TIME };

static const struct reading_case {
	const char *name;
	enum reading reading;
	s64 flag_ns;
} readings[] = {
	{ "cleared by reading the data", BY_DATA },
	{ "cleared by reading the status", BY_STATUS },
	{ "cleared after a field", BY_TIME, FIELD_NS },
	{ "cleared a little sooner", BY_TIME, FIELD_NS - NSEC_PER_MSEC },
	{ "cleared a little later", BY_TIME, FIELD_NS + 3 * NSEC_PER_MSEC },
};

static void reading_name(const struct reading_case *reading, char *desc)
{
	strscpy(desc, reading->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(reading, readings, reading_name);

/* Field n arrives at @origin + n fields. Its pair is its frame's number, halved if @doubled. */
struct source {
	const struct reading_case *reading;
	struct tvpip_pacer pacer;
	ktime_t now;
	ktime_t origin;
	ktime_t stall_at;
	s64 stall_ns;
	bool doubled;
	bool silent[2];
	s64 cleared[2];

	int next[2];
	int skipped, repeated, gaps, slips, frames, polls;
	int offset;
	u32 sequence;
	s64 delay;
};

/* The number of the last field of this parity to have arrived. */
static s64 latched(const struct source *source, unsigned int field)
{
	s64 n = div_s64(source->now - source->origin, FIELD_NS);

	return (n & 1) == field ? n : n - 1;
}

static void use_bus(struct source *source, s64 duration)
{
	if (source->now >= source->stall_at && source->now < source->stall_at + source->stall_ns)
		source->now = source->stall_at + source->stall_ns;
	source->now += duration;
}

static bool read_flag(struct source *source, unsigned int field)
{
	s64 n = latched(source, field);
	bool flagged = n > source->cleared[field];

	if (source->reading->reading == BY_STATUS)
		source->cleared[field] = n;
	if (source->reading->reading == BY_TIME)
		flagged = source->now - source->origin - n * FIELD_NS < source->reading->flag_ns;

	return flagged && !source->silent[field];
}

static void take_frame(struct tvpip_pacer *pacer, const struct tvpip_frame *frame)
{
	struct source *source = container_of(pacer, struct source, pacer);

	source->gaps += frame->sequence - source->sequence;
	source->sequence = frame->sequence + 1;
	source->frames++;
	source->delay = source->now - source->origin - latched(source, 1) * FIELD_NS;

	for (unsigned int field = 0; field < 2; field++) {
		int got = frame->pair[field][0];
		int *next = &source->next[field];

		if (!frame->has_pair[field])
			continue;
		source->slips += *next && source->offset != got - frame->sequence;
		source->offset = got - frame->sequence;
		if (!*next)
			*next = latched(source, field) >> 1;

		if (got < *next >> source->doubled) {
			source->repeated++;
			continue;
		}
		for (; got > *next >> source->doubled; ++*next)
			source->skipped++;
		++*next;
	}
}

static void run(struct source *source, s64 phase)
{
	struct tvpip_pacer *pacer = &source->pacer;
	bool flagged[2];
	int field;

	source->now = START_NS;
	source->origin = START_NS - 8 * FIELD_NS - phase;
	tvpip_pacer_start(pacer, source->now, FIELD_NS, take_frame);

	while (source->now < START_NS + 2 * FRAMES * FIELD_NS) {
		source->polls++;
		use_bus(source, FLAGS_READ_NS);
		flagged[0] = read_flag(source, 0);
		flagged[1] = read_flag(source, 1);
		tvpip_pacer_flags(pacer, source->now, flagged);

		while ((field = tvpip_pacer_wanted(pacer)) >= 0) {
			u8 pair[2] = { };

			use_bus(source, PAIR_READ_NS);
			pair[0] = latched(source, field) >> 1 >> source->doubled;
			if (source->reading->reading == BY_DATA)
				source->cleared[field] = latched(source, field);
			tvpip_pacer_pair(pacer, source->now, field, pair);
		}
		source->now = max_t(ktime_t, source->now, tvpip_pacer_finish(pacer));
	}
}

static void expect_whole(struct kunit *test, const struct source *source, s64 offset)
{
	KUNIT_EXPECT_TRUE_MSG(test, !source->skipped && !source->repeated && !source->gaps,
			      "at %lld ns: %d lost, %d repeated, %d frames missing", offset,
			      source->skipped, source->repeated, source->gaps);
	for (unsigned int field = 0; field < 2; field++)
		KUNIT_EXPECT_EQ(test, source->next[field] >= FRAMES + 3, !source->silent[field]);
	KUNIT_EXPECT_LE(test, abs(source->frames - FRAMES), 1);
}

static void it_locks_from_any_phase(struct kunit *test)
{
	for (s64 phase = 0; phase < 2 * FIELD_NS; phase += 97 * NSEC_PER_USEC) {
		struct source source = { .reading = test->param_value };

		run(&source, phase);
		expect_whole(test, &source, phase);
		KUNIT_EXPECT_LT(test, source.delay, 2 * NSEC_PER_MSEC);
		KUNIT_EXPECT_LT(test, source.polls, 2 * FRAMES + 30);
		KUNIT_EXPECT_EQ(test, source.pacer.flag_life,
				source.reading->reading == BY_TIME ? TVPIP_FLAG_TIMED :
								     TVPIP_FLAG_UNTIL_READ);
	}
}

static void a_short_stall_loses_nothing(struct kunit *test)
{
	for (s64 offset = 0; offset < 4 * FIELD_NS; offset += 97 * NSEC_PER_USEC) {
		for (unsigned int silent = 0; silent < 3; silent++) {
			struct source source = {
				.reading = test->param_value,
				.stall_at = START_NS + NSEC_PER_SEC + offset,
				.stall_ns = 25 * NSEC_PER_MSEC,
				.doubled = true,
				.silent = { silent == 1, silent == 2 },
			};

			run(&source, 0);
			expect_whole(test, &source, offset);
		}
	}
}

static void a_long_stall_shows_in_the_sequence(struct kunit *test)
{
	for (s64 ms = 26; ms < 150; ms += 3) {
		for (s64 offset = 0; offset < 2 * FIELD_NS; offset += 397 * NSEC_PER_USEC) {
			struct source source = {
				.reading = test->param_value,
				.stall_at = START_NS + NSEC_PER_SEC + offset,
				.stall_ns = ms * NSEC_PER_MSEC,
			};

			run(&source, 0);
			KUNIT_ASSERT_TRUE_MSG(test, !source.repeated && !source.slips &&
					      !source.skipped == !source.gaps,
					      "%lld ms at %lld ns: %d lost, %d repeated, %d gaps",
					      ms, offset, source.skipped, source.repeated,
					      source.gaps);
			KUNIT_ASSERT_EQ(test, source.pacer.lost, source.gaps);
			KUNIT_ASSERT_GE(test, source.next[1], FRAMES + 3);
		}
	}
}

static void silence_gives_empty_frames(struct kunit *test)
{
	struct source source = {
		.reading = readings,
		.stall_at = START_NS + NSEC_PER_SEC,
		.stall_ns = 35 * NSEC_PER_MSEC,
		.silent = { true, true },
	};

	run(&source, 0);
	KUNIT_EXPECT_LE(test, abs(source.frames - FRAMES), 2);
	KUNIT_EXPECT_EQ(test, source.gaps + source.next[0] + source.next[1], 0);
	KUNIT_EXPECT_LE(test, source.polls, 3 * FRAMES);
}

static struct kunit_case pacer_cases[] = {
	KUNIT_CASE_PARAM(it_locks_from_any_phase, reading_gen_params),
	KUNIT_CASE_PARAM(a_short_stall_loses_nothing, reading_gen_params),
	KUNIT_CASE_PARAM(a_long_stall_shows_in_the_sequence, reading_gen_params),
	KUNIT_CASE(silence_gives_empty_frames),
	{ }
};

static struct kunit_suite pacer_suite = {
	.name = "tvpip-pacer",
	.test_cases = pacer_cases,
};

kunit_test_suite(pacer_suite);
