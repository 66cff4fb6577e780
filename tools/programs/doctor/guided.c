// SPDX-License-Identifier: GPL-2.0
/* What only eyes can judge. Questions go to standard error, to keep the report clean. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "doctor.h"

#define TINT_STEP	24
/* An estimate by eye, on a screen with overscan, may be this many percent off. */
#define TOLERANCE	25
#define SKIPPED		(-1)

/* Returns false if the question was skipped, or there is nobody left to ask. */
static bool ask(struct doctor *doctor, const char *question, char *answer, size_t size)
{
	if (!bus_usable(&doctor->bus))
		return false;
	fprintf(stderr, "%s ", question);
	if (!fgets(answer, size, stdin)) {
		fputc('\n', stderr);
		return false;
	}
	if (!strchr(answer, '\n'))
		for (int c = 0; c != '\n' && c != EOF;)
			c = getchar();
	return answer[strspn(answer, " \t\r\n")];
}

static void wait_for_enter(struct doctor *doctor, const char *prompt)
{
	char answer[8];

	ask(doctor, prompt, answer, sizeof(answer));
}

/* Returns the index in @letters of the answer's first letter. */
static int ask_choice(struct doctor *doctor, const char *question, const char *letters)
{
	char answer[32];

	while (ask(doctor, question, answer, sizeof(answer))) {
		const char *letter = strchr(letters, tolower((u8)answer[strspn(answer, " \t")]));

		if (letter)
			return letter - letters;
		fprintf(stderr, "Type one of the letters \"%s\", or Enter to skip.\n", letters);
	}
	return SKIPPED;
}

static bool ask_percent(struct doctor *doctor, const char *question, long *percent)
{
	char answer[32], *end;

	while (ask(doctor, question, answer, sizeof(answer))) {
		*percent = strtol(answer, &end, 10);
		if (end != answer && !end[strspn(end, "% \t\r\n")] && *percent >= -100 &&
		    *percent <= 100)
			return true;
		fprintf(stderr, "Type a whole number from -100 to 100, or Enter to skip.\n");
	}
	return false;
}

static const struct tvpip_field *field_of(const struct doctor *doctor, enum tvpip_setting setting)
{
	return tables_field_of(doctor->chip->table, setting);
}

/* Two codes that are some 40 % of the screen apart, with the whole inset on it at both. */
static const u8 *ends_of_move(const struct doctor *doctor, enum tvpip_direction direction)
{
	static const u8 mitsubishi[2][2] = { { 0x10, 0x60 }, { 0x20, 0x80 } };
	static const u8 motorola[2] = { 0x08, 0x20 };

	return doctor->chip->family == FAMILY_MC44460 ? motorola : mitsubishi[direction];
}

static void move(struct doctor *doctor, enum tvpip_direction direction, bool far)
{
	registers_set(doctor, field_of(doctor, TVPIP_X + direction)->name,
		      ends_of_move(doctor, direction)[far]);
}

static void check_axis(struct doctor *doctor, const char *subject, enum tvpip_direction direction,
		       const char *question)
{
	const u8 *ends = ends_of_move(doctor, direction);
	int steps = ends[1] - ends[0];
	long expected = steps * tvpip_axis(doctor->chip->table, direction)->step /
			(direction == TVPIP_DOWN ? TVPIP_ROWS_525 : TVPIP_PIXELS);
	bool answered, agrees;
	long seen;

	wait_for_enter(doctor, "Note where the inset's top left corner is, then press Enter.");
	move(doctor, direction, true);
	answered = ask_percent(doctor, question, &seen);
	move(doctor, direction, false);
	if (!answered) {
		report(subject, CANNOT_TELL, "skipped");
		return;
	}

	agrees = 100 * labs(seen - expected) <= TOLERANCE * expected;
	report(subject, agrees ? OK : MISMATCH, "%d steps moved it %ld %%; %ld %% is assumed",
	       steps, seen, expected);
	if (!agrees)
		report_fix("place the inset with pip_x and pip_y, not the compose selection");
}

static void set_from_reference(struct doctor *doctor, const struct tvpip_field *field, int offset)
{
	registers_set(doctor, field->name, field->ref + offset);
}

/* If the middle code is really an end of the range, its neighbour is the other end. */
static void check_coding(struct doctor *doctor, const char *subject,
			 const struct tvpip_field *middle, int step, const char *fix)
{
	int jumped;

	set_from_reference(doctor, middle, 0);
	wait_for_enter(doctor, "Note the inset's colours and brightness, then press Enter.");
	set_from_reference(doctor, middle, step);
	jumped = ask_choice(doctor, "Did the picture change plainly? [y/n]", "ny");
	set_from_reference(doctor, middle, 0);

	if (jumped == SKIPPED) {
		report(subject, CANNOT_TELL, "skipped");
		return;
	}
	report(subject, jumped ? MISMATCH : OK, "codes %02Xh and %02Xh are %s", middle->ref,
	       (middle->ref + step) & GENMASK(middle->msb - middle->lsb, 0),
	       jumped ? "opposite ends" : "neighbours");
	if (jumped)
		report_fix("v4l2-ctl -d /dev/v4l-subdev0 --set-ctrl %s", fix);
}

static void check_tint_direction(struct doctor *doctor, const struct tvpip_field *tint)
{
	static const char *const turns[] = { "greener", "more purple" };
	int turn;

	wait_for_enter(doctor, "Note the colour of faces in the inset, then press Enter.");
	set_from_reference(doctor, tint, TINT_STEP);
	turn = ask_choice(doctor, "Did faces turn greener or more purple? [g/p]", "gp");
	set_from_reference(doctor, tint, 0);

	if (turn == SKIPPED)
		report("tint direction", CANNOT_TELL, "skipped");
	else
		report("tint direction", NOTE, "positive hue turns faces %s", turns[turn]);
}

static void check_fill(struct doctor *doctor, const struct tvpip_field *fill)
{
	static const char *const colours[] = { "red", "green", "blue", "not filled" };

	for (u8 code = 1; code <= GENMASK(fill->msb - fill->lsb, 0); code++) {
		int colour;

		set_from_reference(doctor, fill, code);
		colour = ask_choice(doctor, "Is the inset red, green, blue or none? [r/g/b/n]",
				    "rgbn");
		if (colour == SKIPPED)
			report("fill", CANNOT_TELL, "code %u skipped", code);
		else
			report("fill", NOTE, "code %u is %s", code, colours[colour]);
	}
	set_from_reference(doctor, fill, 0);
}

static void run_trial(struct doctor *doctor, const struct trial *trial)
{
	const u8 *current = doctor->registers.current;
	u8 before[CHIP_REFERENCE_SIZE];
	char question[128];
	int refuted;

	memcpy(before, current, sizeof(before));
	for (const struct field_code *next = trial->assumed; next->field; next++)
		registers_set(doctor, next->field, next->code);
	if (trial->changed->field)
		wait_for_enter(doctor, "Look closely at the inset, then press Enter.");
	for (const struct field_code *next = trial->changed; next->field; next++)
		registers_set(doctor, next->field, next->code);

	snprintf(question, sizeof(question), "%s [y/n]", trial->question);
	refuted = ask_choice(doctor, question, "ny");
	for (u8 reg = 0; reg < CHIP_REFERENCE_SIZE; reg++)
		if (current[reg] != before[reg])
			registers_write(doctor, reg, before[reg]);

	/* A script that answers only the questions before these must keep its exit status. */
	if (refuted == SKIPPED && feof(stdin))
		return;
	if (refuted == SKIPPED) {
		report(trial->subject, CANNOT_TELL, "skipped");
		return;
	}
	report(trial->subject, refuted ? MISMATCH : OK, "%s",
	       refuted ? trial->if_yes : trial->if_no);
	if (refuted)
		report_fix("%s", trial->fix);
}

/* Moving and not muted, as by default. */
static void show_inset(struct doctor *doctor)
{
	const struct tvpip_field *const stills[] = { field_of(doctor, TVPIP_FREEZE),
						     field_of(doctor, TVPIP_MUTE) };

	for (size_t i = 0; i < ARRAY_SIZE(stills); i++)
		if (registers_get(doctor, stills[i]->name) != stills[i]->ref)
			set_from_reference(doctor, stills[i], 0);
	move(doctor, TVPIP_ACROSS, false);
	move(doctor, TVPIP_DOWN, false);
	registers_set(doctor, field_of(doctor, TVPIP_ENABLE)->name, 1);
}

void check_by_eye(struct doctor *doctor)
{
	const struct tvpip_field *tint = field_of(doctor, TVPIP_HUE);
	const struct tvpip_field *fill = field_of(doctor, TVPIP_TEST_PATTERN);
	const struct chip *chip = doctor->chip;

	if (!registers_may_change(doctor)) {
		report("guided", CANNOT_TELL,
		       "it changes registers that cannot be put back; --overwrite allows that");
		return;
	}

	show_inset(doctor);
	if (ask_choice(doctor, "Enter skips a question. Do you see the inset? [y/n]", "yn")) {
		report("guided", CANNOT_TELL, "the inset was not seen");
		return;
	}

	check_axis(doctor, "x unit", TVPIP_ACROSS,
		   "By what percentage of the screen's width did it move right (left is negative)?");
	check_axis(doctor, "y unit", TVPIP_DOWN,
		   "By what percentage of the screen's height did it move down (up is negative)?");
	check_coding(doctor, "tint coding", tint, -1, "hue=-32");
	check_tint_direction(doctor, tint);
	if (chip->family == FAMILY_M6566X)
		check_coding(doctor, "brightness", field_of(doctor, TVPIP_BRIGHTNESS), 1,
			     "brightness=0");
	if (fill)
		check_fill(doctor, fill);

	for (const struct trial *const *trial = chip->trials; *trial; trial++)
		if (!(*trial)->needs_pal || doctor->decodes_pal)
			run_trial(doctor, *trial);
}
