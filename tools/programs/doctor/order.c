// SPDX-License-Identifier: GPL-2.0
/*
 * Judging from sliced pairs whether they are captions, and which way round they are.
 *
 * Parity survives both swapping and reversing, so it only tells captions from
 * noise. The order shows in what line 21 may carry: padding is 80 80 and never
 * 01 01, and a control code comes first in its pair.
 */
#include <limits.h>

#include "order.h"

#define MIN_GOOD_PAIRS	6
/* How many more pairs must speak against the losing order than against the winner. */
#define MIN_MARGIN	4

static u8 reverse_bits(u8 byte)
{
	u8 reversed = 0;

	for (int i = 0; i < 8; i++, byte >>= 1)
		reversed = reversed << 1 | (byte & 1);
	return reversed;
}

static bool makes_sense(unsigned int field, u8 first, u8 second)
{
	if (!first || first >= 0x20)
		return !second || second >= 0x20;
	if (first >= 0x10)
		return second >= 0x20;
	/* The rest is XDS, which only field 1 carries. */
	if (!field)
		return false;
	if (first == 0x0f)
		return true;
	/* 01 01 also opens one rare packet, but is far likelier to be padding backwards. */
	if (first == 0x01 && second == 0x01)
		return false;
	return (second >= 0x01 && second <= 0x17) || (second >= 0x40 && second <= 0x43);
}

void sample_add(struct sample *sample, unsigned int field, const u8 pair[2])
{
	struct field_sample *counts = &sample->field[field];

	counts->pairs++;
	if (!__builtin_parity(pair[0]) || !__builtin_parity(pair[1]))
		return;
	counts->good_parity++;

	for (unsigned int order = 0; order < ORDERS; order++) {
		u8 first = pair[!!(order & ORDER_SWAPPED)];
		u8 second = pair[!(order & ORDER_SWAPPED)];

		if (order & ORDER_REVERSED) {
			first = reverse_bits(first);
			second = reverse_bits(second);
		}
		counts->nonsense[order] += !makes_sense(field, first & 0x7f, second & 0x7f);
	}
}

/* One pair of noise in four has good parity by chance. */
bool sample_field_has_captions(const struct sample *sample, unsigned int field)
{
	const struct field_sample *counts = &sample->field[field];

	return counts->good_parity >= MIN_GOOD_PAIRS &&
	       4 * counts->good_parity >= 3 * counts->pairs;
}

static bool clearly_wins(unsigned int nonsense, unsigned int rival_nonsense, unsigned int pairs)
{
	return 10 * nonsense <= pairs && rival_nonsense >= 3 * nonsense + MIN_MARGIN;
}

/* Weighs the better order with @difference against the better one without it. */
enum answer sample_differs(const struct sample *sample, unsigned int difference)
{
	unsigned int with = UINT_MAX, without = UINT_MAX, pairs = 0;
	unsigned int nonsense[ORDERS] = {};

	for (unsigned int field = 0; field < FIELDS; field++) {
		if (!sample_field_has_captions(sample, field))
			continue;
		pairs += sample->field[field].good_parity;
		for (unsigned int order = 0; order < ORDERS; order++)
			nonsense[order] += sample->field[field].nonsense[order];
	}

	for (unsigned int order = 0; order < ORDERS; order++) {
		unsigned int *least = order & difference ? &with : &without;

		if (nonsense[order] < *least)
			*least = nonsense[order];
	}

	if (clearly_wins(with, without, pairs))
		return ANSWER_YES;
	return clearly_wins(without, with, pairs) ? ANSWER_NO : ANSWER_UNKNOWN;
}
