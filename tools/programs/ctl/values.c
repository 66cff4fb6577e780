// SPDX-License-Identifier: GPL-2.0
/* tvpip-ctl get and set. */
#include <err.h>
#include <stdlib.h>

#include "programs/lib/block.h"
#include "programs/lib/cli.h"
#include "commands.h"
#include "state.h"

int values_get(const struct device *device, char *const *names)
{
	int status = EXIT_SUCCESS;
	struct settings settings;

	if (!state_read(device, &settings))
		return EXIT_FAILURE;
	if (!*names) {
		settings_print_one(&settings, "standard", stdout);
		for (size_t i = 0; i < settings.count; i++)
			if (settings.controls[i].readable && settings.controls[i].writable)
				settings_print_one(&settings, settings.controls[i].name, stdout);
	}
	for (; *names; names++)
		if (!settings_print_one(&settings, *names, stdout))
			status = EXIT_USAGE;
	return cli_finish(status);
}

int values_set(const struct device *device, char *const *assignments)
{
	struct settings old, new;

	if (!state_read(device, &old))
		return EXIT_FAILURE;
	new = old;
	if (!settings_parse_arguments(&new, assignments)) {
		warnx("%s: nothing was changed", device->name);
		return EXIT_USAGE;
	}
	if (!state_write(device, &old, &new, false))
		return EXIT_FAILURE;
	block_forget_ended(device);
	return EXIT_SUCCESS;
}
