/* SPDX-License-Identifier: GPL-2.0 */
/* Another driver on the same bus, which competes for the adapter's lock. */
#ifndef PIPEMU_NEIGHBOUR_H
#define PIPEMU_NEIGHBOUR_H

#include <linux/mutex.h>
#include <linux/types.h>

#define PIPEMU_NEIGHBOUR_ADDRESS	0x50

struct dentry;
struct i2c_adapter;

struct pipemu_neighbour {
	struct i2c_adapter *adapter;
	struct mutex lock;	/* guards starting and stopping the task */
	struct task_struct *task;
	u8 *message;
	u32 bytes;		/* in each transfer, after the address */
	u32 duty;		/* per cent of the time that it wants the bus */
	u32 transfers;
	u32 longest_wait_us;
};

void pipemu_neighbour_init(struct pipemu_neighbour *neighbour, struct i2c_adapter *adapter);
void pipemu_neighbour_add_files(struct pipemu_neighbour *neighbour, struct dentry *dir);
void pipemu_neighbour_stop(struct pipemu_neighbour *neighbour);

#endif
