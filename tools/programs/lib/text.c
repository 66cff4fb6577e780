// SPDX-License-Identifier: GPL-2.0
/* Undo what editors do to a text file: encodings, marks and line ends. */
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"
#include "util.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define NO_BREAK_SPACE	"\xc2\xa0"
#define DOS_END_OF_FILE	0x1a
/* Valid nowhere in our formats, so the parser reports the line that it stands in. */
#define UNREADABLE	'?'

/*
 * Our formats are ASCII, so without a mark the zero bytes of the first character tell.
 * Returns NULL for the encodings that keep ASCII as it is.
 */
static const char *wide_encoding(const u8 *file, size_t size)
{
	if (size < 4)
		return NULL;
	if (!file[0] && !file[1])
		return "UTF-32BE";
	if (!file[0] || (file[0] == 0xfe && file[1] == 0xff))
		return "UTF-16BE";
	if (!file[1] || (file[0] == 0xff && file[1] == 0xfe))
		return file[2] || file[3] ? "UTF-16LE" : "UTF-32LE";
	return NULL;
}

/* Returns the end of the text, which stops at the first broken character. */
static char *to_utf8(const char *file, size_t size, char *text, size_t room)
{
	const char *encoding = wide_encoding((const u8 *)file, size);
	char *in = (char *)file;
	iconv_t converter;

	if (!encoding)
		return (char *)memcpy(text, file, size) + size;

	converter = iconv_open("UTF-8", encoding);
	if (converter == (iconv_t)-1)
		return NULL;
	if (iconv(converter, &in, &size, &text, &room) == (size_t)-1)
		*text++ = UNREADABLE;
	iconv_close(converter);
	return text;
}

static bool skip(const char **text, const char *prefix)
{
	size_t length = strlen(prefix);

	if (**text != *prefix || strncmp(*text, prefix, length))
		return false;
	*text += length;
	return true;
}

/*
 * Returns the file as one allocated string with LF line ends and plain spaces,
 * or NULL with errno set.
 */
char *text_normalize(const char *file, size_t size)
{
	/* Two bytes of UTF-16 grow to three of UTF-8 at the most. */
	size_t room = size + size / 2;
	char *text = malloc(room + 2);
	char *out = text;
	char *end;

	if (!text)
		return NULL;
	end = to_utf8(file, size, text, room);
	if (!end) {
		free(text);
		return NULL;
	}
	if (end > text && end[-1] == DOS_END_OF_FILE)
		end--;
	*end = '\0';

	for (const char *in = text; in < end;) {
		if (skip(&in, BYTE_ORDER_MARK))
			continue;
		/* CR CR LF is what a second conversion to CRLF leaves. */
		if (skip(&in, "\r\r\n") || skip(&in, "\r\n") || skip(&in, "\r")) {
			*out++ = '\n';
		} else if (skip(&in, "\t") || skip(&in, NO_BREAK_SPACE)) {
			*out++ = ' ';
		} else {
			*out++ = *in ? *in : UNREADABLE;
			in++;
		}
	}
	*out = '\0';
	return text;
}
