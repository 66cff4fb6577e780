/* SPDX-License-Identifier: GPL-2.0 */
/* Content ratings: their codes and their names. */
#ifndef TVPIP_LIB_RATING_H
#define TVPIP_LIB_RATING_H

#include <stdio.h>

#include "util.h"

#define RATING_LEVELS		8
#define RATING_NAME_SIZE	32

/* The content flags of US TV: dialogue, language, sex and violence. */
#define FLAG_D	BIT(3)
#define FLAG_L	BIT(2)
#define FLAG_S	BIT(1)
#define FLAG_V	BIT(0)

enum rating_system { RATING_MPAA = 1, RATING_US_TV, RATING_CA_EN, RATING_CA_FR, RATING_SYSTEMS };
enum us_tv_level { TV_Y = 1, TV_Y7, TV_G, TV_PG, TV_14, TV_MA };

/* The level is CEA-608's code. All zero is an unrated programme. */
struct rating {
	enum rating_system system;
	unsigned int level;
	unsigned int flags;
};

bool rating_from_xds(struct rating *rating, u8 first, u8 second);
bool rating_from_name(struct rating *rating, enum rating_system system, const char *name);
void rating_name(const struct rating *rating, char name[RATING_NAME_SIZE]);
void rating_list(FILE *stream);

#endif
