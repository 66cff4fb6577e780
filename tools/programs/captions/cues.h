/* SPDX-License-Identifier: GPL-2.0 */
/* The screen's history as SRT or WebVTT cues. */
#ifndef TVPIP_CAPTIONS_CUES_H
#define TVPIP_CAPTIONS_CUES_H

#include "format.h"
#include "output.h"
#include "screen.h"

struct cues {
	struct output *output;
	struct format format;
	unsigned long written;
	/* The cue that has not ended yet. */
	u64 start;
	struct caption cue;
	bool typing;
	bool by_row;		/* the screen holds roll-up rows, and each is written once */
	/* The screen, and the frame of its last change. */
	struct caption shown;
	u64 changed;
};

void cues_init(struct cues *cues, struct output *output, const struct format *format);
void cues_update(struct cues *cues, const struct screen *screen, enum change change, u64 frame);

#endif
