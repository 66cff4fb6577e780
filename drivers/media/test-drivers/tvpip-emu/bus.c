// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C adapter. A transfer is played against the chip at once, each byte at
 * the time it would have on the wire, and the caller then sleeps until its STOP.
 */

#include <linux/debugfs.h>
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

static int run_chip_transfer(struct pipemu *emu, struct i2c_msg *msgs, int num)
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

/* The switch and the neighbour always answer, and are left out of the chip's counts. */
static int run_other_transfer(struct pipemu_board *board, struct i2c_msg *msgs, int num)
{
	u64 clocks = CLOCKS_PER_CONDITION;
	int i;

	for (i = 0; i < num; i++) {
		clocks += CLOCKS_PER_CONDITION + (1 + msgs[i].len) * CLOCKS_PER_BYTE;
		if (pipemu_switch_answers(&board->sw, msgs[i].addr))
			pipemu_switch_message(&board->sw, &msgs[i]);
		else if (msgs[i].flags & I2C_M_RD)
			memset(msgs[i].buf, PIPEMU_FLOATING, msgs[i].len);
	}

	sleep_until(ktime_get_ns() +
		    div_u64(clocks * NSEC_PER_MSEC, READ_ONCE(board->chips[0].set.bus_khz)));
	return 0;
}

/* Everything from one START to the next STOP. */
static int run_transfer(struct pipemu_board *board, struct i2c_msg *msgs, int num)
{
	unsigned int channel;

	if (pipemu_switch_answers(&board->sw, msgs->addr) ||
	    (msgs->addr == PIPEMU_NEIGHBOUR_ADDRESS && READ_ONCE(board->neighbour.bytes)))
		return run_other_transfer(board, msgs, num);

	for (channel = 0; channel < board->num_chips; channel++) {
		if (pipemu_switch_connects(&board->sw, channel)) {
			board->holds.for_chip = true;
			return run_chip_transfer(&board->chips[channel], msgs, num);
		}
	}

	return -ENXIO;
}

static int pipemu_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct pipemu_board *board = i2c_get_adapdata(adapter);
	int first = 0, i, ret;

	for (i = 0; i < num; i++)
		if (msgs[i].flags & I2C_M_RECV_LEN)
			return -EOPNOTSUPP;

	for (i = 0; i < num; i++) {
		if (i < num - 1 && !(msgs[i].flags & I2C_M_STOP))
			continue;
		ret = run_transfer(board, &msgs[first], i + 1 - first);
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
	struct pipemu_board *board = i2c_get_adapdata(adapter);
	bool read = read_write == I2C_SMBUS_READ;
	u8 out[2] = { command };
	struct i2c_msg msgs[2] = {
		{ .addr = addr, .buf = out },
		{ .addr = addr, .flags = I2C_M_RD },
	};

	switch (size) {
	case I2C_SMBUS_QUICK:
		return run_transfer(board, &msgs[read], 1);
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
		return run_transfer(board, msgs, 1);
	}

	msgs[1].len = 1;
	msgs[1].buf = &data->byte;
	if (size == I2C_SMBUS_BYTE)
		return run_transfer(board, &msgs[1], 1);

	return run_transfer(board, msgs, 2);
}

static u32 pipemu_smbus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;
}

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = pipemu_smbus_xfer,
	.functionality = pipemu_smbus_functionality,
};

static void begin_hold(struct i2c_adapter *adapter)
{
	struct pipemu_board *board = i2c_get_adapdata(adapter);

	board->holds.taken_ns = ktime_get_ns();
	board->holds.for_chip = false;
}

static void lock_bus(struct i2c_adapter *adapter, unsigned int flags)
{
	rt_mutex_lock(&adapter->bus_lock);
	begin_hold(adapter);
}

static int trylock_bus(struct i2c_adapter *adapter, unsigned int flags)
{
	if (!rt_mutex_trylock(&adapter->bus_lock))
		return 0;

	begin_hold(adapter);
	return 1;
}

static void unlock_bus(struct i2c_adapter *adapter, unsigned int flags)
{
	struct pipemu_board *board = i2c_get_adapdata(adapter);
	struct pipemu_holds *holds = &board->holds;

	if (holds->for_chip) {
		holds->count++;
		holds->longest_us = max_t(u32, holds->longest_us,
					  ktime_us_delta(ktime_get(), holds->taken_ns));
	}
	rt_mutex_unlock(&adapter->bus_lock);
}

/* The I2C core's own locking, with a stopwatch. */
static const struct i2c_lock_operations timed_lock_ops = {
	.lock_bus = lock_bus,
	.trylock_bus = trylock_bus,
	.unlock_bus = unlock_bus,
};

void pipemu_bus_add_files(struct pipemu_board *board, struct dentry *dir)
{
	debugfs_create_u32("holds", 0644, dir, &board->holds.count);
	debugfs_create_u32("longest_hold_us", 0644, dir, &board->holds.longest_us);
}

int pipemu_bus_add(struct pipemu_board *board, struct device *dev)
{
	struct i2c_adapter *adapter = &board->adapter;

	adapter->owner = THIS_MODULE;
	adapter->algo = device_property_present(dev, "tvpip,smbus-only") ?
			&smbus_algorithm : &i2c_algorithm;
	adapter->lock_ops = &timed_lock_ops;
	adapter->dev.parent = dev;
	if (dev_of_node(dev))
		device_set_node(&adapter->dev, dev_fwnode(dev));
	snprintf(adapter->name, sizeof(adapter->name), "tvpip-emu %s", board->chips[0].model->name);
	i2c_set_adapdata(adapter, board);

	return devm_i2c_add_adapter(dev, adapter);
}
