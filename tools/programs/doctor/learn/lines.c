// SPDX-License-Identifier: GPL-2.0
/*
 * A text file of any length, a line at a time.
 *
 * All that matters in a recording is ASCII. Leaving out every other byte, the
 * zeroes too, therefore reads UTF-8, UTF-16, UTF-32 and Windows' code pages
 * alike, with or without a byte order mark.
 */
#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>

#include "programs/doctor/report.h"
#include "lines.h"

/* An hour of a 100 kHz bus that is never idle, with every annotation, is 40 GB in UTF-16. */
#define MAX_GIB		64
/* A longer run of bytes without a line end is no text. */
#define MAX_LINE_BYTES	65536
#define NO_BREAK_SPACE	0xa0

static void check_size(const struct lines *lines, u64 bytes)
{
	if (bytes > (u64)MAX_GIB << 30)
		errx(EXIT_FAILED, "%s: a recording may have %d GiB at most", lines->path, MAX_GIB);
}

void lines_open(struct lines *lines, const char *path)
{
	bool is_stdin = !strcmp(path, "-");
	struct stat status;

	*lines = (struct lines){
		.path = is_stdin ? "standard input" : path,
		.file = is_stdin ? stdin : fopen(path, "re"),
	};
	if (!lines->file || fstat(fileno(lines->file), &status))
		err(EXIT_FAILED, "%s", path);
	check_size(lines, status.st_size);
}

/* Returns false at the end of the file. A long line is cut short. */
bool lines_next(struct lines *lines)
{
	u64 start = lines->bytes;
	size_t length = 0;
	int c;

	lines->number++;
	while ((c = getc_unlocked(lines->file)) != EOF) {
		bool ends_crlf = lines->after_cr && c == '\n';

		if (++lines->bytes - start > MAX_LINE_BYTES)
			lines_reject(lines, "not a recording: it is not text");
		if (c)
			lines->after_cr = c == '\r';
		if (c == '\r' || (c == '\n' && !ends_crlf))
			break;
		if (c == '\t' || c == NO_BREAK_SPACE)
			c = ' ';
		if (c >= ' ' && c <= '~' && length < MAX_LINE - 1)
			lines->text[length++] = tolower(c);
	}
	if (ferror(lines->file))
		err(EXIT_FAILED, "%s", lines->path);
	check_size(lines, lines->bytes);

	lines->text[length] = '\0';
	lines->unfinished = c == EOF;
	return c != EOF || length;
}

/* Ends the program, and names the line. */
void lines_reject(const struct lines *lines, const char *format, ...)
{
	char message[256];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	errx(EXIT_FAILED, "%s:%llu: %s", lines->path, (unsigned long long)lines->number, message);
}
