// SPDX-License-Identifier: GPL-2.0
/* The serial interface that the four Mitsubishi chips share. */

#include "registers.h"
#include "serial.h"

#define LAST_ADDRESS	0x7f

static u8 take_pointer(struct pipemu_chip *chip)
{
	u8 reg = chip->state.pointer;

	chip->state.pointer = reg == LAST_ADDRESS ? 0 : reg + 1;
	return reg;
}

static void mitsubishi_start(struct pipemu_chip *chip, const struct pipemu_wire *wire)
{
	if (wire->repeated)
		pipemu_violation(&chip->violations, "repeated START before a %s",
				 wire->read_address ? "read" : "write");
}

static void mitsubishi_write(struct pipemu_chip *chip, const struct pipemu_wire *wire, u8 byte)
{
	if (wire->read_address && !chip->expanded_read)
		pipemu_violation(&chip->violations,
				 "expanded read, which this chip is not set up for");
	else if (!wire->written && !wire->read)
		chip->state.pointer = byte;
	else if (wire->read_address)
		pipemu_violation(&chip->violations, "data sent after the read address");
	else
		pipemu_registers_write(chip, take_pointer(chip), byte);
}

static u8 mitsubishi_read(struct pipemu_chip *chip, const struct pipemu_wire *wire)
{
	const char *mistake = NULL;

	if (!wire->read_address)
		mistake = "data read after the write address";
	else if (chip->expanded_read && !wire->written && !chip->readings.both_reads)
		mistake = "standard read with pin 46 high";

	if (!mistake)
		return pipemu_registers_read(chip, take_pointer(chip));

	if (!wire->read)
		pipemu_violation(&chip->violations, "%s", mistake);
	return PIPEMU_FLOATING;
}

const struct pipemu_protocol pipemu_mitsubishi_protocol = {
	.start = mitsubishi_start,
	.write = mitsubishi_write,
	.read = mitsubishi_read,
};
