// SPDX-License-Identifier: GPL-2.0
/* A script's actions are !S for a new source, !X for --xds, !B to block and !A to allow. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "studio.h"

void studio_take(struct player *player, const struct pair *pair)
{
	struct studio *studio = (struct studio *)player;

	recorder_feed(&studio->recorder, pair, studio->blocked);
	if (studio->xds)
		recorder_feed_xds(&studio->recorder, pair);
}

static void act(struct player *player, char letter)
{
	struct studio *studio = (struct studio *)player;

	if (letter == 'S')
		recorder_source_changed(&studio->recorder);
	else if (letter == 'X')
		studio->xds = true;
	else
		studio->blocked = letter == 'B';
}

void studio_start(struct studio *studio, int format, int channel)
{
	int type = format & ~(PLAIN | ROWS_ONCE);

	*studio = (struct studio){
		.player = { studio_take, act, { .field = channel / 2 } },
		.output = { .name = "memory", .fd = new_capture() },
		.condensed = type == FRAMES,
	};
	recorder_init(&studio->recorder, &studio->output, &(struct format){
		.type = studio->condensed ? FORMAT_SRT : type,
		.plain = format & PLAIN,
		.rows_once = format & ROWS_ONCE,
	}, channel);
}

static long frame_at(const char *time)
{
	long seconds = (atol(time) * 60 + atol(time + 3)) * 60 + atol(time + 6);

	return ((seconds * 1000 + atol(time + 9)) * 30 + 500) / 1001;
}

/* Rewrites @srt in the form of FRAMES. Cues must be numbered, in order, and not empty. */
static void condense(char *srt)
{
	char *out = srt, *line;
	long number = 0, end = 0;

	while (*srt) {
		long from, to;

		line = strsep(&srt, "\n");
		if (atol(line) != ++number)
			abort();
		line = strsep(&srt, "\n");
		from = frame_at(line);
		to = frame_at(line + strlen("00:00:00,000 --> "));
		if (from < end || to <= from || *srt == '\n')
			abort();
		end = to;
		out += sprintf(out, "%ld-%ld ", from, to);
		while (*(line = strsep(&srt, "\n"))) {
			if (strstr(line, "-->"))
				abort();
			while (*line)
				*out++ = *line++;
			*out++ = '/';
		}
		out[-1] = ';';
	}
	*out = '\0';
}

/* Returns what was written, allocated. */
char *studio_finish(struct studio *studio)
{
	char *text;

	recorder_finish(&studio->recorder);
	text = end_capture(studio->output.fd);
	if (studio->condensed)
		condense(text);
	return text;
}
