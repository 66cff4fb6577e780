// SPDX-License-Identifier: GPL-2.0
/*
 * The board and the settings with which the driver comes closest to a TV's registers.
 *
 * This tries the values of each setting on the driver's own tvpip_render(), and so
 * needs to know no coding, sense or limit.
 */
#include <limits.h>
#include <string.h>

#include "tvpip-control-names.h"
#include "tvpip-systems.h"
#include "fit.h"

/* Settings depend on each other in short chains: the size, then the crop, then the position. */
#define MAX_PASSES	8
/* More than the square of any distance between two codes, several times over. */
#define MISS_COST	1000000

/* A fixed field counts as unguarded, as a gate's registers hold some that it does not guard. */
const struct tvpip_field *fit_gate_of(const struct tvpip_chip *chip,
				      const struct tvpip_field *guarded)
{
	tvpip_for_each_field(chip)
		if (field->gate_last && guarded->reg >= field->gate_first &&
		    guarded->reg <= field->gate_last && guarded->home != TVPIP_FIXED)
			return field;
	return NULL;
}

/* The TV's code in the first field that follows @setting. */
static u8 code_of(const struct tvpip_chip *chip, const struct image *tv, enum tvpip_setting setting)
{
	const struct tvpip_field *field = tables_field_of(chip, setting);

	return field ? tables_code(tv->value, field) : 0;
}

/* Behind a shut gate the chip uses its references, whatever was written. */
static void apply_gates(struct image *image, const struct tvpip_variant *variant)
{
	struct tvpip_settings settings;
	u8 references[TVPIP_NUM_REGS];

	tables_defaults(variant, &settings);
	settings.value[TVPIP_SIZE] = code_of(variant->chip, image, TVPIP_SIZE);
	tvpip_render(variant, &settings, references);

	tvpip_for_each_field(variant->chip) {
		const struct tvpip_field *gate = fit_gate_of(variant->chip, field);
		u8 code = tables_code(references, field);

		if (gate && image->writes[gate->reg] && !tables_code(image->value, gate))
			image->value[field->reg] = tables_with_code(image->value, field, code);
	}
}

bool fit_misses(const struct fit *fit, const struct tvpip_field *field)
{
	return fit->wanted.writes[field->reg] &&
	       tables_code(fit->wanted.value, field) != tables_code(fit->rendered.value, field);
}

/* The bits of @reg that the TV sets and that no field has. */
u8 fit_unassigned(const struct fit *fit, unsigned int reg)
{
	u8 bits = fit->wanted.value[reg];

	tvpip_for_each_field(fit->variant.chip)
		if (field->reg == reg)
			bits &= ~GENMASK(field->msb, field->lsb);
	return bits;
}

unsigned int fit_count_misses(const struct fit *fit)
{
	unsigned int misses = 0;

	tvpip_for_each_field(fit->variant.chip)
		misses += fit_misses(fit, field);
	for (unsigned int reg = 0; reg < fit->variant.chip->status.first; reg++)
		misses += !!fit_unassigned(fit, reg);
	return misses;
}

static enum tvpip_setting trim_of(const struct fit *fit, const struct tvpip_field *field)
{
	return fit->variant.rgb_output ? field->rgb_trim : field->trim;
}

/* A field's home comes first. With @helpers, so do the settings that modify it. */
static bool decides(const struct fit *fit, enum tvpip_setting setting,
		    const struct tvpip_field *field, bool helpers)
{
	enum tvpip_setting home = tvpip_field_home(&fit->variant, field);

	if (home == TVPIP_SIZE && field->flags & TVPIP_HORIZONTAL)
		home = TVPIP_WIDTH;
	return home == setting ||
	       (helpers && (field->enabled_by == setting || trim_of(fit, field) == setting));
}

static long field_cost(const struct fit *fit, const struct tvpip_field *field)
{
	long code = tables_code(fit->rendered.value, field);
	long distance = code - tables_code(fit->wanted.value, field);

	if (!fit_misses(fit, field))
		return 0;
	/* A trim can make up the rest. */
	if (trim_of(fit, field))
		return distance * distance;
	/* A code that is on no list is another way of saying "off". */
	if (field->enabled_by && code == field->off_code)
		return MISS_COST;
	return MISS_COST + distance * distance;
}

/* Sets @setting to @value, and returns how far its fields then are from the TV's. */
static long try_value(struct fit *fit, enum tvpip_setting setting, int value, bool helpers)
{
	long cost = 0;

	fit->settings.value[setting] = value;
	tvpip_render(&fit->variant, &fit->settings, fit->rendered.value);
	tvpip_for_each_field(fit->variant.chip) {
		const struct tvpip_field *gate;

		if (!decides(fit, setting, field, helpers))
			continue;
		gate = fit_gate_of(fit->variant.chip, field);
		cost += 2 * field_cost(fit, field) + (gate && fit_misses(fit, gate));
	}
	return cost;
}

static bool is_allowed(const struct fit *fit, enum tvpip_setting setting, int value)
{
	if (setting == TVPIP_SYSTEM && tvpip_system_std(value) & ~fit->variant.fitted)
		return false;
	return tvpip_accepts(&fit->variant, setting, value);
}

/* Of values that are equally good, the default wins, and then the one that it has. */
static void fit_setting(struct fit *fit, enum tvpip_setting setting, bool helpers)
{
	int present = fit->settings.value[setting], best = tvpip_default(&fit->variant, setting);
	long least = try_value(fit, setting, best, helpers);
	int min, max;

	tvpip_limits(&fit->variant, setting, &min, &max);
	for (int next = min - 1; next <= max && least; next++) {
		int value = next < min ? present : next;
		long cost = is_allowed(fit, setting, value) ?
			    try_value(fit, setting, value, helpers) : LONG_MAX;

		if (cost < least) {
			least = cost;
			best = value;
		}
	}
	try_value(fit, setting, best, helpers);
}

static bool can_be_kept(const struct fit *fit, enum tvpip_setting setting)
{
	if (setting < TVPIP_FIRST_PROPERTY && controls[setting].type == V4L2_CTRL_TYPE_BUTTON)
		return false;
	return setting != TVPIP_RGB_OUTPUT && tvpip_has(&fit->variant, setting);
}

static void fit_variant(struct fit *fit)
{
	tables_defaults(&fit->variant, &fit->settings);
	fit->settings.value[TVPIP_RGB_OUTPUT] = fit->variant.rgb_output;

	for (int pass = 0; pass < MAX_PASSES; pass++) {
		struct tvpip_settings before = fit->settings;

		for (int setting = TVPIP_FIRST_CONTROL; setting < TVPIP_NUM_SETTINGS; setting++)
			if (can_be_kept(fit, setting))
				fit_setting(fit, setting, pass);
		if (pass && !memcmp(&before, &fit->settings, sizeof(before)))
			break;
	}
}

/*
 * Some references change once a board has a PAL crystal. Unless the TV uses one,
 * nothing shows which it has, and @fit->variant.fitted then names them all.
 */
void fit_registers(struct fit *fit, const struct tvpip_chip *chip, const struct image *tv)
{
	struct fit with_pal;

	*fit = (struct fit){
		.variant = { chip, V4L2_STD_NTSC_M, code_of(chip, tv, TVPIP_RGB_OUTPUT) },
		.wanted = *tv,
	};
	apply_gates(&fit->wanted, &fit->variant);
	with_pal = *fit;
	fit_variant(fit);
	if (chip->standards == V4L2_STD_NTSC_M)
		return;

	with_pal.variant.fitted = chip->standards;
	fit_variant(&with_pal);
	if (with_pal.settings.value[TVPIP_SYSTEM] != TVPIP_NTSC)
		with_pal.variant.fitted = tvpip_system_std(with_pal.settings.value[TVPIP_SYSTEM]);
	else if (fit_count_misses(&with_pal) >= fit_count_misses(fit))
		return;
	*fit = with_pal;
}
