// SPDX-License-Identifier: GPL-2.0
/*
 * A cue lasts from the frame that shows it to the frame that replaces it.
 * Characters that are typed along a row without a pause make one cue, from the
 * first of them, because a cue for each pair could not be read.
 */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "programs/lib/pairs.h"
#include "cues.h"

#define TIME_SIZE	32
#define WORD_JOINER	"\xe2\x81\xa0"

void cues_init(struct cues *cues, struct output *output, bool webvtt)
{
	*cues = (struct cues){ .output = output, .webvtt = webvtt };
	if (webvtt)
		output_piece(output, "WEBVTT\n\n");
}

static const char *timestamp(const struct cues *cues, u64 frame, char text[TIME_SIZE])
{
	u64 ms = (frame * FRAME_TICKS * 1000 + SECOND_TICKS / 2) / SECOND_TICKS;

	snprintf(text, TIME_SIZE, "%02llu:%02llu:%02llu%c%03llu", ms / 3600000, ms / 60000 % 60,
		 ms / 1000 % 60, cues->webvtt ? '.' : ',', ms % 1000);
	return text;
}

/* Whether a player could take @text for the start of a time line, a tag or an ASS code. */
static bool looks_like_markup(const char *text)
{
	const char *name = text + 1 + strspn(text + 1, " ");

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

/* SRT has no escapes, so there an invisible character breaks markup up. */
static void escape(const struct cues *cues, char *out)
{
	for (const char *in = cues->text; *in; in++) {
		if (cues->webvtt && strchr("&<>", *in)) {
			out = stpcpy(out, *in == '&' ? "&amp;" : *in == '<' ? "&lt;" : "&gt;");
			continue;
		}
		*out++ = *in;
		if (!cues->webvtt && looks_like_markup(in))
			out = stpcpy(out, WORD_JOINER);
	}
	*out = '\0';
}

static void write_cue(struct cues *cues, u64 end)
{
	char text[sizeof("&amp;") * SCREEN_TEXT_SIZE], from[TIME_SIZE], to[TIME_SIZE];
	char number[TIME_SIZE] = "";

	cues->written++;
	if (!cues->webvtt)
		snprintf(number, sizeof(number), "%lu\n", cues->written);
	escape(cues, text);
	output_piece(cues->output, "%s%s --> %s\n%s\n", number, timestamp(cues, cues->start, from),
		     timestamp(cues, end, to), text);
}

static void next_cue(struct cues *cues, u64 frame)
{
	if (*cues->text && frame > cues->start)
		write_cue(cues, frame);
	cues->start = frame;
	memcpy(cues->text, cues->shown, sizeof(cues->text));
}

/* Call for every frame, changed or not. */
void cues_update(struct cues *cues, const struct screen *screen, enum change change, u64 frame)
{
	char shown[SCREEN_TEXT_SIZE];

	if (frame > cues->changed + PAUSE_FRAMES) {
		cues->typing = false;
		if (strcmp(cues->text, cues->shown))
			next_cue(cues, cues->changed);
	}
	if (change == CHANGE_NONE)
		return;
	if (change != CHANGE_TYPED)
		cues->typing = false;

	screen_text(screen, shown);
	if (change != CHANGE_POPPED && !strcmp(shown, cues->shown))
		return;
	memcpy(cues->shown, shown, sizeof(shown));
	cues->changed = frame;

	/* The rows that are left get a cue of their own only if a pause follows. */
	if (change == CHANGE_ROLLED && *shown)
		return;
	if (cues->typing && *shown)
		memcpy(cues->text, shown, sizeof(shown));
	else
		next_cue(cues, frame);
	cues->typing = change == CHANGE_TYPED && *shown;
}
