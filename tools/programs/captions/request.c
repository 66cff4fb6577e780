// SPDX-License-Identifier: GPL-2.0
/* The command line. */
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "programs/lib/cli.h"
#include "programs/lib/pairs.h"
#include "programs/lib/scc.h"
#include "request.h"

#define MAX_SECONDS	(366 * 24 * 3600)
#define DIGITS		"0123456789"

static const char *const formats[] = { "text", "srt", "vtt", "scc", NULL };
static const char *const channels[] = { "CC1", "CC2", "CC3", "CC4", NULL };

static int print_help(void)
{
	printf("Usage: tvpip-captions [OPTION...]\n"
	       "Write the inset's closed captions as text or as a subtitle file.\n"
	       "\n"
	       "  -f, --format FORMAT     text, srt, vtt or scc (default: by FILE's ending,\n"
	       "                          or else text); scc holds the channel's whole field\n"
	       "  -c, --channel CHANNEL   CC1 (default), CC2, CC3 or CC4\n"
	       "  -s, --seconds N         stop after this long (default: at Ctrl-C)\n"
	       "  -o, --output FILE       write there instead of to standard output\n"
	       "  -i, --input FILE        decode this SCC file, of up to %d MiB, with no chip\n"
	       "  -p, --plain             srt and vtt: no italics, underline, colour or position\n"
	       "  -r, --rows-once         srt and vtt: write each roll-up row once\n"
	       "  -t, --offset TIME       add this to every time: 2.5, -1:30 or -01:00:00:00\n"
	       "  -x, --xds               also print the programme's title and rating\n"
	       "  -b, --show-blocked      do not withhold what tvpip-vchip is blocking\n"
	       CLI_COMMON_HELP
	       "\n"
	       "Exit status: 1 the device or a file failed, 2 bad usage, 3 no usable device.\n",
	       SCC_MAX_FILE_MIB);
	return cli_finish(EXIT_SUCCESS);
}

static int find_word(const char *const *words, const char *word)
{
	for (int i = 0; words[i]; i++)
		if (!strcasecmp(word, words[i]))
			return i;
	return -1;
}

static enum format_type format_by_ending(const char *path)
{
	const char *dot = path ? strrchr(path, '.') : NULL;
	int format;

	if (!dot || strchr(dot, '/') || !strcasecmp(dot, ".txt"))
		return FORMAT_TEXT;
	format = find_word(formats, dot + 1);
	if (format >= 0)
		return format;
	warnx("%s will be plain text; for subtitles, end the name in .srt, .vtt or .scc", path);
	return FORMAT_TEXT;
}

/* Takes [[HOURS:]MINUTES:]SECONDS[.FRACTION]. Returns a negative number for anything else. */
static double parse_seconds(const char *text)
{
	double seconds = 0;

	for (int part = 0; part < 3; part++) {
		size_t length = strspn(text, DIGITS ".");
		char *end;
		double number = strtod(text, &end);

		if (!length || end != text + length || (part && number >= 60))
			break;
		seconds = seconds * 60 + number;
		if (!*end)
			return seconds;
		if (*end != ':' || text[strspn(text, DIGITS)] == '.')
			break;
		text = end + 1;
	}
	return -1;
}

static s64 parse_offset(const char *text)
{
	const char *time = text + (*text == '-' || *text == '+');
	double seconds = parse_seconds(time);
	long frame;
	s64 ticks;

	/* 00:00:01.50 could be either, and is taken for a time. */
	if (seconds >= 0 && seconds <= MAX_SECONDS)
		ticks = seconds * SECOND_TICKS + 0.5;
	else if (!strchr(time, ',') && scc_timecode_frame(time, &frame))
		ticks = (s64)frame * FRAME_TICKS;
	else
		errx(EXIT_USAGE,
		     "--offset takes a time like 2.5, -1:30 or -01:00:00:00, not \"%s\"", text);
	return *text == '-' ? -ticks : ticks;
}

static bool overwrites_input(const struct request *request)
{
	struct stat input, output;

	if (strcmp(request->input, "-") ? stat(request->input, &input) :
					  fstat(STDIN_FILENO, &input))
		return false;
	return request->path && !stat(request->path, &output) && S_ISREG(output.st_mode) &&
	       input.st_dev == output.st_dev && input.st_ino == output.st_ino;
}

/* Ends the program on bad usage, and after --help or --version. */
void request_parse(struct request *request, int argc, char **argv)
{
	static const struct option options[] = {
		{ "format", required_argument, NULL, 'f' },
		{ "channel", required_argument, NULL, 'c' },
		{ "seconds", required_argument, NULL, 's' },
		{ "output", required_argument, NULL, 'o' },
		{ "input", required_argument, NULL, 'i' },
		{ "plain", no_argument, NULL, 'p' },
		{ "rows-once", no_argument, NULL, 'r' },
		{ "offset", required_argument, NULL, 't' },
		/* It would otherwise be short for --offset as well as for --output. */
		{ "o", required_argument, NULL, 'o' },
		{ "xds", no_argument, NULL, 'x' },
		{ "show-blocked", no_argument, NULL, 'b' },
		{ "device", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{}
	};
	int option, format = -1;

	*request = (struct request){};
	while ((option = getopt_long(argc, argv, "f:c:s:o:i:prt:xbd:hV", options, NULL)) != -1) {
		switch (option) {
		case 'f':
			format = find_word(formats, optarg);
			if (format < 0)
				errx(EXIT_USAGE, "--format takes text, srt, vtt or scc, not \"%s\"",
				     optarg);
			break;
		case 'c':
			request->channel = find_word(channels, optarg);
			if (request->channel < 0)
				errx(EXIT_USAGE, "--channel takes CC1 to CC4, not \"%s\"", optarg);
			break;
		case 's':
			request->seconds = cli_seconds("--seconds", optarg, MAX_SECONDS);
			break;
		case 'o':
			request->path = optarg;
			break;
		case 'i':
			request->input = optarg;
			break;
		case 'p':
			request->format.plain = true;
			break;
		case 'r':
			request->format.rows_once = true;
			break;
		case 't':
			request->format.offset = parse_offset(optarg);
			break;
		case 'x':
			request->xds = true;
			break;
		case 'b':
			request->show_blocked = true;
			break;
		case 'd':
			request->device = optarg;
			break;
		case 'h':
			exit(print_help());
		case 'V':
			exit(cli_version("tvpip-captions"));
		default:
			exit(EXIT_USAGE);
		}
	}
	if (optind < argc)
		errx(EXIT_USAGE, "unexpected argument \"%s\"; see --help", argv[optind]);
	if (request->input && request->device)
		errx(EXIT_USAGE, "give either --input or --device");
	if (request->input && overwrites_input(request))
		errx(EXIT_USAGE, "%s is the input; name another file to write", request->path);
	request->format.type = format < 0 ? format_by_ending(request->path) :
					    (enum format_type)format;
}
