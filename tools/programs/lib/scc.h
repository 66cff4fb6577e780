/* SPDX-License-Identifier: GPL-2.0 */
/* Reads Scenarist (SCC) caption files, and lays them out as the pairs that line 21 carries. */
#ifndef TVPIP_LIB_SCC_H
#define TVPIP_LIB_SCC_H

#include <stddef.h>

#include "util.h"

#define SCC_MAX_FILE_MIB	16
#define SCC_MAX_FILE_SIZE	(SCC_MAX_FILE_MIB << 20)
/* With the pause this stays within the 8 MiB that the emulator holds. */
#define SCC_MAX_HOURS		36
#define SCC_MAX_FRAMES		(SCC_MAX_HOURS * 3600 * 30)
#define SCC_PAUSE_FRAMES	30
#define SCC_PADDING		0x80

struct scc_error {
	unsigned int line;	/* 0 when the cause is the file as a whole */
	char message[160];
};

struct scc_pairs {
	u8 *bytes;		/* two a frame; the caller frees them */
	size_t frames;		/* with the closing pause */
	long first_frame;	/* counted from 00:00:00:00 */
	bool two_tracks;
	bool parity_added;
	size_t wrong_parity;	/* pairs */
};

bool scc_parse(const char *file, size_t size, unsigned int field, struct scc_pairs *pairs,
	       struct scc_error *error);
void scc_load(const char *path, unsigned int field_mask, struct scc_pairs fields[2]);
bool scc_timecode_frame(const char *word, long *frame);

#endif
