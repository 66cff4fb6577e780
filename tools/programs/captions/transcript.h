/* SPDX-License-Identifier: GPL-2.0 */
/* The captions as running text. */
#ifndef TVPIP_CAPTIONS_TRANSCRIPT_H
#define TVPIP_CAPTIONS_TRANSCRIPT_H

#include "output.h"
#include "screen.h"

struct transcript {
	struct output *output;
	/* The row that is being typed, and as much of it as has been written. */
	char typed[ROW_TEXT_SIZE];
	char written[ROW_TEXT_SIZE];
	u64 changed;
	bool in_line;
};

void transcript_update(struct transcript *transcript, const struct screen *screen,
		       enum change change, u64 frame);
void transcript_end_line(struct transcript *transcript);

#endif
