/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Seeded captions for the emulator to play, and the score of a reader that
 * should receive exactly those.
 */

#ifndef TVPIP_TESTS_SCRIPT_H
#define TVPIP_TESTS_SCRIPT_H

#include "util.h"

#define SCRIPT_FRAMES	16381

enum script_style {
	SCRIPT_RANDOM,		/* Any bytes but zero, so half have bad parity. */
	SCRIPT_RUNS,		/* Each pair comes up to four times in a row. */
	SCRIPT_BURSTS,		/* Pauses in which the line carries nothing. */
	SCRIPT_SILENT,
};

struct script {
	enum script_style style[2];
	__u16 pairs[2][SCRIPT_FRAMES];

	long next[2];		/* The frame whose pair is awaited. */
	long received;
	long lost;
	long lost_first;	/* Those of them before a field's first pair. */
	long repeated;
	long wrong;

	__s64 start_ns;
	long delays[4000];	/* A histogram. */
};

void script_load(struct script *script, unsigned int seed);
long script_take(struct script *script, unsigned int field, const __u8 pair[2]);
long script_progress(const struct script *script);
void script_time(struct script *script, long frame, __s64 now);
__s64 script_arrival(struct script *script, long frame);
void script_report(const struct script *script);

#endif /* TVPIP_TESTS_SCRIPT_H */
