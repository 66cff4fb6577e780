/* SPDX-License-Identifier: GPL-2.0 */
/* Content ratings: their names, and how one compares with a limit. */
#ifndef TVPIP_LIB_RATING_H
#define TVPIP_LIB_RATING_H

#include <libzvbi.h>

#include "util.h"

#define RATING_SYSTEMS		(VBI_RATING_AUTH_TV_CA_FR + 1)
#define RATING_LEVELS		8
#define RATING_NAME_SIZE	32

/* In libzvbi's terms. All zero is an unrated programme. */
struct rating {
	vbi_rating_auth system;
	unsigned int level;
	unsigned int flags;	/* VBI_RATING_D, _L, _S and _V */
};

struct limits {
	/* Per level, the content flags that block it, or all bits if it is blocked outright. */
	u8 blocked[RATING_SYSTEMS][RATING_LEVELS];
	bool block_unrated;
};

bool rating_from_xds(struct rating *rating, u8 first, u8 second);
void rating_name(const struct rating *rating, char name[RATING_NAME_SIZE]);
void rating_list(FILE *stream);

bool limits_add(struct limits *limits, const char *name);
bool limits_block(const struct limits *limits, const struct rating *rating);

#endif
