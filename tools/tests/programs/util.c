// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

__s64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * NS_PER_SECOND + now.tv_nsec;
}

void sleep_until(__s64 ns)
{
	struct timespec then = { .tv_sec = ns / NS_PER_SECOND, .tv_nsec = ns % NS_PER_SECOND };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &then, NULL);
}

long number(const char *text)
{
	char *end;
	long value = strtol(text, &end, 0);

	if (end == text || *end || value < 0)
		errx(2, "'%s' is not a count", text);

	return value;
}

int open_or_die(int flags, const char *format, ...)
{
	char path[PATH_MAX];
	va_list args;
	int fd;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	fd = open(path, flags);
	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

bool put_text(int fd, const char *text)
{
	return write(fd, text, strlen(text)) >= 0;
}

bool put_number(int fd, long long value)
{
	char text[24];

	snprintf(text, sizeof(text), "%lld", value);

	return put_text(fd, text);
}

int emu_open(const char *name, int flags)
{
	const char *dir = getenv("EMU");

	if (!dir)
		errx(2, "EMU is not set: run this inside the lab");

	return open_or_die(flags, "%s/%s", dir, name);
}

void emu_text(const char *name, char *text, size_t size)
{
	int fd = emu_open(name, O_RDONLY);
	ssize_t length = read(fd, text, size - 1);

	if (length <= 0)
		err(1, "reading %s", name);
	text[length] = 0;
	close(fd);
}

long long emu_get(const char *name)
{
	char text[32];

	emu_text(name, text, sizeof(text));

	return strtoll(text, NULL, 10);
}

void emu_set(const char *name, long long value)
{
	int fd = emu_open(name, O_WRONLY);

	if (!put_number(fd, value))
		err(1, "writing %s", name);
	close(fd);
}
