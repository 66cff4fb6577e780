// SPDX-License-Identifier: GPL-2.0
/*
 * The caption slicer's registers: the request flags, and a pair for each field.
 */

#include <linux/bitrev.h>
#include <linux/minmax.h>

#include "tvpip-slicer.h"

#define MODE_SWAP_BYTES		BIT(0)
#define MODE_REVERSE_BITS	BIT(1)
#define MODE_625		BIT(2)

void tvpip_slicer_configure(struct tvpip_slicer *slicer, const struct tvpip_settings *settings,
			    bool is_625)
{
	WRITE_ONCE(slicer->mode,
		   (settings->value[TVPIP_SLICER_SWAP_BYTES] ? MODE_SWAP_BYTES : 0) |
		   (settings->value[TVPIP_SLICER_REVERSE_BITS] ? MODE_REVERSE_BITS : 0) |
		   (is_625 ? MODE_625 : 0));
}

bool tvpip_slicer_is_625(const struct tvpip_slicer *slicer)
{
	return READ_ONCE(slicer->mode) & MODE_625;
}

static int fetch(struct tvpip_slicer *slicer, u8 first, u8 last, struct tvpip_span *when)
{
	int ret = tvpip_signal_fetch(slicer->signal, first, last - first + 1);

	*when = (struct tvpip_span){ slicer->signal->bus->read_began, ktime_get() };

	return ret;
}

/*
 * One round, with the bus taken. The flags come first, and then only the latches
 * that they call for: one burst over all of them would lose a pair that arrives
 * between the flag byte and its data.
 */
int tvpip_slicer_read(struct tvpip_slicer *slicer, bool with_status)
{
	const struct tvpip_chip *chip = slicer->signal->bus->chip;
	const struct tvpip_slicer_map *map = chip->slicer;
	const u8 *regs = slicer->signal->regs;
	unsigned int field, flags = 0;
	struct tvpip_span when;
	unsigned long fields;
	u8 one, other;
	int ret;

	ret = fetch(slicer, with_status ? chip->status.first : map->request_reg, map->request_reg,
		    &when);
	if (ret)
		return ret;

	/* V4L2 has no captions for 625 lines. */
	for (field = 0; field < 2 && !tvpip_slicer_is_625(slicer); field++)
		if (regs[map->request_reg] & map->request[field])
			flags |= BIT(field);
	fields = tvpip_reading_flags(&slicer->reading, flags, when);
	if (!fields)
		return 0;

	one = map->pair_reg[__ffs(fields)];
	other = map->pair_reg[__fls(fields)];
	ret = fetch(slicer, min(one, other), max(one, other) + 1, &when);
	if (ret)
		return ret;

	for_each_set_bit(field, &fields, 2)
		tvpip_reading_pair(&slicer->reading, field, &regs[map->pair_reg[field]], when);

	return 0;
}

/* Turns two registers' bytes into the pair as it was sent. */
void tvpip_slicer_decode(const struct tvpip_slicer *slicer, u8 pair[2])
{
	unsigned int mode = READ_ONCE(slicer->mode);

	if (mode & MODE_SWAP_BYTES)
		swap(pair[0], pair[1]);
	if (mode & MODE_REVERSE_BITS) {
		pair[0] = bitrev8(pair[0]);
		pair[1] = bitrev8(pair[1]);
	}
}
