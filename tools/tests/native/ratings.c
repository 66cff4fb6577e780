// SPDX-License-Identifier: GPL-2.0
/* Every rating against every limit, by names alone, and what ends a rating. */
#include <string.h>

#include "programs/lib/xds.h"
#include "programs/vchip/limit.h"
#include "native.h"

#define INVALID	NULL
#define UNRATED	"unrated"

/* CEA-608's tables, in the order of their codes. */
static const char *const mpaa[8] = {
	UNRATED, "MPAA:G", "MPAA:PG", "MPAA:PG-13", "MPAA:R", "MPAA:NC-17", "MPAA:X", UNRATED
};

static const char *const us[8] = {
	UNRATED, "TV-Y", "TV-Y7", "TV-G", "TV-PG", "TV-14", "TV-MA", UNRATED
};

static const char *const english[8] = {
	"CA-EN:Exempt", "CA-EN:C", "CA-EN:C8+", "CA-EN:G", "CA-EN:PG", "CA-EN:14+", "CA-EN:18+"
};

static const char *const french[8] = {
	"CA-FR:Exempt", "CA-FR:G", "CA-FR:8ans+", "CA-FR:13ans+", "CA-FR:16ans+", "CA-FR:18ans+"
};

static const char *const us_flags[8] = { "", "", "V", "", "DLSV", "DLSV", "LSV", "" };

static const struct {
	const char *const *names;
	int lowest, top;
} ladders[] = { { mpaa, 1, 6 }, { us, 1, 2 }, { us, 3, 6 }, { english, 1, 6 }, { french, 1, 5 } };

struct meaning {
	const char *level;
	char flags[5];
};

static struct meaning meaning_of(int first, int second)
{
	struct meaning meaning = {};

	if (first < 0x40 || second < 0x40)
		return meaning;
	switch (first >> 3 & 7) {
	case 1:
	case 5:
		sprintf(meaning.flags, "%s%s%s%s", first & 0x20 ? "D" : "",
			second & 0x08 ? "L" : "", second & 0x10 ? "S" : "",
			second & 0x20 ? "V" : "");
		if (strspn(meaning.flags, us_flags[second & 7]) == strlen(meaning.flags))
			meaning.level = us[second & 7];
		break;
	case 3:
		meaning.level = second & 0x08 ? UNRATED : english[second & 7];
		break;
	case 7:
		meaning.level = second & 0x08 ? UNRATED : french[second & 7];
		break;
	default:
		meaning.level = mpaa[first & 7];
	}
	return meaning;
}

static char *spell(const struct meaning *meaning, char *name)
{
	char *out = stpcpy(name, meaning->level);

	for (const char *flag = meaning->flags; *flag; flag++)
		out += sprintf(out, "%c%s%c", flag == meaning->flags ? '-' : ',',
			       meaning->level == us[2] ? "F" : "", *flag);
	return name;
}

static struct {
	bool valid;
	struct rating rating;
	struct meaning meaning;
} table[128 * 128];

struct listener {
	struct player player;
	struct xds xds;
};

static void take(struct player *player, const struct pair *pair)
{
	xds_feed(&((struct listener *)player)->xds, pair);
}

static void change_source(struct player *player, char letter)
{
	xds_source_changed(&((struct listener *)player)->xds);
}

static void listen_to(struct listener *listener, const char *script)
{
	listener->player = (struct player){ take, change_source, { .field = XDS_FIELD } };
	xds_init(&listener->xds, XDS_TIMEOUT);
	play(&listener->player, script);
}

/* Each goes through the demultiplexer as a packet. */
static bool reads_every_pair(void)
{
	char script[32], got[RATING_NAME_SIZE], wanted[RATING_NAME_SIZE];
	struct listener listener;

	for (int code = 0; code < 128 * 128; code++) {
		struct meaning meaning = meaning_of(code >> 7, code & 127);

		sprintf(script, "<0105 %02x%02x>", code >> 7, code & 127);
		listen_to(&listener, script);
		rating_name(&listener.xds.rating, got);
		if (!same_text(listener.xds.why_unknown ? "invalid" : got,
			       meaning.level == INVALID ? "invalid" : spell(&meaning, wanted)))
			return false;
		table[code].valid = meaning.level != INVALID;
		table[code].rating = listener.xds.rating;
		table[code].meaning = meaning;
	}
	return true;
}

static bool judges_every_pair(size_t ladder, int level, const struct meaning *limit, bool unrated)
{
	struct limits limits = { .block_unrated = unrated };
	char name[RATING_NAME_SIZE];

	if (limits_add(&limits, spell(limit, name)))
		return same_text("refused", name);
	for (size_t code = 0; code < ARRAY_SIZE(table); code++) {
		const struct meaning *rating = &table[code].meaning;
		bool block;

		if (!table[code].valid)
			continue;
		block = unrated && !strcmp(rating->level, UNRATED);
		for (int i = level; i <= ladders[ladder].top; i++)
			block |= rating->level == ladders[ladder].names[i] &&
				 (!*limit->flags || strpbrk(rating->flags, limit->flags));
		if (limits_block(&limits, &table[code].rating) != block)
			return same_text(rating->level, block ? "blocked" : "allowed") &
			       same_text("wrong", name);
	}
	return true;
}

static bool judges_by_every_limit(void)
{
	int limits = 0;

	for (size_t ladder = 0; ladder < ARRAY_SIZE(ladders); ladder++) {
		for (int level = ladders[ladder].lowest; level <= ladders[ladder].top; level++) {
			const char *flags = ladders[ladder].names == us ? us_flags[level] : "";

			for (int set = 0; set < 1 << strlen(flags); set++, limits++) {
				struct meaning limit = { ladders[ladder].names[level], "" };

				for (int i = 0; flags[i]; i++)
					if (set >> i & 1)
						limit.flags[strlen(limit.flags)] = flags[i];
				if (!judges_every_pair(ladder, level, &limit, false) ||
				    !judges_every_pair(ladder, level, &limit, true))
					return false;
			}
		}
	}
	return limits == 6 + 3 + 41 + 6 + 5;
}

static bool spellings_agree(void)
{
	char lists[][2][40] = {
		{ "TV-MA-S,V,R", "MPAA:R,US:TV-MA-VS" },
		{ "tv-pg-d, l, PG-13", "TV-PG-D,TV-PG-L,PG-13" },
		{ "TV-14-V,G", "TV-14-V,MPAA:G,CA-EN:G,CA-FR:G" },
		{ "TV-Y7-V,13 ans +", "TV-Y7-FV,CA-FR:13ans+" },
		{ "TV14-V,tvma,PG13,TV Y7,CAEN:C8+", "TV-14-V,TV-MA,PG-13,TV-Y7,C8+" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		struct limits one = {}, other = {};

		if (limits_add(&one, lists[i][0]) || limits_add(&other, lists[i][1]) ||
		    memcmp(&one, &other, sizeof(one)))
			return same_text(lists[i][0], "the same limits as its partner");
	}
	return true;
}

#define MA		"<0105 4846> "
#define FILM		"<0103 'Late Film'> "
#define COMPOSITE(rating, title) "<010c '!    " rating "^A@@" title "'> "
#define CHANGED		"the programme changed"
#define SILENT		"the caption line fell silent"
#define STOPPED		"the rating stopped coming"

static const struct {
	const char *name, *script, *outcome;
} stories[] = {
	{ "a rating lasts for the timeout", MA "@302", "TV-MA" },
	{ "a rating lasts no longer than the timeout", MA "@303", STOPPED },
	{ "an invalid packet does not keep a rating alive", MA "@200 <0105 6846> @303", STOPPED },
	{ "lost frames do not count towards the timeout", MA "-9000 0000", "TV-MA" },
	{ "44 empty frames keep a rating", MA ".44 0000 .44", "TV-MA" },
	{ "45 empty frames end a rating", MA ".45", SILENT },
	{ "bad parity counts as an empty frame", MA ".43 ~4141 4141~", SILENT },
	{ "a first title keeps a rating", MA FILM FILM, "TV-MA" },
	{ "another title ends a rating", FILM MA "<0103 'Late News'>", CHANGED },
	{ "a longer title ends a rating", FILM MA "<0103 'Late Film 2'>", CHANGED },
	{ "a shorter title ends a rating", FILM MA "<0103 'Late'>", CHANGED },
	{ "trailing spaces make no other title", FILM MA "<0103 'Late Film   '>", "TV-MA" },
	{ "the next programme's title is no other title", FILM MA "<0303 'Late News'>", "TV-MA" },
	{ "a damaged title is no other title", FILM MA "0103 'News' 0f01", "TV-MA" },
	{ "the same ID keeps a rating", "<0101 4041 4243> " MA "<0101 4041 4243>", "TV-MA" },
	{ "another ID ends a rating", "<0101 4041 4243> " MA "<0101 4141 4243>", CHANGED },
	{ "a reserved system ends a rating", MA "<0105 5849>", UNRATED },
	{ "a change of source ends a rating", MA "!S", "the source changed" },
	{ "a new source's title keeps its rating", FILM "!S" MA "<0103 'News'>", "TV-MA" },
	{ "half a packet does not survive a change of source", "0105 4846 !S 0f5d",
	  "no rating yet" },
	{ "a composite packet carries a rating", COMPOSITE("D", "Late Film"), "MPAA:R" },
	{ "a composite's rating outlives its own new title", FILM MA COMPOSITE("C", "News"),
	  "MPAA:PG-13" },
	{ "a composite's title is the programme's", COMPOSITE("D", "News") FILM, CHANGED },
	{ "a composite's N/A ends a film's rating", COMPOSITE("D", "News") COMPOSITE("@", "News"),
	  UNRATED },
	{ "a composite's N/A keeps a TV rating", MA COMPOSITE("@", "News"), "TV-MA" },
	{ "a composite's N/A with another title ends a TV rating", FILM MA COMPOSITE("@", "News"),
	  UNRATED },
	{ "an invalid composite is no packet", FILM MA COMPOSITE("$", "News"), "TV-MA" },
	{ "a title that a composite cuts short is the same",
	  COMPOSITE("D", "The Very Long Night Of") "<0103 'The Very Long Night Of Owls'>"
	  COMPOSITE("D", "The Very Long Night Of") "<0103 'The Very Long Night Of Owls'>",
	  "MPAA:R" },
	{ "a composite may have no keywords", "<010c 0000 0000 0044>", "MPAA:R" },
	{ "a composite's unused places count", "<010c 2200 0000 0044 0000 0000 'News'>" FILM,
	  CHANGED },
	{ "a composite with unused places has the title packet's title",
	  "<010c 2227 3c00 0044 0000 0000 'Late Film' 0000>" FILM, "MPAA:R" },
	{ "a composite with an unused rating has none", MA "<010c 2200 0000 0000 5e41 4f40>",
	  "TV-MA" },
	{ "padding among a composite's keywords does not make a rating of one",
	  "<010c 0000 2227 0000 3c52 5344>", "MPAA:R" },
	{ "padding inside a rating does not count", "<0105 0000 4846 0000>", "TV-MA" },
	{ "a packet cannot overrun its buffer",
	  FILM MA "<0103 4100 '012345678901234567890123456789' 417f>", "TV-MA" },
};

void test_ratings(void)
{
	char name[RATING_NAME_SIZE];
	struct listener listener;

	report("ratings", "all 16,384 pairs mean what CEA-608 says", reads_every_pair());
	report("ratings", "each rating is judged by all 61 limits", judges_by_every_limit());
	report("ratings", "limits may be spelt in several ways", spellings_agree());
	for (size_t i = 0; i < ARRAY_SIZE(stories); i++) {
		listen_to(&listener, stories[i].script);
		rating_name(&listener.xds.rating, name);
		report("ratings", stories[i].name,
		       same_text(listener.xds.why_unknown ?: name, stories[i].outcome));
	}
}
