/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_FIELDS_H
#define TVPIP_FIELDS_H

#include "tvpip-chip.h"

#define TVPIP_FIRST_CONTROL	TVPIP_ENABLE
#define TVPIP_FIRST_PROPERTY	TVPIP_RGB_OUTPUT

/* BT.601's picture. */
#define TVPIP_PIXELS		720
#define TVPIP_ROWS_525		480
#define TVPIP_ROWS_625		576

/* Added to TVPIP_X, TVPIP_CAPTURE_X or TVPIP_CROP_WIDTH, this gives the axis's setting. */
enum tvpip_direction {
	TVPIP_ACROSS,
	TVPIP_DOWN,
	TVPIP_NUM_DIRECTIONS
};

struct tvpip_settings {
	s16 value[TVPIP_NUM_SETTINGS];
};

/**
 * struct tvpip_variant - a chip, and what of its board decides its settings' ranges
 * @chip: what it is
 * @fitted: the standards that the board has crystals for
 * @rgb_output: the board takes R, G and B from it
 */
struct tvpip_variant {
	const struct tvpip_chip *chip;
	v4l2_std_id fitted;
	bool rgb_output;
};

static inline bool tvpip_in_range(struct tvpip_range range, unsigned int reg)
{
	return reg >= range.first && reg < range.first + range.count;
}

static inline const struct tvpip_axis *tvpip_axis(const struct tvpip_chip *chip,
						  enum tvpip_direction direction)
{
	return direction == TVPIP_ACROSS ? &chip->horizontal : &chip->vertical;
}

static inline bool tvpip_can_crop(const struct tvpip_chip *chip)
{
	return chip->horizontal.crop.step;
}

/* At 1/9 of the area the source shrinks by three each way, and at 1/16 by four. */
static inline int tvpip_shrink(int size)
{
	return 3 + size;
}

static inline const struct tvpip_field *tvpip_next_field(const struct tvpip_field *field)
{
	return field[1].name ? &field[1] : field[1].more;
}

static inline const struct tvpip_report *tvpip_next_report(const struct tvpip_report *report)
{
	return report[1].name ? &report[1] : report[1].more;
}

/* These declare "field" and "report". */
#define tvpip_for_each_field(chip) \
	for (const struct tvpip_field *field = (chip)->fields; field; \
	     field = tvpip_next_field(field))

#define tvpip_for_each_report(chip) \
	for (const struct tvpip_report *report = (chip)->reports; report; \
	     report = tvpip_next_report(report))

enum tvpip_setting tvpip_field_home(const struct tvpip_variant *variant,
				    const struct tvpip_field *field);
unsigned int tvpip_register_of(const struct tvpip_variant *variant, enum tvpip_setting setting);
bool tvpip_has(const struct tvpip_variant *variant, enum tvpip_setting setting);
void tvpip_limits(const struct tvpip_variant *variant, enum tvpip_setting setting,
		  int *min, int *max);
bool tvpip_accepts(const struct tvpip_variant *variant, enum tvpip_setting setting, int value);
int tvpip_default(const struct tvpip_variant *variant, enum tvpip_setting setting);
int tvpip_size(const struct tvpip_settings *settings, enum tvpip_direction direction);
int tvpip_steps(const struct tvpip_chip *chip, const struct tvpip_settings *settings,
		enum tvpip_direction direction);
int tvpip_position(const struct tvpip_chip *chip, const struct tvpip_settings *settings,
		   enum tvpip_direction direction);
int tvpip_capture(const struct tvpip_variant *variant, const struct tvpip_settings *settings,
		  enum tvpip_direction direction);
void tvpip_render(const struct tvpip_variant *variant, const struct tvpip_settings *settings,
		  u8 regs[TVPIP_NUM_REGS]);

#endif /* TVPIP_FIELDS_H */
