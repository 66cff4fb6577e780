// SPDX-License-Identifier: GPL-2.0
/* tvpip-scc: turn an SCC file into the pairs that the emulator plays. */
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "programs/lib/scc.h"

#define EXIT_USAGE	2

/* Frames of padding around a file's pairs. */
struct margins {
	size_t before, after;
};

static void print_help(void)
{
	printf("Usage: tvpip-scc [OPTION]... FILE.scc > pairs.bin\n"
	       "Turn Scenarist captions into two bytes a frame, for the emulator's\n"
	       "captions0 and captions1 files. The output begins at the first caption;\n"
	       "gaps and a closing pause of %d frames are 80 80.\n"
	       "\n"
	       "  -f, --field 0|1     of two tracks, take the first (default) or the second\n"
	       "  -b, --beside OTHER  keep in step with the other field's SCC file\n"
	       "\n"
	       "Limits: %d MiB of input, %d hours from the first caption to the last.\n"
	       "Exit status: 0 converted, 1 bad file (nothing is written), 2 bad usage.\n",
	       SCC_PAUSE_FRAMES, SCC_MAX_FILE_MIB, SCC_MAX_HOURS);
}

static struct scc_pairs load(const char *path, unsigned int field)
{
	struct scc_pairs fields[2];

	scc_load(path, BIT(field), fields);
	return fields[field];
}

static long end_frame(const struct scc_pairs *pairs)
{
	return pairs->first_frame + pairs->frames;
}

/*
 * Two files whose timecodes overlap are one programme, and get one start and one
 * length. If they start together anyway, a short rating goes on repeating.
 */
static struct margins keep_in_step(const struct scc_pairs *own, const struct scc_pairs *other)
{
	long before = own->first_frame - other->first_frame;
	long after = end_frame(other) - end_frame(own);

	if (!before || own->first_frame >= end_frame(other) - SCC_PAUSE_FRAMES ||
	    other->first_frame >= end_frame(own) - SCC_PAUSE_FRAMES)
		return (struct margins){};
	return (struct margins){ before > 0 ? before : 0, after > 0 ? after : 0 };
}

static void write_padding(size_t frames)
{
	for (size_t i = 0; i < 2 * frames; i++)
		putchar(SCC_PADDING);
}

static void write_pairs(const struct scc_pairs *pairs, struct margins margins)
{
	if (isatty(STDOUT_FILENO))
		errx(EXIT_USAGE, "the output is binary: redirect it to a file");
	write_padding(margins.before);
	fwrite(pairs->bytes, 2, pairs->frames, stdout);
	write_padding(margins.after);
	if (ferror(stdout) || fclose(stdout))
		err(EXIT_FAILURE, "cannot write the pairs");
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "field", required_argument, NULL, 'f' },
		{ "beside", required_argument, NULL, 'b' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	const char *path, *beside = NULL;
	struct scc_pairs pairs, other = {};
	struct margins margins = {};
	unsigned int field = 0;
	int option;

	while ((option = getopt_long(argc, argv, "f:b:h", options, NULL)) != -1) {
		switch (option) {
		case 'f':
			if (strcmp(optarg, "0") && strcmp(optarg, "1"))
				errx(EXIT_USAGE, "--field takes 0 or 1");
			field = *optarg == '1';
			break;
		case 'b':
			beside = optarg;
			break;
		case 'h':
			print_help();
			return EXIT_SUCCESS;
		default:
			return EXIT_USAGE;
		}
	}
	if (argc - optind != 1)
		errx(EXIT_USAGE, "expected one SCC file; see --help");

	path = argv[optind];
	pairs = load(path, field);
	if (beside) {
		other = load(beside, !field);
		margins = keep_in_step(&pairs, &other);
	}
	if (margins.before + pairs.frames + margins.after > SCC_MAX_FRAMES + SCC_PAUSE_FRAMES)
		errx(EXIT_FAILURE, "%s: together with %s it runs past the limit of %d hours", path,
		     beside, SCC_MAX_HOURS);
	write_pairs(&pairs, margins);

	if (pairs.parity_added)
		warnx("%s: the text has no parity bits, so parity was added", path);
	if (pairs.wrong_parity)
		warnx("%s: pairs with wrong parity, which are played as they are: %zu", path,
		      pairs.wrong_parity);
	if (pairs.two_tracks && (!beside || strcmp(beside, path)))
		warnx("%s: the %s of its two tracks is left out; to play both, give the file %s",
		      path, field ? "first" : "second", "as CAPTIONS and as CAPTIONS2");
	free(pairs.bytes);
	free(other.bytes);
	return EXIT_SUCCESS;
}
