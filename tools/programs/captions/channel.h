/* SPDX-License-Identifier: GPL-2.0 */
/* Picks one caption channel out of all that shares its field. */
#ifndef TVPIP_CAPTIONS_CHANNEL_H
#define TVPIP_CAPTIONS_CHANNEL_H

#include "programs/lib/pairs.h"

struct channel {
	bool second;		/* CC2 or CC4 */
	bool selected;		/* the field's characters are this channel's */
	bool in_text_mode;	/* or rather those of its text service, T1 to T4 */
	bool in_xds;
	bool field_is_shared;
	bool codes_come_twice;
	u8 last_code[2];	/* zero unless the last pair was a code that may be repeated */
	bool last_damaged;
	int last_second;
	unsigned int missing;	/* pairs in a row */
	u64 damaged;		/* pairs of the field, in all */
};

bool channel_filter(struct channel *channel, const struct pair *pair, u8 sound[2]);

#endif
