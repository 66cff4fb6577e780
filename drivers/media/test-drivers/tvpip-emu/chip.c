// SPDX-License-Identifier: GPL-2.0
/* The register file: reset, gates, and the rules in a model's field table. */

#include <linux/string.h>

#include "emu.h"

void pipemu_chip_apply_gates(struct pipemu *emu)
{
	const struct pipemu_model *model = emu->model;
	u8 *effective = emu->chip.effective;
	unsigned int i, reg;

	memcpy(effective, emu->chip.stored, sizeof(emu->chip.effective));

	for (i = 0; i < model->num_gates; i++) {
		const struct pipemu_gate *gate = &model->gates[i];

		if (effective[gate->reg] & BIT(gate->bit))
			continue;
		for (reg = gate->first; reg <= gate->last; reg++)
			effective[reg] = (effective[reg] & ~gate->mask) |
					 (model->built_in(emu, reg) & gate->mask);
	}
}

void pipemu_chip_reset(struct pipemu *emu)
{
	memset(&emu->chip, 0, sizeof(emu->chip));
	memcpy(emu->chip.stored, emu->model->reset_values, emu->model->num_writable);
	pipemu_chip_apply_gates(emu);
}

static void check_field(struct pipemu *emu, const struct pipemu_field *field, u8 byte)
{
	u8 after_reset = pipemu_field_get(field, emu->model->reset_values[field->reg]);
	u8 value = pipemu_field_get(field, byte);

	switch (field->rule) {
	case PIPEMU_ANY:
		break;
	case PIPEMU_ONLY_OR_RESET:
		if (value == after_reset)
			break;
		fallthrough;
	case PIPEMU_ONLY:
		if (value != field->value)
			pipemu_violation(emu, "%02xh %s must be %u, not %u",
					 field->reg, field->name, field->value, value);
		break;
	case PIPEMU_NEVER:
		if (value == field->value)
			pipemu_violation(emu, "%02xh %s has no code %u",
					 field->reg, field->name, value);
		break;
	}
}

static void check_byte(struct pipemu *emu, u8 reg, u8 byte)
{
	const struct pipemu_model *model = emu->model;
	u8 stray = byte;
	unsigned int i;

	for (i = 0; i < model->num_fields; i++) {
		const struct pipemu_field *field = &model->fields[i];

		if (field->reg != reg || !pipemu_model_has(model, field))
			continue;
		check_field(emu, field, byte);
		stray &= ~pipemu_field_mask(field);
	}

	if (stray)
		pipemu_violation(emu, "%02xh has reserved bits %02xh set", reg, stray);
}

void pipemu_chip_write(struct pipemu *emu, u8 reg, u8 value)
{
	const struct pipemu_model *model = emu->model;
	struct pipemu_chip *chip = &emu->chip;

	if (!emu->write_log.line_open)
		pipemu_log_add(&emu->write_log, "%02x:", reg);
	pipemu_log_add(&emu->write_log, " %02x", value);

	if (reg >= model->num_writable) {
		bool status = reg >= model->first_status && reg < model->num_regs;

		pipemu_violation(emu, "write to %s register %02xh",
				 status ? "read-only" : "absent", reg);
		return;
	}

	check_byte(emu, reg, value);
	if (model->on_write)
		model->on_write(emu, reg, value);

	/* The bit is 0 after reset, so its falling edge completes a pulse. */
	if (reg == model->decode_reg && (chip->stored[reg] & ~value & model->decode_mask)) {
		chip->decoder_initialized = true;
		emu->decoder_resets++;
	}

	chip->stored[reg] = value;
	pipemu_chip_apply_gates(emu);
}

u8 pipemu_chip_read(struct pipemu *emu, u8 reg)
{
	const struct pipemu_model *model = emu->model;
	u8 value;

	if (reg >= model->num_regs) {
		pipemu_violation(emu, "read of absent register %02xh", reg);
		return PIPEMU_FLOATING;
	}

	if (reg < model->first_status)
		return emu->set.readback ? emu->chip.stored[reg] : PIPEMU_FLOATING;

	value = model->status(emu, reg);
	if (model->on_read)
		model->on_read(emu, reg);

	return value;
}
