/* SPDX-License-Identifier: GPL-2.0 */
/* A field's pairs as a Scenarist file. */
#ifndef TVPIP_CAPTIONS_SCC_H
#define TVPIP_CAPTIONS_SCC_H

#include "programs/lib/pairs.h"
#include "output.h"

#define SCC_LINE_WORDS	256

struct scc {
	struct output *output;
	/* The line that has not been written yet. */
	u64 start;
	u16 words[SCC_LINE_WORDS];
	unsigned int count;
};

void scc_init(struct scc *scc, struct output *output);
void scc_feed(struct scc *scc, const struct pair *pair);
void scc_end_line(struct scc *scc);

#endif
