/* SPDX-License-Identifier: GPL-2.0 */
/* The emulator's debugfs directory, read into named numbers. */
#ifndef TVPIP_SCREEN_STATE_H
#define TVPIP_SCREEN_STATE_H

#include <stddef.h>

#define STATE_NAME_SIZE		32
#define STATE_MAX_VALUES	192

struct state {
	const char *directory;
	char chip[STATE_NAME_SIZE];
	struct {
		char name[STATE_NAME_SIZE];
		long long value;
	} values[STATE_MAX_VALUES];
	size_t count;
};

/* Both end the program with a message if something is missing. */
void state_load(struct state *state, const char *directory);
long long state_get(const struct state *state, const char *name);

#endif
