// SPDX-License-Identifier: GPL-2.0
/*
 * The text of sigrok's I2C decoder, from sigrok-cli or PulseView:
 *
 *	i2c-1: Data write: 7F
 *	1373801-1374761 I2C: Address/Data: Data write: 7F
 *
 * Users choose what comes before the annotation, so a line is read from its end.
 * They also choose the annotations: only addresses and data are needed.
 */
#include <ctype.h>
#include <err.h>
#include <string.h>

#include "programs/doctor/report.h"
#include "sigrok.h"

#define MAX_WORDS		32
#define MAX_LISTED_ADDRESSES	12
#define ADVICE			"if they were left out, decode it with -A i2c=addr-data"

static const struct {
	const char *words[2];
	enum annotation kind;
} names[] = {
	{ { "address", "write" }, ADDRESS_WRITE },
	{ { "address", "read" }, ADDRESS_READ },
	{ { "data", "write" }, DATA_WRITE },
	{ { "data", "read" }, DATA_READ },
	{ { "ack", "a" }, ACK },
	{ { "nack", "n" }, NACK },
	{ { "start", "s" }, START_OR_STOP },
	{ { "repeat", "sr" }, START_OR_STOP },
	{ { "stop", "p" }, START_OR_STOP },
};

struct words {
	char text[MAX_LINE];
	const char *word[MAX_WORDS];
	int count;
};

/* The row "Address/Data" is one word, or "Address/Data: Write" would hold a "Data write". */
static void split(struct words *words, const char *line)
{
	size_t length = strcspn(line, "#");

	words->count = 0;
	for (size_t i = 0; i < length; i++) {
		words->text[i] = isalnum(line[i]) || line[i] == '/' ? line[i] : '\0';
		if (words->text[i] && !(i && words->text[i - 1]) && words->count < MAX_WORDS)
			words->word[words->count++] = &words->text[i];
	}
	words->text[length] = '\0';
}

static bool is(const struct words *words, int index, const char *word)
{
	return index >= 0 && index < words->count && *words->word[index] == *word &&
	       !strcmp(words->word[index], word);
}

/* Returns ANNOTATIONS if the line has none. @value is an address's or a data byte's digits. */
static enum annotation classify(const struct words *words, const char **value)
{
	int last = words->count - 1;

	for (int at = last; at >= 0; at--) {
		for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
			bool has_second = is(words, at + 1, names[i].words[1]);

			if (!is(words, at, names[i].words[0]))
				continue;
			*value = at + 2 <= last ? words->word[at + 2] : "";
			/* The direction's bit has the address's class: "address-write: Write". */
			if (is(words, at + 2, names[i].words[1]))
				return BIT_OR_DIRECTION;
			/* The second word of the others is a short form, which may follow. */
			if (names[i].kind <= DATA_READ ? has_second : at + has_second == last)
				return names[i].kind;
		}
	}
	if (is(words, 0, "i2c") || is(words, 2, "i2c") || is(words, last - 1, "bits"))
		return BIT_OR_DIRECTION;
	return ANNOTATIONS;
}

/* Two decoders' lines come mixed, in blocks that cut transfers in two. */
static void check_decoder(struct sigrok *sigrok, const struct lines *lines)
{
	const char *name = strstr(lines->text, "i2c-");
	unsigned long decoder = name ? strtoul(name + strlen("i2c-"), NULL, 10) : 0;

	if (decoder && sigrok->decoder && decoder != sigrok->decoder)
		lines_reject(lines, "both i2c-%lu and i2c-%lu are here: keep one bus's lines",
			     sigrok->decoder, decoder);
	sigrok->decoder = decoder ?: sigrok->decoder;
}

static void settle_byte(struct sigrok *sigrok, bool acknowledged)
{
	enum annotation kind = sigrok->pending_kind;

	if (!sigrok->pending)
		return;
	sigrok->pending = false;

	/* It is the master that answers a byte that it reads, and NACK only says "enough". */
	if (kind == DATA_READ || (kind == DATA_WRITE && acknowledged))
		traffic_byte(sigrok->traffic, sigrok->pending_byte);
	else if (acknowledged)
		traffic_begin(sigrok->traffic, kind == ADDRESS_READ);
	else
		sigrok->state = ELSEWHERE;
}

/* Where ACK is among the annotations, a byte without one was refused or cut off. */
static void settle_unanswered(struct sigrok *sigrok)
{
	settle_byte(sigrok, !sigrok->seen[ACK]);
}

static void take_answer(struct sigrok *sigrok, enum annotation kind)
{
	struct traffic *traffic = sigrok->traffic;

	/* Only now is it plain that what came before went unacknowledged. */
	if (kind == ACK && !sigrok->seen[ACK])
		*traffic = (struct traffic){ .chip = traffic->chip };
	if (!sigrok->pending && sigrok->state == WRITING)
		sigrok->state = BYTE_MISSING;
	if (kind == NACK && sigrok->pending && sigrok->pending_kind == DATA_WRITE)
		sigrok->data_refused = true;
	settle_byte(sigrok, kind == ACK);
}

static void take_byte(struct sigrok *sigrok, const struct lines *lines, enum annotation kind,
		      u8 byte)
{
	if (kind == ADDRESS_WRITE || kind == ADDRESS_READ) {
		sigrok->addressed[byte]++;
		sigrok->state = byte != BUS_ADDRESS ? ELSEWHERE :
				kind == ADDRESS_READ ? READING : WRITING;
	} else if (kind == DATA_WRITE && sigrok->state == BYTE_MISSING) {
		lines_reject(lines, "the byte before this one is missing");
	} else if (sigrok->state != (kind == DATA_READ ? READING : WRITING)) {
		/* Its address was left out, so it may be any chip's. */
		sigrok->state = ELSEWHERE;
	}
	sigrok->pending = sigrok->state != ELSEWHERE;
	sigrok->pending_kind = kind;
	sigrok->pending_byte = byte;
}

/* Returns false if the line is not the decoder's. */
bool sigrok_take_line(struct sigrok *sigrok, const struct lines *lines)
{
	enum annotation kind;
	struct words words;
	const char *value = "";

	split(&words, lines->text);
	kind = classify(&words, &value);
	if (kind == ANNOTATIONS)
		return false;
	/* --protocol-decoder-jsontrace has each annotation again, where it ends. */
	if (is(&words, 0, "ph") && is(&words, 1, "e"))
		return true;
	check_decoder(sigrok, lines);

	if (kind == ACK || kind == NACK) {
		take_answer(sigrok, kind);
	} else if (kind == START_OR_STOP) {
		settle_unanswered(sigrok);
		sigrok->state = ELSEWHERE;
	} else if (kind != BIT_OR_DIRECTION) {
		settle_unanswered(sigrok);
		if (strlen(value) == 2 && isxdigit(value[0]) && isxdigit(value[1]))
			take_byte(sigrok, lines, kind, strtoul(value, NULL, 16));
		else if (!lines->unfinished)
			lines_reject(lines, "expected a byte in hexadecimal, not \"%.20s\"",
				     value);
	}
	sigrok->seen[kind]++;
	return true;
}

[[gnu::noreturn]]
static void reject_addresses(const struct sigrok *sigrok, const char *path)
{
	char list[MAX_LISTED_ADDRESSES * sizeof(" 0x00") + sizeof(" ...")], *end = list;
	int count = 0;

	for (int address = 0; address < NUM_ADDRESSES && count <= MAX_LISTED_ADDRESSES; address++)
		if (sigrok->addressed[address])
			end += sprintf(end, count++ < MAX_LISTED_ADDRESSES ? " 0x%02x" : " ...",
				       address);
	errx(EXIT_FAILED, "%s: no traffic for 0x%02x, only for%s; %s", path, BUS_ADDRESS, list,
	     sigrok->addressed[BUS_ADDRESS << 1] ?
	     "if these are 8-bit addresses, decode it again with address_format=shifted" :
	     "the TV may have another bus, or talk to the chip only while the inset is on");
}

/* Ends the program unless the chip was heard. */
void sigrok_finish(struct sigrok *sigrok, const char *path)
{
	const u64 *seen = sigrok->seen;

	settle_unanswered(sigrok);
	/* Every read ends in a NACK, and nothing here would show that one came between. */
	if (sigrok->data_refused &&
	    !(seen[ACK] || seen[START_OR_STOP] || seen[ADDRESS_READ] || seen[DATA_READ]))
		warnx("%s: bytes before a NACK are ignored, but it may belong to reads; " ADVICE,
		      path);
	if (!seen[ADDRESS_WRITE] && !seen[ADDRESS_READ])
		errx(EXIT_FAILED, "%s: it has no addresses; " ADVICE, path);
	if (!sigrok->addressed[BUS_ADDRESS])
		reject_addresses(sigrok, path);
	if (!sigrok->traffic->transfers)
		errx(EXIT_FAILED, "%s: 0x%02x never acknowledges: record the TV's side of the bus",
		     path, BUS_ADDRESS);
	if (!seen[ADDRESS_WRITE] || !seen[DATA_WRITE])
		errx(EXIT_FAILED, "%s: it has no written data; " ADVICE, path);
}
