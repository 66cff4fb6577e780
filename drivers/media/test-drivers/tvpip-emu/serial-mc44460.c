// SPDX-License-Identifier: GPL-2.0
/* The MC44460's serial interface: one register a write, and a single status byte. */

#include "registers.h"
#include "serial.h"

#define STATUS_BUSY	BIT(7)
#define STATUS_NO_SYNC	BIT(1)
/* The other six bits are undefined; some are set to catch a reader that does not mask. */
#define STATUS_JUNK	0x55

static void mc44460_start(struct pipemu_chip *chip, const struct pipemu_wire *wire)
{
	if (wire->read_address && chip->state.bare_subaddress)
		pipemu_violation(&chip->violations,
				 "attempt to read back write-only register %02xh",
				 chip->state.pointer);
	else if (wire->repeated)
		pipemu_violation(&chip->violations, "repeated START");

	chip->state.bare_subaddress = false;
}

static void mc44460_write(struct pipemu_chip *chip, const struct pipemu_wire *wire, u8 byte)
{
	struct pipemu_state *state = &chip->state;

	state->bare_subaddress = !wire->read_address && !wire->written;

	if (wire->read_address)
		pipemu_violation(&chip->violations, "data sent after the read address");
	else if (!wire->written)
		state->pointer = byte;
	else if (wire->written == 1)
		pipemu_registers_write(chip, state->pointer, byte);
	else if (wire->written == 2)
		pipemu_violation(&chip->violations,
				 "more than one register in a write from %02xh", state->pointer);
}

static u8 mc44460_read(struct pipemu_chip *chip, const struct pipemu_wire *wire)
{
	if (wire->read_address && !wire->read)
		return STATUS_JUNK | (chip->state.busy ? STATUS_BUSY : 0) |
		       (chip->source->signal ? 0 : STATUS_NO_SYNC);

	if (!wire->read)
		pipemu_violation(&chip->violations, "data read after the write address");
	else if (wire->read_address && wire->read == 1)
		pipemu_violation(&chip->violations, "read of more than the one status byte");

	return PIPEMU_FLOATING;
}

const struct pipemu_protocol pipemu_mc44460_protocol = {
	.start = mc44460_start,
	.write = mc44460_write,
	.read = mc44460_read,
};
