// SPDX-License-Identifier: GPL-2.0
/* The owner's limits, and which ratings they block. */
#include <string.h>

#include "limit.h"

#define OUTRIGHT	0xff

/* The two ratings for children are a ladder of their own. */
static unsigned int top_of_ladder(const struct rating *limit)
{
	if (limit->system == VBI_RATING_AUTH_TV_US && limit->level <= TV_Y7)
		return TV_Y7;
	return RATING_LEVELS - 1;
}

/* A name that several systems share limits them all. Returns false if none has it. */
static bool add_limit(struct limits *limits, const char *name)
{
	struct rating limit;
	bool known = false;

	for (vbi_rating_auth system = 1; system < RATING_SYSTEMS; system++) {
		if (!rating_from_name(&limit, system, name))
			continue;
		for (unsigned int level = limit.level; level <= top_of_ladder(&limit); level++)
			limits->blocked[system][level] |= limit.flags ?: OUTRIGHT;
		known = true;
	}
	return known;
}

/* A comma also stands between content flags, and no rating is spelt with their letters alone. */
static char *end_of_name(char *name)
{
	char *comma = strchr(name, ',');

	while (comma) {
		size_t length = strcspn(comma + 1, ",");

		if (!length || strspn(comma + 1, "DLSVdlsv ") < length)
			break;
		comma = strchr(comma + 1, ',');
	}
	return comma;
}

/* Cuts up a list like "TV-MA-S,V,R". Returns the first unknown name, or NULL. */
const char *limits_add(struct limits *limits, char *list)
{
	while (list) {
		char *name = list;

		list = end_of_name(name);
		if (list)
			*list++ = '\0';
		if (!add_limit(limits, name))
			return name;
	}
	return NULL;
}

bool limits_block(const struct limits *limits, const struct rating *rating)
{
	u8 blocked = limits->blocked[rating->system][rating->level];

	if (!rating->system)
		return limits->block_unrated;
	return blocked == OUTRIGHT || blocked & rating->flags;
}
