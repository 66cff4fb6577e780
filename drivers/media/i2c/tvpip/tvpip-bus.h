/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_BUS_H
#define TVPIP_BUS_H

#include <linux/ktime.h>

#include "tvpip-chip.h"

/**
 * struct tvpip_bus - the way to the chip
 * @chip: what it is
 * @client: its I2C client; invalid once the driver is unbound
 * @expanded_read: the board has chosen that way of reading
 * @plain_i2c: the adapter is not limited to SMBus
 * @max_read: registers in one read
 * @max_write: registers in one write
 * @closed: 0, or the error for all who want the bus. It changes under the
 *	registers' lock, with the poller stopped.
 * @last_write: when the chip was last written; under the registers' lock
 * @out: bytes to send, in memory that is safe for DMA and is freed at unbinding.
 *	This and the rest are under the bus's lock.
 * @in: bytes received, likewise
 * @spent_ns: what the present hold's transfers would have taken at 100 kHz
 * @read_began: the last read's bytes were all fetched after this
 * @failed: when a transfer last failed for good
 * @errors: failed transfers
 */
struct tvpip_bus {
	const struct tvpip_chip *chip;
	struct i2c_client *client;
	bool expanded_read;
	bool plain_i2c;
	unsigned int max_read;
	unsigned int max_write;
	int closed;
	ktime_t last_write;

	u8 *out;
	u8 *in;
	u32 spent_ns;
	ktime_t read_began;
	ktime_t failed;
	u32 errors;
};

int tvpip_bus_init(struct tvpip_bus *bus, struct i2c_client *client, const struct tvpip_chip *chip,
		   bool expanded_read);
int tvpip_bus_take(struct tvpip_bus *bus);
void tvpip_bus_release(struct tvpip_bus *bus);

/* With the bus taken. Reading and writing may let go of it for a while. */
int tvpip_bus_read(struct tvpip_bus *bus, unsigned int reg, u8 *values, unsigned int count);
int tvpip_bus_write(struct tvpip_bus *bus, unsigned int reg, const u8 *values, unsigned int count);

#endif /* TVPIP_BUS_H */
