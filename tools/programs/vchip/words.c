// SPDX-License-Identifier: GPL-2.0
/*
 * The syntax is that of systemd's EnvironmentFile= and of $OPTIONS in its
 * ExecStart=, so a file that systemd can read means the same here. What systemd
 * would ignore or refuse is read as its writer must have meant it.
 */
#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "limit.h"
#include "words.h"

#define NAME		"OPTIONS"
#define BLANKS		"\n "
#define NAME_LETTERS	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"
/* An editor makes one of two hyphens, and sometimes of one. The text has no CR of its own. */
#define LONG_DASH	'\r'

/* The first three set the options, and the file's lowest of them counts. */
enum kind {
	EXACT,		/* OPTIONS=..., which is all that systemd reads */
	LOOSE,		/* the same after "export", or in other case */
	BARE,		/* options alone */
	OTHER_VARIABLE,
	UNKNOWN,
	END_OF_FILE,
};

struct reader {
	const char *at;
	unsigned int line;
	/* The options are ASCII, so typography in them can only be an editor's. */
	bool straighten;
};

/* In UTF-8, and then in Windows-1252. */
static const struct {
	const char *typed;
	char meant;
} typography[] = {
	{ "\u201c", '"' }, { "\u201d", '"' }, { "\u201e", '"' }, { "\u00ab", '"' },
	{ "\u00bb", '"' }, { "\u2018", '\'' }, { "\u2019", '\'' }, { "\u2010", '-' },
	{ "\u2011", '-' }, { "\u2212", '-' }, { "\u2013", LONG_DASH }, { "\u2014", LONG_DASH },
	{ "\u200b", ' ' }, { "\u202f", ' ' }, { "\u3000", ' ' }, { "\uff0c", ',' },
	{ "\x93", '"' }, { "\x94", '"' }, { "\x84", '"' }, { "\x91", '\'' }, { "\x92", '\'' },
	{ "\x96", LONG_DASH }, { "\x97", LONG_DASH }, { "\xa0", ' ' },
};

/* Returns 0 at the end, and stays there. */
static char next(struct reader *reader)
{
	bool straighten = reader->straighten && !isascii(*reader->at);

	for (size_t i = 0; straighten && i < ARRAY_SIZE(typography); i++) {
		size_t length = strlen(typography[i].typed);

		if (!strncmp(reader->at, typography[i].typed, length)) {
			reader->at += length;
			return typography[i].meant;
		}
	}
	reader->line += *reader->at == '\n';
	return *reader->at ? *reader->at++ : '\0';
}

static char peek(struct reader reader)
{
	return next(&reader);
}

static void skip(struct reader *reader, const char *characters)
{
	while (peek(*reader) && strchr(characters, peek(*reader)))
		next(reader);
}

static void skip_to_line_end(struct reader *reader)
{
	reader->at += strcspn(reader->at, "\n");
}

static void add(struct words *words, const struct reader *reader, char character)
{
	if (!character)
		return;
	if (character == LONG_DASH) {
		/* Two, if it begins a word that is longer than a short option. */
		character = '-';
		if ((!words->length || strchr(BLANKS, words->text[words->length - 1])) &&
		    strspn(reader->at, NAME_LETTERS) > 1)
			add(words, reader, '-');
	}
	words->lines[words->length] = reader->line;
	words->text[words->length++] = character;
}

/* A quote that is never closed runs to the end of the file. */
static void read_quoted(struct reader *reader, struct words *words)
{
	char quote = next(reader), character;

	while ((character = next(reader)) && character != quote) {
		if (character == '\\' && quote == '"') {
			character = next(reader);
			if (character == '\n')
				continue;
			if (!strchr("\"\\`$", character))
				add(words, reader, '\\');
		}
		add(words, reader, character);
	}
}

static void read_unquoted(struct reader *reader, struct words *words, bool with_comment)
{
	size_t start = words->length;
	char character;

	while (peek(*reader) && peek(*reader) != '\n') {
		character = next(reader);
		if (with_comment && character == ' ' && peek(*reader) == '#') {
			skip_to_line_end(reader);
		} else if (character != '\\') {
			add(words, reader, character);
		} else {
			character = next(reader);
			if (character != '\n')
				add(words, reader, character);
		}
	}
	while (words->length > start && words->text[words->length - 1] == ' ')
		words->length--;
}

/* Quotes count only at the start and straight after other quotes. So does a semicolon. */
static void read_value(struct reader *reader, struct words *words, bool ours)
{
	skip(reader, " ");
	while (peek(*reader) == '"' || peek(*reader) == '\'') {
		read_quoted(reader, words);
		/* systemd drops these spaces, and so joins an added option to the last word. */
		if (*reader->at == ' ' &&
		    !strncmp(reader->at + strspn(reader->at, " \"'"), "--", 2))
			add(words, reader, ' ');
		skip(reader, " ");
	}
	if (ours && peek(*reader) == '#')
		skip_to_line_end(reader);
	else if (ours && peek(*reader) == ';')
		next(reader);
	else
		read_unquoted(reader, words, ours);
}

/* Moves on to the value. */
static enum kind read_name(struct reader *reader)
{
	bool exported = !strncasecmp(reader->at, "export ", strlen("export "));
	const char *name = reader->at + (exported ? strlen("export") : 0);
	const char *end;
	size_t length;

	if (peek(*reader) == '-' || peek(*reader) == LONG_DASH)
		return BARE;
	name += strspn(name, " ");
	length = strspn(name, NAME_LETTERS);
	end = name + length + strspn(name + length, " ");
	if (*end != '=') {
		/* Whatever stands before an equals sign, its value may span lines. */
		reader->at += strcspn(reader->at, "=\n");
		reader->at += *reader->at == '=';
		return UNKNOWN;
	}
	reader->at = end + 1;
	if (length != strlen(NAME) || strncasecmp(name, NAME, length))
		return OTHER_VARIABLE;
	return exported || strncmp(name, NAME, length) ? LOOSE : EXACT;
}

/* Another variable with such a value is likely to be a misspelt OPTIONS. But C is a locale. */
static bool looks_like_limits(char *value)
{
	if (*value == '-' || strstr(value, "--bl") || !strncasecmp(value, "TV-", 3))
		return true;
	value[strcspn(value, " ,")] = '\0';
	return strcmp(value, "C") && !limits_add(&(struct limits){}, value);
}

/* Reads the next statement, and adds its value to @words. */
static enum kind read_statement(struct reader *reader, struct words *words, unsigned int *line)
{
	size_t start = words->length;
	enum kind kind;

	reader->straighten = true;
	for (skip(reader, BLANKS); *reader->at == '#' || *reader->at == ';'; skip(reader, BLANKS))
		skip_to_line_end(reader);
	if (!*reader->at)
		return END_OF_FILE;

	*line = reader->line;
	kind = read_name(reader);
	reader->straighten = kind <= BARE;
	read_value(reader, words, kind <= BARE);
	words->text[words->length] = '\0';
	if (kind == OTHER_VARIABLE && looks_like_limits(words->text + start))
		return UNKNOWN;
	if (kind == BARE)
		add(words, reader, ' ');
	return kind;
}

/* @room is the length of the text that the words will come from. */
void words_init(struct words *words, size_t room)
{
	*words = (struct words){
		.text = calloc(2 * room + 2, sizeof(*words->text)),
		.lines = calloc(2 * room + 2, sizeof(*words->lines)),
		.argv = calloc(2 * room + 2, sizeof(*words->argv)),
	};
	if (!words->text || !words->lines || !words->argv)
		errx(EXIT_FAILURE, "out of memory");
}

/*
 * The last assignment counts, and lines of bare options add up. Returns false if
 * the file sets no options and has a line that may have been meant to.
 */
bool words_find(struct words *words, const char *path, const char *text)
{
	struct reader reader = { .at = text, .line = 1 };
	enum kind kind, best = OTHER_VARIABLE;
	bool understood = true;
	unsigned int line;
	size_t start = 0, end = 0;

	for (; (kind = read_statement(&reader, words, &line)) != END_OF_FILE; words->length = 0)
		best = kind < best ? kind : best;

	reader = (struct reader){ .at = text, .line = 1 };
	for (; (kind = read_statement(&reader, words, &line)) != END_OF_FILE; words->length = end) {
		if (kind == OTHER_VARIABLE)
			continue;
		if (kind == best) {
			if (kind != BARE && words->first_line) {
				warnx("%s:%u: ignored, because line %u replaces it", path,
				      words->first_line, line);
				memset(words->text + start, ' ', end - start);
			}
			words->first_line = line;
			start = end;
			end = words->length;
		} else if (best <= BARE) {
			warnx("%s:%u: ignored, because another line sets " NAME, path, line);
		} else if (understood) {
			warnx("%s:%u: not understood; write, for instance, %s", path, line,
			      NAME "=\"--block TV-14,R\"");
			understood = false;
		}
	}
	words->text[end] = '\0';
	return understood;
}

/* Spaces beside a comma are inside a list, unless an option or a comment follows. */
static const char *skip_inside_list(const char *in, char last)
{
	const char *after = in + strspn(in, BLANKS);

	return *after == ',' || (last == ',' && *after != '-' && *after != '#') ? after : in;
}

/* Copies a word to @out, which is not ahead of @in. Returns what follows the word. */
static const char *unquote_word(const char *in, char *out)
{
	const char *word = out;
	char quote = '\0';

	for (; *in && (quote || !strchr(BLANKS, *in)); in++) {
		if (*in == '\\') {
			if (in[1])
				*out++ = *++in;
		} else if (quote ? *in == quote : *in == '"' || *in == '\'') {
			quote ^= *in;
		} else {
			*out++ = *in;
		}
		if (!quote && out > word)
			in = skip_inside_list(in + 1, out[-1]) - 1;
	}
	in += !!*in;
	if (out > word + 1 && out[-1] == ',')
		out--;
	*out = '\0';
	return in;
}

/* Each word stays where it began, so that its line is known. */
void words_split(struct words *words)
{
	char *in = words->text;

	words->argv[words->argc++] = "";
	while (*(in += strspn(in, BLANKS))) {
		const unsigned int *line = words->lines + (in - words->text);

		if (*in != '#') {
			words->argv[words->argc++] = in;
			in = (char *)unquote_word(in, in);
			continue;
		}
		/* A comment ends with its line of the file, even if that is continued. */
		while (*in && words->lines[in - words->text] == *line)
			in++;
	}
}
