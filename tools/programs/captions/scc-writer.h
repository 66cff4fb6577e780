/* SPDX-License-Identifier: GPL-2.0 */
/* A field's pairs as a Scenarist file. */
#ifndef TVPIP_CAPTIONS_SCC_WRITER_H
#define TVPIP_CAPTIONS_SCC_WRITER_H

#include "programs/lib/pairs.h"
#include "output.h"

#define SCC_LINE_WORDS	256

struct scc_writer {
	struct output *output;
	s64 offset;		/* in frames */
	bool begun;
	/* The line that has not been written yet. */
	u64 start;
	u16 words[SCC_LINE_WORDS];
	unsigned int count;
};

void scc_init(struct scc_writer *scc, struct output *output, s64 offset);
void scc_feed(struct scc_writer *scc, const struct pair *pair);
void scc_end_line(struct scc_writer *scc);

#endif
