/* SPDX-License-Identifier: GPL-2.0 */
/* The owner's limits, and which ratings they block. */
#ifndef TVPIP_VCHIP_LIMIT_H
#define TVPIP_VCHIP_LIMIT_H

#include "programs/lib/rating.h"

struct limits {
	/* Per level, the content flags that block it, or all bits if it is blocked outright. */
	u8 blocked[RATING_SYSTEMS][RATING_LEVELS];
	bool block_unrated;
	bool blank_unreadable;
	/* A block lasts through a dropout or a change of input. */
	bool hold;
	/* The owner's file could not be understood, so everything is blocked. */
	bool unknown;
	unsigned int timeout_seconds;
};

const char *limits_add(struct limits *limits, char *list);
bool limits_block(const struct limits *limits, const struct rating *rating);
void limits_print(const struct limits *limits, FILE *stream, const char *prefix);

#endif
