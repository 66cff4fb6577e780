// SPDX-License-Identifier: GPL-2.0
/* The serial interface that the four Mitsubishi chips share. */

#include "emu.h"

#define LAST_ADDRESS	0x7f

static u8 take_pointer(struct pipemu *emu)
{
	u8 reg = emu->chip.pointer;

	emu->chip.pointer = reg == LAST_ADDRESS ? 0 : reg + 1;
	return reg;
}

static void mitsubishi_start(struct pipemu *emu, bool repeated)
{
	if (repeated)
		pipemu_violation(emu, "repeated START before a %s",
				 emu->wire.read_address ? "read" : "write");
}

static void mitsubishi_write(struct pipemu *emu, u8 byte)
{
	const struct pipemu_wire *wire = &emu->wire;

	if (wire->read_address && !emu->expanded_read)
		pipemu_violation(emu, "expanded read, which this chip is not set up for");
	else if (!wire->written && !wire->read)
		emu->chip.pointer = byte;
	else if (wire->read_address)
		pipemu_violation(emu, "data sent after the read address");
	else
		pipemu_chip_write(emu, take_pointer(emu), byte);
}

static u8 mitsubishi_read(struct pipemu *emu)
{
	const struct pipemu_wire *wire = &emu->wire;
	const char *mistake = NULL;

	if (!wire->read_address)
		mistake = "data read after the write address";
	else if (emu->expanded_read && !wire->written && !emu->set.both_reads)
		mistake = "standard read with pin 46 high";

	if (!mistake)
		return pipemu_chip_read(emu, take_pointer(emu));

	if (!wire->read)
		pipemu_violation(emu, "%s", mistake);
	return PIPEMU_FLOATING;
}

const struct pipemu_protocol pipemu_mitsubishi_protocol = {
	.start = mitsubishi_start,
	.write = mitsubishi_write,
	.read = mitsubishi_read,
};
