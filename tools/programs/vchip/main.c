// SPDX-License-Identifier: GPL-2.0
/* tvpip-vchip: blank the inset while its programme is rated at or above a limit. */
#include <err.h>
#include <signal.h>
#include <stdlib.h>

#include "programs/lib/block.h"
#include "programs/lib/cli.h"
#include "programs/lib/xds.h"
#include "config.h"
#include "guard.h"
#include "service.h"

#define MAX_FILES	8

struct request {
	struct options options;
	char *files[MAX_FILES];
	size_t file_count;
	bool check;
	bool status;
};

static int print_help(void)
{
	printf("Usage: tvpip-vchip --block RATING[,RATING...] [OPTION...]\n"
	       "       tvpip-vchip --config FILE [OPTION...]\n"
	       "       tvpip-vchip --check [--config FILE]\n"
	       "       tvpip-vchip --status\n"
	       "Blank the inset while its programme is rated at or above a limit.\n"
	       "\n"
	       "  -b, --block RATING      a limit; may be given several times\n"
	       "  -u, --block-unrated     also blank while the programme has no rating\n"
	       "  -r, --blank-unreadable  also blank where no rating can be read: on the\n"
	       "                          M65617 and MC44460, and under PAL-Nc\n"
	       "  -H, --hold              hold a block through a dropout or a change of input,\n"
	       "                          until the next rating or the timeout\n"
	       "  -t, --timeout SECONDS   forget a rating that stops coming (default %d)\n"
	       "  -c, --config FILE       take options from a file like " CONFIG_PATH "\n"
	       "  -C, --check             print the limits or the faults, and exit; needs no chip\n"
	       "  -s, --status            say whether a block is in force and why, and exit\n"
	       CLI_COMMON_HELP
	       "\n"
	       "Ratings, lowest first:\n", XDS_TIMEOUT);
	rating_list(stdout);
	printf("A limit holds for each system that has the name; MPAA:PG narrows it to one.\n"
	       "With content flags, as in TV-PG-S,V, it holds for programmes with any of them.\n"
	       "TV-Y and TV-Y7 are a ladder of their own, apart from TV-G and up.\n"
	       "\n"
	       "It runs until it is killed, and leaves a blanked inset for its next run to lift.\n"
	       "Exit status: 1 the device failed or went away, 2 bad usage, 3 no usable device.\n");
	return cli_finish(EXIT_SUCCESS);
}

static int print_status(const struct device *device)
{
	struct block block;

	if (block_in_force(device, &block))
		printf("blocked: %s\n", block.reason);
	else
		puts(block_has_guard(device) ? "allowed" : "unguarded");
	return cli_finish(EXIT_SUCCESS);
}

static void parse_options(int argc, char **argv, struct request *request)
{
	int letter;

	while ((letter = getopt_long(argc, argv, SHORT_OPTIONS, long_options, NULL)) != -1) {
		switch (letter) {
		case 'c':
			if (request->file_count == MAX_FILES)
				errx(EXIT_USAGE, "--config may be given up to %d times", MAX_FILES);
			request->files[request->file_count++] = optarg;
			break;
		case 'C':
			request->check = true;
			break;
		case 's':
			request->status = true;
			break;
		case 'h':
			exit(print_help());
		case 'V':
			exit(cli_version("tvpip-vchip"));
		case '?':
			exit(EXIT_USAGE);
		default:
			if (!options_take(&request->options, letter, optarg, ""))
				exit(EXIT_USAGE);
		}
	}
	if (optind < argc)
		errx(EXIT_USAGE, "unexpected argument \"%s\"; see --help", argv[optind]);
}

int main(int argc, char **argv)
{
	struct request request = {};
	struct options *options = &request.options;
	struct limits *limits = &options->limits;
	struct device device;

	parse_options(argc, argv, &request);
	if (request.check && !request.file_count && !options->limited)
		request.files[request.file_count++] = CONFIG_PATH;
	if (request.status == (options->limited || request.file_count))
		errx(EXIT_USAGE, request.status ? "--status only reports, and takes no limits" :
		     "nothing to block: give --block or --block-unrated; see --help");
	if (request.status) {
		device = device_choose(options->device, true);
		return print_status(&device);
	}

	/* Losing the log's reader is no reason to stop guarding. */
	signal(SIGPIPE, SIG_IGN);
	setvbuf(stdout, NULL, _IOLBF, 0);
	setvbuf(stderr, NULL, _IOLBF, 0);
	if (request.file_count)
		limits->unknown = !config_read(options, request.files, request.file_count);
	limits->timeout_seconds = limits->timeout_seconds ?: XDS_TIMEOUT;
	if (request.check) {
		if (limits->unknown)
			return EXIT_USAGE;
		limits_print(limits, stdout, "");
		return cli_finish(EXIT_SUCCESS);
	}

	if (limits->unknown)
		warnx("the inset stays blank until that is corrected and the guard is restarted");
	else
		limits_print(limits, stderr, "tvpip-vchip: ");
	service_drop_capabilities();
	device = device_choose(options->device, !limits->blank_unreadable);
	guard_run(&device, limits);
}
