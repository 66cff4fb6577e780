/* SPDX-License-Identifier: GPL-2.0 */
/* Tells a field with damaged captions from one that carries noise or nothing. */
#ifndef TVPIP_CAPTIONS_SQUELCH_H
#define TVPIP_CAPTIONS_SQUELCH_H

#include "programs/lib/pairs.h"

/* After this many frames without valid data, a TV erases its captions (CEA-608-E C.21). */
#define ERASE_FRAMES	45
#define MAX_HELD	64

/* All zeros is an open squelch, so a caption in the first frames of a run is kept. */
struct squelch {
	struct pair held[MAX_HELD];
	unsigned int count;
	unsigned int ready;		/* the oldest, which have been judged */
	bool closed;
	unsigned int wait;		/* sound frames to go until all are ready */
	unsigned int score;		/* the evidence for noise */
	unsigned int suspects;		/* frames since the score was zero */
	unsigned int unsound_frames;	/* in a row, of those fed */
	u64 invalid_frames;		/* in a row, of those given out */
};

void squelch_feed(struct squelch *squelch, const struct pair *pair);
void squelch_flush(struct squelch *squelch);
bool squelch_next(struct squelch *squelch, struct pair *pair);

#endif
