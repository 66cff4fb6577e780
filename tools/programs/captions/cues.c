// SPDX-License-Identifier: GPL-2.0
/*
 * A cue lasts from the frame that shows it to the frame that replaces it.
 * Characters that are typed along a row without a pause make one cue, from the
 * first of them, because a cue for each pair could not be read.
 */
#include <stdio.h>
#include <string.h>

#include "cues.h"
#include "markup.h"

#define TIME_SIZE	32
#define SETTINGS_SIZE	64

/* A TV's rows and columns fill the middle of the picture. In per cent. */
#define MARGIN		10
#define CAPTION_AREA	(100 - 2 * MARGIN)

void cues_init(struct cues *cues, struct output *output, const struct format *format)
{
	*cues = (struct cues){ .output = output, .format = *format };
	if (format->type == FORMAT_VTT)
		output_piece(output, "WEBVTT\n\n");
}

/* No time is earlier than zero. */
static u64 milliseconds(const struct cues *cues, u64 frame)
{
	s64 ticks = frame * FRAME_TICKS + cues->format.offset;

	return ticks < 0 ? 0 : (ticks * 1000 + SECOND_TICKS / 2) / SECOND_TICKS;
}

static const char *timestamp(const struct cues *cues, u64 frame, char text[TIME_SIZE])
{
	u64 ms = milliseconds(cues, frame);

	snprintf(text, TIME_SIZE, "%02llu:%02llu:%02llu%c%03llu", ms / 3600000, ms / 60000 % 60,
		 ms / 1000 % 60, cues->format.type == FORMAT_VTT ? '.' : ',', ms % 1000);
	return text;
}

static void describe_position(const struct caption *caption, char settings[SETTINGS_SIZE])
{
	unsigned int column = caption->column < TV_COLUMNS ? caption->column : TV_COLUMNS - 1;

	snprintf(settings, SETTINGS_SIZE, " line:%u%% position:%u%% align:left",
		 MARGIN + caption->row * CAPTION_AREA / SCREEN_ROWS,
		 MARGIN + column * CAPTION_AREA / TV_COLUMNS);
}

static void write_cue(struct cues *cues, u64 end)
{
	char number[TIME_SIZE] = "", from[TIME_SIZE], to[TIME_SIZE], settings[SETTINGS_SIZE] = "";
	char text[MARKUP_SIZE];

	if (!milliseconds(cues, end)) {
		cues->output->cut_off = true;
		return;
	}
	cues->written++;
	if (cues->format.type == FORMAT_SRT)
		snprintf(number, sizeof(number), "%lu\n", cues->written);
	else if (!cues->format.plain)
		describe_position(&cues->cue, settings);
	markup(&cues->cue, &cues->format, text);
	output_piece(cues->output, "%s%s --> %s%s\n%s\n", number,
		     timestamp(cues, cues->start, from), timestamp(cues, end, to), settings, text);
}

static void next_cue(struct cues *cues, u64 frame)
{
	if (*cues->cue.text && frame > cues->start)
		write_cue(cues, frame);
	cues->start = frame;
	cues->cue = cues->shown;
}

/* A row's cue lasts until the next row begins, or the screen is empty. */
static void follow_row(struct cues *cues, const struct screen *screen, u64 frame)
{
	struct caption row;

	screen_typed(screen, &row);
	if (!cues->typing && !*row.text)
		return;
	cues->shown = row;
	if (cues->typing)
		cues->cue = row;
	else
		next_cue(cues, frame);
	cues->typing = true;
}

/* Call for every frame, changed or not. */
void cues_update(struct cues *cues, const struct screen *screen, enum change change, u64 frame)
{
	struct caption shown;

	if (!cues->by_row && frame > cues->changed + PAUSE_FRAMES) {
		cues->typing = false;
		if (strcmp(cues->cue.text, cues->shown.text))
			next_cue(cues, cues->changed);
	}
	if (change == CHANGE_NONE)
		return;
	if (change != CHANGE_TYPED)
		cues->typing = false;

	screen_shown(screen, &shown);
	if (change == CHANGE_POPPED || (change != CHANGE_TYPED && !*shown.text))
		cues->by_row = false;
	else if (screen->style == STYLE_ROLL_UP)
		cues->by_row = cues->format.rows_once;
	if (cues->by_row) {
		if (change == CHANGE_TYPED)
			follow_row(cues, screen, frame);
		return;
	}

	if (change != CHANGE_POPPED && !strcmp(shown.text, cues->shown.text))
		return;
	cues->shown = shown;
	cues->changed = frame;

	/* The rows that are left get a cue of their own only if a pause follows. */
	if (change == CHANGE_ROLLED && *shown.text)
		return;
	if (cues->typing && *shown.text)
		cues->cue = shown;
	else
		next_cue(cues, frame);
	cues->typing = change == CHANGE_TYPED && *shown.text;
}
