// SPDX-License-Identifier: GPL-2.0
/* Tags come only from a caption's attributes. Its text stays text, whatever it spells. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "markup.h"

#define WORD_JOINER	"\xe2\x81\xa0"

static const struct {
	const char *srt, *webvtt;
} colours[] = {
	[GREEN] = { "#00ff00", "lime" },
	[BLUE] = { "#0000ff", "blue" },
	[CYAN] = { "#00ffff", "cyan" },
	[RED] = { "#ff0000", "red" },
	[YELLOW] = { "#ffff00", "yellow" },
	[MAGENTA] = { "#ff00ff", "magenta" },
};

static char *open_tags(char *out, u8 attributes, bool webvtt)
{
	enum colour colour = attributes & COLOUR_MASK;

	if (colour != WHITE && webvtt)
		out += sprintf(out, "<c.%s>", colours[colour].webvtt);
	else if (colour != WHITE)
		out += sprintf(out, "<font color=\"%s\">", colours[colour].srt);
	if (attributes & ITALIC)
		out = stpcpy(out, "<i>");
	if (attributes & UNDERLINED)
		out = stpcpy(out, "<u>");
	return out;
}

static char *close_tags(char *out, u8 attributes, bool webvtt)
{
	if (attributes & UNDERLINED)
		out = stpcpy(out, "</u>");
	if (attributes & ITALIC)
		out = stpcpy(out, "</i>");
	if (attributes & COLOUR_MASK)
		out = stpcpy(out, webvtt ? "</c>" : "</font>");
	return out;
}

/* Tags end with their row, and hold a space only between two of their words. */
static u8 attributes_at(const struct caption *caption, size_t at, u8 before)
{
	size_t word = at + strspn(caption->text + at, " ");

	if (caption->text[at] == '\n' || (word > at && caption->attributes[word] != before))
		return 0;
	return caption->attributes[word];
}

static bool has_attributes(const struct caption *caption)
{
	for (size_t at = 0; caption->text[at]; at++)
		if (attributes_at(caption, at, 0))
			return true;
	return false;
}

/* Whether a player could take @text for the start of a time line, a tag or an ASS code. */
static bool looks_like_markup(const char *text, bool beside_tags)
{
	const char *name = text + 1 + strspn(text + 1, " ");

	/* One of our own tags could complete it. */
	if (beside_tags && strchr("<{\\", *text))
		return true;

	switch (*text) {
	case '-':
		return text[1] == '-' && text[2] == '>';
	case '<':
		return (isalnum((u8)*name) || *name == '/' || *name == '>') && strchr(name, '>');
	case '{':
		return strchr(text, '}');
	case '\\':
		return isalpha((u8)text[1]);
	default:
		return false;
	}
}

void markup(const struct caption *caption, const struct format *format, char out[MARKUP_SIZE])
{
	bool tagged = !format->plain && has_attributes(caption);
	bool webvtt = format->type == FORMAT_VTT;
	u8 open = 0;

	for (const char *in = caption->text; *in; in++) {
		u8 wanted = tagged ? attributes_at(caption, in - caption->text, open) : 0;

		if (wanted != open)
			out = open_tags(close_tags(out, open, webvtt), wanted, webvtt);
		open = wanted;

		if (webvtt && strchr("&<>", *in)) {
			out = stpcpy(out, *in == '&' ? "&amp;" : *in == '<' ? "&lt;" : "&gt;");
			continue;
		}
		*out++ = *in;
		/* SRT has no escapes, so there an invisible character breaks markup up. */
		if (!webvtt && looks_like_markup(in, tagged))
			out = stpcpy(out, WORD_JOINER);
	}
	*out = '\0';
}
