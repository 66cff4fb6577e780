/* SPDX-License-Identifier: GPL-2.0 */
/* Tests of the programs' parts that need no device. */
#ifndef TVPIP_TESTS_NATIVE_H
#define TVPIP_TESTS_NATIVE_H

#include "programs/lib/pairs.h"

void report(const char *subject, const char *name, bool passed);
bool same_text(const char *got, const char *wanted);
int new_capture(void);
char *end_capture(int fd);

/* Plays a script; see script.c. */
struct player {
	void (*take)(struct player *player, const struct pair *pair);
	void (*act)(struct player *player, char letter);
	struct pair next;
};

void play(struct player *player, const char *script);
void play_pair(struct player *player, u8 first, u8 second);

void test_ratings(void);
void test_blocks(void);
void test_captions(void);
void test_worn_tapes(void);
void test_scc_files(void);
void test_settings(void);

#endif
