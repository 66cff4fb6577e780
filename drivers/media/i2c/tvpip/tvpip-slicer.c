// SPDX-License-Identifier: GPL-2.0
/*
 * The caption slicer: reads what the pacer asks for.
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

void tvpip_slicer_start(struct tvpip_slicer *slicer, ktime_t now, u32 sequence)
{
	tvpip_pacer_start(&slicer->pacer, now, TVPIP_FIELD_525_NS);
	slicer->pacer.frame.sequence = sequence;
}

/* Returns a bit for each field whose latch is to be read, or an error. */
static int read_flags(struct tvpip_slicer *slicer, unsigned int first, unsigned int mode)
{
	const struct tvpip_slicer_map *map = slicer->signal->bus->chip->slicer;
	struct tvpip_look look = { .before = ktime_get() };
	u8 flags;
	int ret;

	ret = tvpip_signal_fetch(slicer->signal, first, map->request_reg - first + 1);
	if (ret)
		return ret;
	look.after = ktime_get();

	/* V4L2 has no captions for 625 lines. */
	flags = mode & MODE_625 ? 0 : slicer->signal->regs[map->request_reg];
	for (unsigned int field = 0; field < 2; field++) {
		look.request[field] = flags & map->request[field];
		look.ack[field] = flags & map->ack[field];
	}

	return tvpip_pacer_look(&slicer->pacer, &look);
}

static int read_pairs(struct tvpip_slicer *slicer, unsigned long fields, unsigned int mode)
{
	const u8 *pair_reg = slicer->signal->bus->chip->slicer->pair_reg;
	u8 one = pair_reg[__ffs(fields)], other = pair_reg[__fls(fields)];
	unsigned int field;
	u8 pair[2];
	int ret;

	ret = tvpip_signal_fetch(slicer->signal, min(one, other), abs(one - other) + sizeof(pair));
	if (ret)
		return ret;

	for_each_set_bit(field, &fields, 2) {
		for (unsigned int i = 0; i < sizeof(pair); i++) {
			pair[i] = slicer->signal->regs[pair_reg[field] +
						       (mode & MODE_SWAP_BYTES ? !i : i)];
			if (mode & MODE_REVERSE_BITS)
				pair[i] = bitrev8(pair[i]);
		}
		tvpip_pacer_read(&slicer->pacer, field, pair, ktime_get());
	}

	return 0;
}

/*
 * Call with the bus taken. The flags come first, and then only the latches that
 * they call for: one burst over all of them would lose a pair that arrives
 * between the flag byte and its data.
 */
int tvpip_slicer_read(struct tvpip_slicer *slicer, bool with_status)
{
	const struct tvpip_chip *chip = slicer->signal->bus->chip;
	unsigned int first = with_status ? chip->status.first : chip->slicer->request_reg;
	unsigned int mode = READ_ONCE(slicer->mode);
	int ret;

	tvpip_pacer_set_period(&slicer->pacer,
			       mode & MODE_625 ? TVPIP_FIELD_625_NS : TVPIP_FIELD_525_NS);
	do {
		ret = read_flags(slicer, first, mode);
		if (ret > 0)
			ret = read_pairs(slicer, ret, mode);
		first = chip->slicer->request_reg;
	} while (!ret && tvpip_pacer_again(&slicer->pacer));

	return ret;
}
