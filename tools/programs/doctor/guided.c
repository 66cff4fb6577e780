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

static void check_axis(struct doctor *doctor, const char *subject, const struct axis *axis,
		       const char *question)
{
	int steps = axis->to - axis->from;
	long expected = steps * axis->percent_per_100_steps / 100;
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

static void apply(struct doctor *doctor, const struct setting *setting, int offset)
{
	registers_update(doctor, setting->reg, setting->mask, setting->value + offset);
}

/* If the middle code is really an end of the range, its neighbour is the other end. */
static void check_coding(struct doctor *doctor, const char *subject, const struct setting *middle,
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

static void check_tint_direction(struct doctor *doctor, const struct setting *tint)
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

static void check_fill(struct doctor *doctor, const struct setting *fill)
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
	for (const struct setting *setting = trial->assumed; setting->mask; setting++)
		apply(doctor, setting, 0);
	if (trial->changed->mask)
		wait_for_enter(doctor, "Look closely at the inset, then press Enter.");
	for (const struct setting *setting = trial->changed; setting->mask; setting++)
		apply(doctor, setting, 0);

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

void check_by_eye(struct doctor *doctor)
{
	const struct picture *picture = doctor->chip->picture;

	if (!registers_may_change(doctor)) {
		report("guided", CANNOT_TELL,
		       "it changes registers that cannot be put back; --overwrite allows that");
		return;
	}

	registers_write(doctor, picture->x.reg, picture->x.from);
	registers_write(doctor, picture->y.reg, picture->y.from);
	apply(doctor, &picture->show, 0);
	if (ask_choice(doctor, "Enter skips a question. Do you see the inset? [y/n]", "yn")) {
		report("guided", CANNOT_TELL, "the inset was not seen");
		return;
	}

	check_axis(doctor, "x unit", &picture->x,
		   "By what percentage of the screen's width did it move right (left is negative)?");
	check_axis(doctor, "y unit", &picture->y,
		   "By what percentage of the screen's height did it move down (up is negative)?");
	check_coding(doctor, "tint coding", &picture->tint, -1, "hue=-32");
	check_tint_direction(doctor, &picture->tint);
	if (picture->brightness.mask)
		check_coding(doctor, "brightness", &picture->brightness, 1, "brightness=0");
	if (picture->fill.mask)
		check_fill(doctor, &picture->fill);

	for (const struct trial *const *trial = doctor->chip->trials; *trial; trial++)
		if (!(*trial)->needs_pal || doctor->decodes_pal)
			run_trial(doctor, *trial);
}
