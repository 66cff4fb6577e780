/* SPDX-License-Identifier: GPL-2.0 */
/* A text file of any length, a line at a time. */
#ifndef TVPIP_LEARN_LINES_H
#define TVPIP_LEARN_LINES_H

#include <stdio.h>

#include "programs/lib/util.h"

#define MAX_LINE	1024

struct lines {
	const char *path;
	FILE *file;
	u64 bytes;
	u64 number;
	bool after_cr;
	bool unfinished;	/* the file ends inside this line */
	char text[MAX_LINE];	/* printable ASCII, in lower case */
};

void lines_open(struct lines *lines, const char *path);
bool lines_next(struct lines *lines);
[[gnu::noreturn, gnu::format(printf, 2, 3)]]
void lines_reject(const struct lines *lines, const char *format, ...);

#endif
