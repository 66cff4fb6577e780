// SPDX-License-Identifier: GPL-2.0
/* Undo what editors do to a text file: encodings, marks and line ends. */
#include <stdlib.h>
#include <string.h>

#include "text.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define NO_BREAK_SPACE	"\xc2\xa0"
#define DOS_END_OF_FILE	0x1a
/* Valid nowhere in our formats, so the parser reports the line that it stands in. */
#define UNREADABLE	'?'

#define HIGH_SURROGATE	0xd800
#define LOW_SURROGATE	0xdc00
#define SURROGATE_BITS	10
#define LAST_CHARACTER	0x10ffff

/* UTF-16 and UTF-32 are decoded here: glibc's iconv() needs modules that small systems lack. */
struct encoding {
	size_t unit_size;	/* 1 for the encodings that keep ASCII as it is */
	bool big_endian;
};

/* Our formats are ASCII, so without a mark the zero bytes of the first character tell. */
static struct encoding encoding_of(const u8 *file, size_t size)
{
	if (size < 4)
		return (struct encoding){ 1, false };
	if (!file[0] || (file[0] == 0xfe && file[1] == 0xff))
		return (struct encoding){ file[1] ? 2 : 4, true };
	if (!file[1] || (file[0] == 0xff && file[1] == 0xfe))
		return (struct encoding){ file[2] || file[3] ? 2 : 4, false };
	return (struct encoding){ 1, false };
}

static u32 read_unit(const u8 *in, struct encoding encoding)
{
	u32 unit = 0;

	for (size_t i = 0; i < encoding.unit_size; i++)
		unit = unit << 8 | in[encoding.big_endian ? i : encoding.unit_size - 1 - i];
	return unit;
}

static bool is_surrogate(u32 unit, u32 kind)
{
	return unit >> SURROGATE_BITS == kind >> SURROGATE_BITS;
}

/* Not wcrtomb(): the text is UTF-8 in every locale, and a board may have none. */
char *text_put_utf8(char *out, u32 character)
{
	static const u8 first_byte[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	*out++ = first_byte[more] | character >> 6 * more;
	while (more--)
		*out++ = 0x80 | (character >> 6 * more & 0x3f);
	return out;
}

/* Returns the end of the text. */
static char *to_utf8(const u8 *in, size_t size, char *out)
{
	struct encoding encoding = encoding_of(in, size);
	const u8 *end = in + size - size % encoding.unit_size;

	if (encoding.unit_size == 1)
		return mempcpy(out, in, size);

	while (in < end) {
		u32 character = read_unit(in, encoding);

		in += encoding.unit_size;
		if (is_surrogate(character, HIGH_SURROGATE) && in < end &&
		    is_surrogate(read_unit(in, encoding), LOW_SURROGATE)) {
			character = 0x10000 + ((character - HIGH_SURROGATE) << SURROGATE_BITS) +
				    read_unit(in, encoding) - LOW_SURROGATE;
			in += encoding.unit_size;
		}
		if (is_surrogate(character, HIGH_SURROGATE) ||
		    is_surrogate(character, LOW_SURROGATE) || character > LAST_CHARACTER)
			character = UNREADABLE;
		out = text_put_utf8(out, character);
	}
	if (size % encoding.unit_size)
		*out++ = UNREADABLE;
	return out;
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
	char *text = malloc(size + size / 2 + 1);
	char *out = text;
	char *end;

	if (!text)
		return NULL;
	end = to_utf8((const u8 *)file, size, text);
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
