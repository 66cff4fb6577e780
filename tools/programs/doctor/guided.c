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

/* The move between two codes of a position register, and its assumed share of the screen. */
struct move {
	u8 reg;
	u8 from, to;
	long percent;
};

/* Some 40 % of the screen, with the whole inset on it at both ends. */
static struct move plan_move(const struct chip *chip, enum tvpip_setting setting)
{
	static const u8 mitsubishi[2][2] = { { 0x10, 0x60 }, { 0x20, 0x80 } };
	static const u8 motorola[2] = { 0x08, 0x20 };
	bool down = setting == TVPIP_Y;
	const u8 *ends = chip->family == FAMILY_MC44460 ? motorola : mitsubishi[down];
	long step = down ? chip->table->vertical.step : chip->table->horizontal.step;

	return (struct move){ chip_bits(chip, setting).reg, ends[0], ends[1],
			      (ends[1] - ends[0]) * step / (down ? 480 : 720) };
}

static void check_axis(struct doctor *doctor, const char *subject, const struct move *axis,
		       const char *question)
{
	int steps = axis->to - axis->from;
	long expected = axis->percent;
	bool answered, agrees;
	long seen;

	wait_for_enter(doctor, "Note where the inset's top left corner is, then press Enter.");
	registers_write(doctor, axis->reg, axis->to);
	answered = ask_percent(doctor, question, &seen);
	registers_write(doctor, axis->reg, axis->from);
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

static void apply(struct doctor *doctor, const struct bits *bits, int offset)
{
	registers_update(doctor, bits->reg, bits->mask, bits->value + offset);
}

/* If the middle code is really an end of the range, its neighbour is the other end. */
static void check_coding(struct doctor *doctor, const char *subject, const struct bits *middle,
			 int step, const char *fix)
{
	int jumped;

	apply(doctor, middle, 0);
	wait_for_enter(doctor, "Note the inset's colours and brightness, then press Enter.");
	apply(doctor, middle, step);
	jumped = ask_choice(doctor, "Did the picture change plainly? [y/n]", "ny");
	apply(doctor, middle, 0);

	if (jumped == SKIPPED) {
		report(subject, CANNOT_TELL, "skipped");
		return;
	}
	report(subject, jumped ? MISMATCH : OK, "codes %02Xh and %02Xh are %s", middle->value,
	       (middle->value + step) & middle->mask, jumped ? "opposite ends" : "neighbours");
	if (jumped)
		report_fix("v4l2-ctl -d /dev/v4l-subdev0 --set-ctrl %s", fix);
}

static void check_tint_direction(struct doctor *doctor, const struct bits *tint)
{
	static const char *const turns[] = { "greener", "more purple" };
	int turn;

	wait_for_enter(doctor, "Note the colour of faces in the inset, then press Enter.");
	apply(doctor, tint, TINT_STEP);
	turn = ask_choice(doctor, "Did faces turn greener or more purple? [g/p]", "gp");
	apply(doctor, tint, 0);

	if (turn == SKIPPED)
		report("tint direction", CANNOT_TELL, "skipped");
	else
		report("tint direction", NOTE, "positive hue turns faces %s", turns[turn]);
}

static void check_fill(struct doctor *doctor, const struct bits *fill)
{
	static const char *const colours[] = { "red", "green", "blue", "not filled" };

	for (u8 code = 1; code <= fill->mask; code++) {
		int colour;

		apply(doctor, fill, code);
		colour = ask_choice(doctor, "Is the inset red, green, blue or none? [r/g/b/n]",
				    "rgbn");
		if (colour == SKIPPED)
			report("fill", CANNOT_TELL, "code %u skipped", code);
		else
			report("fill", NOTE, "code %u is %s", code, colours[colour]);
	}
	apply(doctor, fill, 0);
}

static void run_trial(struct doctor *doctor, const struct trial *trial)
{
	const u8 *current = doctor->registers.current;
	u8 before[CHIP_REFERENCE_SIZE];
	char question[128];
	int refuted;

	memcpy(before, current, sizeof(before));
	for (const struct bits *bits = trial->assumed; bits->mask; bits++)
		apply(doctor, bits, 0);
	if (trial->changed->mask)
		wait_for_enter(doctor, "Look closely at the inset, then press Enter.");
	for (const struct bits *bits = trial->changed; bits->mask; bits++)
		apply(doctor, bits, 0);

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

/* By default the inset is moving and not muted, but off. */
static void show_inset(struct doctor *doctor)
{
	struct bits show = chip_bits(doctor->chip, TVPIP_ENABLE);
	const struct bits others[] = { chip_bits(doctor->chip, TVPIP_FREEZE),
				       chip_bits(doctor->chip, TVPIP_MUTE) };

	show.value = show.mask;
	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		if (others[i].reg != show.reg)
			continue;
		show.mask |= others[i].mask;
		show.value |= others[i].value;
	}
	apply(doctor, &show, 0);
}

void check_by_eye(struct doctor *doctor)
{
	const struct chip *chip = doctor->chip;
	const struct move x = plan_move(chip, TVPIP_X), y = plan_move(chip, TVPIP_Y);
	const struct bits tint = chip_bits(chip, TVPIP_HUE);
	const struct bits brightness = chip_bits(chip, TVPIP_BRIGHTNESS);
	const struct bits fill = chip_bits(chip, TVPIP_TEST_PATTERN);

	if (!registers_may_change(doctor)) {
		report("guided", CANNOT_TELL,
		       "it changes registers that cannot be put back; --overwrite allows that");
		return;
	}

	registers_write(doctor, x.reg, x.from);
	registers_write(doctor, y.reg, y.from);
	show_inset(doctor);
	if (ask_choice(doctor, "Enter skips a question. Do you see the inset? [y/n]", "yn")) {
		report("guided", CANNOT_TELL, "the inset was not seen");
		return;
	}

	check_axis(doctor, "x unit", &x,
		   "By what percentage of the screen's width did it move right (left is negative)?");
	check_axis(doctor, "y unit", &y,
		   "By what percentage of the screen's height did it move down (up is negative)?");
	check_coding(doctor, "tint coding", &tint, -1, "hue=-32");
	check_tint_direction(doctor, &tint);
	if (chip->family == FAMILY_M6566X)
		check_coding(doctor, "brightness", &brightness, 1, "brightness=0");
	if (fill.mask)
		check_fill(doctor, &fill);

	for (const struct trial *const *trial = chip->trials; *trial; trial++)
		if (!(*trial)->needs_pal || doctor->decodes_pal)
			run_trial(doctor, *trial);
}
