/* SPDX-License-Identifier: GPL-2.0 */
/* What a TV's reads of the slicer show. */
#ifndef TVPIP_LEARN_POLLS_H
#define TVPIP_LEARN_POLLS_H

#include "programs/doctor/order.h"
#include "programs/tables/tables.h"

/* How a request flag was seen to fall. */
enum fall {
	FALL_UNREAD,		/* after one look, with its pair unread */
	FALL_AT_READ,		/* after several looks, once its pair was read */
	FALL_BY_ITSELF,		/* later than any read that could have cleared it */
	FALL_AT_ONCE,		/* after one look and a read, which says little */
	FALLS
};

struct polls {
	u64 looks;		/* at the flags */
	u64 falls[FALLS];
	u64 wiped_pairs;	/* that read as zero when read again */
	u64 flagged[2][FIELDS];	/* looks that found a flag, for each value of VCHIP_ONLY */
	struct sample sample;

	/* The last spell for which each flag was up. */
	struct spell {
		u64 ups, downs;
		u64 ups_at_read;	/* 0 while the pair is unread */
		bool several_pairs;
		bool has_first_byte;
		u8 first_byte, pair[2];
	} spell[FIELDS];
};

void polls_read(struct polls *polls, const struct tvpip_slicer_map *map, bool vchip_only, u8 reg,
		u8 value);
void polls_report(const struct polls *polls, struct tvpip_settings *settings);

#endif
