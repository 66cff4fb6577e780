// SPDX-License-Identifier: GPL-2.0
/*
 * Another driver on the same bus. It is a task of normal priority that goes
 * through the I2C core, so it takes the bus whenever the chip's driver lets go.
 */

#include <linux/debugfs.h>
#include <linux/freezer.h>
#include <linux/i2c.h>
#include <linux/kthread.h>
#include <linux/math64.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "neighbour.h"

#define MAX_BYTES	SZ_8K

/* Returns how long the transfer had the bus. */
static s64 send(struct pipemu_neighbour *neighbour)
{
	struct i2c_msg msg = {
		.addr = PIPEMU_NEIGHBOUR_ADDRESS,
		.len = neighbour->bytes,
		.buf = neighbour->message,
	};
	ktime_t asked = ktime_get();
	ktime_t began;

	i2c_lock_bus(neighbour->adapter, I2C_LOCK_SEGMENT);
	began = ktime_get();
	neighbour->longest_wait_us = max_t(u32, neighbour->longest_wait_us,
					   ktime_us_delta(began, asked));
	neighbour->transfers += __i2c_transfer(neighbour->adapter, &msg, 1) == 1;
	i2c_unlock_bus(neighbour->adapter, I2C_LOCK_SEGMENT);

	return ktime_get() - began;
}

static int run_neighbour(void *data)
{
	struct pipemu_neighbour *neighbour = data;

	set_freezable();
	while (!kthread_freezable_should_stop(NULL)) {
		u32 duty = READ_ONCE(neighbour->duty);
		ktime_t pause = div_s64(send(neighbour) * (100 - duty), duty);

		if (pause) {
			set_current_state(TASK_INTERRUPTIBLE);
			schedule_hrtimeout(&pause, HRTIMER_MODE_REL);
		}
	}

	return 0;
}

static int start(struct pipemu_neighbour *neighbour, u32 bytes)
{
	struct task_struct *task;

	neighbour->message = kzalloc(bytes, GFP_KERNEL);
	if (!neighbour->message)
		return -ENOMEM;

	task = kthread_create(run_neighbour, neighbour, "pipemu-neighbour");
	if (IS_ERR(task))
		return PTR_ERR(task);

	neighbour->task = task;
	neighbour->bytes = bytes;
	wake_up_process(task);
	return 0;
}

/* Call with the lock held, or once the files are gone. */
void pipemu_neighbour_stop(struct pipemu_neighbour *neighbour)
{
	if (neighbour->task)
		kthread_stop(neighbour->task);
	kfree(neighbour->message);
	neighbour->task = NULL;
	neighbour->message = NULL;
	neighbour->bytes = 0;
}

static int bytes_get(void *data, u64 *value)
{
	struct pipemu_neighbour *neighbour = data;

	*value = READ_ONCE(neighbour->bytes);
	return 0;
}

static int bytes_set(void *data, u64 value)
{
	struct pipemu_neighbour *neighbour = data;
	int ret;

	if (value > MAX_BYTES)
		return -ERANGE;
	if (value && !i2c_check_functionality(neighbour->adapter, I2C_FUNC_I2C))
		return -EOPNOTSUPP;

	mutex_lock(&neighbour->lock);
	pipemu_neighbour_stop(neighbour);
	ret = value ? start(neighbour, value) : 0;
	mutex_unlock(&neighbour->lock);

	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(bytes_fops, bytes_get, bytes_set, "%llu\n");

static int duty_get(void *data, u64 *value)
{
	struct pipemu_neighbour *neighbour = data;

	*value = READ_ONCE(neighbour->duty);
	return 0;
}

static int duty_set(void *data, u64 value)
{
	struct pipemu_neighbour *neighbour = data;

	if (value < 1 || value > 100)
		return -ERANGE;

	WRITE_ONCE(neighbour->duty, value);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(duty_fops, duty_get, duty_set, "%llu\n");

void pipemu_neighbour_init(struct pipemu_neighbour *neighbour, struct i2c_adapter *adapter)
{
	neighbour->adapter = adapter;
	neighbour->duty = 100;
	mutex_init(&neighbour->lock);
}

void pipemu_neighbour_add_files(struct pipemu_neighbour *neighbour, struct dentry *dir)
{
	debugfs_create_file_unsafe("neighbour_bytes", 0644, dir, neighbour, &bytes_fops);
	debugfs_create_file_unsafe("neighbour_duty", 0644, dir, neighbour, &duty_fops);
	debugfs_create_u32("neighbour_transfers", 0644, dir, &neighbour->transfers);
	debugfs_create_u32("neighbour_wait_us", 0644, dir, &neighbour->longest_wait_us);
}
