// SPDX-License-Identifier: GPL-2.0
/* Content ratings: their codes and their names. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "rating.h"

#define FLAGS_LSV	(FLAG_L | FLAG_S | FLAG_V)

/* Level 0 is "unrated" or "exempt" in every system, and no limit reaches it. */
static const struct {
	const char *name;
	unsigned int highest;
	const char *levels[RATING_LEVELS];
} systems[RATING_SYSTEMS] = {
	[RATING_MPAA] = { "MPAA", 6, { "", "G", "PG", "PG-13", "R", "NC-17", "X" } },
	[RATING_US_TV] = { "US", 6, { "", "TV-Y", "TV-Y7", "TV-G", "TV-PG", "TV-14", "TV-MA" } },
	[RATING_CA_EN] = { "CA-EN", 6, { "Exempt", "C", "C8+", "G", "PG", "14+", "18+" } },
	[RATING_CA_FR] = { "CA-FR", 5, { "Exempt", "G", "8ans+", "13ans+", "16ans+", "18ans+" } },
};

static const u8 us_tv_flags[RATING_LEVELS] = {
	[TV_Y7] = FLAG_V,
	[TV_PG] = FLAG_D | FLAGS_LSV,
	[TV_14] = FLAG_D | FLAGS_LSV,
	[TV_MA] = FLAGS_LSV,
};

/* In the order of their bits, from FLAG_D down. */
static const char flag_letters[] = "DLSV";

static unsigned int valid_flags(const struct rating *rating)
{
	return rating->system == RATING_US_TV ? us_tv_flags[rating->level] : 0;
}

/*
 * Reads the two characters of a content advisory packet. Returns false for the
 * codes that CEA-608 calls invalid, which say nothing about the programme.
 */
bool rating_from_xds(struct rating *rating, u8 first, u8 second)
{
	struct rating read = { .level = second & 7 };

	if (!(first & second & BIT(6)))
		return false;

	if (!(first & BIT(3))) {
		read.system = RATING_MPAA;
		read.level = first & 7;
	} else if (!(first & BIT(4))) {
		read.system = RATING_US_TV;
		read.flags = (first & BIT(5) ? FLAG_D : 0) |
			     (second & BIT(3) ? FLAG_L : 0) |
			     (second & BIT(4) ? FLAG_S : 0) |
			     (second & BIT(5) ? FLAG_V : 0);
		if (read.flags & ~valid_flags(&read))
			return false;
	} else if (second & BIT(3)) {
		/* One of the two reserved systems. */
		read.level = 0;
	} else {
		read.system = first & BIT(5) ? RATING_CA_FR : RATING_CA_EN;
		if (read.level > systems[read.system].highest)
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

static char *level_name(const struct rating *rating, char *out)
{
	return stpcpy(out, systems[rating->system].levels[rating->level]);
}

static void flags_name(const struct rating *rating, char *out)
{
	char separator = '-';

	for (size_t i = 0; flag_letters[i]; i++) {
		if (!(rating->flags & (FLAG_D >> i)))
			continue;
		*out++ = separator;
		separator = ',';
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
	if (rating->system != RATING_US_TV)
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

/* Takes "", or "-" and the level's own letters, in any order and with or without commas. */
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

		if (*text == ',' && rating->flags && isalpha((u8)text[1]))
			continue;
		if (!letter)
			return false;
		rating->flags |= FLAG_D >> (letter - flag_letters);
	}
	return !(rating->flags & ~valid_flags(rating));
}

/* Returns what follows @name in @text, or NULL. The name's hyphen may be left out. */
static const char *after_name(const char *text, const char *name)
{
	for (; *name; name++)
		if (toupper((u8)*text) == toupper(*name))
			text++;
		else if (*name != '-')
			return NULL;
	return text;
}

/* Returns false if @system has no rating of that name. Case and spaces do not matter. */
bool rating_from_name(struct rating *rating, enum rating_system system, const char *name)
{
	char squeezed[RATING_NAME_SIZE] = "";
	const char *text;

	if (strlen(name) >= sizeof(squeezed))
		return false;
	for (char *out = squeezed; *name; name++)
		if (*name != ' ')
			*out++ = *name;
	text = after_name(squeezed, systems[system].name);
	text = text && *text == ':' ? text + 1 : squeezed;

	rating->system = system;
	for (rating->level = 1; rating->level <= systems[system].highest; rating->level++) {
		const char *flags = after_name(text, systems[system].levels[rating->level]);

		if (flags && parse_flags(rating, flags))
			return true;
	}
	return false;
}
