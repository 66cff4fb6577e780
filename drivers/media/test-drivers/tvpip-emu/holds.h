/* SPDX-License-Identifier: GPL-2.0 */
/* How the adapter's lock has been held by those who talked to a chip. */
#ifndef PIPEMU_HOLDS_H
#define PIPEMU_HOLDS_H

#include <linux/types.h>

struct dentry;
struct i2c_adapter;

struct pipemu_holds {
	u64 taken_ns;
	bool for_chip;
	u32 count;
	u32 longest_us;
};

void pipemu_holds_init(struct pipemu_holds *holds, struct i2c_adapter *adapter);
void pipemu_holds_add_files(struct pipemu_holds *holds, struct dentry *dir);

#endif
