// SPDX-License-Identifier: GPL-2.0
/* tvpip-scc: turn an SCC file into the pairs that the emulator plays. */
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "scc.h"

#define EXIT_USAGE	2

static void print_help(void)
{
	printf("Usage: tvpip-scc FILE.scc > pairs.bin\n"
	       "Turn Scenarist captions into two bytes a frame, for the emulator's\n"
	       "captions0 and captions1 files. The output begins at the first caption;\n"
	       "gaps and a closing pause of %d frames are 80 80.\n"
	       "\n"
	       "Limits: %d MiB of input, %d hours from the first caption to the last.\n"
	       "Exit status: 0 converted, 1 bad file (nothing is written), 2 bad usage.\n",
	       SCC_PAUSE_FRAMES, SCC_MAX_FILE_MIB, SCC_MAX_HOURS);
}

/* Reads one byte past the limit at the most, so an endless pipe is refused too. */
static char *read_file(const char *path, size_t *size)
{
	FILE *stream = fopen(path, "rb");
	char *file;

	if (!stream)
		err(EXIT_FAILURE, "%s", path);
	file = malloc(SCC_MAX_FILE_SIZE + 1);
	if (!file)
		err(EXIT_FAILURE, "%s", path);
	*size = fread(file, 1, SCC_MAX_FILE_SIZE + 1, stream);
	if (ferror(stream))
		err(EXIT_FAILURE, "%s", path);
	fclose(stream);
	return file;
}

int main(int argc, char **argv)
{
	static const struct option options[] = { { "help", no_argument, NULL, 'h' }, {} };
	int option = getopt_long(argc, argv, "h", options, NULL);
	struct scc_error error;
	struct scc_pairs pairs;
	const char *path;
	bool parsed;
	size_t size;
	char *file;

	if (option == 'h') {
		print_help();
		return EXIT_SUCCESS;
	}
	if (option != -1)
		return EXIT_USAGE;
	if (argc - optind != 1)
		errx(EXIT_USAGE, "expected one SCC file; see --help");

	path = argv[optind];
	file = read_file(path, &size);
	parsed = scc_parse(file, size, &pairs, &error);
	free(file);
	if (!parsed && error.line)
		errx(EXIT_FAILURE, "%s:%u: %s", path, error.line, error.message);
	if (!parsed)
		errx(EXIT_FAILURE, "%s: %s", path, error.message);

	if (isatty(STDOUT_FILENO))
		errx(EXIT_USAGE, "the output is binary: redirect it to a file");
	if (fwrite(pairs.bytes, 2, pairs.frames, stdout) != pairs.frames || fclose(stdout))
		err(EXIT_FAILURE, "cannot write the pairs");
	free(pairs.bytes);
	return EXIT_SUCCESS;
}
