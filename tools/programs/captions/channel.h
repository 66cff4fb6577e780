/* SPDX-License-Identifier: GPL-2.0 */
/* Picks one caption channel out of all that shares its field. */
#ifndef TVPIP_CAPTIONS_CHANNEL_H
#define TVPIP_CAPTIONS_CHANNEL_H

#include "codes.h"

struct channel {
	bool second;		/* CC2 or CC4 */
	bool selected;		/* the field's characters are this channel's */
	bool in_text_mode;	/* or rather those of its text service, T1 to T4 */
	bool in_xds;
	bool field_is_shared;	/* with the other channel, or with a text service */
	bool codes_come_twice;
	bool some_come_once;
	bool skip_next;		/* the second of two damaged copies of a code */
	u8 last_code[2];	/* with parity; zero unless its copy may still come */
	unsigned int fillers;	/* frames without content since that code */
	unsigned int missing;	/* pairs in a row */
	unsigned int unread;	/* missing or useless pairs since the last one with content */
};

bool channel_filter(struct channel *channel, const struct pair *pair, const struct pair *ahead,
		    unsigned int count, struct token *token);

#endif
