// SPDX-License-Identifier: GPL-2.0
/*
 * Writes the pairs as they came, damage included. Some readers give a whole
 * line the time of its first pair, so lines break where a caption's author
 * would break them.
 */
#include <stdio.h>

#include "codes.h"
#include "scc-writer.h"

#define PADDING		0x8080
#define NO_DATA		0x0000
#define MAX_PADDING	2

/* Drop-frame time skips two numbers in each minute but every tenth, to keep to the clock. */
#define MINUTE_FRAMES		(60 * 30 - 2)
#define TEN_MINUTE_FRAMES	(10 * MINUTE_FRAMES + 2)

void scc_init(struct scc_writer *scc, struct output *output, s64 offset)
{
	*scc = (struct scc_writer){ .output = output, .offset = offset };
	output_piece(output, "Scenarist_SCC V1.0\n\n");
}

static u64 frame_label(u64 frame)
{
	u64 rest = frame % TEN_MINUTE_FRAMES;

	return frame + frame / TEN_MINUTE_FRAMES * 18 +
	       (rest < 2 ? 0 : (rest - 2) / MINUTE_FRAMES * 2);
}

void scc_end_line(struct scc_writer *scc)
{
	char words[SCC_LINE_WORDS * sizeof("8080") + 1];
	u64 label = frame_label(scc->start);
	char *out = words;

	if (!scc->count)
		return;
	for (unsigned int i = 0; i < scc->count; i++)
		out += sprintf(out, "%c%04x", i ? ' ' : '\t', scc->words[i]);
	output_piece(scc->output, "%02llu:%02llu:%02llu;%02llu%s\n\n", label / 108000,
		     label / 1800 % 60, label / 30 % 60, label % 30, words);
	scc->count = 0;
}

static bool starts_a_line(const struct scc_writer *scc, u16 word, u64 padding)
{
	enum command command = command_of(word >> 8, word);
	u16 last = scc->words[scc->count - 1];
	enum command last_command = command_of(last >> 8, last);

	if (padding > MAX_PADDING || scc->count + padding >= SCC_LINE_WORDS)
		return true;
	if (last_command == END_OF_CAPTION)
		return word != last || padding;
	return !last_command && (sets_style(command) || command == CARRIAGE_RETURN);
}

/* Call for every frame. */
void scc_feed(struct scc_writer *scc, const struct pair *pair)
{
	u16 word = pair->present ? pair->bytes[0] << 8 | pair->bytes[1] : NO_DATA;
	s64 frame = pair->frame + scc->offset;
	u64 padding = frame - scc->start - scc->count;

	/* A source that never has captions leaves an empty file. */
	if (word == NO_DATA && !scc->begun)
		return;
	if (frame < 0) {
		scc->output->cut_off |= word != PADDING;
		return;
	}
	if (scc->count && (word == PADDING ? padding >= MAX_PADDING :
			   starts_a_line(scc, word, padding)))
		scc_end_line(scc);
	if (word == PADDING)
		return;

	scc->begun = true;
	if (!scc->count)
		scc->start = frame;
	while (scc->start + scc->count < (u64)frame)
		scc->words[scc->count++] = PADDING;
	scc->words[scc->count++] = word;
}
