// SPDX-License-Identifier: GPL-2.0
/* The MC44460: write-only registers, taken one at a time, and a single status byte. */

#include "emu.h"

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

#define STATUS_BUSY	BIT(7)
#define STATUS_NO_SYNC	BIT(1)
/* The other six bits are undefined; some are set to catch a reader that does not mask. */
#define STATUS_JUNK	0x55

#define MAX_BUSY_NS	(2 * PIPEMU_NTSC_FIELD_NS)

/* The sheet gives none. Every setting at its highest code shows a missed write. */
static const u8 reset_values[] = {
	0xf7, 0x1f, 0x07, 0xc7, 0xf0, 0x11, 0x3f, 0x3f, 0x3f, 0x3f, 0x07, 0x00, 0x03,
};

static void mc44460_start(struct pipemu *emu, bool repeated)
{
	if (emu->wire.read_address && emu->chip.bare_subaddress)
		pipemu_violation(emu, "attempt to read back write-only register %02xh",
				 emu->chip.pointer);
	else if (repeated)
		pipemu_violation(emu, "repeated START");

	emu->chip.bare_subaddress = false;
}

static void mc44460_write(struct pipemu *emu, u8 byte)
{
	const struct pipemu_wire *wire = &emu->wire;
	struct pipemu_chip *chip = &emu->chip;

	chip->bare_subaddress = !wire->read_address && !wire->written;

	if (wire->read_address)
		pipemu_violation(emu, "data sent after the read address");
	else if (!wire->written)
		chip->pointer = byte;
	else if (wire->written == 1)
		pipemu_chip_write(emu, chip->pointer, byte);
	else if (wire->written == 2)
		pipemu_violation(emu, "more than one register in a write from %02xh",
				 chip->pointer);
}

static u8 mc44460_read(struct pipemu *emu)
{
	const struct pipemu_wire *wire = &emu->wire;

	if (wire->read_address && !wire->read)
		return STATUS_JUNK | (emu->chip.busy ? STATUS_BUSY : 0) |
		       (emu->set.signal ? 0 : STATUS_NO_SYNC);

	if (!wire->read)
		pipemu_violation(emu, "data read after the write address");
	else if (wire->read_address && wire->read == 1)
		pipemu_violation(emu, "read of more than the one status byte");

	return PIPEMU_FLOATING;
}

static const struct pipemu_protocol protocol = {
	.start = mc44460_start,
	.write = mc44460_write,
	.read = mc44460_read,
};

static void mc44460_on_write(struct pipemu *emu, u8 reg, u8 value)
{
	struct pipemu_chip *chip = &emu->chip;

	if (chip->busy && emu->now_ns - chip->written_ns < MAX_BUSY_NS)
		pipemu_violation(emu, "write to %02xh while the last write is pending", reg);

	chip->busy = true;
	chip->written_ns = emu->now_ns;
}

/* A write completes at a vertical sync, so never without video. */
static void mc44460_on_field(struct pipemu *emu)
{
	if (emu->set.signal && emu->set.main_signal)
		emu->chip.busy = false;
}

static bool mc44460_capture(const struct pipemu *emu, struct pipemu_picture *picture)
{
	picture->input = pipemu_get(emu, PSEL0);
	picture->color = emu->set.color && emu->set.standard == PIPEMU_NTSC;

	return !pipemu_get(emu, STIL0);
}

const struct pipemu_model pipemu_mc44460 = {
	.name = "mc44460",
	.protocol = &protocol,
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
