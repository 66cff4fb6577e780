// SPDX-License-Identifier: GPL-2.0
/* Writes whole pieces at once, so that the file is valid whenever it ends. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "output.h"

/* NULL and "-" stand for standard output. */
void output_open(struct output *output, const char *path)
{
	*output = (struct output){ .name = "standard output", .fd = STDOUT_FILENO };
	if (!path || !strcmp(path, "-"))
		return;
	output->name = path;
	output->fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY | O_CLOEXEC, 0666);
	if (output->fd < 0)
		err(EXIT_FAILURE, "cannot write to %s", path);
}

[[gnu::noreturn]]
static void fail(const struct output *output, size_t to_take_back)
{
	int error = errno;
	off_t end = lseek(output->fd, 0, SEEK_CUR);

	if (to_take_back && end > 0 && ftruncate(output->fd, end - to_take_back))
		warnx("%s ends in the middle of a caption", output->name);
	errx(EXIT_FAILURE, "cannot write to %s: %s", output->name, strerror(error));
}

void output_piece(struct output *output, const char *format, ...)
{
	va_list arguments;
	char *text;
	int size;

	va_start(arguments, format);
	size = vasprintf(&text, format, arguments);
	va_end(arguments);
	if (size < 0)
		errx(EXIT_FAILURE, "out of memory");

	for (ssize_t done = 0, written; done < size; done += written) {
		written = write(output->fd, text + done, size - done);
		if (written < 0)
			fail(output, done);
	}
	free(text);
	output->pieces++;
}

/* Some file systems tell of a full disk only now. */
void output_close(struct output *output)
{
	if (close(output->fd))
		fail(output, 0);
}
