// SPDX-License-Identifier: GPL-2.0
/*
 * Writes each row once: a pop-on caption when it is shown, and a typed row when
 * it ends or pauses, by which time its corrections have come.
 */
#include <stdio.h>
#include <string.h>

#include "transcript.h"

/* A reader that goes by lines should not have to wait for the next speaker. */
#define LINE_END_FRAMES	90

void transcript_end_line(struct transcript *transcript)
{
	if (transcript->in_line)
		output_piece(transcript->output, "\n");
	transcript->in_line = false;
}

static void catch_up(struct transcript *transcript)
{
	size_t length = strlen(transcript->written);
	const char *news = transcript->typed + length;

	/* What has been written was corrected, so the row starts again. */
	if (strncmp(transcript->typed, transcript->written, length)) {
		transcript_end_line(transcript);
		news = transcript->typed;
	}
	if (!transcript->in_line)
		news += strspn(news, " ");
	if (*news) {
		output_piece(transcript->output, "%s", news);
		transcript->in_line = true;
	}
	memcpy(transcript->written, transcript->typed, sizeof(transcript->written));
}

/* Call for every frame, changed or not. */
void transcript_update(struct transcript *transcript, const struct screen *screen,
		       enum change change, u64 frame)
{
	bool row_ends = change != CHANGE_NONE && change != CHANGE_TYPED;
	struct caption caption;

	if (row_ends || frame > transcript->changed + PAUSE_FRAMES)
		catch_up(transcript);
	if (row_ends || frame > transcript->changed + LINE_END_FRAMES)
		transcript_end_line(transcript);

	if (row_ends) {
		*transcript->typed = '\0';
		*transcript->written = '\0';
	}
	if (change == CHANGE_TYPED) {
		screen_typed(screen, &caption);
		snprintf(transcript->typed, sizeof(transcript->typed), "%.*s",
			 (int)strcspn(caption.text, "\n"), caption.text);
		transcript->changed = frame;
	} else if (change == CHANGE_POPPED) {
		screen_shown(screen, &caption);
		if (*caption.text)
			output_piece(transcript->output, "%s", caption.text);
	}
}
