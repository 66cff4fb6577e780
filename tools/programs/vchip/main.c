// SPDX-License-Identifier: GPL-2.0
/* tvpip-vchip: blank the inset while its programme is rated at or above a limit. */
#include <err.h>
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>

#include "programs/lib/block.h"
#include "programs/lib/cli.h"
#include "programs/lib/xds.h"
#include "guard.h"

#define MAX_TIMEOUT	3600

static int print_help(void)
{
	printf("Usage: tvpip-vchip --block RATING[,RATING...] [OPTION...]\n"
	       "       tvpip-vchip --status\n"
	       "Blank the inset while its programme is rated at or above a limit.\n"
	       "\n"
	       "  -b, --block RATING      a limit; may be given several times\n"
	       "  -u, --block-unrated     also blank while the programme has no rating\n"
	       "  -r, --blank-unreadable  also blank where no rating can be read: on the\n"
	       "                          M65617 and MC44460, and under PAL-Nc\n"
	       "  -t, --timeout SECONDS   forget a rating that stops coming (default %d)\n"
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

static void add_limits(struct limits *limits, char *list)
{
	const char *unknown = limits_add(limits, list);

	if (!unknown)
		return;
	warnx("unknown rating \"%s\"; the valid ones are:", unknown);
	rating_list(stderr);
	exit(EXIT_USAGE);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "block", required_argument, NULL, 'b' },
		{ "block-unrated", no_argument, NULL, 'u' },
		{ "blank-unreadable", no_argument, NULL, 'r' },
		{ "timeout", required_argument, NULL, 't' },
		{ "status", no_argument, NULL, 's' },
		{ "device", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{}
	};
	unsigned int timeout = XDS_TIMEOUT;
	bool limited = false, status = false;
	struct limits limits = {};
	const char *wanted = NULL;
	struct device device;
	int option;

	while ((option = getopt_long(argc, argv, "b:urt:sd:hV", options, NULL)) != -1) {
		switch (option) {
		case 'b':
			add_limits(&limits, optarg);
			limited = true;
			break;
		case 'u':
			limits.block_unrated = true;
			break;
		case 'r':
			limits.blank_unreadable = true;
			break;
		case 't':
			timeout = cli_seconds("--timeout", optarg, MAX_TIMEOUT);
			break;
		case 's':
			status = true;
			break;
		case 'd':
			wanted = optarg;
			break;
		case 'h':
			return print_help();
		case 'V':
			return cli_version("tvpip-vchip");
		default:
			return EXIT_USAGE;
		}
	}
	limited |= limits.block_unrated || limits.blank_unreadable;
	if (optind < argc)
		errx(EXIT_USAGE, "unexpected argument \"%s\"; see --help", argv[optind]);
	if (status && limited)
		errx(EXIT_USAGE, "--status only reports, and takes no limits");
	if (!status && !limited)
		errx(EXIT_USAGE, "nothing to block: give --block or --block-unrated; see --help");

	device = device_choose(wanted, !limits.blank_unreadable);
	if (status)
		return print_status(&device);

	/* Losing the log's reader is no reason to stop guarding. */
	signal(SIGPIPE, SIG_IGN);
	setvbuf(stdout, NULL, _IOLBF, 0);
	guard_run(&device, &limits, timeout);
}
