/* SPDX-License-Identifier: GPL-2.0 */
/* The text of sigrok's I2C decoder, from sigrok-cli or PulseView. */
#ifndef TVPIP_LEARN_SIGROK_H
#define TVPIP_LEARN_SIGROK_H

#include "lines.h"
#include "traffic.h"

enum annotation {
	ADDRESS_WRITE, ADDRESS_READ, DATA_WRITE, DATA_READ,
	ACK, NACK, START_OR_STOP, BIT_OR_DIRECTION,
	ANNOTATIONS
};

struct sigrok {
	struct traffic *traffic;
	u64 seen[ANNOTATIONS];
	u64 addressed[NUM_ADDRESSES];
	bool data_refused;	/* a NACK has followed a byte written to the chip */
	unsigned long decoder;	/* the N of "i2c-N", or 0 */

	enum { ELSEWHERE, WRITING, READING, BYTE_MISSING } state;
	/* A byte that waits for its acknowledge. */
	bool pending;
	enum annotation pending_kind;
	u8 pending_byte;
};

bool sigrok_take_line(struct sigrok *sigrok, const struct lines *lines);
void sigrok_finish(struct sigrok *sigrok, const char *path);

#endif
