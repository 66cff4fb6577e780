// SPDX-License-Identifier: GPL-2.0
/* The MC44460, whose registers are write-only and take effect at a vertical sync. */

#include "model.h"

static const struct pipemu_field fields[] = {
	{ 0x00, 7, 4, "RPS" },
	{ 0x00, 2, 0, "WPS" },
	{ 0x01, 4, 4, "VFON" },
	{ 0x01, 3, 0, "PSD" },
	{ 0x02, 2, 0, "BC" },
	{ 0x03, 7, 7, "MHP0" },
	{ 0x03, 6, 6, "MVP0" },
	{ 0x03, 2, 0, "ITM" },
	{ 0x04, 7, 7, "PSEL0" },
	{ 0x04, 6, 6, "MSEL0" },
	{ 0x04, 5, 5, "PSI90" },
	{ 0x04, 4, 4, "STIL0" },
	{ 0x05, 4, 4, "PBL0" },
	{ 0x05, 0, 0, "PON0" },
	{ 0x06, 5, 0, "XPS" },
	{ 0x07, 5, 0, "YPS" },
	{ 0x08, 5, 0, "C" },
	{ 0x09, 5, 0, "T" },
	{ 0x0a, 2, 0, "YDL" },
	{ 0x0c, 7, 7, "MACR0", .rule = PIPEMU_ONLY },
	{ 0x0c, 6, 6, "INTC0", .rule = PIPEMU_ONLY },
	{ 0x0c, 1, 0, "PIPFILL" },
};

#define PSEL0		PIPEMU_BITS(0x04, BIT(7))
#define STIL0		PIPEMU_BITS(0x04, BIT(4))

#define MAX_BUSY_NS	(2 * PIPEMU_NTSC_FIELD_NS)

/* The sheet gives none. Every setting at its highest code shows a missed write. */
static const u8 reset_values[] = {
	0xf7, 0x1f, 0x07, 0xc7, 0xf0, 0x11, 0x3f, 0x3f, 0x3f, 0x3f, 0x07, 0x00, 0x03,
};

static void mc44460_on_write(struct pipemu_chip *chip, u8 reg, u8 value)
{
	struct pipemu_state *state = &chip->state;

	if (state->busy && chip->source->now_ns - state->written_ns < MAX_BUSY_NS)
		pipemu_violation(&chip->violations,
				 "write to %02xh while the last write is pending", reg);

	state->busy = true;
	state->written_ns = chip->source->now_ns;
}

/* A write completes at a vertical sync, so never without video. */
static void mc44460_on_field(struct pipemu_chip *chip, const u8 *pair)
{
	if (chip->source->signal && chip->source->main_signal)
		chip->state.busy = false;
}

static bool mc44460_capture(const struct pipemu_chip *chip, struct pipemu_picture *picture)
{
	picture->input = pipemu_get(chip, PSEL0);
	picture->color = chip->source->color && chip->source->standard == PIPEMU_NTSC;

	return !pipemu_get(chip, STIL0);
}

const struct pipemu_model pipemu_mc44460 = {
	.name = "mc44460",
	.fields = fields,
	.num_fields = ARRAY_SIZE(fields),
	.reset_values = reset_values,
	.num_writable = ARRAY_SIZE(reset_values),
	.first_status = ARRAY_SIZE(reset_values),
	.num_regs = ARRAY_SIZE(reset_values),
	.capture = mc44460_capture,
	.on_write = mc44460_on_write,
	.on_field = mc44460_on_field,
};
