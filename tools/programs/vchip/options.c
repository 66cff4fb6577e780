// SPDX-License-Identifier: GPL-2.0
/* The options that mean the same on the command line and in a file. */
#include <err.h>
#include <stdlib.h>

#include "options.h"

#define MAX_TIMEOUT	3600

const struct option long_options[] = {
	{ "block", required_argument, NULL, 'b' },
	{ "block-unrated", no_argument, NULL, 'u' },
	{ "blank-unreadable", no_argument, NULL, 'r' },
	{ "hold", no_argument, NULL, 'H' },
	{ "timeout", required_argument, NULL, 't' },
	{ "device", required_argument, NULL, 'd' },
	{ "config", required_argument, NULL, 'c' },
	{ "check", no_argument, NULL, 'C' },
	{ "status", no_argument, NULL, 's' },
	{ "help", no_argument, NULL, 'h' },
	/* Otherwise --hold would make this abbreviation ambiguous. */
	{ "h", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{}
};

static bool take_limits(struct limits *limits, char *list, const char *place)
{
	const char *unknown = limits_add(limits, list);

	if (!unknown)
		return true;
	warnx("%sunknown rating \"%s\"; the valid ones are:", place, unknown);
	rating_list(stderr);
	return false;
}

static bool take_timeout(struct limits *limits, const char *text, const char *place)
{
	char *end;
	long long seconds = strtoll(text, &end, 10);

	if (*end || seconds < 1 || seconds > MAX_TIMEOUT) {
		warnx("%s--timeout takes 1 to %u whole seconds, not \"%s\"", place, MAX_TIMEOUT,
		      text);
		return false;
	}
	limits->timeout_seconds = seconds;
	return true;
}

/* Returns false, with a message that begins with @place, if the option is wrong. */
bool options_take(struct options *options, int letter, char *argument, const char *place)
{
	struct limits *limits = &options->limits;

	options->limited |= letter == 'b' || letter == 'u' || letter == 'r';
	switch (letter) {
	case 'b':
		return take_limits(limits, argument, place);
	case 't':
		return take_timeout(limits, argument, place);
	case 'u':
		limits->block_unrated = true;
		return true;
	case 'r':
		limits->blank_unreadable = true;
		return true;
	case 'H':
		limits->hold = true;
		return true;
	case 'd':
		options->device = argument;
		return true;
	}
	warnx("%sthis is no place for --config, --check, --status, --help or --version", place);
	return false;
}
