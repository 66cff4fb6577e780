// SPDX-License-Identifier: GPL-2.0
/* tvpip-ctl: list the chips, control the inset, and keep the settings. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "programs/lib/block.h"
#include "programs/lib/cli.h"
#include "commands.h"

#define CORNERS		"top-left, top-right, bottom-left or bottom-right"
#define COMMANDS	"list, show, hide, corner, get, set, save and restore"

static int print_help(void)
{
	printf("Usage: tvpip-ctl [OPTION...] COMMAND\n"
	       "List the picture-in-picture chips, control the inset, and keep the settings.\n"
	       "\n"
	       "  list                    each chip's bus, nodes, input, standard and signal\n"
	       "  show, hide              switch the inset on or off\n"
	       "  corner CORNER           " CORNERS "\n"
	       "  get [NAME...]           print these settings, or all\n"
	       "  set NAME=VALUE...       change them; one bad value changes nothing\n"
	       "  save [FILE]             write the settings as text; - is standard output\n"
	       "  restore [FILE]          set them again; a bad file changes nothing\n"
	       "\n"
	       "Without FILE, each chip has its own in " STORE_DIRECTORY ", which udev restores\n"
	       "when the chip appears.\n"
	       "\n"
	       "      --log               send errors to the kernel's log, for use at boot\n"
	       CLI_COMMON_HELP
	       "\n"
	       "Exit status: 1 the device or the file failed, 2 bad usage, 3 no usable device.\n");
	return cli_finish(EXIT_SUCCESS);
}

/* At boot nobody reads standard error, and a system logger may not be running yet. */
static void log_errors(void)
{
	static char line[BUFSIZ];
	int fd = open("/dev/kmsg", O_WRONLY);

	if (fd < 0 || dup2(fd, STDERR_FILENO) < 0)
		warn("cannot write to the kernel's log");
	/* Each write there is one message. */
	setvbuf(stderr, line, _IOLBF, sizeof(line));
}

static int list(const char *wanted, char **arguments)
{
	int status = EXIT_SUCCESS;
	struct device *devices;
	size_t count;

	devices = device_find(wanted, &count);
	for (size_t i = 0; i < count; i++)
		status |= list_chip(&devices[i]);
	free(devices);
	return cli_finish(status);
}

static int get(const char *wanted, char **names)
{
	struct device device = device_choose(wanted, false);

	return values_get(&device, names);
}

static int assign(const char *wanted, char **assignments)
{
	struct device device;

	if (!*assignments)
		errx(EXIT_USAGE, "set takes NAME=VALUE; \"tvpip-ctl get\" lists the names");
	device = device_choose(wanted, false);
	return values_set(&device, assignments);
}

static int show(const char *wanted, char **arguments)
{
	return assign(wanted, (char *[]){ (char[]){ "pip_enable=1" }, NULL });
}

static int hide(const char *wanted, char **arguments)
{
	return assign(wanted, (char *[]){ (char[]){ "pip_enable=0" }, NULL });
}

static int place_inset(const char *wanted, char **arguments)
{
	static const char *const names[] = {
		"top-left", "top-right", "bottom-left", "bottom-right"
	};
	struct device device;

	for (size_t i = 0; *arguments && i < ARRAY_SIZE(names); i++) {
		if (strcasecmp(*arguments, names[i]))
			continue;
		device = device_choose(wanted, false);
		return move_to_corner(&device, i % 2, i / 2);
	}
	errx(EXIT_USAGE, "corner takes " CORNERS);
}

/* A chip that went away during a block has come back unblanked. This needs no file. */
static bool keep_block(const struct device *device)
{
	struct block block;
	int blocked = block_resume(device, &block);

	if (blocked < 0)
		warnx("%s: cannot blank the blocked inset: %s", device->name,
		      device_strerror(errno));
	else if (blocked)
		warnx("%s: the inset stays blanked, because its programme is blocked (%s)",
		      device->name, block.reason);
	return blocked >= 0;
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
		return saving || keep_block(&device) ? act(&device, path) : EXIT_FAILURE;
	}
	devices = device_find(wanted, &count);
	for (size_t i = 0; i < count; i++) {
		if (!saving && !keep_block(&devices[i])) {
			status = EXIT_FAILURE;
		} else if (saving || store_has_file(&devices[i])) {
			status |= act(&devices[i], NULL);
			acted = true;
		} else {
			warnx("%s has no saved settings in " STORE_DIRECTORY, devices[i].name);
		}
	}
	free(devices);
	return acted ? status : EXIT_FAILURE;
}

static int save(const char *wanted, char **arguments)
{
	return use_store(wanted, *arguments, true);
}

static int restore(const char *wanted, char **arguments)
{
	return use_store(wanted, *arguments, false);
}

static const struct command {
	const char *name;
	int (*run)(const char *wanted, char **arguments);
	int max_arguments;
} commands[] = {
	{ "list", list, 0 },
	{ "show", show, 0 },
	{ "hide", hide, 0 },
	{ "corner", place_inset, 1 },
	{ "get", get, INT_MAX },
	{ "set", assign, INT_MAX },
	{ "save", save, 1 },
	{ "restore", restore, 1 },
};

static int run(const char *wanted, const char *name, int count, char **arguments)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const struct command *command = &commands[i];

		if (strcmp(name, command->name))
			continue;
		if (count > command->max_arguments)
			errx(EXIT_USAGE, "unexpected argument \"%s\"; see --help",
			     arguments[command->max_arguments]);
		return command->run(wanted, arguments);
	}
	errx(EXIT_USAGE, "unknown command \"%s\": there are " COMMANDS, name);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "log", no_argument, NULL, 'l' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{}
	};
	const char *wanted = NULL;
	int option;

	while ((option = getopt_long(argc, argv, "d:hV", options, NULL)) != -1) {
		switch (option) {
		case 'd':
			wanted = optarg;
			break;
		case 'l':
			log_errors();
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
		errx(EXIT_USAGE, "give a command: there are " COMMANDS "; see --help");

	/* A limit on a file's size is then an error like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
	return run(wanted, argv[optind], argc - optind - 1, &argv[optind + 1]);
}
