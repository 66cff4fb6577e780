// SPDX-License-Identifier: GPL-2.0
/*
 * Plays numbered pairs to the reading, the counting and the timing, one byte
 * on the bus at a time, and scores the frames that come out.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "source.h"
#include "tvpip-timing.h"
#include "tvpip-video.h"

#define START_NS	(10LL * NSEC_PER_SEC)
#define VSYNC_NS	(15600 * NSEC_PER_USEC)
#define HOLD_PERIOD_NS	(300 * NSEC_PER_MSEC)
#define JUMP_FRAME	40
/* The source has been running for this long when the polls begin. */
#define FIRST_FRAME	3

struct line {
	int arrived;		/* The last frame whose pair has come, or would have. */
	int latched;		/* The last that had one. */
	bool requesting;
	int next;		/* The first frame whose pair is still owed. */
	int last_pair;		/* Sequence numbers, like the next two. */
	int last_report;
	int report_due;
};

struct bench {
	struct kunit *test;
	const struct play *play;
	enum clearing clearing;
	u32 random;
	u32 rest_us;
	ktime_t now;
	ktime_t origin;
	ktime_t released;
	ktime_t readback_due;
	struct line line[2];

	struct tvpip_reading reading;
	struct tvpip_counting counting;
	struct score score;
	ktime_t last_time;
	int offset, least_offset, most_offset;
};

static u32 random_below(struct bench *bench, u32 limit)
{
	bench->random = bench->random * 1664525 + 1013904223;

	return (u64)bench->random * limit >> 32;
}

static ktime_t arrival(const struct bench *bench, int frame, unsigned int field)
{
	int field_ns = TVPIP_FIELD_525_NS - TVPIP_FIELD_525_NS / 1000 * bench->play->fast_per_mille;

	return bench->origin + (2LL * frame + field) * field_ns +
	       (frame >= JUMP_FRAME ? bench->play->jump_us * 1000LL : 0);
}

static bool is_sent(const struct bench *bench, int frame, unsigned int field)
{
	enum style style = bench->play->style[field];

	return style != SILENT && (style != BURSTS || frame % (23 + 8 * field) < 13);
}

/* Half of one pair and half of the next is no pair of any frame nearby. */
static u8 byte_of(const struct bench *bench, int frame, unsigned int field, unsigned int index)
{
	enum style style = bench->play->style[field];

	if (style == DOUBLED && frame > 2 * FIRST_FRAME)
		frame &= ~1;
	if (style == ZERO_BYTES && frame > 20 && frame % 10 == 5 * index)
		return 0;

	return 1 + frame % (index ? 241 : 251);
}

static void pass_time(struct bench *bench, s64 ns)
{
	bench->now += ns;
	for (unsigned int field = 0; field < 2; field++) {
		struct line *line = &bench->line[field];
		s64 age;

		while (arrival(bench, line->arrived + 1, field) <= bench->now) {
			if (!is_sent(bench, ++line->arrived, field))
				continue;
			line->latched = line->arrived;
			line->requesting = true;
		}
		age = bench->now - arrival(bench, line->latched, field);
		if (bench->clearing >= BY_TIME &&
		    age >= (bench->clearing == BY_TIME ? TVPIP_FIELD_525_NS : VSYNC_NS))
			line->requesting = false;
	}
}

static void pass_bytes(struct bench *bench, int count)
{
	bench->score.bytes += count;
	pass_time(bench, count * (9 * NSEC_PER_MSEC / (bench->play->khz ?: 100)));
}

static void wait_out_hold(struct bench *bench, int hold_ms)
{
	u32 into;

	div_u64_rem(bench->now - START_NS + HOLD_PERIOD_NS / 2, HOLD_PERIOD_NS, &into);
	pass_time(bench, max_t(s64, hold_ms * NSEC_PER_MSEC - (s64)into, 0));
}

/* Some of a transfer's latency comes before its bytes, and the rest after. */
static void begin_transfer(struct bench *bench)
{
	u32 us = bench->play->latency_us + random_below(bench, bench->play->jitter_us);

	wait_out_hold(bench, bench->play->master_ms);
	bench->rest_us = random_below(bench, us);
	pass_time(bench, (us - bench->rest_us + 10) * 1000LL);
}

static void end_transfer(struct bench *bench)
{
	pass_time(bench, (bench->rest_us + 10) * 1000LL);
}

/* Writes the register's address and begins the read. Returns when that began. */
static ktime_t begin_read(struct bench *bench)
{
	ktime_t began;

	begin_transfer(bench);
	pass_bytes(bench, 2);
	end_transfer(bench);
	began = bench->now;
	begin_transfer(bench);
	pass_bytes(bench, 1);

	return began;
}

static unsigned int read_flags(struct bench *bench)
{
	struct tvpip_span when = { begin_read(bench) };
	unsigned int flags = 0;

	for (unsigned int field = 0; field < 2; field++) {
		flags |= bench->line[field].requesting << field;
		if (bench->clearing == BY_STATUS)
			bench->line[field].requesting = false;
		if (!bench->line[field].next)
			bench->line[field].next = bench->line[field].arrived + 1;
	}
	pass_bytes(bench, 1);
	end_transfer(bench);
	when.to = bench->now;

	return tvpip_reading_flags(&bench->reading, flags, when);
}

static bool read_pairs(struct bench *bench, unsigned int fields)
{
	struct tvpip_span when = { begin_read(bench) };
	u8 bytes[2][2];

	if (random_below(bench, 100) < bench->play->failing_percent)
		return false;

	for (int field = 1; field >= 0; field--) {
		struct line *line = &bench->line[field];

		for (unsigned int i = 0; i < 2 && fields & BIT(field); i++) {
			bytes[field][i] = bench->clearing == BY_VSYNC && !line->requesting ? 0 :
					  byte_of(bench, line->latched, field, i);
			if (bench->clearing == BY_DATA)
				line->requesting = false;
			pass_bytes(bench, 1);
		}
	}
	end_transfer(bench);
	when.to = bench->now;

	for (unsigned int field = 0; field < 2; field++)
		if (fields & BIT(field))
			tvpip_reading_pair(&bench->reading, field, bytes[field], when);

	return true;
}

static void score_place(struct bench *bench, const struct tvpip_frame *got, int frame,
			unsigned int field)
{
	struct score *score = &bench->score;
	int offset = got->sequence - frame;

	if (!score->pairs++) {
		bench->offset = offset;
		bench->least_offset = offset;
		bench->most_offset = offset;
	}
	score->slips += offset != bench->offset;
	bench->offset = offset;
	bench->least_offset = min(bench->least_offset, offset);
	bench->most_offset = max(bench->most_offset, offset);
	score->spread = bench->most_offset - bench->least_offset;

	if (!field)
		return;
	score->misdated += abs(got->time - arrival(bench, frame, 1)) > 1500 * NSEC_PER_USEC;
	score->late += bench->now - arrival(bench, frame, 1) > 1200 * NSEC_PER_USEC;
}

static void score_pair(struct bench *bench, const struct tvpip_frame *got, unsigned int field)
{
	struct line *line = &bench->line[field];
	int passed = 0;

	for (int frame = line->next; frame <= line->arrived; frame++) {
		if (!is_sent(bench, frame, field))
			continue;
		if (got->pair[field][0] != byte_of(bench, frame, field, 0) ||
		    got->pair[field][1] != byte_of(bench, frame, field, 1)) {
			passed++;
			continue;
		}

		/* The first round may drain a pair that came while it was under way. */
		if (line->last_pair >= 0 || passed > 1) {
			bench->score.lost += passed;
			if (passed && line->last_report < line->last_pair - 2)
				line->report_due = line->report_due ?: got->sequence + 2;
		}
		line->next = frame + 1;
		line->last_pair = got->sequence;
		score_place(bench, got, frame, field);
		return;
	}
	bench->score.false_pairs++;
}

static void score_frame(struct tvpip_counting *counting, struct tvpip_frame *got)
{
	struct bench *bench = container_of(counting, struct bench, counting);

	KUNIT_ASSERT_LT(bench->test, got->time, bench->now + TVPIP_OPEN_FRAMES * TVPIP_FRAME_NS);
	bench->score.frames++;
	bench->score.backwards += got->time <= bench->last_time;
	bench->last_time = got->time;

	for (unsigned int field = 0; field < 2; field++) {
		struct line *line = &bench->line[field];

		if (got->has_pair[field])
			score_pair(bench, got, field);
		if (got->lost[field]) {
			bench->score.reported++;
			line->last_report = got->sequence;
			line->report_due = 0;
		}
		if (line->report_due && got->sequence >= line->report_due) {
			bench->score.unreported++;
			line->report_due = 0;
		}
	}
}

static void wait_for_bus(struct bench *bench)
{
	const struct play *play = bench->play;
	u32 transfer_ns = (play->neighbour_bytes + 1) * 90 * NSEC_PER_USEC;

	wait_out_hold(bench, play->hold_ms);

	/* The neighbour starts when the bus falls free, or some time after. */
	while (play->neighbour_bytes && bench->released < bench->now) {
		bench->released += random_below(bench, play->half_duty ? 2 * transfer_ns : 0);
		if (bench->released < bench->now)
			bench->released += transfer_ns;
		else
			return;
	}
	if (play->neighbour_bytes)
		pass_time(bench, bench->released - bench->now);
}

/* As the driver polls. Returns the fields that had a pair. */
static unsigned int poll(struct bench *bench)
{
	unsigned int found = 0;

	for (int round = 0; round < TVPIP_MAX_ROUNDS; round++) {
		unsigned int fields = read_flags(bench);

		if (fields && !read_pairs(bench, fields))
			break;
		found |= tvpip_counting_round(&bench->counting, bench->reading.latch);
		if (!tvpip_reading_wants_round(&bench->reading))
			break;
	}
	/* Now and then it also reads four registers that would show a reset. */
	if (bench->now >= bench->readback_due) {
		bench->readback_due = begin_read(bench) + 800 * NSEC_PER_MSEC;
		pass_bytes(bench, 4);
		end_transfer(bench);
	}

	return found;
}

struct score tvpip_play(struct kunit *test, const struct play *play, enum clearing clearing,
			int frames, u32 seed)
{
	struct bench bench = {
		.test = test,
		.play = play,
		.clearing = clearing,
		.random = seed * 2654435761U,
		.released = START_NS,
		.line = { { .last_pair = -1, .last_report = -9 },
			  { .last_pair = -1, .last_report = -9 } },
		.counting.finished = score_frame,
	};
	struct tvpip_poll_times times = { START_NS };
	struct tvpip_timing timing = { };

	bench.origin = START_NS - FIRST_FRAME * TVPIP_FRAME_NS;
	bench.origin -= random_below(&bench, TVPIP_FRAME_NS);
	tvpip_counting_start(&bench.counting, START_NS, 0);

	while (times.planned < START_NS + (s64)frames * TVPIP_FRAME_NS) {
		unsigned int found;
		ktime_t next;

		pass_time(&bench, times.planned - bench.now);
		times.began = bench.now;
		wait_for_bus(&bench);
		times.taken = bench.now;
		found = poll(&bench);
		times.ended = bench.now;
		bench.released = bench.now;

		next = tvpip_timing_next(&timing, &times, found);
		if (play->any_pause_us)
			next = bench.now + random_below(&bench, play->any_pause_us) * 1000LL;
		times.planned = max(next, bench.now + 100 * NSEC_PER_USEC);
	}
	bench.score.flag_kind = tvpip_reading_flag_kind(&bench.reading);

	return bench.score;
}
