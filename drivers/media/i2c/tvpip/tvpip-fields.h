/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_FIELDS_H
#define TVPIP_FIELDS_H

#include "tvpip-chip.h"

#define TVPIP_FIRST_CONTROL	TVPIP_ENABLE
#define TVPIP_FIRST_PROPERTY	TVPIP_RGB_OUTPUT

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
int tvpip_width(const struct tvpip_settings *settings, int size);
int tvpip_position(const struct tvpip_chip *chip, const struct tvpip_settings *settings,
		   enum tvpip_setting setting);
void tvpip_render(const struct tvpip_variant *variant, const struct tvpip_settings *settings,
		  u8 regs[TVPIP_NUM_REGS]);

#endif /* TVPIP_FIELDS_H */
