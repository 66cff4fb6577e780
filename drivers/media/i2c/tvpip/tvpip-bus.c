// SPDX-License-Identifier: GPL-2.0
/*
 * The chips' I2C protocols, on a bus that they share with others.
 *
 * A read is two transfers with a STOP between them. If each queued for the bus
 * by itself, another client's transfer would come between any two, and a poll
 * would take longer than a frame. So callers take the bus for all that belongs
 * together, and this file lets go of it before that becomes unfair to others.
 *
 * What is taken is the segment. Behind a mux-locked mux, that leaves the parent
 * bus to others between transfers; to take that too would deadlock the mux.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "tvpip-bus.h"
#include "tvpip-video.h"

/* A hold is measured by what its bytes take at 100 kHz, so a slow bus is not given up sooner. */
#define MAX_HOLD_NS		(2900 * NSEC_PER_USEC)
#define YIELD_US		100
/* At 100 kHz: nine clocks, and a START, the address and a STOP. */
#define BYTE_NS			(90 * NSEC_PER_USEC)
#define TRANSFER_NS		(110 * NSEC_PER_USEC)

/* Enough for a bus that refuses one transfer in seven. A dead one gets a single try. */
#define ATTEMPTS		8
/* A controller takes up to two seconds to time out. */
#define SLOW_ATTEMPTS		2
#define DEAD_NS			(200 * NSEC_PER_MSEC)

/* Without video a chip may stay busy for good, so wait two fields at most. */
#define BUSY_LIMIT_NS		TVPIP_FRAME_NS
#define BUSY_POLL_US		2000

static void lock_segment(struct tvpip_bus *bus)
{
	i2c_lock_bus(bus->client->adapter, I2C_LOCK_SEGMENT);
	bus->spent_ns = 0;
}

int tvpip_bus_take(struct tvpip_bus *bus)
{
	if (bus->closed)
		return bus->closed;

	lock_segment(bus);

	return 0;
}

void tvpip_bus_release(struct tvpip_bus *bus)
{
	i2c_unlock_bus(bus->client->adapter, I2C_LOCK_SEGMENT);
}

static void pause_hold(struct tvpip_bus *bus, unsigned long us)
{
	tvpip_bus_release(bus);
	usleep_range(us, us + 100);
	lock_segment(bus);
}

static void make_room(struct tvpip_bus *bus, u32 cost_ns)
{
	if (bus->spent_ns && bus->spent_ns + cost_ns > MAX_HOLD_NS) {
		/* Without a pause, a real-time thread would win the bus straight back. */
		pause_hold(bus, YIELD_US);
	}
	bus->spent_ns += cost_ns;
}

static int transfer(struct tvpip_bus *bus, struct i2c_msg *msgs, int count)
{
	int done = __i2c_transfer(bus->client->adapter, msgs, count);

	if (done < 0)
		return done;

	return done == count ? 0 : -EIO;
}

static int smbus_transfer(struct tvpip_bus *bus, char direction, u8 command, int protocol,
			  union i2c_smbus_data *data)
{
	const struct i2c_client *client = bus->client;

	return __i2c_smbus_xfer(client->adapter, client->addr, client->flags, direction, command,
				protocol, data);
}

static int read_smbus(struct tvpip_bus *bus)
{
	union i2c_smbus_data data = { };
	int ret = smbus_transfer(bus, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data);

	bus->in[0] = data.byte;

	return ret;
}

static int read_once(struct tvpip_bus *bus, u8 reg, unsigned int count)
{
	struct i2c_msg msgs[] = {
		{ bus->client->addr, I2C_M_DMA_SAFE, 1, bus->out },
		{ bus->client->addr, I2C_M_DMA_SAFE | I2C_M_RD, count, bus->in },
	};
	int ret = 0;

	/* This may let go of the bus, and so of the buffers. */
	make_room(bus, 2 * TRANSFER_NS + (1 + count) * BYTE_NS);
	bus->out[0] = reg;
	if (!bus->expanded_read && !bus->chip->unaddressed_read)
		ret = bus->plain_i2c ? transfer(bus, &msgs[0], 1) :
		      smbus_transfer(bus, I2C_SMBUS_WRITE, reg, I2C_SMBUS_BYTE, NULL);
	if (ret)
		return ret;

	bus->read_began = ktime_get();
	if (!bus->expanded_read)
		return bus->plain_i2c ? transfer(bus, &msgs[1], 1) : read_smbus(bus);

	/* The read address, then the register address, then the data: one START. */
	msgs[0].flags |= I2C_M_REV_DIR_ADDR;
	msgs[1].flags |= I2C_M_NOSTART;

	return transfer(bus, msgs, ARRAY_SIZE(msgs));
}

static int write_once(struct tvpip_bus *bus, u8 reg, const u8 *values, unsigned int count)
{
	struct i2c_msg msg = { bus->client->addr, I2C_M_DMA_SAFE, 1 + count, bus->out };
	union i2c_smbus_data data = { .byte = values[0] };

	make_room(bus, TRANSFER_NS + msg.len * BYTE_NS);
	if (!bus->plain_i2c)
		return smbus_transfer(bus, I2C_SMBUS_WRITE, reg, I2C_SMBUS_BYTE_DATA, &data);

	bus->out[0] = reg;
	memcpy(&bus->out[1], values, count);

	return transfer(bus, &msg, 1);
}

struct attempts {
	ktime_t began;
	unsigned int count;
};

static unsigned int allowed_attempts(const struct tvpip_bus *bus, ktime_t began)
{
	if (bus->failed && began - bus->failed < DEAD_NS)
		return 1;

	return ktime_get() - began < DEAD_NS ? ATTEMPTS : SLOW_ATTEMPTS;
}

/* Adapters differ in their error codes, so only the time tells a refusal from a timeout. */
static bool try_again(struct tvpip_bus *bus, int error, struct attempts *attempts)
{
	if (!error) {
		bus->failed = 0;
		return false;
	}

	WRITE_ONCE(bus->errors, bus->errors + 1);
	if (++attempts->count < allowed_attempts(bus, attempts->began))
		return true;

	bus->failed = ktime_get();

	return false;
}

/* On an error, @values is left alone. */
int tvpip_bus_read(struct tvpip_bus *bus, unsigned int reg, u8 *values, unsigned int count)
{
	u8 fresh[TVPIP_NUM_REGS];
	ktime_t began = 0;
	unsigned int size;
	int ret;

	for (unsigned int done = 0; done < count; done += size) {
		struct attempts attempts = { ktime_get() };

		size = min(count - done, bus->max_read);
		do
			ret = read_once(bus, reg + done, size);
		while (try_again(bus, ret, &attempts));
		if (ret)
			return ret;
		memcpy(&fresh[done], bus->in, size);
		began = began ?: bus->read_began;
	}
	bus->read_began = began;
	memcpy(values, fresh, count);

	return 0;
}

static int wait_until_idle(struct tvpip_bus *bus)
{
	const struct tvpip_chip *chip = bus->chip;
	ktime_t limit = bus->last_write + BUSY_LIMIT_NS;
	s64 left_us;
	u8 status;
	int ret;

	while (chip->busy_mask && ktime_get() < limit) {
		ret = tvpip_bus_read(bus, chip->status.first, &status, 1);
		if (ret)
			return ret;
		if (!(status & chip->busy_mask))
			break;

		left_us = clamp_t(s64, ktime_us_delta(limit, ktime_get()), 1, BUSY_POLL_US);
		pause_hold(bus, left_us);
	}

	return 0;
}

int tvpip_bus_write(struct tvpip_bus *bus, unsigned int reg, const u8 *values, unsigned int count)
{
	unsigned int size;
	int ret;

	for (unsigned int done = 0; done < count; done += size) {
		struct attempts attempts = { ktime_get() };

		size = min(count - done, bus->max_write);
		do {
			/* A write that seemed to fail may have made the chip busy too. */
			ret = wait_until_idle(bus);
			if (ret)
				return ret;
			ret = write_once(bus, reg + done, &values[done], size);
			bus->last_write = ktime_get();
		} while (try_again(bus, ret, &attempts));
		if (ret)
			return ret;
	}

	return 0;
}

static int check_adapter(const struct tvpip_bus *bus)
{
	struct i2c_adapter *adapter = bus->client->adapter;
	struct device *dev = &bus->client->dev;
	u32 smbus = I2C_FUNC_SMBUS_WRITE_BYTE_DATA | I2C_FUNC_SMBUS_READ_BYTE;

	if (bus->expanded_read &&
	    !i2c_check_functionality(adapter, I2C_FUNC_I2C | I2C_FUNC_NOSTART |
					      I2C_FUNC_PROTOCOL_MANGLING))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "%s,expanded-read needs I2C_M_NOSTART and I2C_M_REV_DIR_ADDR, which adapter %s lacks\n",
				     bus->chip->vendor, adapter->name);

	if (!bus->chip->unaddressed_read)
		smbus |= I2C_FUNC_SMBUS_WRITE_BYTE;
	if (!bus->plain_i2c && !i2c_check_functionality(adapter, smbus))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "adapter %s has neither plain I2C nor SMBus send byte, receive byte and write byte\n",
				     adapter->name);

	return 0;
}

int tvpip_bus_init(struct tvpip_bus *bus, struct i2c_client *client, const struct tvpip_chip *chip,
		   bool expanded_read)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;

	bus->out = devm_kmalloc(&client->dev, 1 + TVPIP_NUM_REGS, GFP_KERNEL);
	bus->in = devm_kmalloc(&client->dev, TVPIP_NUM_REGS, GFP_KERNEL);
	if (!bus->out || !bus->in)
		return -ENOMEM;

	bus->chip = chip;
	bus->client = client;
	bus->expanded_read = expanded_read;
	bus->plain_i2c = i2c_check_functionality(client->adapter, I2C_FUNC_I2C);
	bus->max_read = bus->plain_i2c ? TVPIP_NUM_REGS : 1;
	bus->max_write = bus->plain_i2c && !chip->single_write ? TVPIP_NUM_REGS : 1;

	if (quirks && quirks->max_read_len)
		bus->max_read = min_t(unsigned int, bus->max_read, quirks->max_read_len);
	if (quirks && quirks->max_write_len > 1)
		bus->max_write = min_t(unsigned int, bus->max_write, quirks->max_write_len - 1);

	return check_adapter(bus);
}
