// SPDX-License-Identifier: GPL-2.0
/*
 * Plays numbered pairs to the pacer, with the timing of a 100 kHz bus, and
 * scores the frames that come out.
 */

#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "source.h"

#define BYTE_NS		(90 * NSEC_PER_USEC)
/* From a read's first START to its first byte of data. */
#define PREAMBLE_NS	(300 * NSEC_PER_USEC)
#define STOP_NS		(10 * NSEC_PER_USEC)
#define PAIRS		127
#define FIRST_FRAME	4
/* The first pairs are single, so that the scoring can tell where the capture began. */
#define FIRST_DOUBLED	8

struct bench {
	const struct play *play;
	struct tvpip_pacer pacer;
	struct score score;
	ktime_t now;
	ktime_t began;		/* The end of the first poll, from which pairs are owed. */
	ktime_t released;
	u32 random;
	int cleared[2];
	u32 sequence;
	int offset, least_offset, most_offset;
};

static ktime_t arrival(const struct bench *bench, int frame, unsigned int field)
{
	return START_NS - bench->play->phase +
	       (2 * (frame - FIRST_FRAME) + (int)field) * (FIELD_NS - bench->play->faster_ns);
}

/* The last frame whose @field has arrived. */
static int newest(const struct bench *bench, unsigned int field)
{
	return div_s64(bench->now - arrival(bench, 0, field),
		       2 * (FIELD_NS - bench->play->faster_ns));
}

static bool carries(const struct play *play, int frame, unsigned int field)
{
	return !play->silent[field] && (!play->burst || play->steady[field] ||
					!(frame / play->burst % 2));
}

/* The frame whose pair the latch holds, or -1. */
static int latched(const struct bench *bench, unsigned int field)
{
	int frame = bench->play->silent[field] ? -1 : newest(bench, field);

	while (frame >= 0 && !carries(bench->play, frame, field))
		frame--;

	return frame;
}

/* Both bytes change with each pair, so that one made of two is none of them. */
static u16 pair_of(const struct play *play, int frame)
{
	if (play->doubled && frame >= FIRST_DOUBLED)
		frame = (frame + FIRST_DOUBLED) / 2;

	return frame < 0 ? 0 : frame % PAIRS * 0x101 + 1;
}

static bool read_flag(struct bench *bench, unsigned int field)
{
	const struct reading_case *reading = bench->play->reading;
	int frame = latched(bench, field);
	bool set = frame > bench->cleared[field];

	if (reading->reading == BY_STATUS)
		bench->cleared[field] = frame;
	if (reading->reading == BY_TIME)
		return set && bench->now - arrival(bench, frame, field) < reading->flag_ns;

	return set;
}

static unsigned int read_flags(struct bench *bench)
{
	struct tvpip_look look = { .before = bench->now };

	bench->now += PREAMBLE_NS;
	for (unsigned int field = 0; field < 2; field++) {
		look.request[field] = read_flag(bench, field);
		look.ack[field] = carries(bench->play, newest(bench, field), field);
	}
	bench->now += BYTE_NS + STOP_NS;
	look.after = bench->now;

	return tvpip_pacer_look(&bench->pacer, &look);
}

static void read_latches(struct bench *bench, unsigned int fields)
{
	u8 pairs[2][2];

	bench->now += PREAMBLE_NS;
	for (int field = 1; field >= 0; field--) {
		if (!(fields & BIT(field)))
			continue;
		pairs[field][0] = pair_of(bench->play, latched(bench, field)) >> 8;
		bench->now += BYTE_NS;
		pairs[field][1] = pair_of(bench->play, latched(bench, field));
		if (bench->play->reading->reading == BY_DATA)
			bench->cleared[field] = latched(bench, field);
		bench->now += BYTE_NS;
	}
	bench->now += STOP_NS;

	for (unsigned int field = 0; field < 2; field++)
		if (fields & BIT(field))
			tvpip_pacer_read(&bench->pacer, field, pairs[field], bench->now);
}

static void note_place(struct bench *bench, int offset)
{
	struct score *score = &bench->score;

	if (!score->pairs++) {
		bench->least_offset = offset;
		bench->most_offset = offset;
	} else {
		score->slips += offset != bench->offset;
	}
	bench->offset = offset;
	bench->least_offset = min(bench->least_offset, offset);
	bench->most_offset = max(bench->most_offset, offset);
	score->spread = bench->most_offset - bench->least_offset;
}

static void score_pair(struct bench *bench, const struct tvpip_frame *frame, unsigned int field)
{
	const struct play *play = bench->play;
	struct score *score = &bench->score;
	u16 got = frame->pair[field][0] << 8 | frame->pair[field][1];
	int *next = &score->next[field];
	int last = newest(bench, field);
	int number, passed = 0;

	for (number = *next; number <= last; number++) {
		if (carries(play, number, field) && pair_of(play, number) == got &&
		    last - number < PAIRS / 2)
			break;
		passed += carries(play, number, field) &&
			  arrival(bench, number, field) > bench->began;
	}
	if (number > last) {
		if (got == pair_of(play, *next - 1))
			score->repeated++;
		else
			score->wrong++;
		return;
	}

	score->lost += passed;
	*next = number + 1;
	note_place(bench, number - frame->sequence);
}

static void score_frame(struct bench *bench, const struct tvpip_frame *frame)
{
	struct score *score = &bench->score;

	score->gaps += frame->sequence - bench->sequence;
	bench->sequence = frame->sequence + 1;
	score->counted_lost = bench->pacer.lost;
	score->frames++;
	score->delay = bench->now - arrival(bench, newest(bench, 1), 1);
	for (unsigned int field = 0; field < 2; field++)
		if (frame->has_pair[field])
			score_pair(bench, frame, field);
}

static void wait_for_service(struct bench *bench)
{
	const struct play *play = bench->play;
	ktime_t stall = START_NS + play->stall_at;

	bench->random = bench->random * 1664525 + 1013904223;
	bench->now += play->late_ns + (play->jitter_ns * (bench->random >> 22) >> 10);
	if (play->neighbour_ns)
		bench->now = bench->released + play->neighbour_ns *
			     (div_s64(bench->now - bench->released, play->neighbour_ns) + 1);
	if (bench->now >= stall && bench->now < stall + play->stall_ns)
		bench->now = stall + play->stall_ns;
}

static void poll(struct bench *bench)
{
	struct tvpip_frame frame;
	unsigned int fields;
	ktime_t taken;

	wait_for_service(bench);
	taken = bench->now;
	for (unsigned int field = 0; field < 2 && !bench->score.polls; field++)
		bench->score.next[field] = newest(bench, field) + 1;

	do {
		fields = read_flags(bench);
		if (fields)
			read_latches(bench, fields);
	} while (tvpip_pacer_again(&bench->pacer));
	bench->released = bench->now;
	bench->score.longest_hold = max(bench->score.longest_hold, bench->now - taken);

	if (!bench->score.polls++)
		bench->began = bench->now;

	while (tvpip_pacer_next_frame(&bench->pacer, &frame))
		score_frame(bench, &frame);
	bench->now = tvpip_pacer_plan(&bench->pacer, bench->now);
}

struct score tvpip_play(const struct play *play)
{
	struct bench bench = {
		.play = play,
		.now = START_NS,
		.released = START_NS,
		.random = play->phase,
		.cleared = { -1, -1 },
	};
	struct tvpip_pacer *pacer = &bench.pacer;

	tvpip_pacer_start(pacer, bench.now, FIELD_NS);
	/* An empty field is known for one only when the next is due. */
	while (bench.now < START_NS + (2 * play->frames + play->silent[1]) * FIELD_NS)
		poll(&bench);

	bench.score.flag_life = tvpip_latches_flag_life(&pacer->latches);
	bench.score.phase_error = pacer->beat.due + PREAMBLE_NS -
		arrival(&bench, pacer->frame.sequence + bench.offset, pacer->field);

	return bench.score;
}
