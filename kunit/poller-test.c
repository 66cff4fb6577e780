// SPDX-License-Identifier: GPL-2.0
/*
 * The poller's reading, counting and timing, under each of the four things that
 * may clear a request flag.
 */

#include "source.h"
#include "tvpip-timing.h"

#define FRAMES	200
#define SEEDS	16

/* A board, and what the poller must reach on it. A limit that is left out is not checked. */
struct row {
	const char *name;
	struct play play;
	int lost_percent[4];	/* For each enum clearing; 0 means that none is lost. */
	bool may_slip;		/* Pairs may be a frame from their places. */
	bool may_doubt;		/* A loss may be reported that did not happen. */
	int bytes_x10;		/* On the wire in a frame. */
	int late_percent;	/* Frames that take over 1.2 ms to deliver. */
	int misdated_percent;
};

static const struct row rows[] = {
	{ "a quiet board", .bytes_x10 = 195, .late_percent = 10, .misdated_percent = 5 },
	{ "field 0 only", { .style[1] = SILENT }, .bytes_x10 = 180 },
	{ "field 1 only", { .style[0] = SILENT }, .bytes_x10 = 180, .late_percent = 10 },
	{ "no captions", { { SILENT, SILENT } }, .bytes_x10 = 215 },
	{ "each pair twice", { { DOUBLED, DOUBLED } } },
	{ "captions with pauses", { { BURSTS, BURSTS } }, .bytes_x10 = 210, .late_percent = 35,
	  .misdated_percent = 4 },
	{ "pauses in field 1", { .style[1] = BURSTS }, .bytes_x10 = 195 },
	{ "pauses in the only field", { { SILENT, BURSTS } } },
	{ "zero bytes", { { ZERO_BYTES, ZERO_BYTES } }, { 0, 0, 20, 20 } },
	{ "a source 2 % fast", { .fast_per_mille = 20 }, .bytes_x10 = 192 },
	{ "a source 2 % slow", { .fast_per_mille = -20 }, .bytes_x10 = 280 },
	{ "a jump of 9 ms", { .jump_us = 9000 }, .misdated_percent = 12 },
	{ "a jump of -9 ms", { .jump_us = -9000 }, .misdated_percent = 15 },
	{ "a jump of 21 ms", { .jump_us = 21000 }, .may_slip = true, .may_doubt = true,
	  .misdated_percent = 12 },
	{ "a 128-byte neighbour", { .neighbour_bytes = 128 }, .bytes_x10 = 215 },
	{ "a 128-byte neighbour, each pair twice",
	  { { DOUBLED, DOUBLED }, .neighbour_bytes = 128 } },
	{ "a 128-byte neighbour half the time", { .neighbour_bytes = 128, .half_duty = true },
	  .may_slip = true, .may_doubt = true },
	{ "a 128-byte neighbour half the time, a source 2 % fast",
	  { .neighbour_bytes = 128, .half_duty = true, .fast_per_mille = 20 },
	  { 0, 0, 0, 1 }, true, true },
	{ "a 256-byte neighbour", { .neighbour_bytes = 256 }, { 0, 0, 32, 38 }, true, true },
	{ "a 600-byte neighbour", { .neighbour_bytes = 600 }, { 40, 40, 70, 78 }, true, true },
	{ "a hold of 25 ms", { .hold_ms = 25 }, { 0, 0, 5, 5 } },
	{ "a hold of 25 ms, and pauses", { { BURSTS, BURSTS }, .hold_ms = 25 }, { 0, 0, 3, 3 },
	  .may_doubt = true },
	{ "a hold of 200 ms", { .hold_ms = 200 }, { 57, 57, 62, 62 }, true, true },
	{ "another master for 100 ms, and short pauses", { .master_ms = 100, .any_pause_us = 6000 },
	  { 28, 28, 33, 33 }, true, true },
	{ "one read in 7 failing", { .failing_percent = 14 }, { 0, 0, 1, 1 }, true, true },
	{ "3 to 4.5 ms more a transfer", { .latency_us = 3000, .jitter_us = 1500 },
	  { 1, 1, 4, 23 }, true, true },
	{ "4 to 6 ms more a transfer", { .latency_us = 4000, .jitter_us = 2000 },
	  { 2, 2, 10, 65 }, true, true },
	{ "a 10 kHz bus", { .khz = 10 }, .may_slip = true, .may_doubt = true, .bytes_x10 = 190 },
};

static void row_name(const struct row *row, char *name)
{
	strscpy(name, row->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(row, rows, row_name);

/* What holds on every board, whenever the polls come. */
static struct score play_honestly(struct kunit *test, const struct play *play,
				  enum clearing clearing, u32 seed)
{
	struct score score = tvpip_play(test, play, clearing, FRAMES, seed);
	int frames = FRAMES + FRAMES * play->fast_per_mille / 1000;

#define EXPECT_AT_MOST(value, limit) \
	KUNIT_EXPECT_LE_MSG(test, value, limit, "clearing %d, seed %u", clearing, seed)

	EXPECT_AT_MOST(score.false_pairs, 0);
	EXPECT_AT_MOST(score.spread, 1);
	EXPECT_AT_MOST(score.backwards, 0);
	EXPECT_AT_MOST(abs(score.frames - frames), 2 + play->any_pause_us / 30000);

	return score;
}

static void reaches_its_figures(struct kunit *test)
{
	const struct row *row = test->param_value;

	for (enum clearing clearing = BY_DATA; clearing <= BY_VSYNC; clearing++) {
		int lost = 0, reported = 0, bytes = 0, late = 0, misdated = 0;
		u32 seed;

		for (seed = 0; seed < SEEDS; seed++) {
			struct score score = play_honestly(test, &row->play, clearing, seed);

			EXPECT_AT_MOST(score.unreported, 0);
			if (!row->may_slip)
				EXPECT_AT_MOST(score.slips, 0);
			lost += score.lost;
			reported += score.reported;
			bytes += score.bytes;
			late += score.late;
			misdated += score.misdated;
		}

		EXPECT_AT_MOST(100 * lost, row->lost_percent[clearing] * 2 * FRAMES * SEEDS);
		/* An empty line cannot be told from a timed flag that was missed. */
		if (clearing < BY_TIME || row->play.style[0] != BURSTS || !lost)
			EXPECT_AT_MOST(reported, lost + (row->may_doubt ? 10 * SEEDS : 0));
		if (row->bytes_x10)
			EXPECT_AT_MOST(10 * bytes, row->bytes_x10 * FRAMES * SEEDS);
		if (row->late_percent)
			EXPECT_AT_MOST(100 * late, row->late_percent * FRAMES * SEEDS);
		if (row->misdated_percent)
			EXPECT_AT_MOST(100 * misdated, row->misdated_percent * FRAMES * SEEDS);
	}
}

static void is_honest_whenever_it_wakes(struct kunit *test)
{
	static const int pauses_us[] = { 1000, 6000, 12000, 20000, 28000, 35000, 50000, 200000 };
	int lost = 0, unreported = 0;

	for (u32 seed = 0; seed < 4 * SEEDS * ARRAY_SIZE(pauses_us); seed++) {
		struct play play = { .any_pause_us = pauses_us[seed / 4 % ARRAY_SIZE(pauses_us)] };
		enum clearing clearing = seed % 4;
		struct score score = play_honestly(test, &play, clearing, seed);

		/* No pair is lost if each poll comes before the flag or the pair is gone. */
		if (play.any_pause_us <= (clearing >= BY_TIME ? 12000 : 28000))
			EXPECT_AT_MOST(score.lost, 0);
		EXPECT_AT_MOST(FRAMES / 8, score.pairs);
		lost += score.lost;
		unreported += score.unreported;
	}

	/* While the clock is off by a field, a loss can be marked in the wrong place. */
	KUNIT_EXPECT_LE(test, 5000 * unreported, lost);
}

static void learns_what_clears_a_flag(struct kunit *test)
{
	static const struct play idle;

	for (enum clearing clearing = BY_DATA; clearing <= BY_VSYNC; clearing++)
		KUNIT_EXPECT_EQ(test, (int)tvpip_play(test, &idle, clearing, 10, 0).flag_kind,
				clearing >= BY_TIME ? TVPIP_FLAG_TIMED : TVPIP_FLAG_UNTIL_READ);
}

struct round {
	int ms;
	bool flagged;
	u16 bytes;
};

/* Rounds on field 0, after one that found nothing at 0 ms, and what the last must give. */
struct story {
	const char *name;
	int timed_votes;
	struct round rounds[4];
	u16 found;
	int found_from_ms;
};

static const struct story stories[] = {
	{ "a pair is sent twice, and the flag lasts until it is read", -4,
	  { { 20, true, 0x9420 }, { 45, true, 0x9420 } }, 0x9420, 20 },
	{ "a pair is sent twice, and the timed flag is too old to be the first's", 4,
	  { { 10, true, 0x9420 }, { 20, true, 0x9420 }, { 45, true, 0x9420 } }, 0x9420, 20 },
	{ "only the second byte shows that a timed flag is a new one", 4,
	  { { 20, true, 0x9420 }, { 45, true, 0x942f } }, 0x942f, 20 },
	{ "a timed flag is seen to end, and the source jumps ahead", 4,
	  { { 2, true, 0x9420 }, { 20, false }, { 26, true, 0xc1c2 } }, 0xc1c2, 20 },
	{ "a pair replaces one that was being read, and its flag comes later", -4,
	  { { 40, true, 0x9420 }, { 41, false, 0xc1c2 }, { 42, false, 0xc1c2 } }, 0xc1c2, 40 },
};

static void story_name(const struct story *story, char *name)
{
	strscpy(name, story->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(story, stories, story_name);

static ktime_t at_ms(int ms)
{
	return NSEC_PER_SEC + ms * NSEC_PER_MSEC;
}

static void finds_the_new_pair(struct kunit *test)
{
	const struct story *story = test->param_value;
	struct tvpip_reading reading = { .flags_read = at_ms(0) };
	const struct tvpip_pair *found = reading.latch[0].found;

	for (const struct round *round = story->rounds; round->ms; round++) {
		struct tvpip_span when = { at_ms(round->ms), at_ms(round->ms) };
		u8 bytes[2] = { round->bytes >> 8, round->bytes };

		reading.timed_votes = story->timed_votes;
		if (tvpip_reading_flags(&reading, round->flagged, when))
			tvpip_reading_pair(&reading, 0, bytes, when);
	}

	KUNIT_ASSERT_EQ(test, reading.latch[0].count, 1U);
	KUNIT_EXPECT_EQ(test, found->bytes[0] << 8 | found->bytes[1], (int)story->found);
	KUNIT_EXPECT_EQ(test, found->came.from, at_ms(story->found_from_ms));
}

static void pauses_on_a_shared_cpu(struct kunit *test)
{
	struct tvpip_poll_times poll = { at_ms(0), at_ms(10), at_ms(10), at_ms(11), true };
	struct tvpip_timing timing = { };

	KUNIT_EXPECT_EQ(test, ktime_ms_delta(tvpip_timing_next(&timing, &poll, 3), poll.ended), 6);
}

static void drop_frame(struct tvpip_counting *counting, struct tvpip_frame *frame)
{
}

/*
 * After an empty frame, a pair that is 8 ms late moves the frame clock by under
 * 1 ms. Without that limit, a jump of the source shows more often as a loss.
 */
static void a_pair_after_a_gap_barely_moves_the_clock(struct kunit *test)
{
	static const int arrivals_ms[] = { 0, 33, 67, 100, 167 + 8 };
	struct tvpip_counting counting = { .finished = drop_frame };

	tvpip_counting_start(&counting, at_ms(0), 0);
	for (unsigned int i = 0; i < ARRAY_SIZE(arrivals_ms); i++) {
		ktime_t now = at_ms(arrivals_ms[i]);
		struct tvpip_latch latch[2] = {
			{ .found[0].came = { now, now }, .count = 1, .known = now },
			{ .known = now },
		};

		tvpip_counting_round(&counting, latch);
	}

	KUNIT_EXPECT_EQ(test, counting.sequence, 5U);
	KUNIT_EXPECT_LE(test, counting.due, at_ms(168));
}

static struct kunit_case poller_cases[] = {
	KUNIT_CASE_PARAM(reaches_its_figures, row_gen_params),
	KUNIT_CASE(is_honest_whenever_it_wakes),
	KUNIT_CASE_PARAM(finds_the_new_pair, story_gen_params),
	KUNIT_CASE(pauses_on_a_shared_cpu),
	KUNIT_CASE(a_pair_after_a_gap_barely_moves_the_clock),
	KUNIT_CASE(learns_what_clears_a_flag),
	{ }
};

static struct kunit_suite poller_suite = {
	.name = "tvpip-poller",
	.test_cases = poller_cases,
};

kunit_test_suite(poller_suite);
