// SPDX-License-Identifier: GPL-2.0
/* Content ratings: their names, and how one compares with a limit. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "rating.h"

#define OUTRIGHT	0xff
#define FLAGS_LSV	(VBI_RATING_L | VBI_RATING_S | VBI_RATING_V)

enum us_tv_level { TV_Y = 1, TV_Y7, TV_G, TV_PG, TV_14, TV_MA };

/* Level 0 is "unrated" or "exempt" in every system, and no limit reaches it. */
static const struct {
	const char *name;
	unsigned int highest;
} systems[RATING_SYSTEMS] = {
	[VBI_RATING_AUTH_MPAA] = { "MPAA", 6 },
	[VBI_RATING_AUTH_TV_US] = { "US", TV_MA },
	[VBI_RATING_AUTH_TV_CA_EN] = { "CA-EN", 6 },
	[VBI_RATING_AUTH_TV_CA_FR] = { "CA-FR", 5 },
};

static const u8 us_tv_flags[RATING_LEVELS] = {
	[TV_Y7] = VBI_RATING_V,
	[TV_PG] = VBI_RATING_D | FLAGS_LSV,
	[TV_14] = VBI_RATING_D | FLAGS_LSV,
	[TV_MA] = FLAGS_LSV,
};

/* In the order of libzvbi's flag bits, from VBI_RATING_D down. */
static const char flag_letters[] = "DLSV";

static unsigned int valid_flags(const struct rating *rating)
{
	return rating->system == VBI_RATING_AUTH_TV_US ? us_tv_flags[rating->level] : 0;
}

/*
 * Reads the two characters of a content advisory packet. Returns false for the
 * reserved codes, which say nothing about the programme.
 */
bool rating_from_xds(struct rating *rating, u8 first, u8 second)
{
	struct rating read = { .level = second & 7 };

	if (!(first & BIT(3))) {
		read.system = VBI_RATING_AUTH_MPAA;
		read.level = first & 7;
	} else if (!(first & BIT(4))) {
		read.system = VBI_RATING_AUTH_TV_US;
		read.flags = (first & BIT(5) ? VBI_RATING_D : 0) |
			     (second & BIT(3) ? VBI_RATING_L : 0) |
			     (second & BIT(4) ? VBI_RATING_S : 0) |
			     (second & BIT(5) ? VBI_RATING_V : 0);
	} else {
		read.system = first & BIT(5) ? VBI_RATING_AUTH_TV_CA_FR : VBI_RATING_AUTH_TV_CA_EN;
		if (second & BIT(3) || read.level > systems[read.system].highest)
			return false;
		*rating = read;
		return true;
	}

	/* Both American systems spend their first and last code on "not rated". */
	if (!read.level || read.level > systems[read.system].highest)
		read = (struct rating){};
	*rating = read;
	return true;
}

static char *copy_without_spaces(char *out, const char *in)
{
	for (; *in; in++)
		if (*in != ' ')
			*out++ = *in;
	*out = '\0';
	return out;
}

static char *level_name(const struct rating *rating, char *out)
{
	return copy_without_spaces(out, vbi_rating_string(rating->system, rating->level));
}

static void flags_name(const struct rating *rating, char *out)
{
	if (rating->flags)
		*out++ = '-';
	for (size_t i = 0; flag_letters[i]; i++) {
		if (!(rating->flags & (VBI_RATING_D >> i)))
			continue;
		/* In a children's programme the violence flag means fantasy violence. */
		if (flag_letters[i] == 'V' && rating->level == TV_Y7)
			*out++ = 'F';
		*out++ = flag_letters[i];
	}
	*out = '\0';
}

/* Gives the name that --block takes; the US TV ones need no system before them. */
void rating_name(const struct rating *rating, char name[RATING_NAME_SIZE])
{
	if (!rating->system) {
		sprintf(name, "unrated");
		return;
	}
	if (rating->system != VBI_RATING_AUTH_TV_US)
		name += sprintf(name, "%s:", systems[rating->system].name);
	flags_name(rating, level_name(rating, name));
}

void rating_list(FILE *stream)
{
	char name[RATING_NAME_SIZE];
	struct rating rating;

	for (rating.system = 1; rating.system < RATING_SYSTEMS; rating.system++) {
		fprintf(stream, "  %-6s", systems[rating.system].name);
		for (rating.level = 1; rating.level <= systems[rating.system].highest;
		     rating.level++) {
			level_name(&rating, name);
			fprintf(stream, " %s", name);
			rating.flags = valid_flags(&rating);
			flags_name(&rating, name);
			if (*name)
				fprintf(stream, "[%s]", name);
		}
		fputc('\n', stream);
	}
}

/* Takes "" or "-" and letters in any order, as far as the level has them. */
static bool parse_flags(struct rating *rating, const char *text)
{
	rating->flags = 0;
	if (!*text)
		return true;
	if (*text++ != '-' || !*text)
		return false;
	if (rating->level == TV_Y7 && !strcasecmp(text, "FV"))
		text++;

	for (; *text; text++) {
		const char *letter = strchr(flag_letters, toupper((u8)*text));

		if (!letter)
			return false;
		rating->flags |= VBI_RATING_D >> (letter - flag_letters);
	}
	return !(rating->flags & ~valid_flags(rating));
}

/* Finds the level and flags that @text names in the rating's system. */
static bool parse_in_system(struct rating *rating, const char *text)
{
	const char *system = systems[rating->system].name;
	size_t length = strlen(system);
	char name[RATING_NAME_SIZE];

	if (!strncasecmp(text, system, length) && text[length] == ':')
		text += length + 1;

	for (rating->level = 1; rating->level <= systems[rating->system].highest; rating->level++) {
		length = level_name(rating, name) - name;
		if (!strncasecmp(text, name, length) && parse_flags(rating, text + length))
			return true;
	}
	return false;
}

/* A name that several systems share limits them all. Returns false if none has it. */
bool limits_add(struct limits *limits, const char *name)
{
	char text[RATING_NAME_SIZE];
	struct rating limit;
	bool known = false;

	if (strlen(name) >= sizeof(text))
		return false;
	copy_without_spaces(text, name);

	for (limit.system = 1; limit.system < RATING_SYSTEMS; limit.system++) {
		if (!parse_in_system(&limit, text))
			continue;
		for (unsigned int level = limit.level; level < RATING_LEVELS; level++)
			limits->blocked[limit.system][level] |= limit.flags ?: OUTRIGHT;
		known = true;
	}
	return known;
}

bool limits_block(const struct limits *limits, const struct rating *rating)
{
	u8 blocked = limits->blocked[rating->system][rating->level];

	if (!rating->system)
		return limits->block_unrated;
	return blocked == OUTRIGHT || blocked & rating->flags;
}
