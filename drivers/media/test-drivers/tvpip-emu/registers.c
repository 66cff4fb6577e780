// SPDX-License-Identifier: GPL-2.0
/* The register file: reset, gates, and the rules in a model's field table. */

#include <linux/string.h>

#include "model.h"
#include "registers.h"

void pipemu_registers_apply_gates(struct pipemu_chip *chip)
{
	const struct pipemu_model *model = chip->model;
	u8 *effective = chip->state.effective;
	unsigned int i, reg;

	memcpy(effective, chip->state.stored, sizeof(chip->state.effective));

	for (i = 0; i < model->num_gates; i++) {
		const struct pipemu_gate *gate = &model->gates[i];

		if (effective[gate->reg] & BIT(gate->bit))
			continue;
		for (reg = gate->first; reg <= gate->last; reg++)
			effective[reg] = (effective[reg] & ~gate->mask) |
					 (model->built_in(chip, reg) & gate->mask);
	}
}

void pipemu_registers_reset(struct pipemu_chip *chip)
{
	memset(&chip->state, 0, sizeof(chip->state));
	pipemu_slicer_reset(&chip->slicer);
	memcpy(chip->state.stored, chip->model->reset_values, chip->model->num_writable);
	pipemu_registers_apply_gates(chip);
}

static void check_field(struct pipemu_chip *chip, const struct pipemu_field *field, u8 byte)
{
	u8 after_reset = pipemu_field_get(field, chip->model->reset_values[field->reg]);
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
			pipemu_violation(&chip->violations, "%02xh %s must be %u, not %u",
					 field->reg, field->name, field->value, value);
		break;
	case PIPEMU_NEVER:
		if (value == field->value)
			pipemu_violation(&chip->violations, "%02xh %s has no code %u",
					 field->reg, field->name, value);
		break;
	}
}

static void check_byte(struct pipemu_chip *chip, u8 reg, u8 byte)
{
	const struct pipemu_model *model = chip->model;
	u8 stray = byte;
	unsigned int i;

	for (i = 0; i < model->num_fields; i++) {
		const struct pipemu_field *field = &model->fields[i];

		if (field->reg != reg || !pipemu_model_has(model, field))
			continue;
		check_field(chip, field, byte);
		stray &= ~pipemu_field_mask(field);
	}

	if (stray)
		pipemu_violation(&chip->violations, "%02xh has reserved bits %02xh set",
				 reg, stray);
}

void pipemu_registers_write(struct pipemu_chip *chip, u8 reg, u8 value)
{
	const struct pipemu_model *model = chip->model;
	struct pipemu_state *state = &chip->state;

	if (!chip->write_log.line_open)
		pipemu_log_add(&chip->write_log, "%02x:", reg);
	pipemu_log_add(&chip->write_log, " %02x", value);

	if (reg >= model->num_writable) {
		bool status = reg >= model->first_status && reg < model->num_regs;

		pipemu_violation(&chip->violations, "write to %s register %02xh",
				 status ? "read-only" : "absent", reg);
		return;
	}

	check_byte(chip, reg, value);
	if (model->on_write)
		model->on_write(chip, reg, value);

	/* The bit is 0 after reset, so its falling edge completes a pulse. */
	if (reg == model->decode_reg && (state->stored[reg] & ~value & model->decode_mask)) {
		state->decoder_initialized = true;
		chip->decoder_resets++;
	}

	state->stored[reg] = value;
	pipemu_registers_apply_gates(chip);
}

u8 pipemu_registers_read(struct pipemu_chip *chip, u8 reg)
{
	const struct pipemu_model *model = chip->model;
	u8 value;

	if (reg >= model->num_regs) {
		pipemu_violation(&chip->violations, "read of absent register %02xh", reg);
		return PIPEMU_FLOATING;
	}

	if (reg < model->first_status)
		return chip->readings.readback ? chip->state.stored[reg] : PIPEMU_FLOATING;

	value = model->status(chip, reg);
	if (model->on_read)
		model->on_read(chip, reg);

	return value;
}
