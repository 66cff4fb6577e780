/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the options in the text of a file like /etc/default/tvpip-vchip. */
#ifndef TVPIP_VCHIP_WORDS_H
#define TVPIP_VCHIP_WORDS_H

#include "programs/lib/util.h"

/* A value that has been read: its characters, and the line of each. */
struct words {
	char *text;
	unsigned int *lines;
	size_t length;
	/* Where the value is set, or 0 if it is not. */
	unsigned int first_line;
	/* After words_split(), as main() gets them. */
	int argc;
	char **argv;
};

void words_init(struct words *words, size_t room);
bool words_find(struct words *words, const char *path, const char *text);
void words_split(struct words *words);

static inline unsigned int words_line(const struct words *words, int index)
{
	return words->lines[words->argv[index] - words->text];
}

#endif
