// SPDX-License-Identifier: GPL-2.0
/*
 * The poller's timing, at every starting phase and every place for a stall.
 */

#include <kunit/test.h>

#include "source.h"

#define FRAMES		60
#define STEP_NS		(97 * NSEC_PER_USEC)
#define TAPE_NS		(FIELD_NS / 50)

/* Declares "phase". */
#define for_each_phase(step) for (s64 phase = 0; phase < 2 * FIELD_NS; phase += (step))

static const struct reading_case readings[] = {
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

/* At 100 kHz. */
static s64 transfer_ns(int bytes)
{
	return (90 * (1 + bytes) + 20) * NSEC_PER_USEC;
}

static struct score expect_whole(struct kunit *test, struct play play)
{
	struct score score;

	play.reading = test->param_value;
	play.frames = play.frames ?: FRAMES;
	score = tvpip_play(&play);

	KUNIT_ASSERT_FALSE_MSG(test, score.lost || score.repeated || score.wrong || score.gaps,
			       "phase %lld, stall %lld, neighbour %lld: %d lost, %d repeated, %d wrong, %d missing",
			       play.phase, play.stall_at, play.neighbour_ns, score.lost,
			       score.repeated, score.wrong, score.gaps);
	KUNIT_ASSERT_LT(test, score.longest_hold, 3 * NSEC_PER_MSEC);
	if (play.burst || play.faster_ns)
		return score;

	for (unsigned int field = 0; field < 2; field++)
		KUNIT_ASSERT_EQ(test, score.next[field] >= play.frames + 3 - !!play.neighbour_ns,
				!play.silent[field]);
	KUNIT_ASSERT_LE(test, abs(score.frames - play.frames),
			1 + 2 * (play.neighbour_ns || play.jitter_ns));

	return score;
}

static void it_locks_from_any_phase(struct kunit *test)
{
	const struct reading_case *reading = test->param_value;

	for_each_phase(STEP_NS) {
		struct score score = expect_whole(test, (struct play){ .phase = phase });

		KUNIT_EXPECT_LT(test, score.delay, 2 * NSEC_PER_MSEC);
		KUNIT_EXPECT_LT(test, score.polls, 2 * FRAMES + 30);
		KUNIT_EXPECT_EQ(test, score.slips, 0);
		KUNIT_EXPECT_EQ(test, score.flag_life, reading->reading == BY_TIME ?
				TVPIP_FLAG_TIMED : TVPIP_FLAG_UNTIL_READ);
	}
}

static void it_follows_a_tape(struct kunit *test)
{
	for_each_phase(5 * STEP_NS) {
		for (s64 faster = -TAPE_NS; faster <= TAPE_NS; faster += 2 * TAPE_NS) {
			struct score score = expect_whole(test, (struct play){
				.phase = phase, .faster_ns = faster, .doubled = true, .frames = 200
			});

			KUNIT_EXPECT_GT(test, score.pairs, 380);
			KUNIT_EXPECT_LT(test, score.delay, 3 * NSEC_PER_MSEC);
		}
	}
}

static void a_short_stall_loses_nothing(struct kunit *test)
{
	for (s64 offset = 0; offset < 4 * FIELD_NS; offset += STEP_NS)
		for (unsigned int silent = 0; silent < 3; silent++)
			expect_whole(test, (struct play){
				.stall_at = NSEC_PER_SEC + offset,
				.stall_ns = 25 * NSEC_PER_MSEC,
				.doubled = true,
				.silent = { silent == 1, silent == 2 },
			});
}

/* The line falls empty at frame 32, which is 28 frames from the start. */
static void a_stall_as_captions_end_repeats_nothing(struct kunit *test)
{
	for (s64 offset = 0; offset < 6 * FIELD_NS; offset += STEP_NS)
		expect_whole(test, (struct play){
			.stall_at = 52 * FIELD_NS + offset,
			.stall_ns = 25 * NSEC_PER_MSEC,
			.burst = 32,
		});
}

/* The line is empty at the start, and has its first pair four frames later. */
static void a_stall_as_captions_begin_loses_nothing(struct kunit *test)
{
	for (s64 offset = 0; offset < 4 * FIELD_NS; offset += STEP_NS) {
		struct score score = tvpip_play(&(struct play){
			.reading = test->param_value,
			.frames = 8,
			.phase = 3 * FIELD_NS / 2,
			.stall_at = 4 * FIELD_NS + offset,
			/* All that the slow polls of an empty line leave of a frame. */
			.stall_ns = 19 * NSEC_PER_MSEC,
			.burst = 4,
		});

		KUNIT_ASSERT_EQ(test, score.pairs, 8);
		KUNIT_ASSERT_EQ(test, score.repeated + score.wrong + score.gaps, 0);
	}
}

/* From a slow source, a pair often comes just after the poll that was meant for it. */
static void a_line_may_resume_beside_the_other(struct kunit *test)
{
	for_each_phase(10 * STEP_NS)
		for (unsigned int field = 0; field < 2; field++)
			expect_whole(test, (struct play){
				.phase = phase, .frames = 300, .faster_ns = -FIELD_NS / 1000,
				.burst = 3, .steady = { field == 0, field == 1 },
			});
}

static void a_neighbour_costs_nothing(struct kunit *test)
{
	const struct reading_case *reading = test->param_value;

	for (int bytes = 16; bytes <= (reading->reading == BY_TIME ? 128 : 256); bytes += 16) {
		for_each_phase(4 * STEP_NS) {
			struct play play = {
				.phase = phase, .doubled = true, .neighbour_ns = transfer_ns(bytes)
			};

			KUNIT_EXPECT_LE(test, expect_whole(test, play).spread, 1);
			play.faster_ns = TAPE_NS;
			expect_whole(test, play);
			play.burst = 11;
			expect_whole(test, play);
		}
	}
}

/* Even a timed flag is overlooked at no cost, as long as the pairs differ. */
static void it_stays_locked_when_served_late(struct kunit *test)
{
	const struct reading_case *reading = test->param_value;
	/* Before its first flag, the driver has no reason to look behind one. */
	s64 most = (reading->reading == BY_TIME ? 10 : 23) * NSEC_PER_MSEC;

	for_each_phase(2 * STEP_NS) {
		struct score score = expect_whole(test, (struct play){
			.phase = phase, .jitter_ns = most, .frames = 300
		});

		KUNIT_EXPECT_LT(test, abs(score.phase_error), 2 * NSEC_PER_MSEC);
		KUNIT_EXPECT_LE(test, score.spread, 1);

		score = tvpip_play(&(struct play){
			.reading = reading, .phase = phase, .late_ns = 23 * NSEC_PER_MSEC,
			.frames = 300
		});
		KUNIT_EXPECT_LT(test, abs(score.phase_error), 4 * NSEC_PER_MSEC);
		KUNIT_EXPECT_LE(test, score.lost, reading->reading == BY_TIME ? 2 : 0);
		KUNIT_EXPECT_EQ(test, score.repeated + score.wrong, 0);
	}
}

static void a_long_stall_shows_in_the_sequence(struct kunit *test)
{
	for (s64 ms = 26; ms < 150; ms += 3) {
		for_each_phase(397 * NSEC_PER_USEC) {
			struct score score = tvpip_play(&(struct play){
				.reading = test->param_value,
				.frames = FRAMES,
				.stall_at = NSEC_PER_SEC + phase,
				.stall_ns = ms * NSEC_PER_MSEC,
			});

			KUNIT_ASSERT_TRUE_MSG(test, !score.repeated && !score.wrong &&
					      !score.slips && score.lost == 2 * score.gaps,
					      "%lld ms at %lld ns: %d lost, %d repeated, %d gaps",
					      ms, phase, score.lost, score.repeated, score.gaps);
			KUNIT_ASSERT_EQ(test, score.counted_lost, score.gaps);
			KUNIT_ASSERT_GE(test, score.next[1], FRAMES + 3);
		}
	}
}

static void past_the_limit_it_is_honest(struct kunit *test)
{
	for_each_phase(2 * STEP_NS) {
		struct score score = tvpip_play(&(struct play){
			.reading = test->param_value,
			.frames = 600,
			.phase = phase,
			.neighbour_ns = transfer_ns(600),
		});

		KUNIT_ASSERT_EQ(test, score.repeated + score.wrong, 0);
		KUNIT_ASSERT_LE(test, score.spread, 1);
		/* What went before the first flag that is seen cannot be counted exactly. */
		KUNIT_ASSERT_LE(test, abs(score.lost - 2 * score.gaps), 5);
		KUNIT_ASSERT_GT(test, score.frames, 100);
		KUNIT_ASSERT_LT(test, score.longest_hold, 3 * NSEC_PER_MSEC);
	}
}

static void silence_gives_empty_frames(struct kunit *test)
{
	struct score score = tvpip_play(&(struct play){
		.reading = readings,
		.frames = FRAMES,
		.stall_at = NSEC_PER_SEC,
		.stall_ns = 35 * NSEC_PER_MSEC,
		.silent = { true, true },
	});

	KUNIT_EXPECT_LE(test, abs(score.frames - FRAMES), 2);
	KUNIT_EXPECT_EQ(test, score.gaps + score.pairs, 0);
	/* Three a frame, and eight closer ones after the stall. */
	KUNIT_EXPECT_LE(test, score.polls, 3 * FRAMES + 8);
}

static struct kunit_case pacer_cases[] = {
	KUNIT_CASE_PARAM(it_locks_from_any_phase, reading_gen_params),
	KUNIT_CASE_PARAM(it_follows_a_tape, reading_gen_params),
	KUNIT_CASE_PARAM(a_short_stall_loses_nothing, reading_gen_params),
	KUNIT_CASE_PARAM(a_stall_as_captions_end_repeats_nothing, reading_gen_params),
	KUNIT_CASE_PARAM(a_stall_as_captions_begin_loses_nothing, reading_gen_params),
	KUNIT_CASE_PARAM(a_line_may_resume_beside_the_other, reading_gen_params),
	KUNIT_CASE_PARAM(a_neighbour_costs_nothing, reading_gen_params),
	KUNIT_CASE_PARAM(it_stays_locked_when_served_late, reading_gen_params),
	KUNIT_CASE_PARAM(a_long_stall_shows_in_the_sequence, reading_gen_params),
	KUNIT_CASE_PARAM(past_the_limit_it_is_honest, reading_gen_params),
	KUNIT_CASE(silence_gives_empty_frames),
	{ }
};

static struct kunit_suite pacer_suite = {
	.name = "tvpip-pacer",
	.test_cases = pacer_cases,
};

kunit_test_suite(pacer_suite);
