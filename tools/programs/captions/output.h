/* SPDX-License-Identifier: GPL-2.0 */
/* Where the captions go. Whatever fails here ends the program. */
#ifndef TVPIP_CAPTIONS_OUTPUT_H
#define TVPIP_CAPTIONS_OUTPUT_H

#include <stdbool.h>

struct output {
	const char *name;
	int fd;
	unsigned long pieces;
	bool cut_off;		/* the offset put something before time zero */
};

void output_open(struct output *output, const char *path);
[[gnu::format(printf, 2, 3)]]
void output_piece(struct output *output, const char *format, ...);
void output_close(struct output *output);

#endif
