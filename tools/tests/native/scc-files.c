// SPDX-License-Identifier: GPL-2.0
/*
 * Each round writes a random valid SCC file whose pairs are known, checks them,
 * then damages the file and checks what must hold of any outcome.
 */
#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "programs/lib/scc.h"
#include "native.h"

#define MAX_LINES	6
#define MAX_WORDS	12
#define MAX_GAP		40
#define DAMAGE_ROUNDS	4

struct sample {
	char file[4096];
	size_t size;
	u8 pairs[2 * (MAX_LINES * (MAX_WORDS + MAX_GAP) + SCC_PAUSE_FRAMES)];
	size_t frames;
};

static size_t below(size_t limit)
{
	return lrand48() % limit;
}

/* SMPTE 12M from frame to label: the opposite direction to the parser's. */
static int print_timecode(char *out, size_t frame, bool drop_frame)
{
	if (drop_frame) {
		size_t rest = frame % 17982;

		frame += 18 * (frame / 17982) + (rest < 2 ? 0 : 2 * ((rest - 2) / 1798));
	}
	return sprintf(out, "%02zu:%02zu:%02zu%c%02zu", frame / 108000, frame / 1800 % 60,
		       frame / 30 % 60, drop_frame ? ';' : ':', frame % 30);
}

/* Rewrites the ASCII file with @width bytes a character. */
static void widen(struct sample *sample, size_t width, bool big_endian)
{
	for (size_t i = sample->size; i--;) {
		char c = sample->file[i];

		memset(sample->file + i * width, 0, width);
		sample->file[i * width + (big_endian ? width - 1 : 0)] = c;
	}
	sample->size *= width;
}

static void generate(struct sample *sample)
{
	static const char *const line_ends[] = { "\n", "\r\n", "\r", "\n\n", " \r\n\r\n" };
	static const char *const blanks[] = { "\t", " ", "    " };
	/* Just before a minute ends, where drop-frame counting goes wrong. */
	size_t start = 1798 * below(1400) + 1700;
	char *out = sample->file;
	bool drop_frame = below(2);
	size_t due = 0;

	memset(sample->pairs, SCC_PADDING, sizeof(sample->pairs));
	sample->frames = 0;
	out += sprintf(out, "Scenarist_SCC V1.0");
	for (size_t lines = 1 + below(MAX_LINES); lines--; due += below(MAX_GAP)) {
		out += sprintf(out, "%s", line_ends[below(ARRAY_SIZE(line_ends))]);
		out += print_timecode(out, start + due, drop_frame);
		if (sample->frames < due)
			sample->frames = due;
		for (size_t words = 1 + below(MAX_WORDS); words--; sample->frames++) {
			/* One parity bit shows that the rest are to be left as they are. */
			size_t pair = below(0x10000) | (sample->frames ? 0 : 0x8100);

			out += sprintf(out, "%s", blanks[below(ARRAY_SIZE(blanks))]);
			out += sprintf(out, below(2) ? "%04zx" : "%04zX", pair);
			sample->pairs[2 * sample->frames] = pair >> 8;
			sample->pairs[2 * sample->frames + 1] = pair & 0xff;
		}
	}
	sample->frames += SCC_PAUSE_FRAMES;
	sample->size = out - sample->file;
	widen(sample, 1 << below(3), below(2));
}

static void damage(struct sample *sample)
{
	static const char telling[] = "09:;.,fg \t\r\n\x1a\xc2\xa0\xd8\xef\xfe\xff";
	size_t at = below(sample->size);
	size_t tail = sample->size - at - 1;

	switch (below(5)) {
	case 0:
		sample->size = at + 1;
		break;
	case 1:
		memmove(sample->file + at + 1, sample->file + at, tail + 1);
		sample->size++;
		break;
	case 2:
		memmove(sample->file + at, sample->file + at + 1, tail);
		sample->size -= !!tail;
		break;
	case 3:
		sample->file[at] = below(256);
		break;
	default:
		sample->file[at] = telling[below(sizeof(telling))];
	}
}

/* Parses a copy of the exact size, so that reading past the end is caught. */
static bool parse(const struct sample *sample, struct scc_pairs *pairs, struct scc_error *error)
{
	char *file = malloc(sample->size);
	bool parsed;

	if (!file)
		err(EXIT_FAILURE, "malloc");
	parsed = scc_parse(memcpy(file, sample->file, sample->size), sample->size, below(2), pairs,
			   error);
	free(file);
	return parsed;
}

static bool is_sound_refusal(const struct scc_pairs *pairs, const struct scc_error *error)
{
	for (const char *c = error->message; *c; c++)
		if (!isprint((u8)*c))
			return false;
	return *error->message && !pairs->bytes && !pairs->frames;
}

static bool survives_round(unsigned long outcomes[2])
{
	struct scc_error error;
	struct scc_pairs pairs;
	struct sample sample;
	bool sound;

	generate(&sample);
	if (!parse(&sample, &pairs, &error))
		return same_text(error.message, "a valid file");
	sound = pairs.frames == sample.frames &&
		!memcmp(pairs.bytes, sample.pairs, 2 * sample.frames);
	free(pairs.bytes);

	for (int i = 0; sound && i < DAMAGE_ROUNDS; i++) {
		bool parsed;

		damage(&sample);
		*error.message = '\0';
		parsed = parse(&sample, &pairs, &error);
		outcomes[parsed]++;
		sound = !parsed ? is_sound_refusal(&pairs, &error) :
			pairs.frames > SCC_PAUSE_FRAMES &&
			pairs.frames <= SCC_MAX_FRAMES + SCC_PAUSE_FRAMES;
		free(pairs.bytes);
	}
	return sound;
}

void test_scc_files(void)
{
	long rounds = atol(getenv("FUZZ_ROUNDS") ?: "3000"), round = 0;
	unsigned long outcomes[2] = {};

	srand48(atol(getenv("FUZZ_SEED") ?: "1"));
	while (round < rounds && survives_round(outcomes))
		round++;
	if (round < rounds)
		printf("#   in round %ld\n", round);
	report("scc", "random files are read exactly, and damaged ones read or cleanly refused",
	       round == rounds && outcomes[false] && outcomes[true]);
}
