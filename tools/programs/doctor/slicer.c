// SPDX-License-Identifier: GPL-2.0
/* The caption slicer: which line it must watch, and what its pairs look like. */
#include "clock.h"
#include "doctor.h"
#include "latch.h"

#define MODE_REG	0x0a
#define VCHIP_ONLY	BIT(7)
#define GATES_REG	0x0c
#define SET_VCHIP	BIT(2)
#define LINE_REG	0x15
#define LINE_MASK	0x1f
#define LAST_GATED_REG	0x17
#define ASSUMED_LINE	0x11

#define FRAMES_PER_LINE	10
#define ROUND_FRAMES	30

static const char *const subjects[] = { "caption line", "byte order", "bit order", "READ_REQ" };

static void give_up(enum verdict verdict, const char *reason)
{
	for (size_t i = 0; i < ARRAY_SIZE(subjects); i++)
		report(subjects[i], verdict, "%s", reason);
}

/* Behind a closed gate the slicer's registers may hold anything. */
static void open_gate(struct doctor *doctor)
{
	if (doctor->registers.current[GATES_REG] & SET_VCHIP)
		return;
	registers_update(doctor, GATES_REG, SET_VCHIP, SET_VCHIP);
	for (u8 reg = LINE_REG; reg <= LAST_GATED_REG; reg++)
		registers_write(doctor, reg, doctor->chip->reference[reg]);
}

static bool hears_captions(struct bus *bus, unsigned int frames)
{
	struct sample sample = {};

	for (unsigned int i = 0; i < frames && !sample_has_captions(&sample); i += FRAMES_PER_LINE)
		latch_listen(bus, &sample, FRAMES_PER_LINE);
	return sample_has_captions(&sample);
}

static bool line_has_captions(struct doctor *doctor, int line, unsigned int frames)
{
	if (line < 0 || line > LINE_MASK)
		return false;
	registers_update(doctor, LINE_REG, LINE_MASK, line);
	return hears_captions(&doctor->bus, frames);
}

/*
 * Outwards from the assumed line, because other lines can carry other services
 * in the same format. Returns -1 if none has captions.
 */
static int search_lines(struct doctor *doctor)
{
	if (line_has_captions(doctor, ASSUMED_LINE, 2 * ROUND_FRAMES))
		return ASSUMED_LINE;
	for (int distance = 1; distance <= ASSUMED_LINE; distance++) {
		if (line_has_captions(doctor, ASSUMED_LINE + distance, FRAMES_PER_LINE))
			return ASSUMED_LINE + distance;
		if (line_has_captions(doctor, ASSUMED_LINE - distance, FRAMES_PER_LINE))
			return ASSUMED_LINE - distance;
	}
	return -1;
}

static void flip_vchip_only(struct doctor *doctor)
{
	registers_update(doctor, MODE_REG, VCHIP_ONLY, ~doctor->registers.current[MODE_REG]);
}

/* The sheets do not say whether the slicer depends on VCHIP_ONLY, so try it both ways. */
static int find_line(struct doctor *doctor)
{
	bool needed_value;
	int line;

	open_gate(doctor);
	line = search_lines(doctor);
	if (line >= 0)
		return line;
	flip_vchip_only(doctor);
	line = search_lines(doctor);
	flip_vchip_only(doctor);

	/* The first search may only have fallen in a pause. */
	if (line < 0 || hears_captions(&doctor->bus, 4 * ROUND_FRAMES))
		return line;
	flip_vchip_only(doctor);
	needed_value = doctor->registers.current[MODE_REG] & VCHIP_ONLY;
	if (hears_captions(&doctor->bus, ROUND_FRAMES)) {
		report("VCHIP_ONLY", MISMATCH, "captions arrive only while it is %d", needed_value);
		report_fix("v4l2-ctl -d /dev/vbi0 --set-ctrl slicer_vchip_only=%d", needed_value);
	}
	return line;
}

/* Returns false, having reported every slicer check, if there are no captions to judge. */
static bool check_line(struct doctor *doctor)
{
	int line;

	if (!registers_may_change(doctor)) {
		if (!hears_captions(&doctor->bus, 2 * ROUND_FRAMES)) {
			give_up(CANNOT_TELL, "no captions on this line; --overwrite tries others");
			return false;
		}
		report("caption line", CANNOT_TELL,
		       "captions arrive, but LINE_NUM is unreadable; --overwrite finds it");
		return true;
	}

	line = find_line(doctor);
	if (line < 0) {
		give_up(CANNOT_TELL, "no line carries pairs of good parity: are there captions?");
		return false;
	}
	report("caption line", line == ASSUMED_LINE ? OK : MISMATCH, "LINE_NUM %d (%02Xh)", line,
	       line);
	if (line != ASSUMED_LINE)
		report_fix("v4l2-ctl -d /dev/vbi0 --set-ctrl slicer_line=%d", line);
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

/* Listens until both orders are plain or time is up. Returns the frames that took. */
static unsigned int check_order(struct doctor *doctor, struct sample *sample)
{
	enum answer swapped, reversed;
	unsigned int rounds = 0;

	do {
		latch_listen(&doctor->bus, sample, ROUND_FRAMES);
		swapped = sample_differs(sample, ORDER_SWAPPED);
		reversed = sample_differs(sample, ORDER_REVERSED);
	} while (++rounds < doctor->listen_seconds &&
		 (swapped == ANSWER_UNKNOWN || reversed == ANSWER_UNKNOWN));

	report("pairs", NOTE, "in %u s, with good parity: field 0 %u of %u, field 1 %u of %u",
	       rounds, sample->field[0].good_parity, sample->field[0].pairs,
	       sample->field[1].good_parity, sample->field[1].pairs);
	report_order("byte order", swapped, "the upper byte is the first character",
		     "the lower byte is the first character", "slicer_swap_bytes");
	report_order("bit order", reversed, "parity is in bit 7", "parity is in bit 0",
		     "slicer_reverse_bits");
	return rounds * ROUND_FRAMES;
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

	/* A frame without a pair would pass for a flag that has cleared itself. */
	field = sample.field[1].pairs > sample.field[0].pairs;
	if (10 * sample.field[field].pairs >= 9 * frames)
		latch_check_flag(&doctor->bus, field);
	else
		report("READ_REQ", CANNOT_TELL, "neither field has a pair in every frame");
}
