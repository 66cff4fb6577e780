// SPDX-License-Identifier: GPL-2.0
/* The caption slicer: which line it must watch, and what its pairs look like. */
#include <stdlib.h>

#include "clock.h"
#include "doctor.h"
#include "latch.h"

#define LAST_LINE	0x1f
#define ASSUMED_LINE	0x11

#define FRAMES_PER_LINE	10
#define ROUND_FRAMES	30
#define SECOND_HEARINGS	5
/* A sound chip loses this many even bets in a row once in 65536 times. */
#define HEARINGS_TO_CONFIRM	16
#define MAX_TURNS	180

struct tuning {
	int line;
	bool vchip_only;
	bool needs_field_0;	/* captions in field 1 do not count */
};

static const char *const subjects[] = { "caption line", "byte order", "bit order", "READ_REQ" };

static void give_up(enum verdict verdict, const char *reason)
{
	for (size_t i = 0; i < ARRAY_SIZE(subjects); i++)
		report(subjects[i], verdict, "%s", reason);
}

/* Behind a closed gate the slicer's registers may hold anything. */
static void open_gate(struct doctor *doctor)
{
	const struct tvpip_field *gate = tables_field(doctor->chip->table, "SET_VCHIP");

	if (registers_get(doctor, gate->name))
		return;
	registers_set(doctor, gate->name, 1);
	for (u8 reg = gate->gate_first; reg <= gate->gate_last; reg++)
		registers_write(doctor, reg, doctor->chip->reference[reg]);
}

static bool hears_captions(struct doctor *doctor, unsigned int frames, bool needs_field_0)
{
	struct sample sample = {};

	for (unsigned int i = 0; i < frames; i += FRAMES_PER_LINE) {
		latch_listen(doctor, &sample, FRAMES_PER_LINE);
		if (sample_field_has_captions(&sample, 0) ||
		    (!needs_field_0 && sample_field_has_captions(&sample, 1)))
			return true;
	}
	return false;
}

static void tune(struct doctor *doctor, struct tuning tuning)
{
	registers_set(doctor, "LINE_NUM", tuning.line);
	if (tuning.vchip_only != registers_get(doctor, "VCHIP_ONLY"))
		registers_set(doctor, "VCHIP_ONLY", tuning.vchip_only);
}

static bool has_captions(struct doctor *doctor, struct tuning tuning, unsigned int frames)
{
	if (tuning.line < 0 || tuning.line > LAST_LINE)
		return false;
	tune(doctor, tuning);
	return hears_captions(doctor, frames, tuning.needs_field_0);
}

/* Once can be noise whose parity is good by chance. */
static bool has_captions_again(struct doctor *doctor, struct tuning tuning)
{
	for (int i = 0; i < SECOND_HEARINGS; i++)
		if (has_captions(doctor, tuning, 2 * ROUND_FRAMES))
			return true;
	return false;
}

/*
 * Outwards from the assumed line, because other lines can carry other services
 * in the same format. Returns false if none has captions.
 */
static bool search_lines(struct doctor *doctor, struct tuning *tuning)
{
	tuning->line = ASSUMED_LINE;
	if (has_captions(doctor, *tuning, 2 * ROUND_FRAMES))
		return true;
	for (int distance = 1; distance <= ASSUMED_LINE; distance++) {
		for (int side = 1; side >= -1; side -= 2) {
			tuning->line = ASSUMED_LINE + side * distance;
			if (has_captions(doctor, *tuning, FRAMES_PER_LINE))
				return true;
		}
	}
	return false;
}

/*
 * Whether captions arrive with @found and not with @assumed, whose turn may only
 * have fallen in a pause. A coin picks the turns, so that no rhythm in the
 * captions can favour either: if both work, each hearing is an even bet.
 */
static enum answer only_works(struct doctor *doctor, struct tuning found, struct tuning assumed)
{
	unsigned short coin[3] = { 1, 2, 3 };
	unsigned int hearings = 0;

	for (int i = 0; i < MAX_TURNS && bus_usable(&doctor->bus); i++) {
		bool assumed_turn = jrand48(coin) < 0;

		if (!has_captions(doctor, assumed_turn ? assumed : found, FRAMES_PER_LINE))
			continue;
		if (assumed_turn)
			return ANSWER_NO;
		if (++hearings == HEARINGS_TO_CONFIRM)
			return ANSWER_YES;
	}
	return ANSWER_UNKNOWN;
}

/* Returns whether VCHIP_ONLY may have to be as in @found, which is not as it was. */
static bool judge_vchip_only(struct doctor *doctor, struct tuning found)
{
	struct tuning original = { found.line, !found.vchip_only, found.needs_field_0 };
	enum answer needed = only_works(doctor, found, original);

	if (needed == ANSWER_YES) {
		report("VCHIP_ONLY", MISMATCH, "captions arrive%s only while it is %d",
		       found.needs_field_0 ? " in field 0" : "", found.vchip_only);
		report_fix("v4l2-ctl -d /dev/vbi0 --set-ctrl slicer_vchip_only=%d",
			   found.vchip_only);
	} else if (needed == ANSWER_UNKNOWN) {
		report("VCHIP_ONLY", CANNOT_TELL, "too few captions to see whether it matters");
	}
	return needed != ANSWER_NO;
}

/* The sheets do not say whether the slicer depends on VCHIP_ONLY, so try it both ways. */
static bool find_captions(struct doctor *doctor, struct tuning *found)
{
	bool original = registers_get(doctor, "VCHIP_ONLY");

	open_gate(doctor);
	found->vchip_only = original;
	if (search_lines(doctor, found))
		return true;
	found->vchip_only = !original;
	if (!search_lines(doctor, found))
		return false;

	if (!judge_vchip_only(doctor, *found))
		found->vchip_only = original;
	return true;
}

/* Leaves the slicer where the captions are. */
static void judge_line(struct doctor *doctor, struct tuning found)
{
	struct tuning assumed = { ASSUMED_LINE, found.vchip_only };
	enum answer differs;

	if (found.line == ASSUMED_LINE)
		differs = has_captions_again(doctor, found) ? ANSWER_NO : ANSWER_UNKNOWN;
	else
		differs = only_works(doctor, found, assumed);
	if (differs == ANSWER_NO)
		found = assumed;
	tune(doctor, found);

	if (differs == ANSWER_UNKNOWN) {
		report("caption line", CANNOT_TELL, "too few captions to confirm LINE_NUM %d",
		       found.line);
		return;
	}
	report("caption line", differs == ANSWER_YES ? MISMATCH : OK, "LINE_NUM %d (%02Xh)",
	       found.line, found.line);
	if (differs == ANSWER_YES)
		report_fix("v4l2-ctl -d /dev/vbi0 --set-ctrl slicer_line=%d", found.line);
}

/* Returns false, having reported every slicer check, if there are no captions to judge. */
static bool check_line(struct doctor *doctor)
{
	struct tuning found = {};

	if (!registers_may_change(doctor)) {
		if (!hears_captions(doctor, 2 * ROUND_FRAMES, false)) {
			give_up(CANNOT_TELL, "no captions on this line; --overwrite tries others");
			return false;
		}
		report("caption line", CANNOT_TELL,
		       "captions arrive, but LINE_NUM is unreadable; --overwrite finds it");
		return true;
	}

	if (!find_captions(doctor, &found)) {
		give_up(CANNOT_TELL, "no line carries pairs of good parity: are there captions?");
		return false;
	}
	judge_line(doctor, found);
	return true;
}

static void report_order(const char *subject, enum answer differs, const char *assumed,
			 const char *found, const char *control)
{
	if (differs == ANSWER_UNKNOWN) {
		report(subject, CANNOT_TELL, "too few telling pairs: listen while people speak");
	} else if (differs == ANSWER_NO) {
		report(subject, OK, "%s", assumed);
	} else {
		report(subject, MISMATCH, "%s", found);
		report_fix("v4l2-ctl -d /dev/vbi0 --set-ctrl %s=1", control);
	}
}

/* A burst of damaged pairs can speak for the wrong order, so fresh ones must agree. */
static enum answer confirm_order(struct doctor *doctor, enum answer differs,
				 unsigned int difference)
{
	enum answer again = ANSWER_UNKNOWN;
	struct sample fresh = {};

	if (differs != ANSWER_YES)
		return differs;
	for (unsigned int i = 0; i < doctor->listen_seconds && again == ANSWER_UNKNOWN; i++) {
		latch_listen(doctor, &fresh, ROUND_FRAMES);
		again = sample_differs(&fresh, difference);
	}
	return again == ANSWER_YES ? ANSWER_YES : ANSWER_UNKNOWN;
}

/* Listens until both orders are plain or time is up. Returns the frames that took. */
static unsigned int check_order(struct doctor *doctor, struct sample *sample)
{
	enum answer swapped, reversed;
	unsigned int rounds = 0;

	do {
		latch_listen(doctor, sample, ROUND_FRAMES);
		swapped = sample_differs(sample, ORDER_SWAPPED);
		reversed = sample_differs(sample, ORDER_REVERSED);
	} while (++rounds < doctor->listen_seconds &&
		 (swapped == ANSWER_UNKNOWN || reversed == ANSWER_UNKNOWN));
	swapped = confirm_order(doctor, swapped, ORDER_SWAPPED);
	reversed = confirm_order(doctor, reversed, ORDER_REVERSED);

	report("pairs", NOTE, "in %u s, with good parity: field 0 %u of %u, field 1 %u of %u",
	       rounds, sample->field[0].good_parity, sample->field[0].pairs,
	       sample->field[1].good_parity, sample->field[1].pairs);
	report_order("byte order", swapped, "the upper byte is the first character",
		     "the lower byte is the first character", "slicer_swap_bytes");
	report_order("bit order", reversed, "parity is in bit 7", "parity is in bit 0",
		     "slicer_reverse_bits");
	return rounds * ROUND_FRAMES;
}

/* Ratings travel in field 1, so "V-chip decode mode" may mean that field 0 is dropped. */
static void look_for_field_0(struct doctor *doctor)
{
	struct tuning now = { registers_get(doctor, "LINE_NUM"),
			      registers_get(doctor, "VCHIP_ONLY") };
	struct tuning flipped = { now.line, !now.vchip_only, true };

	if (!registers_may_change(doctor))
		report("VCHIP_ONLY", CANNOT_TELL, "field 0 is empty; --overwrite tries it flipped");
	else if (has_captions_again(doctor, flipped))
		judge_vchip_only(doctor, flipped);
	else
		report("VCHIP_ONLY", NOTE, "field 0 is empty whichever way it is set");
	if (registers_may_change(doctor))
		tune(doctor, now);
}

void check_slicer(struct doctor *doctor)
{
	struct sample sample = {};
	unsigned int frames, field;

	if (!doctor->has_signal) {
		give_up(CANNOT_TELL, "no signal");
		return;
	}
	if (doctor->has_625_lines) {
		give_up(CANNOT_TELL, "captions need a source with 525 lines");
		return;
	}
	if (!check_line(doctor))
		return;
	frames = check_order(doctor, &sample);
	if (sample_field_has_captions(&sample, 1) && !sample_field_has_captions(&sample, 0))
		look_for_field_0(doctor);

	/* A frame without a pair would pass for a flag that has cleared itself. */
	field = sample.field[1].pairs > sample.field[0].pairs;
	if (10 * sample.field[field].pairs >= 9 * frames)
		latch_check_flag(doctor, field);
	else
		report("READ_REQ", CANNOT_TELL, "neither field has a pair in every frame");
}
