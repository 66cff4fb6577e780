// SPDX-License-Identifier: GPL-2.0
/*
 * Makes random clean programmes, damages them, and compares the transcript with
 * the characters that were left sound. Those must all be there, in order, and
 * nothing else but blocks and stand-ins.
 */
#include <libzvbi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "studio.h"

#define TAPES		300
#define ROWS		20
#define DAMAGE_ONE_IN	12
#define NOISE_RUNS	300

#define CAPTION_TEXT	"ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789?.,    "
#define OTHER_TEXT	"abcdefghijklmnopqrstuvwxyz"
#define STAND_IN	'#'

struct tape {
	struct studio studio;
	bool doubled;		/* codes are sent twice */
	bool shared;		/* the other channel is in use too */
	bool spared;		/* the next pair is not to be damaged */
	char sound[ROWS * 64];
};

enum damage { FIRST_BYTE = 1, SECOND_BYTE, BOTH_BYTES, NO_DATA, LOST };

static bool one_in(int n)
{
	return !(random() % n);
}

static u8 pick(const char *characters)
{
	return characters[random() % strlen(characters)];
}

/* Returns the bytes that were hit. */
static enum damage send(struct tape *tape, u8 first, u8 second, bool may_damage)
{
	struct player *player = &tape->studio.player;
	enum damage damage = 0;

	if (may_damage && !tape->spared && one_in(DAMAGE_ONE_IN))
		damage = FIRST_BYTE + random() % LOST;
	/* Two bad frames in a row may hide a change of channel, and so cost text on purpose. */
	tape->spared = damage && tape->shared;

	if (damage == NO_DATA) {
		play(player, ".1");
	} else if (damage == LOST) {
		player->next.lost++;
		player->next.frame++;
	} else {
		play_pair(player, vbi_par8(first) ^ !!(damage & FIRST_BYTE) << random() % 8,
			  vbi_par8(second) ^ !!(damage & SECOND_BYTE) << random() % 8);
	}
	return damage > BOTH_BYTES ? BOTH_BYTES : damage;
}

/* One copy always arrives: nothing can make up for a code that is gone. */
static void send_code(struct tape *tape, u16 code)
{
	bool hit = tape->doubled && send(tape, code >> 8, code, true);

	send(tape, code >> 8, code, tape->doubled && !hit);
}

static void send_text(struct tape *tape, u8 first, u8 second)
{
	enum damage damage = send(tape, first, second, true);
	char *end = strchr(tape->sound, '\0');

	if (!(damage & FIRST_BYTE))
		*end++ = first;
	if (!(damage & SECOND_BYTE))
		*end++ = second;
	*end = '\0';
}

/* A packet is hit once at the most, or it could not be told from a caption. */
static void send_xds(struct tape *tape)
{
	bool hit = send(tape, 0x01, 0x03, !tape->spared);

	for (int pairs = 1 + random() % 4; pairs; pairs--)
		hit |= send(tape, pick(OTHER_TEXT), pick(OTHER_TEXT), !hit);
	send(tape, 0x0f, random() % 128, !hit);
}

static void send_row(struct tape *tape, u16 style)
{
	for (int pairs = 1 + random() % 12; pairs; pairs--) {
		send_text(tape, pick(CAPTION_TEXT), pick(CAPTION_TEXT));
		if (one_in(12)) {
			send_text(tape, STAND_IN, 0);
			send_code(tape, 0x1221);
			strcat(tape->sound, "É");
		} else if (one_in(12) && tape->shared) {
			send_code(tape, style | SECOND_CHANNEL << 8);
			send(tape, pick(OTHER_TEXT), pick(OTHER_TEXT), true);
			send_code(tape, style);
		} else if (one_in(12) && tape->studio.player.next.field) {
			send_xds(tape);
			send_code(tape, style);
		}
	}
}

static void send_caption(struct tape *tape)
{
	static const enum command styles[] = { RESUME_LOADING, ROLL_UP_3, RESUME_DIRECT };
	enum command style = styles[random() % ARRAY_SIZE(styles)];
	u16 command = tape->studio.player.next.field ? 0x1500 : 0x1400;

	send_code(tape, command | style);
	send_code(tape, command | (style == ROLL_UP_3 ? CARRIAGE_RETURN : ERASE_HIDDEN));
	send_code(tape, 0x1470);
	send_row(tape, command | style);
	if (style == RESUME_LOADING)
		send_code(tape, command | END_OF_CAPTION);
	for (int frames = random() % 30; frames; frames--)
		send(tape, 0, 0, true);
	send_code(tape, command | ERASE_SHOWN);
}

static void keep_content(char *text)
{
	char *out = text;

	while (*text)
		if (!strncmp(text, BLOCK, strlen(BLOCK)))
			text += strlen(BLOCK);
		else if (*text == ' ' || *text == '\n' || *text == STAND_IN)
			text++;
		else
			*out++ = *text++;
	*out = '\0';
}

static bool keeps_sound_characters(unsigned int seed)
{
	struct tape tape = {};
	bool passed;
	char *text;

	srandom(seed);
	tape.doubled = !one_in(3);
	tape.shared = tape.doubled && one_in(2);
	studio_start(&tape.studio, FORMAT_TEXT, one_in(2) ? CC1 : CC3);
	for (int i = 0; i < ROWS; i++)
		send_caption(&tape);
	text = studio_finish(&tape.studio);
	keep_content(text);
	keep_content(tape.sound);
	passed = same_text(text, tape.sound);
	if (!passed)
		printf("#   with seed %u\n", seed);
	free(text);
	return passed;
}

/* Returns the transcript of @script and ten seconds of noise, allocated. */
static char *with_noise(unsigned int seed, int channel, const char *script)
{
	struct studio studio;

	srandom(seed);
	studio_start(&studio, FORMAT_TEXT, channel);
	play(&studio.player, script);
	for (int i = 0; i < 300; i++)
		play_pair(&studio.player, random(), random());
	return studio_finish(&studio);
}

void test_worn_tapes(void)
{
	bool kept = true, silent = true;
	size_t junk = 0;

	for (unsigned int seed = 1; seed <= TAPES; seed++)
		kept &= keeps_sound_characters(seed);
	report("captions", "random damage costs no sound character, and mixes nothing in", kept);

	for (unsigned int seed = 1; seed <= NOISE_RUNS; seed++) {
		char *alone = with_noise(seed, seed % 4, "");
		char *after_text = with_noise(seed, CC1, "1425 1425 'AB'");

		silent &= same_text(alone, "");
		keep_content(after_text);
		junk += strlen(after_text) - strlen("AB");
		free(alone);
		free(after_text);
	}
	report("captions", "noise from the start of a run shows nothing", silent);
	/* Its first pair is sound in one run of four, and cannot be told from text. */
	report("captions", "noise that cuts into a row adds under one pair on average",
	       junk < 2 * NOISE_RUNS);
}
