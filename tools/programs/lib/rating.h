/* SPDX-License-Identifier: GPL-2.0 */
/* Content ratings: their codes and their names. */
#ifndef TVPIP_LIB_RATING_H
#define TVPIP_LIB_RATING_H

#include <libzvbi.h>

#include "util.h"

#define RATING_SYSTEMS		(VBI_RATING_AUTH_TV_CA_FR + 1)
#define RATING_LEVELS		8
#define RATING_NAME_SIZE	32

enum us_tv_level { TV_Y = 1, TV_Y7, TV_G, TV_PG, TV_14, TV_MA };

/* In libzvbi's terms. All zero is an unrated programme. */
struct rating {
	vbi_rating_auth system;
	unsigned int level;
	unsigned int flags;	/* VBI_RATING_D, _L, _S and _V */
};

bool rating_from_xds(struct rating *rating, u8 first, u8 second);
bool rating_from_name(struct rating *rating, vbi_rating_auth system, const char *name);
void rating_name(const struct rating *rating, char name[RATING_NAME_SIZE]);
void rating_list(FILE *stream);

#endif
