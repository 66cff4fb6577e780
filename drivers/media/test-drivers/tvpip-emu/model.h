/* SPDX-License-Identifier: GPL-2.0 */
/* How one chip is described to the emulator. */
#ifndef PIPEMU_MODEL_H
#define PIPEMU_MODEL_H

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "chip.h"

enum pipemu_rule {
	PIPEMU_ANY,
	PIPEMU_ONLY,		/* nothing but .value may be written */
	PIPEMU_ONLY_OR_RESET,	/* .value, or what the field held after reset */
	PIPEMU_NEVER,		/* anything but .value */
};

/* One row of a register table. Bits that no row covers must be written as 0. */
struct pipemu_field {
	u8 reg;
	u8 msb;
	u8 lsb;
	const char *name;
	u8 variants;		/* the models that have it; 0 for all */
	enum pipemu_rule rule;
	u8 value;
};

/* While @bit of @reg is clear, @mask of @first to @last has its built-in value. */
struct pipemu_gate {
	u8 reg;
	u8 bit;
	u8 first;
	u8 last;
	u8 mask;
};

struct pipemu_model {
	const char *name;
	const struct pipemu_field *fields;
	unsigned int num_fields;
	u8 variant;
	/* Applied in order, so that one gate can close a later one. */
	const struct pipemu_gate *gates;
	unsigned int num_gates;
	const u8 *reset_values;
	u8 num_writable;
	u8 first_status;
	u8 num_regs;
	u8 decode_reg;
	u8 decode_mask;
	bool reads_back;
	bool has_expanded_read;
	unsigned int reset_release_ms;

	/* The value behind a closed gate. */
	u8 (*built_in)(const struct pipemu_chip *chip, u8 reg);
	/* A status register's value, without the side effects of reading it. */
	u8 (*status)(const struct pipemu_chip *chip, u8 reg);
	/* Describes what the field memory takes in; false while it is frozen. */
	bool (*capture)(const struct pipemu_chip *chip, struct pipemu_picture *picture);
	/* Optional: the inset overwrites sync pulses of the main picture that it carries. */
	bool (*covers_sync)(const struct pipemu_chip *chip);
	/* Optional: what happens on a status read, a write and a new field. */
	void (*on_read)(struct pipemu_chip *chip, u8 reg);
	void (*on_write)(struct pipemu_chip *chip, u8 reg, u8 value);
	/* @pair is what the caption line carries, or NULL. */
	void (*on_field)(struct pipemu_chip *chip, const u8 *pair);
};

extern const struct pipemu_model pipemu_m65617;
extern const struct pipemu_model pipemu_m65664;
extern const struct pipemu_model pipemu_m65665;
extern const struct pipemu_model pipemu_m65669;
extern const struct pipemu_model pipemu_mc44460;

static inline u8 pipemu_field_mask(const struct pipemu_field *field)
{
	return GENMASK(field->msb, field->lsb);
}

static inline u8 pipemu_field_get(const struct pipemu_field *field, u8 byte)
{
	return (byte & pipemu_field_mask(field)) >> field->lsb;
}

static inline bool pipemu_model_has(const struct pipemu_model *model,
				    const struct pipemu_field *field)
{
	return !field->variants || (field->variants & model->variant);
}

#endif
