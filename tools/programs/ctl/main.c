// SPDX-License-Identifier: GPL-2.0
/* tvpip-ctl: list the chips, place the inset, and keep the settings. */
#include <err.h>
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "programs/lib/cli.h"
#include "commands.h"

#define CORNERS	"top-left, top-right, bottom-left or bottom-right"

static int print_help(void)
{
	printf("Usage: tvpip-ctl [OPTION...] COMMAND\n"
	       "List the picture-in-picture chips, place the inset, and keep the settings.\n"
	       "\n"
	       "  list                    each chip's bus, nodes, input, standard and signal\n"
	       "  corner CORNER           " CORNERS "\n"
	       "  save [FILE]             write the settings as text; - is standard output\n"
	       "  restore [FILE]          set them again; a bad file changes nothing\n"
	       "\n"
	       "Without FILE, each chip has its own in " STORE_DIRECTORY ", which udev restores\n"
	       "when the chip appears.\n"
	       "\n"
	       CLI_COMMON_HELP
	       "\n"
	       "Exit status: 1 the device or the file failed, 2 bad usage, 3 no usable device.\n");
	return cli_finish(EXIT_SUCCESS);
}

static int list(const char *wanted, const char *argument)
{
	int status = EXIT_SUCCESS;
	struct device *devices;
	size_t count;

	if (argument)
		errx(EXIT_USAGE, "unexpected argument \"%s\"; see --help", argument);
	devices = device_find(wanted, &count);
	for (size_t i = 0; i < count; i++)
		status |= list_chip(&devices[i]);
	free(devices);
	return cli_finish(status);
}

static int place_inset(const char *wanted, const char *name)
{
	static const char *const names[] = {
		"top-left", "top-right", "bottom-left", "bottom-right"
	};
	struct device device;

	for (size_t i = 0; name && i < ARRAY_SIZE(names); i++) {
		if (strcasecmp(name, names[i]))
			continue;
		device = device_choose(wanted, false);
		return move_to_corner(&device, i % 2, i / 2);
	}
	errx(EXIT_USAGE, "corner takes " CORNERS);
}

/* Of several chips, one that was never saved is no reason to fail the others' restore. */
static int use_store(const char *wanted, const char *path, bool saving)
{
	int (*act)(const struct device *, const char *) = saving ? store_save : store_restore;
	struct device device, *devices;
	int status = EXIT_SUCCESS;
	bool acted = false;
	size_t count;

	if (path) {
		device = device_choose(wanted, false);
		return act(&device, path);
	}
	devices = device_find(wanted, &count);
	for (size_t i = 0; i < count; i++) {
		if (saving || store_has_file(&devices[i])) {
			status |= act(&devices[i], NULL);
			acted = true;
		} else {
			warnx("%s has no saved settings in " STORE_DIRECTORY, devices[i].name);
		}
	}
	free(devices);
	return acted ? status : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{}
	};
	const char *wanted = NULL, *command, *argument;
	int option;

	while ((option = getopt_long(argc, argv, "d:hV", options, NULL)) != -1) {
		switch (option) {
		case 'd':
			wanted = optarg;
			break;
		case 'h':
			return print_help();
		case 'V':
			return cli_version("tvpip-ctl");
		default:
			return EXIT_USAGE;
		}
	}
	if (optind == argc)
		errx(EXIT_USAGE, "give a command: list, corner, save or restore; see --help");
	if (optind + 2 < argc)
		errx(EXIT_USAGE, "unexpected argument \"%s\"; see --help", argv[optind + 2]);
	command = argv[optind];
	argument = argv[optind + 1];

	/* A limit on the file's size is then an error like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
	if (!strcmp(command, "list"))
		return list(wanted, argument);
	if (!strcmp(command, "corner"))
		return place_inset(wanted, argument);
	if (!strcmp(command, "save") || !strcmp(command, "restore"))
		return use_store(wanted, argument, !strcmp(command, "save"));
	errx(EXIT_USAGE, "unknown command \"%s\": there are list, corner, save and restore",
	     command);
}
