// SPDX-License-Identifier: GPL-2.0
/* What a TV's registers say about the driver. */
#include <stdio.h>
#include <string.h>

#include "programs/doctor/report.h"
#include "findings.h"

#define ANY_OTHER	(-1)

enum condition { ALWAYS, WHILE_LARGE, WHILE_SMALL, WHILE_PAL, WHILE_FIXED_PAL };

/*
 * A field whose value in a working TV bears on an assumption. What the driver would
 * write confirms it, give or take @tolerance. A value that near @rival contradicts it.
 */
static const struct clue {
	const char *assumption;
	const char *chips;	/* NULL for all that have the field */
	const char *field;
	int rival, tolerance;
	enum condition condition;
} clues[] = {
	{ "A2", "m65664", "YDL", 0xa, 1 },
	{ "A2", "m65664", "ADJ", 4 },
	{ "A2", "m65664", "HYA", 0x27, 1, WHILE_LARGE },
	{ "A3", NULL, "HYA", ANY_OTHER, 2, WHILE_SMALL },
	{ "A3", NULL, "VYA", ANY_OTHER, 2, WHILE_SMALL },
	{ "A4", NULL, "TINT", 0x20, 12 },
	{ "A5", NULL, "Y_OFFSET", 0, 5 },
	{ "A9", NULL, "LINE_NUM", ANY_OTHER },
	{ "A12", NULL, "T", 0, 12 },
	{ "A12", NULL, "PIPFILL", ANY_OTHER },
	{ "A13", NULL, "INVDECODE", ANY_OTHER, 0, WHILE_FIXED_PAL },
	{ "A16", NULL, "ITM", ANY_OTHER },
	{ "A18", "m65669", "V_DAC", ANY_OTHER, 8 },
	{ "A18", "m65669", "PINOE", ANY_OTHER },
	{ "A19", NULL, "HX,HP", ANY_OTHER, 8, WHILE_SMALL },
	{ "A19", NULL, "VXS", ANY_OTHER, 1, WHILE_SMALL },
	{ "A20", NULL, "BGBY", 4 },
	{ "A20", NULL, "BGRY", 4 },
	{ "A21", "m65664 m65669", "AVERAGE", ANY_OTHER, 0, WHILE_PAL },
	{ "A21", "m65664 m65669", "BURST_CLOCK_MODE", ANY_OTHER, 0, WHILE_PAL },
	{ "A21", "m65664 m65669", "PALRY", ANY_OTHER, 0, WHILE_PAL },
	{ "A21", "m65664 m65669", "SUB_PALM_JDGE", ANY_OTHER, 0, WHILE_PAL },
};

void report_unset(const struct fit *fit)
{
	char list[TVPIP_NUM_REGS * sizeof(" 00h")], *end = list;
	bool unset[TVPIP_NUM_REGS] = {};

	tvpip_for_each_field(fit->variant.chip)
		unset[field->reg] = !fit->wanted.writes[field->reg];
	for (int reg = 0; reg < TVPIP_NUM_REGS; reg++)
		if (unset[reg])
			end += sprintf(end, " %02Xh", reg);
	if (end > list)
		report("never set", NOTE, "%s: the driver's defaults stand in", list + 1);
	else
		report("registers", OK, "the recording sets them all");
}

/* As the datasheets write it: 0Ch<5:4>. */
static const char *place(const struct tvpip_field *field)
{
	static char text[16];

	snprintf(text, sizeof(text), field->msb > field->lsb ? "%02Xh<%u:%u>" : "%02Xh<%u>",
		 field->reg, field->msb, field->lsb);
	return text;
}

static const char *why_missed(const struct tvpip_field *field)
{
	if (field->home == TVPIP_GATE)
		return "the driver opens it only for values that differ from the references";
	return field->why ?: "no lasting setting gives that";
}

static void report_field(const struct fit *fit, const struct image *tv,
			 const struct tvpip_field *field)
{
	u8 code = tables_code(tv->value, field);

	if (fit_misses(fit, field))
		report(place(field), MISMATCH, "%s is %Xh, but the driver writes %Xh (%s)",
		       field->name, code, tables_code(fit->rendered.value, field),
		       why_missed(field));
	else if (tv->writes[field->reg] && code != tables_code(fit->wanted.value, field))
		report(place(field), NOTE, "%s is %Xh, which has no effect while %s is 0",
		       field->name, code, fit_gate_of(fit->variant.chip, field)->name);
	else if ((field->home == TVPIP_MUTE || field->home == TVPIP_FREEZE) &&
		 fit->settings.value[field->home])
		report(place(field), NOTE, "%s is %Xh: the inset is %s, which is never saved",
		       field->name, code, field->home == TVPIP_MUTE ? "muted" : "frozen");
}

/* Every bit in which the driver will differ from the TV, in the datasheet's order. */
void report_misses(const struct fit *fit, const struct image *tv)
{
	const struct tvpip_chip *chip = fit->variant.chip;

	for (unsigned int reg = 0; reg < chip->status.first; reg++) {
		for (int bit = 7; bit >= 0; bit--) {
			const struct tvpip_field lone = { .reg = reg, .msb = bit, .lsb = bit };

			tvpip_for_each_field(chip)
				if (field->reg == reg && field->msb == bit)
					report_field(fit, tv, field);
			if (fit_unassigned(fit, reg) & BIT(bit))
				report(place(&lone), MISMATCH,
				       "is 1, but the datasheet assigns nothing to it");
		}
	}
	if (!fit_count_misses(fit))
		report("bits", OK, "the driver can set every one that takes effect");
}

static bool holds(const struct fit *fit, enum condition condition)
{
	enum tvpip_system system = fit->settings.value[TVPIP_SYSTEM];

	if (condition == WHILE_LARGE || condition == WHILE_SMALL)
		return fit->settings.value[TVPIP_SIZE] == (condition == WHILE_SMALL) &&
		       !fit->settings.value[TVPIP_WIDTH];
	if (condition == WHILE_FIXED_PAL)
		return system == TVPIP_PAL_M || system == TVPIP_PAL_N;
	return condition == ALWAYS || system != TVPIP_NTSC;
}

/* The codes form a circle, since the coding is what is in doubt. */
static bool is_near(const struct tvpip_field *field, int code, int other, int tolerance)
{
	return ((code - other + tolerance) & GENMASK(field->msb - field->lsb, 0)) <= 2 * tolerance;
}

/* What the driver assumes for @field at the TV's size and standard, with its gate open. */
static u8 assumed_code(const struct fit *fit, const struct tvpip_field *field)
{
	struct tvpip_settings settings;
	u8 registers[TVPIP_NUM_REGS];

	tables_defaults(&fit->variant, &settings);
	settings.value[TVPIP_SIZE] = fit->settings.value[TVPIP_SIZE];
	settings.value[TVPIP_SYSTEM] = fit->settings.value[TVPIP_SYSTEM];
	/* The mask is behind SET_SIZE, and is no clue itself. */
	settings.value[TVPIP_SYNC_MASK] = 1;
	tvpip_render(&fit->variant, &settings, registers);
	return tables_code(registers, field);
}

/* Returns whether the recording has the clue. */
static bool report_clue(const struct fit *fit, const struct clue *clue)
{
	const struct tvpip_chip *chip = fit->variant.chip;
	const struct tvpip_field *field = tables_field(chip, clue->field), *gate;
	enum verdict verdict = CANNOT_TELL;
	u8 code, assumed;

	if (!field || !fit->wanted.writes[field->reg] || !holds(fit, clue->condition) ||
	    (clue->chips && !strstr(clue->chips, chip->name)))
		return false;
	/* A value that may have no effect shows nothing. */
	gate = fit_gate_of(chip, field);
	if (gate && !tables_code(fit->wanted.value, gate))
		return false;

	code = tables_code(fit->wanted.value, field);
	assumed = assumed_code(fit, field);
	if (is_near(field, code, assumed, clue->tolerance))
		verdict = OK;
	else if (clue->rival == ANY_OTHER || is_near(field, code, clue->rival, clue->tolerance))
		verdict = MISMATCH;
	report(clue->assumption, verdict, "%s: %s is %Xh, and %Xh is assumed",
	       verdict == OK ? "confirmed" : verdict == MISMATCH ? "contradicted" : "open",
	       field->name, code, assumed);
	return true;
}

void report_assumptions(const struct fit *fit, const struct traffic *traffic)
{
	const struct tvpip_field *set_size = tables_field(fit->variant.chip, "SET_SIZE");
	bool any = set_size && holds(fit, WHILE_SMALL) && fit->wanted.writes[set_size->reg] &&
		   !tables_code(fit->wanted.value, set_size);

	if (any)
		report("A3", OK, "confirmed: SET_SIZE is 0 at 1/16");
	for (size_t i = 0; i < ARRAY_SIZE(clues); i++)
		any |= report_clue(fit, &clues[i]);

	if (traffic->reads_alike > traffic->reads_unlike)
		report("A17", OK, "confirmed: written registers read back");
	else if (traffic->reads_unlike)
		report("A17", MISMATCH, "contradicted: written registers do not read back");
	else if (!any)
		report("assumptions", NOTE, "none of these values confirms or contradicts one");
}
