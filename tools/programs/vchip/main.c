// SPDX-License-Identifier: GPL-2.0
/* tvpip-vchip: blank the inset while its programme is rated at or above a limit. */
#include <err.h>
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "programs/lib/cli.h"
#include "programs/lib/device.h"
#include "guard.h"

/* Long enough to outlast two damaged packets when they come every three seconds. */
#define DEFAULT_TIMEOUT	10
#define MAX_TIMEOUT	3600

static void print_help(void)
{
	printf("Usage: tvpip-vchip --block RATING[,RATING...] [OPTION...]\n"
	       "Blank the inset while its programme is rated at or above a limit.\n"
	       "\n"
	       "  -b, --block RATING     a limit; may be given several times\n"
	       "  -u, --block-unrated    also blank while the programme has no rating\n"
	       "  -t, --timeout SECONDS  forget a rating that stops coming (default %d)\n"
	       "  -d, --device NODE      the VBI node, if there are several chips\n"
	       "  -h, --help             show this help\n"
	       "\n"
	       "Ratings, lowest first:\n", DEFAULT_TIMEOUT);
	rating_list(stdout);
	printf("A limit holds for each system that has the name; MPAA:PG narrows it to one.\n"
	       "With content flags, as in TV-PG-SV, it holds for programmes with any of them.\n"
	       "\n"
	       "It runs until it is killed, and leaves a blanked inset blanked.\n"
	       "Exit status: 1 the device failed or went away, 2 bad usage, 3 no usable device.\n");
}

static void add_limits(struct limits *limits, char *names)
{
	while (names) {
		const char *name = strsep(&names, ",");

		if (limits_add(limits, name))
			continue;
		warnx("unknown rating \"%s\"; the valid ones are:", name);
		rating_list(stderr);
		exit(EXIT_USAGE);
	}
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "block", required_argument, NULL, 'b' },
		{ "block-unrated", no_argument, NULL, 'u' },
		{ "timeout", required_argument, NULL, 't' },
		{ "device", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	unsigned int timeout = DEFAULT_TIMEOUT;
	struct limits limits = {};
	const char *path = NULL;
	bool limited = false;
	int option;

	while ((option = getopt_long(argc, argv, "b:ut:d:h", options, NULL)) != -1) {
		switch (option) {
		case 'b':
			add_limits(&limits, optarg);
			limited = true;
			break;
		case 'u':
			limits.block_unrated = true;
			break;
		case 't':
			timeout = cli_seconds("--timeout", optarg, MAX_TIMEOUT);
			break;
		case 'd':
			path = optarg;
			break;
		case 'h':
			print_help();
			return EXIT_SUCCESS;
		default:
			return EXIT_USAGE;
		}
	}
	if (optind < argc)
		errx(EXIT_USAGE, "unexpected argument \"%s\"; see --help", argv[optind]);
	if (!limited && !limits.block_unrated)
		errx(EXIT_USAGE, "nothing to block: give --block or --block-unrated; see --help");

	/* Losing the log's reader is no reason to stop guarding. */
	signal(SIGPIPE, SIG_IGN);
	setvbuf(stdout, NULL, _IOLBF, 0);
	guard_run(path ?: device_find(), &limits, timeout);
}
