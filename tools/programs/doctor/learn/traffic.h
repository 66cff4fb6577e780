/* SPDX-License-Identifier: GPL-2.0 */
/* Follows the bytes that reach a chip, as the chip would. */
#ifndef TVPIP_LEARN_TRAFFIC_H
#define TVPIP_LEARN_TRAFFIC_H

#include "polls.h"

#define NUM_ADDRESSES	256

/* Registers by their address. What was never set is 0. */
struct image {
	u8 value[NUM_ADDRESSES];
	u64 writes[NUM_ADDRESSES];
};

struct traffic {
	const struct tvpip_chip *chip;
	struct image image;
	struct polls polls;
	u64 transfers;
	u64 reads_alike, reads_unlike;	/* of registers that had been written */
	bool expanded_read;

	/* The transfer in hand. */
	bool reading;
	u64 bytes;
	/* The register pointer. */
	bool pointer_known;
	bool pointer_sent;	/* the last transfer set it and wrote nothing */
	u8 pointer;
};

void traffic_begin(struct traffic *traffic, bool reading);
void traffic_byte(struct traffic *traffic, u8 byte);

#endif
