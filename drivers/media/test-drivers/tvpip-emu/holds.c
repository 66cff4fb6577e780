// SPDX-License-Identifier: GPL-2.0
/* The I2C core's own locking, with a stopwatch. */

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/ktime.h>

#include "holds.h"

static void begin_hold(struct i2c_adapter *adapter)
{
	struct pipemu_holds *holds = i2c_get_adapdata(adapter);

	holds->taken_ns = ktime_get_ns();
	holds->for_chip = false;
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
	struct pipemu_holds *holds = i2c_get_adapdata(adapter);

	if (holds->for_chip) {
		holds->count++;
		holds->longest_us = max_t(u32, holds->longest_us,
					  ktime_us_delta(ktime_get(), holds->taken_ns));
	}
	rt_mutex_unlock(&adapter->bus_lock);
}

static const struct i2c_lock_operations timed_lock_ops = {
	.lock_bus = lock_bus,
	.trylock_bus = trylock_bus,
	.unlock_bus = unlock_bus,
};

/* Takes over the adapter's lock operations and its private data. */
void pipemu_holds_init(struct pipemu_holds *holds, struct i2c_adapter *adapter)
{
	adapter->lock_ops = &timed_lock_ops;
	i2c_set_adapdata(adapter, holds);
}

void pipemu_holds_add_files(struct pipemu_holds *holds, struct dentry *dir)
{
	debugfs_create_u32("holds", 0644, dir, &holds->count);
	debugfs_create_u32("longest_hold_us", 0644, dir, &holds->longest_us);
}
