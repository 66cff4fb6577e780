// SPDX-License-Identifier: GPL-2.0
/* The SCC grammar, and the frame that each pair falls in. */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "scc.h"
#include "text.h"

#define QUOTE_LENGTH	24
#define PAIR_DIGITS	4
#define PARITY_BIT	0x80
/* Damage does not clear the parity bit of this many different characters, and set none. */
#define MANY_CHARACTERS	8

struct timecode {
	long hours, minutes, seconds, frames;
	bool drop_frame;
};

struct parser {
	struct scc_pairs *pairs;
	struct scc_error *error;
	size_t capacity;	/* of pairs, in frames */
	unsigned int line;
	bool header_seen;
	unsigned int track;	/* which half of an eight-digit word to take */
	long last_hours;
	long days;
};

[[gnu::format(printf, 2, 3)]]
static bool fail(struct parser *parser, const char *format, ...)
{
	va_list args;

	parser->error->line = parser->line;
	va_start(args, format);
	vsnprintf(parser->error->message, sizeof(parser->error->message), format, args);
	va_end(args);
	return false;
}

/* Quotes the word without letting a binary file's bytes reach the terminal. */
static bool fail_word(struct parser *parser, const char *word, const char *complaint)
{
	char quote[QUOTE_LENGTH + 1] = "";
	size_t i;

	for (i = 0; i < QUOTE_LENGTH && word[i]; i++)
		quote[i] = isprint((u8)word[i]) ? word[i] : '?';
	return fail(parser, "\"%s%s\" %s", quote, word[i] ? "..." : "", complaint);
}

static char *next_word(char **line)
{
	return strtok_r(NULL, " ", line);
}

static bool parse_header(struct parser *parser, const char *word, char **rest)
{
	const char *version = next_word(rest);

	if (strcasecmp(word, "Scenarist_SCC") || !version)
		return fail(parser, "not an SCC file: it must begin with \"Scenarist_SCC V1.0\"");
	if (strcasecmp(version, "V1.0"))
		return fail_word(parser, version, "is not a known SCC version: expected V1.0");
	word = next_word(rest);
	if (word)
		return fail_word(parser, word, "follows the header: captions start on a new line");
	parser->header_seen = true;
	return true;
}

static bool parse_timecode(const char *word, struct timecode *time)
{
	long *const parts[] = { &time->hours, &time->minutes, &time->seconds, &time->frames };

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		size_t digits = strspn(word, "0123456789");

		if (digits < 1 || digits > 2 || (i && digits != 2))
			return false;
		*parts[i] = strtol(word, NULL, 10);
		word += digits;
		if (parts[i] == &time->frames)
			break;
		if (!*word || !strchr(":;.,", *word))
			return false;
		/* The last separator is the one that counts. */
		time->drop_frame = *word++ != ':';
	}
	return !*word;
}

/* Frame numbers past 29 carry into the seconds by themselves. */
static long frame_number(const struct timecode *time)
{
	long minutes = time->hours * 60 + time->minutes;
	long frame = (minutes * 60 + time->seconds) * 30 + time->frames;

	/* Drop-frame counting skips two numbers in nine minutes out of ten. */
	return time->drop_frame ? frame - 2 * (minutes - minutes / 10) : frame;
}

/* Returns false if @word is no timecode. */
bool scc_timecode_frame(const char *word, long *frame)
{
	struct timecode time;

	if (!parse_timecode(word, &time) || time.minutes > 59 || time.seconds > 59)
		return false;
	*frame = frame_number(&time);
	return true;
}

/* Grows the result to @frames, if it is shorter, with padding. */
static bool pad_to(struct parser *parser, size_t frames)
{
	struct scc_pairs *pairs = parser->pairs;

	if (frames <= pairs->frames)
		return true;
	if (frames > parser->capacity) {
		u8 *bytes = reallocarray(pairs->bytes, 2 * frames, 2);

		if (!bytes)
			return fail(parser, "%s", strerror(errno));
		pairs->bytes = bytes;
		parser->capacity = 2 * frames;
	}
	memset(pairs->bytes + 2 * pairs->frames, SCC_PADDING, 2 * (frames - pairs->frames));
	pairs->frames = frames;
	return true;
}

/* Places a pair at @frame or, if earlier pairs run past that, right after them. */
static bool place_pair(struct parser *parser, long frame, const char *word, size_t line_digits)
{
	struct scc_pairs *pairs = parser->pairs;
	size_t digits = strspn(word, "0123456789abcdefABCDEF");
	unsigned long pair = strtoul(word, NULL, 16);

	if (word[digits] || (digits != PAIR_DIGITS && digits != 2 * PAIR_DIGITS))
		return fail_word(parser, word,
				 "is not a caption pair: expected four hex digits, or eight");
	/* Eight digits among words of four are likelier a lost space than a second track. */
	if (digits != line_digits)
		return fail_word(parser, word, "is not as long as the line's first word");

	if (digits == PAIR_DIGITS) {
		if (parser->track)
			pair = SCC_PADDING << 8 | SCC_PADDING;
	} else {
		pairs->two_tracks = true;
		pair = parser->track ? pair & 0xffff : pair >> 16;
	}

	if (frame < (long)pairs->frames)
		frame = pairs->frames;
	if (frame >= SCC_MAX_FRAMES)
		return fail(parser, "the captions run past the limit of %d hours from the first",
			    SCC_MAX_HOURS);
	if (!pad_to(parser, frame + 1))
		return false;
	pairs->bytes[2 * frame] = pair >> 8;
	pairs->bytes[2 * frame + 1] = pair & 0xff;
	return true;
}

static bool parse_caption(struct parser *parser, const char *stamp, char **rest)
{
	struct timecode time;
	const char *word;
	long frame;

	if (!parse_timecode(stamp, &time))
		return fail_word(parser, stamp,
				 "is not a timecode: expected HH:MM:SS:FF or HH:MM:SS;FF");
	if (time.minutes > 59 || time.seconds > 59)
		return fail_word(parser, stamp, "has minutes or seconds above 59");

	/* Time-of-day timecodes start again at midnight. */
	if (parser->last_hours == 23 && !time.hours)
		parser->days++;
	parser->last_hours = time.hours;
	time.hours += 24 * parser->days;

	frame = frame_number(&time);
	if (!parser->pairs->frames)
		parser->pairs->first_frame = frame;

	word = next_word(rest);
	for (size_t digits = word ? strlen(word) : 0; word; word = next_word(rest))
		if (!place_pair(parser, frame - parser->pairs->first_frame, word, digits))
			return false;
	return true;
}

/* Some tools copy the control codes from a table, with parity, and the text without. */
static bool text_lacks_parity(const struct scc_pairs *pairs)
{
	bool wrong[PARITY_BIT] = {};
	unsigned int characters = 0;

	for (size_t i = 0; i < 2 * pairs->frames; i++) {
		u8 first = pairs->bytes[i - i % 2], byte = pairs->bytes[i];

		if ((first & ~PARITY_BIT) < ' ' || byte == SCC_PADDING)
			continue;
		if (byte & PARITY_BIT)
			return false;
		if (!__builtin_parity(byte) && !wrong[byte]) {
			wrong[byte] = true;
			characters++;
		}
	}
	return characters >= MANY_CHARACTERS;
}

/*
 * Some tools leave parity to the encoder, and never set its bit outside padding.
 * In any other file wrong parity may be meant, so it is only counted.
 */
static void settle_parity(struct scc_pairs *pairs)
{
	u8 *end = pairs->bytes + 2 * pairs->frames;
	bool has_parity = false;

	for (u8 *pair = pairs->bytes; pair < end; pair += 2) {
		if (!pair[0] && !pair[1])
			continue;
		has_parity |= pair[0] > SCC_PADDING || pair[1] > SCC_PADDING;
		pairs->wrong_parity += !__builtin_parity(pair[0]) || !__builtin_parity(pair[1]);
	}
	if (!pairs->wrong_parity || (has_parity && !text_lacks_parity(pairs)))
		return;

	for (u8 *pair = pairs->bytes; pair < end; pair += 2) {
		/* A field without data. */
		if (!pair[0] && !pair[1])
			continue;
		for (int i = 0; i < 2; i++)
			pair[i] ^= __builtin_parity(pair[i]) ? 0 : PARITY_BIT;
	}
	pairs->wrong_parity = 0;
	pairs->parity_added = true;
}

static bool parse_lines(struct parser *parser, char *text)
{
	while (text) {
		char *rest;
		const char *word = strtok_r(strsep(&text, "\n"), " ", &rest);

		parser->line++;
		if (!word)
			continue;
		if (!(parser->header_seen ? parse_caption : parse_header)(parser, word, &rest))
			return false;
	}

	parser->line = 0;
	if (!parser->header_seen)
		return fail(parser, "not an SCC file: it is empty");
	if (!parser->pairs->frames)
		return fail(parser, "there are no captions after the header");
	settle_parity(parser->pairs);
	return pad_to(parser, parser->pairs->frames + SCC_PAUSE_FRAMES);
}

static bool parse_track(const char *file, size_t size, unsigned int track, struct scc_pairs *pairs,
			struct scc_error *error)
{
	struct parser parser = { .pairs = pairs, .error = error, .track = track };
	char *text;
	bool parsed;

	*pairs = (struct scc_pairs){};
	if (size > SCC_MAX_FILE_SIZE)
		return fail(&parser, "larger than the limit of %d MiB", SCC_MAX_FILE_MIB);
	text = text_normalize(file, size);
	if (!text)
		return fail(&parser, "cannot convert the text: %s", strerror(errno));

	parsed = parse_lines(&parser, text);
	free(text);
	if (!parsed) {
		free(pairs->bytes);
		*pairs = (struct scc_pairs){};
	}
	return parsed;
}

/*
 * Fills in @pairs and returns true, or fills in @error and leaves @pairs empty.
 * Field 1 gets the second track if there are two.
 */
bool scc_parse(const char *file, size_t size, unsigned int field, struct scc_pairs *pairs,
	       struct scc_error *error)
{
	if (!parse_track(file, size, 0, pairs, error))
		return false;
	if (!field || !pairs->two_tracks)
		return true;
	free(pairs->bytes);
	return parse_track(file, size, 1, pairs, error);
}

/* Reads one byte past the limit at the most, so an endless pipe is refused too. */
static char *read_file(const char *path, size_t *size)
{
	FILE *stream = strcmp(path, "-") ? fopen(path, "rb") : stdin;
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

/* Leaves the fields outside @field_mask empty. Ends the program if the file is bad. */
void scc_load(const char *path, unsigned int field_mask, struct scc_pairs fields[2])
{
	struct scc_error error;
	size_t size;
	char *file = read_file(path, &size);

	for (unsigned int field = 0; field < 2; field++) {
		fields[field] = (struct scc_pairs){};
		if (!(field_mask & BIT(field)) ||
		    scc_parse(file, size, field, &fields[field], &error))
			continue;
		if (error.line)
			errx(EXIT_FAILURE, "%s:%u: %s", path, error.line, error.message);
		errx(EXIT_FAILURE, "%s: %s", path, error.message);
	}
	free(file);
}
