// SPDX-License-Identifier: GPL-2.0
/* Reads the owner's limits from files. What it allocates lasts as long as the program. */
#include <err.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "programs/lib/text.h"
#include "config.h"
#include "words.h"

#define MAX_FILE_SIZE	(1024 * 1024)

/* Nobody has to make the services' files. Any other name that is missing was mistyped. */
static bool is_absent_by_choice(const char *path)
{
	size_t length = strlen(CONFIG_PATH);
	struct stat status;

	return !strncmp(path, CONFIG_PATH, length) && (!path[length] || path[length] == '-') &&
	       lstat(path, &status) && errno == ENOENT;
}

/* Returns NULL, with a message, if it fails. */
static char *read_text(const char *path)
{
	FILE *stream = fopen(path, "re");
	char *file = stream ? malloc(MAX_FILE_SIZE + 1) : NULL;
	size_t size = file ? fread(file, 1, MAX_FILE_SIZE + 1, stream) : 0;
	char *text = NULL;

	if (size > MAX_FILE_SIZE)
		errno = EFBIG;
	else if (file && !ferror(stream))
		text = text_normalize(file, size);
	if (!text)
		warn("cannot read %s", path);
	if (stream)
		fclose(stream);
	free(file);
	return text;
}

/* Goes on after a fault, so that all are named and a --device is still found. */
static bool take_words(struct options *options, struct words *words, const char *path)
{
	char place[PATH_MAX + sizeof(":4294967295: ")];
	struct options given = *options;
	bool understood = true;

	words_split(words);
	opterr = 0;
	optind = 0;
	for (int index = 1; index < words->argc; index = optind) {
		/* The "-" makes a word that is no option come as the argument of option 1. */
		int letter = getopt_long(words->argc, words->argv, "-:" SHORT_OPTIONS, long_options,
					 NULL);

		if (letter == -1 && optind == words->argc)
			break;
		snprintf(place, sizeof(place), "%s:%u: ", path, words_line(words, index));
		if (letter == '?' || letter == ':' || letter == -1) {
			warnx("%s%s \"%s\"", place,
			      letter == ':' ? "a value must follow" : "unknown option",
			      words->argv[index]);
			understood = false;
			if (letter == -1)
				break;
		} else if (!options_take(options, letter == 1 ? 'b' : letter, optarg, place)) {
			understood = false;
		}
	}
	/* The limits add up. Of two timeouts or devices, the command line's counts. */
	options->limits.timeout_seconds =
		given.limits.timeout_seconds ?: options->limits.timeout_seconds;
	options->device = given.device ?: options->device;
	if (!understood || options->limited)
		return understood;
	warnx("%s:%u: nothing to block: give --block or --block-unrated", path, words->first_line);
	return false;
}

/* As in a service's environment, where a drop-in file may have set the variable. */
static bool take_default(struct options *options)
{
	const char *given = getenv("OPTIONS");
	const char *text = given ?: CONFIG_DEFAULT;
	struct words words;

	warnx("no file sets OPTIONS, so the %s", given ? "environment's apply" : "default applies");
	words_init(&words, strlen(text));
	for (words.first_line = 1; text[words.length]; words.length++) {
		words.text[words.length] = text[words.length];
		words.lines[words.length] = 1;
	}
	return take_words(options, &words, "$OPTIONS");
}

/*
 * Adds the options of the last file that sets any. Returns false, having named
 * the fault, if the owner's limits cannot be known.
 */
bool config_read(struct options *options, char *const *paths, size_t count)
{
	while (count--) {
		const char *path = paths[count];
		struct words words;
		bool understood;
		char *text;

		if (is_absent_by_choice(path))
			continue;
		text = read_text(path);
		if (!text)
			return false;
		words_init(&words, strlen(text));
		understood = words_find(&words, path, text);
		free(text);
		if (!understood || words.first_line)
			return understood && take_words(options, &words, path);
	}
	return take_default(options);
}
