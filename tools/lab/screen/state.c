// SPDX-License-Identifier: GPL-2.0
/* The emulator's debugfs directory, read into named numbers. */

#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "programs/lib/util.h"
#include "state.h"

static const char *const settings[] = {
	"main_signal", "other_tint_code", "other_y_offset_code", "hxa_step_ns", "reverse_fill",
};

static FILE *open_file(const struct state *state, const char *name)
{
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", state->directory, name);
	file = fopen(path, "r");
	if (!file)
		err(EXIT_FAILURE, "no emulated chip: cannot read %s", path);

	return file;
}

static void add(struct state *state, const char *name, long long value)
{
	if (state->count == STATE_MAX_VALUES)
		errx(EXIT_FAILURE, "%s: more than %d values", state->directory, STATE_MAX_VALUES);

	snprintf(state->values[state->count].name, STATE_NAME_SIZE, "%s", name);
	state->values[state->count++].value = value;
}

static void load_table(struct state *state, const char *name, bool starts_with_register)
{
	FILE *file = open_file(state, name);
	char line[128], key[STATE_NAME_SIZE];
	unsigned int number = 0;
	long long value;

	while (fgets(line, sizeof(line), file)) {
		const char *rest = line + (starts_with_register ? strcspn(line, " ") : 0);

		number++;
		if (sscanf(rest, "%31s %lld", key, &value) != 2 || value < 0 ||
		    (starts_with_register && value > 0xff))
			errx(EXIT_FAILURE, "%s/%s:%u: not a name and its value",
			     state->directory, name, number);
		add(state, key, value);
	}

	fclose(file);
}

void state_load(struct state *state, const char *directory)
{
	FILE *file;
	size_t i;
	int value;

	state->directory = directory;
	state->count = 0;

	file = open_file(state, "chip");
	if (fscanf(file, "%31s", state->chip) != 1)
		errx(EXIT_FAILURE, "%s/chip: names no chip", directory);
	fclose(file);

	load_table(state, "fields", true);
	load_table(state, "picture", false);

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		file = open_file(state, settings[i]);
		if (fscanf(file, "%4d", &value) != 1)
			errx(EXIT_FAILURE, "%s/%s: not a number", directory, settings[i]);
		add(state, settings[i], value);
		fclose(file);
	}
}

long long state_get(const struct state *state, const char *name)
{
	size_t i;

	for (i = 0; i < state->count; i++)
		if (!strcmp(state->values[i].name, name))
			return state->values[i].value;

	errx(EXIT_FAILURE, "%s: the %s reports no %s", state->directory, state->chip, name);
}
