/* SPDX-License-Identifier: GPL-2.0 */
/* CEA-608's parity, and its control codes without it. */
#ifndef TVPIP_CAPTIONS_CODES_H
#define TVPIP_CAPTIONS_CODES_H

#include "programs/lib/pairs.h"

/* In a control code's first byte, this picks CC2 or CC4. */
#define SECOND_CHANNEL	0x08

/* Stands for a character with bad parity. */
#define DAMAGED		0xff

/* A pair that is meant for the screen, without parity. */
struct token {
	u8 first, second;
	/* The character that a code would replace may never have arrived. */
	bool after_gap;
};

enum command {
	NO_COMMAND,
	RESUME_LOADING = 0x20,
	BACKSPACE,
	DELETE_TO_END = 0x24,
	ROLL_UP_2,
	ROLL_UP_3,
	ROLL_UP_4,
	FLASH_ON,
	RESUME_DIRECT,
	TEXT_RESTART,
	RESUME_TEXT,
	ERASE_SHOWN,
	CARRIAGE_RETURN,
	ERASE_HIDDEN,
	END_OF_CAPTION,
};

static inline u8 strip_parity(u8 byte)
{
	return __builtin_parity(byte) ? byte & 0x7f : DAMAGED;
}

static inline bool is_control(int first)
{
	return first >= 0x10 && first < 0x20;
}

/* Commands begin with 14h in field 0 and 15h in field 1, but encoders mix the two up. */
static inline enum command command_of(u8 first, u8 second)
{
	return (first & 0x76) == 0x14 && (second & 0x70) == 0x20 ? second & 0x7f : NO_COMMAND;
}

static inline bool sets_style(enum command command)
{
	return command == RESUME_LOADING || command == RESUME_DIRECT ||
	       (command >= ROLL_UP_2 && command <= ROLL_UP_4);
}

#endif
