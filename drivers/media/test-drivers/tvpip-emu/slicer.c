// SPDX-License-Identifier: GPL-2.0
/* The two latches that catch caption pairs, under each reading of READ_REQ. */

#include <linux/bitrev.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "slicer.h"

/* From the caption line to the next field's vertical sync: 245.5 lines. */
#define VSYNC_NS	(15600 * NSEC_PER_USEC)

void pipemu_slicer_reset(struct pipemu_slicer *slicer)
{
	memset(slicer->latches, 0, sizeof(slicer->latches));
}

/* An empty line, @pair being NULL, leaves the last pair and its request standing. */
void pipemu_slicer_latch(struct pipemu_slicer *slicer, unsigned int field, const u8 *pair,
			 u64 now_ns)
{
	struct pipemu_latch *latch = &slicer->latches[field];
	unsigned int i;

	latch->line_had_data = pair;
	if (!pair)
		return;

	for (i = 0; i < 2; i++)
		latch->pair[i ^ slicer->swap_bytes] =
			slicer->reverse_bits ? bitrev8(pair[i]) : pair[i];
	latch->requesting = true;
	latch->filled_ns = now_ns;
}

static bool is_wiped(const struct pipemu_slicer *slicer, unsigned int field, u64 now_ns)
{
	return slicer->read_req == PIPEMU_CLEARED_BY_VSYNC &&
	       now_ns - slicer->latches[field].filled_ns >= VSYNC_NS;
}

u8 pipemu_slicer_byte(const struct pipemu_slicer *slicer, unsigned int field, unsigned int index,
		      u64 now_ns)
{
	return is_wiped(slicer, field, now_ns) ? 0 : slicer->latches[field].pair[index];
}

bool pipemu_slicer_requesting(const struct pipemu_slicer *slicer, unsigned int field, u64 now_ns)
{
	const struct pipemu_latch *latch = &slicer->latches[field];

	if (slicer->read_req == PIPEMU_CLEARED_BY_TIME &&
	    now_ns - latch->filled_ns >= (u64)slicer->read_req_us * NSEC_PER_USEC)
		return false;

	return latch->requesting && !is_wiped(slicer, field, now_ns);
}

void pipemu_slicer_status_read(struct pipemu_slicer *slicer)
{
	if (slicer->read_req == PIPEMU_CLEARED_BY_STATUS) {
		slicer->latches[0].requesting = false;
		slicer->latches[1].requesting = false;
	}
}

void pipemu_slicer_data_read(struct pipemu_slicer *slicer, unsigned int field)
{
	if (slicer->read_req == PIPEMU_CLEARED_BY_DATA)
		slicer->latches[field].requesting = false;
}
