// SPDX-License-Identifier: GPL-2.0
/* Changing registers, and putting them back. */
#include <stdio.h>
#include <string.h>

#include "clock.h"
#include "doctor.h"

u8 registers_read(struct doctor *doctor, u8 reg)
{
	return (doctor->expanded_read ? bus_read_expanded : bus_read)(&doctor->bus, reg);
}

void registers_save(struct doctor *doctor, u8 count)
{
	for (u8 reg = 0; reg < count; reg++)
		doctor->registers.original[reg] = registers_read(doctor, reg);
}

/* Says whether what was saved is to be believed. */
void registers_set_restorable(struct doctor *doctor, bool restorable)
{
	struct registers *registers = &doctor->registers;

	registers->restorable = restorable;
	memcpy(registers->current, restorable ? registers->original : doctor->chip->reference,
	       CHIP_REFERENCE_SIZE);
}

bool registers_may_change(const struct doctor *doctor)
{
	return doctor->registers.restorable || doctor->may_overwrite;
}

/* The MC44460 applies a write with the next field, or never if there is no video. */
static void wait_while_busy(struct bus *bus, u8 busy_mask)
{
	s64 deadline = now_us() + FRAME_US;

	while (busy_mask && bus_receive(bus) & busy_mask && now_us() < deadline)
		sleep_us(2000);
}

void registers_write(struct doctor *doctor, u8 reg, u8 value)
{
	wait_while_busy(&doctor->bus, doctor->chip->table->busy_mask);
	if (!bus_usable(&doctor->bus))
		return;
	/* Noted first: a transfer that fails may still have reached the chip. */
	doctor->registers.written |= BIT(reg);
	doctor->registers.current[reg] = value;
	bus_write(&doctor->bus, reg, value);
}

/* These two take the name of a field that the chip has. */
u8 registers_get(const struct doctor *doctor, const char *name)
{
	return tables_code(doctor->registers.current, tables_field(doctor->chip->table, name));
}

void registers_set(struct doctor *doctor, const char *name, u8 code)
{
	const struct tvpip_field *field = tables_field(doctor->chip->table, name);

	registers_write(doctor, field->reg,
			tables_with_code(doctor->registers.current, field, code));
}

/* Returns the registers that could not be put back. */
static u32 write_originals(struct doctor *doctor)
{
	const struct registers *registers = &doctor->registers;
	struct bus *bus = &doctor->bus;
	u32 left = 0;

	/* From the top, so that the gates in 0Ch close after what they guard is back. */
	for (int reg = CHIP_REFERENCE_SIZE - 1; reg >= 0; reg--) {
		if (!(registers->written & BIT(reg)))
			continue;
		bus_write(bus, reg, registers->original[reg]);
		if (registers_read(doctor, reg) != registers->original[reg] || bus->error)
			left |= BIT(reg);
		bus->error = 0;
	}
	return left;
}

void registers_restore(struct doctor *doctor)
{
	const struct registers *registers = &doctor->registers;
	u32 left = registers->restorable ? write_originals(doctor) : registers->written;
	char list[CHIP_REFERENCE_SIZE * sizeof(" 00h")];
	char *end = list;

	if (!registers->written) {
		report("restore", NOTE, "no register was written");
		return;
	}
	if (!left) {
		report("restore", OK, "every register written is back as it was");
		return;
	}

	for (int reg = 0; reg < CHIP_REFERENCE_SIZE; reg++)
		if (left & BIT(reg))
			end += sprintf(end, " %02Xh", reg);
	if (registers->restorable)
		report("restore", FAILED, "could not put back%s; binding the driver rewrites all",
		       list);
	else
		report("restore", NOTE, "unreadable, so not put back:%s; %s", list,
		       "binding the driver rewrites all");
}
