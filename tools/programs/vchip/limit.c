// SPDX-License-Identifier: GPL-2.0
/* The owner's limits, and which ratings they block. */
#include <string.h>

#include "limit.h"

#define OUTRIGHT	0xff

/* A limit reaches to the top of its ladder. */
static const struct ladder {
	const char *name;
	enum rating_system system;
	unsigned int lowest, top;
} ladders[] = {
	{ "US TV for children (TV-Y, TV-Y7)", RATING_US_TV, TV_Y, TV_Y7 },
	{ "US TV (TV-G to TV-MA)", RATING_US_TV, TV_G, TV_MA },
	{ "US films (MPAA)", RATING_MPAA, 1, 6 },
	{ "Canadian English (CA-EN)", RATING_CA_EN, 1, 6 },
	{ "Canadian French (CA-FR)", RATING_CA_FR, 1, 5 },
};

/* A name that several systems share limits them all. Returns false if none has it. */
static bool add_limit(struct limits *limits, const char *name)
{
	struct rating limit;
	bool known = false;

	for (size_t i = 0; i < ARRAY_SIZE(ladders); i++) {
		const struct ladder *ladder = &ladders[i];

		if (!rating_from_name(&limit, ladder->system, name) || limit.level < ladder->lowest)
			continue;
		for (unsigned int level = limit.level; level <= ladder->top; level++)
			limits->blocked[limit.system][level] |= limit.flags ?: OUTRIGHT;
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

/* Prints the fewest limits that block the same. */
static void print_ladder(const struct limits *limits, const struct ladder *ladder, FILE *stream)
{
	struct rating limit = { ladder->system, ladder->lowest, 0 };
	char name[RATING_NAME_SIZE];

	for (u8 below = 0; limit.level <= ladder->top; limit.level++) {
		u8 blocked = limits->blocked[limit.system][limit.level];

		if (blocked == below)
			continue;
		limit.flags = blocked == OUTRIGHT ? 0 : blocked & ~below;
		rating_name(&limit, name);
		fprintf(stream, " --block %s", name);
		below = blocked;
	}
}

/* As the options that set them, and then a line for each ladder that has no limit. */
void limits_print(const struct limits *limits, FILE *stream, const char *prefix)
{
	fprintf(stream, "%slimits:", prefix);
	for (size_t i = 0; i < ARRAY_SIZE(ladders); i++)
		print_ladder(limits, &ladders[i], stream);
	fprintf(stream, "%s%s%s --timeout %u\n", limits->block_unrated ? " --block-unrated" : "",
		limits->blank_unreadable ? " --blank-unreadable" : "",
		limits->hold ? " --hold" : "", limits->timeout_seconds);

	for (size_t i = 0; i < ARRAY_SIZE(ladders); i++)
		if (!limits->blocked[ladders[i].system][ladders[i].top])
			fprintf(stream, "%sno limit for %s\n", prefix, ladders[i].name);
}
