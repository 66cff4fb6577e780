// SPDX-License-Identifier: GPL-2.0
/*
 * Reads a chip's field table: which settings it has, their ranges and
 * defaults, and the register values that they make.
 */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "tvpip-fields.h"

static int largest_code(const struct tvpip_field *field)
{
	return GENMASK(field->msb - field->lsb, 0);
}

static bool is_crop_length(enum tvpip_setting setting)
{
	return setting == TVPIP_CROP_WIDTH || setting == TVPIP_CROP_HEIGHT;
}

static u8 reference(const struct tvpip_variant *variant, const struct tvpip_field *field)
{
	if (field->has_pal_ref && variant->fitted != V4L2_STD_NTSC_M)
		return field->pal_ref;

	return field->ref;
}

static int encode(const struct tvpip_field *field, int value)
{
	if (field->codes)
		return field->codes[value];
	if (field->flags & TVPIP_INVERTED)
		return largest_code(field) - value;
	if (field->flags & TVPIP_CENTRED)
		return value + (largest_code(field) + 1) / 2;

	return value & largest_code(field);
}

enum tvpip_setting tvpip_field_home(const struct tvpip_variant *variant,
				    const struct tvpip_field *field)
{
	if (field->rgb_home && variant->rgb_output)
		return field->rgb_home;

	return field->home;
}

/* Fields with one home agree on its range and default, so any of them will do. */
static const struct tvpip_field *find_field(const struct tvpip_variant *variant,
					    enum tvpip_setting setting)
{
	tvpip_for_each_field(variant->chip)
		if (tvpip_field_home(variant, field) == setting)
			return field;

	return NULL;
}

/* For a setting that exactly one field follows. */
unsigned int tvpip_register_of(const struct tvpip_variant *variant, enum tvpip_setting setting)
{
	return find_field(variant, setting)->reg;
}

static bool enables_a_field(const struct tvpip_variant *variant, enum tvpip_setting setting)
{
	tvpip_for_each_field(variant->chip)
		if (field->enabled_by == setting)
			return true;

	return false;
}

static enum tvpip_setting field_trim(const struct tvpip_variant *variant,
				     const struct tvpip_field *field)
{
	return variant->rgb_output ? field->rgb_trim : field->trim;
}

static const struct tvpip_field *find_trimmed(const struct tvpip_variant *variant,
					      enum tvpip_setting setting)
{
	tvpip_for_each_field(variant->chip)
		if (field_trim(variant, field) == setting)
			return field;

	return NULL;
}

static bool has_own_width(const struct tvpip_chip *chip)
{
	tvpip_for_each_field(chip)
		if (field->flags & TVPIP_HORIZONTAL)
			return true;

	return false;
}

bool tvpip_has(const struct tvpip_variant *variant, enum tvpip_setting setting)
{
	if (setting == TVPIP_WIDTH)
		return has_own_width(variant->chip);

	return find_field(variant, setting) || enables_a_field(variant, setting) ||
	       find_trimmed(variant, setting) ||
	       memchr(variant->chip->options, setting, sizeof(variant->chip->options));
}

void tvpip_limits(const struct tvpip_variant *variant, enum tvpip_setting setting,
		  int *min, int *max)
{
	const struct tvpip_field *field = find_field(variant, setting);
	const struct tvpip_field *trimmed = find_trimmed(variant, setting);

	*min = 0;
	if (setting == TVPIP_WIDTH) {
		*max = TVPIP_NUM_SIZES;
	} else if (is_crop_length(setting)) {
		*max = setting == TVPIP_CROP_WIDTH ? TVPIP_PIXELS : TVPIP_ROWS_625;
	} else if (trimmed) {
		*max = largest_code(trimmed) / 2;
		*min = -*max - 1;
	} else if (!field) {
		*max = 1;
	} else if (field->codes) {
		*max = field->num_codes - 1;
	} else if (field->flags & (TVPIP_SIGNED | TVPIP_CENTRED)) {
		*max = largest_code(field) / 2;
		*min = -*max - 1;
	} else {
		*max = largest_code(field);
	}
}

bool tvpip_accepts(const struct tvpip_variant *variant, enum tvpip_setting setting, int value)
{
	const struct tvpip_field *field = find_field(variant, setting);
	int min, max;

	tvpip_limits(variant, setting, &min, &max);
	if (value < min || value > max)
		return false;

	return !field || encode(field, value) != TVPIP_NO_CODE;
}

/* The value that gives the datasheet's reference. */
int tvpip_default(const struct tvpip_variant *variant, enum tvpip_setting setting)
{
	const struct tvpip_field *field = find_field(variant, setting);
	int min, max;

	if (!field)
		return enables_a_field(variant, setting);
	if (is_crop_length(setting))
		return 0;

	tvpip_limits(variant, setting, &min, &max);
	for (int value = min; value <= max; value++)
		if (encode(field, value) == reference(variant, field))
			return value;

	return min;
}
EXPORT_SYMBOL_GPL(tvpip_default);

/* The size whose scale the inset has in this direction. */
int tvpip_size(const struct tvpip_settings *settings, enum tvpip_direction direction)
{
	if (direction == TVPIP_ACROSS && settings->value[TVPIP_WIDTH])
		return settings->value[TVPIP_WIDTH] - 1;

	return settings->value[TVPIP_SIZE];
}

/*
 * The inset's length in steps of its position, on a chip that can crop. A crop's
 * length is rounded down, so that a change of size cannot push it out of the source.
 */
int tvpip_steps(const struct tvpip_chip *chip, const struct tvpip_settings *settings,
		enum tvpip_direction direction)
{
	const struct tvpip_axis *axis = tvpip_axis(chip, direction);
	int cropped = settings->value[TVPIP_CROP_WIDTH + direction];
	int size = tvpip_size(settings, direction);
	int most = axis->crop.max_steps[size];

	/* Both lengths were rounded to whole pixels, which half a pixel makes up for. */
	if (!cropped)
		return (axis->length[size] * 100 + 50) / axis->step;

	return clamp((cropped * 100 + 50) / (axis->step * tvpip_shrink(size)), 1, most);
}

/* TVPIP_X or TVPIP_Y, held where the inset would run into the main picture's sync. */
int tvpip_position(const struct tvpip_chip *chip, const struct tvpip_settings *settings,
		   enum tvpip_direction direction)
{
	const struct tvpip_axis *axis = tvpip_axis(chip, direction);
	int position = settings->value[TVPIP_X + direction];
	int end = axis->end;

	if (!end)
		return position;
	if (axis->fine)
		end = (end - settings->value[axis->fine]) / axis->fine_steps;

	return min_t(int, position, end - tvpip_steps(chip, settings, direction));
}

static int capture_shift(const struct tvpip_chip *chip, const struct tvpip_settings *settings,
			 enum tvpip_direction direction)
{
	return tvpip_axis(chip, direction)->crop.shift[tvpip_size(settings, direction)];
}

/* TVPIP_CAPTURE_X or _Y, held where its register ends at this size. */
int tvpip_capture(const struct tvpip_variant *variant, const struct tvpip_settings *settings,
		  enum tvpip_direction direction)
{
	int shift = capture_shift(variant->chip, settings, direction);
	int last = largest_code(find_field(variant, TVPIP_CAPTURE_X + direction));

	return clamp(settings->value[TVPIP_CAPTURE_X + direction] + shift, 0, last) - shift;
}

/* Most settings reach their fields as they are. Those of the geometry depend on each other. */
static int value_for_chip(const struct tvpip_variant *variant,
			  const struct tvpip_settings *settings, enum tvpip_setting setting)
{
	const struct tvpip_chip *chip = variant->chip;
	enum tvpip_direction direction;

	switch (setting) {
	case TVPIP_X:
	case TVPIP_Y:
		return tvpip_position(chip, settings, setting - TVPIP_X);
	case TVPIP_CAPTURE_X:
	case TVPIP_CAPTURE_Y:
		direction = setting - TVPIP_CAPTURE_X;
		return tvpip_capture(variant, settings, direction) +
		       capture_shift(chip, settings, direction);
	case TVPIP_CROP_WIDTH:
	case TVPIP_CROP_HEIGHT:
		direction = setting - TVPIP_CROP_WIDTH;
		return tvpip_steps(chip, settings, direction) +
		       tvpip_axis(chip, direction)->crop.bias;
	default:
		return settings->value[setting];
	}
}

static u8 field_code(const struct tvpip_variant *variant, const struct tvpip_settings *settings,
		     const struct tvpip_field *field)
{
	enum tvpip_setting home = tvpip_field_home(variant, field);
	enum tvpip_setting trim = field_trim(variant, field);
	int value = value_for_chip(variant, settings, home);

	if (home < TVPIP_FIRST_CONTROL)
		return reference(variant, field);
	if (field->enabled_by && !settings->value[field->enabled_by])
		return field->off_code;

	if (field->flags & TVPIP_HORIZONTAL)
		value = tvpip_size(settings, TVPIP_ACROSS);
	if (trim)
		value = clamp(value + settings->value[trim], 0, largest_code(field));

	return encode(field, value);
}

static void put_code(u8 *regs, const struct tvpip_field *field, u8 code)
{
	regs[field->reg] &= ~GENMASK(field->msb, field->lsb);
	regs[field->reg] |= code << field->lsb;
}

static bool is_behind(const struct tvpip_field *gate, const struct tvpip_field *field)
{
	return field->reg >= gate->gate_first && field->reg <= gate->gate_last;
}

/* Without a crop the chip is left to pick each size's window. With one it never is. */
static bool opens_gate(const struct tvpip_variant *variant, const struct tvpip_settings *settings,
		       const struct tvpip_field *field)
{
	if (is_crop_length(field->home))
		return settings->value[field->home];

	return field_code(variant, settings, field) != field->ref;
}

/* A gate stays shut, and the chip on its built-in values, until one must differ. */
static void render_gate(const struct tvpip_variant *variant, const struct tvpip_settings *settings,
			const struct tvpip_field *gate, u8 *regs)
{
	tvpip_for_each_field(variant->chip) {
		if (is_behind(gate, field) && opens_gate(variant, settings, field)) {
			put_code(regs, gate, 1);
			return;
		}
	}

	tvpip_for_each_field(variant->chip)
		if (is_behind(gate, field))
			put_code(regs, field, field->ref);
}

void tvpip_render(const struct tvpip_variant *variant, const struct tvpip_settings *settings,
		  u8 regs[TVPIP_NUM_REGS])
{
	memset(regs, 0, TVPIP_NUM_REGS);

	tvpip_for_each_field(variant->chip)
		put_code(regs, field, field_code(variant, settings, field));

	tvpip_for_each_field(variant->chip)
		if (field->home == TVPIP_GATE)
			render_gate(variant, settings, field, regs);
}
EXPORT_SYMBOL_GPL(tvpip_render);
