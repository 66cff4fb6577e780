/* SPDX-License-Identifier: GPL-2.0 */
/* The chips' serial interfaces. */
#ifndef PIPEMU_SERIAL_H
#define PIPEMU_SERIAL_H

#include <linux/types.h>

struct pipemu_chip;

/* The part of a transfer since the last START. */
struct pipemu_wire {
	bool repeated;
	bool read_address;
	unsigned int written;
	unsigned int read;
};

/* The chip's side of the wire, from the moment it has acknowledged its address. */
struct pipemu_protocol {
	void (*start)(struct pipemu_chip *chip, const struct pipemu_wire *wire);
	void (*write)(struct pipemu_chip *chip, const struct pipemu_wire *wire, u8 byte);
	u8 (*read)(struct pipemu_chip *chip, const struct pipemu_wire *wire);
};

extern const struct pipemu_protocol pipemu_mitsubishi_protocol;
extern const struct pipemu_protocol pipemu_mc44460_protocol;

#endif
