/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers' own chip tables, for programs. */
#ifndef TVPIP_TABLES_H
#define TVPIP_TABLES_H

#include "tvpip-fields.h"

/* Every chip that has a driver, in the manual's order and ending in NULL. */
extern const struct tvpip_chip *tables_chips[];

const struct tvpip_chip *tables_find(const char *name);
const char *tables_names(void);
void tables_defaults(const struct tvpip_variant *variant, struct tvpip_settings *settings);

/* These return NULL if the chip has no such field. */
const struct tvpip_field *tables_field(const struct tvpip_chip *chip, const char *name);
const struct tvpip_field *tables_field_of(const struct tvpip_chip *chip,
					  enum tvpip_setting setting);

static inline u8 tables_code(const u8 *registers, const struct tvpip_field *field)
{
	return (registers[field->reg] & GENMASK(field->msb, field->lsb)) >> field->lsb;
}

/* The field's register, with @code in the field. */
static inline u8 tables_with_code(const u8 *registers, const struct tvpip_field *field, u8 code)
{
	u8 mask = GENMASK(field->msb, field->lsb);

	return (registers[field->reg] & ~mask) | (code << field->lsb & mask);
}

#endif
