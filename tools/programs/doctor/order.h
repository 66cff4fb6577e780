/* SPDX-License-Identifier: GPL-2.0 */
/* Judging from sliced pairs whether they are captions, and which way round they are. */
#ifndef TVPIP_DOCTOR_ORDER_H
#define TVPIP_DOCTOR_ORDER_H

#include "programs/lib/util.h"

#define FIELDS	2

/* The ways a chip can differ from the drivers' reading; 0 is no difference. */
#define ORDER_SWAPPED	BIT(0)
#define ORDER_REVERSED	BIT(1)
#define ORDERS		4

struct sample {
	struct field_sample {
		unsigned int pairs;
		unsigned int good_parity;
		/* Pairs of good parity that make no sense when read in each order. */
		unsigned int nonsense[ORDERS];
	} field[FIELDS];
};

enum answer { ANSWER_UNKNOWN, ANSWER_NO, ANSWER_YES };

void sample_add(struct sample *sample, unsigned int field, const u8 pair[2]);
bool sample_field_has_captions(const struct sample *sample, unsigned int field);
enum answer sample_differs(const struct sample *sample, unsigned int difference);

#endif
