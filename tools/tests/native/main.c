// SPDX-License-Identifier: GPL-2.0
/* Runs the native tests, and prints their results as a suite does. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "native.h"

static bool failed;

void report(const char *subject, const char *name, bool passed)
{
	printf("%s - %s: %s\n", passed ? "ok" : "not ok", subject, name);
	failed |= !passed;
}

bool same_text(const char *got, const char *wanted)
{
	if (strcmp(got, wanted))
		printf("#   got:    %s\n#   wanted: %s\n", got, wanted);
	return !strcmp(got, wanted);
}

int new_capture(void)
{
	int fd = memfd_create("capture", 0);

	if (fd < 0)
		err(EXIT_FAILURE, "memfd_create");
	return fd;
}

/* Returns all that was written to @fd, allocated, and closes it. */
char *end_capture(int fd)
{
	off_t size = lseek(fd, 0, SEEK_END);
	char *text = calloc(1, size + 1);

	if (!text || pread(fd, text, size, 0) != size)
		err(EXIT_FAILURE, "cannot read the output back");
	close(fd);
	return text;
}

int main(void)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	test_ratings();
	test_blocks();
	test_captions();
	test_worn_tapes();
	test_scc_files();
	test_settings();
	return failed;
}
