// SPDX-License-Identifier: GPL-2.0
/*
 * One field's pairs, written down. Parity is added throughout.
 *
 *   1420          a pair
 *   ~1420, 1420~  the same with its first or second byte's parity wrong
 *   'TEXT'        characters, padded to whole pairs
 *   <0105 4846>   an XDS packet: the closing pair is added, with the checksum
 *   @30           padding up to frame 30
 *   .3            three frames with an empty line
 *   -3            three frames that are lost
 *   !X            the test's own action X
 */
#include <libzvbi.h>
#include <stdlib.h>

#include "native.h"

static void send(struct player *player, bool present, u8 first, u8 second)
{
	player->next.present = present;
	player->next.bytes[0] = first;
	player->next.bytes[1] = second;
	player->take(player, &player->next);
	player->next.frame++;
	player->next.lost = 0;
}

void play_pair(struct player *player, u8 first, u8 second)
{
	send(player, true, first, second);
}

static void send_sound(struct player *player, unsigned int *sum, u8 first, u8 second)
{
	*sum += first + second;
	play_pair(player, vbi_par8(first), vbi_par8(second));
}

void play(struct player *player, const char *script)
{
	char *at = (char *)script;
	unsigned int sum = 0;
	unsigned long number;
	bool damaged;

	while (*at) {
		switch (*at++) {
		case ' ':
			break;
		case '\'':
			for (; *at != '\''; at += at[1] == '\'' ? 1 : 2)
				send_sound(player, &sum, at[0], at[1] == '\'' ? 0 : at[1]);
			at++;
			break;
		case '<':
			sum = 0;
			break;
		case '>':
			send_sound(player, &sum, 0x0f, -(sum + 0x0f) & 0x7f);
			break;
		case '@':
			for (number = strtoul(at, &at, 10); player->next.frame < number;)
				play_pair(player, 0x80, 0x80);
			break;
		case '.':
			for (number = strtoul(at, &at, 10); number; number--)
				send(player, false, 0, 0);
			break;
		case '-':
			player->next.lost = strtoul(at, &at, 10);
			player->next.frame += player->next.lost;
			break;
		case '!':
			player->act(player, *at++);
			break;
		default:
			damaged = at[-1] == '~';
			number = strtoul(at - !damaged, &at, 16);
			sum += (number >> 8) + (number & 0xff);
			play_pair(player, vbi_par8(number >> 8) ^ damaged << 7,
				  vbi_par8(number & 0xff) ^ (*at == '~') << 7);
			at += *at == '~';
		}
	}
}
