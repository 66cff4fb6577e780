// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C adapter. A transfer is played against the chip at once, each byte at
 * the time it would have on the wire, and the caller then sleeps until its STOP.
 */

#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "compat.h"
#include "emu.h"

#define CLOCKS_PER_BYTE		9
#define CLOCKS_PER_CONDITION	1	/* START or STOP */

struct transfer {
	struct pipemu *emu;
	u64 start_ns;
	u32 clocks;
	bool doomed;
	unsigned int bytes_left;	/* until a doomed transfer breaks off */
};

static void sleep_until(u64 ns)
{
	ktime_t expiry = ns_to_ktime(ns);

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&expiry, HRTIMER_MODE_ABS));
}

static void run_clock(struct transfer *t, unsigned int clocks)
{
	t->clocks += clocks;
	pipemu_source_advance(t->emu, t->start_ns +
			      div_u64((u64)t->clocks * NSEC_PER_MSEC, t->emu->set.bus_khz));
}

static void clock_byte(struct transfer *t)
{
	t->emu->bytes++;
	run_clock(t, CLOCKS_PER_BYTE);
}

static int send_address(struct transfer *t, const struct i2c_msg *msg, bool repeated)
{
	struct pipemu *emu = t->emu;

	run_clock(t, CLOCKS_PER_CONDITION);
	clock_byte(t);

	if (msg->addr != PIPEMU_ADDRESS || (msg->flags & I2C_M_TEN) ||
	    !pipemu_power_is_running(emu) || emu->set.bus_khz > emu->set.max_khz ||
	    (t->doomed && !t->bytes_left))
		return -ENXIO;

	pipemu_log_end_line(&emu->write_log);
	emu->wire = (struct pipemu_wire) {
		.read_address = !(msg->flags & I2C_M_RD) != !(msg->flags & I2C_M_REV_DIR_ADDR),
	};
	emu->model->protocol->start(emu, repeated);
	return 0;
}

static int move_data(struct transfer *t, struct i2c_msg *msg)
{
	struct pipemu *emu = t->emu;
	const struct pipemu_protocol *protocol = emu->model->protocol;
	unsigned int i;

	for (i = 0; i < msg->len; i++) {
		if (t->doomed && !t->bytes_left--) {
			clock_byte(t);
			return -EIO;
		}

		/* The chip picks a byte before shifting it out, and acts on one after. */
		if (msg->flags & I2C_M_RD) {
			msg->buf[i] = protocol->read(emu);
			emu->wire.read++;
			clock_byte(t);
		} else {
			clock_byte(t);
			protocol->write(emu, msg->buf[i]);
			emu->wire.written++;
		}
	}

	return 0;
}

static void lock_free_bus(struct pipemu *emu)
{
	for (;;) {
		u64 free_ns;

		pipemu_lock(emu);
		free_ns = pipemu_faults_bus_free_ns(emu);
		if (free_ns <= emu->now_ns)
			return;
		pipemu_unlock(emu);
		sleep_until(free_ns);
	}
}

/* Everything from one START to the next STOP. */
static int run_transfer(struct pipemu *emu, struct i2c_msg *msgs, int num)
{
	struct transfer t = { .emu = emu };
	int i, ret = 0;
	u64 end_ns;

	lock_free_bus(emu);
	emu->transfers++;
	t.start_ns = emu->now_ns;
	t.doomed = pipemu_faults_strike(emu, &t.bytes_left);

	for (i = 0; i < num && !ret; i++) {
		if (!i || !(msgs[i].flags & I2C_M_NOSTART))
			ret = send_address(&t, &msgs[i], i > 0);
		if (!ret)
			ret = move_data(&t, &msgs[i]);
	}

	if (t.doomed) {
		/* The master did not choose where this one ended. */
		emu->chip.bare_subaddress = false;
		ret = ret ?: -EIO;
	}

	run_clock(&t, CLOCKS_PER_CONDITION);
	pipemu_log_end_line(&emu->write_log);
	end_ns = emu->now_ns;
	pipemu_unlock(emu);

	sleep_until(end_ns);
	return ret;
}

static int pipemu_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct pipemu *emu = i2c_get_adapdata(adapter);
	int first = 0, i, ret;

	for (i = 0; i < num; i++)
		if (msgs[i].flags & I2C_M_RECV_LEN)
			return -EOPNOTSUPP;

	for (i = 0; i < num; i++) {
		if (i < num - 1 && !(msgs[i].flags & I2C_M_STOP))
			continue;
		ret = run_transfer(emu, &msgs[first], i + 1 - first);
		if (ret)
			return ret;
		first = i + 1;
	}

	return num;
}

static u32 pipemu_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL | I2C_FUNC_NOSTART | I2C_FUNC_PROTOCOL_MANGLING;
}

static const struct i2c_algorithm i2c_algorithm = {
	.PIPEMU_I2C_XFER = pipemu_xfer,
	.functionality = pipemu_functionality,
};

static int pipemu_smbus_xfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			     char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct pipemu *emu = i2c_get_adapdata(adapter);
	bool read = read_write == I2C_SMBUS_READ;
	u8 out[2] = { command };
	struct i2c_msg msgs[2] = {
		{ .addr = addr, .buf = out },
		{ .addr = addr, .flags = I2C_M_RD },
	};

	switch (size) {
	case I2C_SMBUS_QUICK:
		return run_transfer(emu, &msgs[read], 1);
	case I2C_SMBUS_BYTE:
	case I2C_SMBUS_BYTE_DATA:
		break;
	default:
		return -EOPNOTSUPP;
	}

	msgs[0].len = 1;
	if (!read) {
		if (size == I2C_SMBUS_BYTE_DATA)
			out[msgs[0].len++] = data->byte;
		return run_transfer(emu, msgs, 1);
	}

	msgs[1].len = 1;
	msgs[1].buf = &data->byte;
	return size == I2C_SMBUS_BYTE ? run_transfer(emu, &msgs[1], 1) : run_transfer(emu, msgs, 2);
}

static u32 pipemu_smbus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;
}

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = pipemu_smbus_xfer,
	.functionality = pipemu_smbus_functionality,
};

int pipemu_bus_add(struct pipemu *emu)
{
	struct i2c_adapter *adapter = &emu->adapter;
	struct device *dev = emu->dev;

	adapter->owner = THIS_MODULE;
	adapter->algo = device_property_present(dev, "tvpip,smbus-only") ?
			&smbus_algorithm : &i2c_algorithm;
	adapter->dev.parent = dev;
	if (dev_of_node(dev))
		device_set_node(&adapter->dev, dev_fwnode(dev));
	snprintf(adapter->name, sizeof(adapter->name), "tvpip-emu %s", emu->model->name);
	i2c_set_adapdata(adapter, emu);

	return devm_i2c_add_adapter(dev, adapter);
}
