// SPDX-License-Identifier: GPL-2.0
/* Turns pairs into one of the formats. */
#include <string.h>

#include "recorder.h"

static s64 nearest_frame(s64 ticks)
{
	return (ticks + (ticks < 0 ? -FRAME_TICKS : FRAME_TICKS) / 2) / FRAME_TICKS;
}

/* @channel is 0 for CC1. */
void recorder_init(struct recorder *recorder, struct output *output, const struct format *format,
		   unsigned int channel)
{
	*recorder = (struct recorder){
		.format = format->type,
		.field = channel / 2,
		.channel.second = channel % 2,
		.transcript.output = output,
	};
	screen_init(&recorder->screen);
	xds_init(&recorder->xds, XDS_TIMEOUT);
	rating_name(&recorder->xds.rating, recorder->told_rating);
	if (format->type == FORMAT_SCC)
		scc_init(&recorder->scc, output, nearest_frame(format->offset));
	else if (format->type != FORMAT_TEXT)
		cues_init(&recorder->cues, output, format);
}

static void update(struct recorder *recorder, enum change change, u64 frame)
{
	if (recorder->format == FORMAT_TEXT)
		transcript_update(&recorder->transcript, &recorder->screen, change, frame);
	else if (recorder->format != FORMAT_SCC)
		cues_update(&recorder->cues, &recorder->screen, change, frame);
}

/* Decodes the pairs that the squelch has let go. */
static void decode(struct recorder *recorder)
{
	struct squelch *squelch = &recorder->squelch;
	struct token token;
	struct pair pair;

	while (squelch_next(squelch, &pair)) {
		enum change change = CHANGE_NONE;

		if (channel_filter(&recorder->channel, &pair, squelch->held, squelch->count,
				   &token))
			change = screen_feed(&recorder->screen, &token);
		if (recorder->withholding || squelch->invalid_frames == ERASE_FRAMES)
			change = screen_wipe(&recorder->screen);
		update(recorder, change, pair.frame);
	}
}

static void decode_all(struct recorder *recorder)
{
	squelch_flush(&recorder->squelch);
	decode(recorder);
}

/* Takes every pair of the recorder's field. Nothing that is withheld shows later. */
void recorder_feed(struct recorder *recorder, const struct pair *pair, bool withhold)
{
	recorder->frames = pair->frame + 1;
	if (recorder->format == FORMAT_SCC) {
		if (withhold)
			scc_end_line(&recorder->scc);
		else
			scc_feed(&recorder->scc, pair);
		return;
	}

	if (withhold != recorder->withholding)
		decode_all(recorder);
	recorder->withholding = withhold;
	recorder->damaged += pair->present && !is_sound(pair);
	squelch_feed(&recorder->squelch, pair);
	decode(recorder);
}

/* The other formats have no place for these lines. */
static void tell(struct recorder *recorder, const char *subject, const char *text)
{
	if (recorder->format != FORMAT_TEXT) {
		fprintf(stderr, "%s: %s\n", subject, text);
		return;
	}
	transcript_end_line(&recorder->transcript);
	output_piece(recorder->transcript.output, "%s: %s\n", subject, text);
}

/* Takes every pair of XDS_FIELD, and tells of a new title or rating. */
void recorder_feed_xds(struct recorder *recorder, const struct pair *pair)
{
	char title[ROW_TEXT_SIZE], rating[RATING_NAME_SIZE];
	struct xds *xds = &recorder->xds;

	xds_feed(xds, pair);
	if (*xds->title && strcmp(xds->title, recorder->told_title)) {
		memcpy(recorder->told_title, xds->title, sizeof(xds->title));
		screen_convert(xds->title, title);
		tell(recorder, "TITLE", title);
	}
	rating_name(&xds->rating, rating);
	if (strcmp(rating, recorder->told_rating)) {
		memcpy(recorder->told_rating, rating, sizeof(rating));
		tell(recorder, "RATING", rating);
	}
}

/* The new source will not erase what the old one left. */
void recorder_source_changed(struct recorder *recorder)
{
	xds_source_changed(&recorder->xds);
	decode_all(recorder);
	recorder->squelch = (struct squelch){};
	recorder->channel = (struct channel){ .second = recorder->channel.second };
	screen_init(&recorder->screen);
	update(recorder, CHANGE_ERASED, recorder->frames);
}

void recorder_finish(struct recorder *recorder)
{
	decode_all(recorder);
	update(recorder, screen_wipe(&recorder->screen), recorder->frames);
	scc_end_line(&recorder->scc);
}
