// SPDX-License-Identifier: GPL-2.0
/* Follows the bytes that reach a chip, as the chip would. */
#include "traffic.h"

/* The chip has acknowledged its address. */
void traffic_begin(struct traffic *traffic, bool reading)
{
	traffic->pointer_sent = traffic->transfers && !traffic->reading && traffic->bytes == 1;
	traffic->transfers++;
	traffic->reading = reading;
	traffic->bytes = 0;
}

static bool vchip_only(const struct traffic *traffic)
{
	const struct tvpip_field *field = tables_field_of(traffic->chip, TVPIP_SLICER_VCHIP_ONLY);

	return traffic->image.writes[field->reg] ? tables_code(traffic->image.value, field) :
						   field->ref;
}

/* An expanded read looks like a read whose first byte is the register's address. */
static void watch_read_form(struct traffic *traffic, u8 byte)
{
	const struct tvpip_variant variant = { traffic->chip };

	if (traffic->pointer_sent || !tvpip_has(&variant, TVPIP_EXPANDED_READ))
		return;
	if (traffic->bytes == 1)
		traffic->pointer = byte;
	else if (traffic->bytes == 2 && tvpip_in_range(traffic->chip->status, traffic->pointer))
		traffic->expanded_read = true;
}

static void take_read(struct traffic *traffic, u8 byte)
{
	const struct tvpip_chip *chip = traffic->chip;
	u8 reg;

	watch_read_form(traffic, byte);
	if (!chip->slicer || !traffic->pointer_known)
		return;

	reg = traffic->pointer++;
	if (!traffic->image.writes[reg])
		polls_read(&traffic->polls, chip->slicer, vchip_only(traffic), reg, byte);
	else if (byte == traffic->image.value[reg])
		traffic->reads_alike++;
	else
		traffic->reads_unlike++;
}

/* A byte that the chip has acknowledged or sent. */
void traffic_byte(struct traffic *traffic, u8 byte)
{
	traffic->bytes++;
	if (traffic->reading) {
		take_read(traffic, byte);
	} else if (traffic->bytes == 1) {
		traffic->pointer = byte;
		traffic->pointer_known = true;
	} else {
		traffic->image.writes[traffic->pointer]++;
		traffic->image.value[traffic->pointer++] = byte;
	}
}
