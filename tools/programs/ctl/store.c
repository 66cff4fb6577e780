// SPDX-License-Identifier: GPL-2.0
/* tvpip-ctl save and restore. */
#include <err.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "programs/lib/file.h"
#include "commands.h"
#include "state.h"

#define MAX_FILE_SIZE	(1024 * 1024)

static const char *own_path(const struct device *device, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, STORE_DIRECTORY "/%s.conf", device->name);
	return path;
}

bool store_has_file(const struct device *device)
{
	char path[PATH_MAX];

	return !access(own_path(device, path), F_OK) || errno != ENOENT;
}

static int write_named_file(const char *path, const char *text)
{
	mode_t mask = umask(0);

	umask(mask);
	if (!strcmp(path, "-") || !strcmp(path, "/dev/stdout"))
		return file_write(STDOUT_FILENO, text);
	return file_save(path, text, 0666 & ~mask, false);
}

int store_save(const struct device *device, const char *path)
{
	char own[PATH_MAX], *text;
	struct settings settings;
	FILE *stream;
	size_t size;
	int failed;

	if (!state_read(device, &settings))
		return EXIT_FAILURE;
	stream = open_memstream(&text, &size);
	if (stream)
		settings_print(&settings, stream);
	if (!stream || fclose(stream))
		errx(EXIT_FAILURE, "out of memory");

	own_path(device, own);
	if (path)
		failed = write_named_file(path, text);
	else
		failed = file_make_directory(STORE_DIRECTORY, device->fd) ?:
			 file_save(own, text, 0664, true);
	if (failed)
		warn("cannot save to %s", path ?: own);
	free(text);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

static bool read_file(const char *path, struct settings *settings)
{
	FILE *stream = strcmp(path, "-") ? fopen(path, "re") : stdin;
	static char file[MAX_FILE_SIZE + 1];
	size_t size = stream ? fread(file, 1, sizeof(file), stream) : 0;
	bool parsed = false;

	if (!stream || ferror(stream))
		warn("cannot read %s", path);
	else if (size > MAX_FILE_SIZE)
		warnx("%s: not a file of settings: it is larger than 1 MiB", path);
	else
		parsed = settings_parse(settings, path, file, size);
	if (stream)
		fclose(stream);
	return parsed;
}

int store_restore(const struct device *device, const char *path)
{
	struct settings old, new;
	char own[PATH_MAX];

	if (!state_read(device, &old))
		return EXIT_FAILURE;
	new = old;
	if (!read_file(path ?: own_path(device, own), &new)) {
		warnx("%s: nothing was changed", device->name);
		return EXIT_FAILURE;
	}
	return state_write(device, &old, &new, true) ? EXIT_SUCCESS : EXIT_FAILURE;
}
