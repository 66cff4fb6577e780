// SPDX-License-Identifier: GPL-2.0
/* What the board declares at address 0x12, from sysfs and without touching a bus. */
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board.h"

#define DEVICES	"/sys/bus/i2c/devices/"

/* Returns NULL if the board declares nothing there, or no chip of ours. */
const struct tvpip_chip *board_chip(unsigned int bus)
{
	char path[PATH_MAX], name[32];
	bool named;
	FILE *file;

	snprintf(path, sizeof(path), DEVICES "%u-0012/name", bus);
	file = fopen(path, "r");
	if (!file)
		return NULL;
	named = fscanf(file, "%31s", name) == 1;
	fclose(file);
	return named ? tables_find(name) : NULL;
}

/* Counts the buses that declare one of our chips. */
unsigned int board_find_buses(unsigned int *first)
{
	unsigned int count = 0;
	glob_t devices = {};

	glob(DEVICES "[0-9]*-0012", 0, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		unsigned int bus = strtoul(devices.gl_pathv[i] + strlen(DEVICES), NULL, 10);

		if (board_chip(bus) && !count++)
			*first = bus;
	}
	globfree(&devices);
	return count;
}

bool board_has_property(unsigned int bus, const char *property)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), DEVICES "%u-0012/of_node/%s", bus, property);
	return !access(path, F_OK);
}
