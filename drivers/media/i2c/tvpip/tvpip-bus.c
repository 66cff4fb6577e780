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
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "tvpip-beat.h"
#include "tvpip-bus.h"

#define MAX_HOLD_NS		(2900 * NSEC_PER_USEC)
#define YIELD_US		100
/* At 100 kHz: nine clocks, and a START, the address and a STOP. */
#define BYTE_NS			(90 * NSEC_PER_USEC)
#define TRANSFER_NS		(110 * NSEC_PER_USEC)

/* Enough for a bus that refuses one transfer in seven. A dead one gets a single try. */
#define ATTEMPTS		8
/* On a stuck clock line, some adapters take most of a second to say "refused". */
#define SLOW_ATTEMPTS		2
#define DEAD_NS			(200 * NSEC_PER_MSEC)

/* Without video a chip may stay busy for good, so wait two fields at most. */
#define BUSY_LIMIT_NS		(2 * TVPIP_FIELD_525_NS)
#define BUSY_POLL_US		2000

static void lock_segment(struct tvpip_bus *bus)
{
	i2c_lock_bus(bus->client->adapter, I2C_LOCK_SEGMENT);
	bus->taken = ktime_get();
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

/* What is left of the hold at 100 kHz, if this bus stays as slow as it has been. */
static s64 time_left(const struct tvpip_bus *bus)
{
	s64 held = ktime_get() - bus->taken;

	if (held >= MAX_HOLD_NS)
		return 0;
	if (!bus->spent_ns || held <= bus->spent_ns)
		return MAX_HOLD_NS - held;

	return div_s64((MAX_HOLD_NS - held) * bus->spent_ns, held);
}

static void pause_hold(struct tvpip_bus *bus, unsigned long us)
{
	tvpip_bus_release(bus);
	usleep_range(us, us + 100);
	lock_segment(bus);
}

static void make_room(struct tvpip_bus *bus, u32 cost_ns)
{
	if (bus->spent_ns && time_left(bus) < cost_ns) {
		/* Without a pause, a real-time thread would win the bus straight back. */
		pause_hold(bus, YIELD_US);
	}
	bus->spent_ns += cost_ns;
}

static u32 read_cost(unsigned int count)
{
	return 2 * TRANSFER_NS + (1 + count) * BYTE_NS;
}

/* How many registers one more read can take without letting go of the bus. */
unsigned int tvpip_bus_room(const struct tvpip_bus *bus)
{
	s32 spare = time_left(bus) - read_cost(0);

	return clamp_t(s32, spare / BYTE_NS, 0, bus->max_read);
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

static int read_smbus(struct tvpip_bus *bus, u8 reg, u8 *value)
{
	union i2c_smbus_data data = { };
	int ret = 0;

	if (!bus->chip->unaddressed_read)
		ret = smbus_transfer(bus, I2C_SMBUS_WRITE, reg, I2C_SMBUS_BYTE, NULL);
	if (!ret)
		ret = smbus_transfer(bus, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data);
	*value = data.byte;

	return ret;
}

static int read_once(struct tvpip_bus *bus, u8 reg, u8 *values, unsigned int count)
{
	struct i2c_msg msgs[] = {
		{ .addr = bus->client->addr, .len = 1, .buf = &reg },
		{ .addr = bus->client->addr, .flags = I2C_M_RD, .len = count, .buf = values },
	};

	make_room(bus, read_cost(count));
	if (!bus->plain_i2c)
		return read_smbus(bus, reg, values);
	if (bus->chip->unaddressed_read)
		return transfer(bus, &msgs[1], 1);
	if (!bus->expanded_read)
		return transfer(bus, &msgs[0], 1) ?: transfer(bus, &msgs[1], 1);

	/* The read address, then the register address, then the data: one START. */
	msgs[0].flags |= I2C_M_REV_DIR_ADDR;
	msgs[1].flags |= I2C_M_NOSTART;

	return transfer(bus, msgs, ARRAY_SIZE(msgs));
}

static int write_once(struct tvpip_bus *bus, u8 reg, const u8 *values, unsigned int count)
{
	u8 bytes[1 + TVPIP_NUM_REGS] = { reg };
	struct i2c_msg msg = { .addr = bus->client->addr, .len = 1 + count, .buf = bytes };
	union i2c_smbus_data data = { .byte = values[0] };

	make_room(bus, TRANSFER_NS + msg.len * BYTE_NS);
	if (!bus->plain_i2c)
		return smbus_transfer(bus, I2C_SMBUS_WRITE, reg, I2C_SMBUS_BYTE_DATA, &data);

	memcpy(&bytes[1], values, count);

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

/* Takes the result of an attempt. Only a refusal is worth another: a timeout takes a second. */
static bool try_again(struct tvpip_bus *bus, int error, struct attempts *attempts)
{
	if (!error) {
		bus->failed = 0;
		return false;
	}

	WRITE_ONCE(bus->errors, bus->errors + 1);
	if ((error == -ENXIO || error == -EREMOTEIO || error == -EIO || error == -EAGAIN) &&
	    ++attempts->count < allowed_attempts(bus, attempts->began))
		return true;

	bus->failed = ktime_get();

	return false;
}

/* On an error, @values is left alone. */
int tvpip_bus_read(struct tvpip_bus *bus, unsigned int reg, u8 *values, unsigned int count)
{
	u8 fresh[TVPIP_NUM_REGS];
	unsigned int size;
	int ret;

	for (unsigned int done = 0; done < count; done += size) {
		struct attempts attempts = { ktime_get() };

		size = min(count - done, bus->max_read);
		do
			ret = read_once(bus, reg + done, &fresh[done], size);
		while (try_again(bus, ret, &attempts));
		if (ret)
			return ret;
	}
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
