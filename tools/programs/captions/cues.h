/* SPDX-License-Identifier: GPL-2.0 */
/* The screen's history as SRT or WebVTT cues. */
#ifndef TVPIP_CAPTIONS_CUES_H
#define TVPIP_CAPTIONS_CUES_H

#include "output.h"
#include "screen.h"

struct cues {
	struct output *output;
	bool webvtt;
	unsigned long written;
	/* The cue that has not ended yet. */
	u64 start;
	char text[SCREEN_TEXT_SIZE];
	bool typing;
	/* The screen, and the frame of its last change. */
	char shown[SCREEN_TEXT_SIZE];
	u64 changed;
};

void cues_init(struct cues *cues, struct output *output, bool webvtt);
void cues_update(struct cues *cues, const struct screen *screen, enum change change, u64 frame);

#endif
