/* SPDX-License-Identifier: GPL-2.0 */
/* A recorder that scripts are played to, and that writes to memory. */
#ifndef TVPIP_TESTS_STUDIO_H
#define TVPIP_TESTS_STUDIO_H

#include "programs/captions/recorder.h"
#include "native.h"

/* In the place of a format's type: SRT as "FIRST FRAME-END ROW/ROW;". */
#define FRAMES		(FORMAT_SCC + 1)
/* These may be added to a type. */
#define PLAIN		0x10
#define ROWS_ONCE	0x20

#define BLOCK		"█"

enum { CC1, CC2, CC3, CC4 };

struct studio {
	struct player player;
	struct output output;
	struct recorder recorder;
	bool condensed, blocked, xds;
};

void studio_start(struct studio *studio, int format, int channel);
void studio_take(struct player *player, const struct pair *pair);
char *studio_finish(struct studio *studio);

#endif
