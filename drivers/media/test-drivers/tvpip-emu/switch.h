/* SPDX-License-Identifier: GPL-2.0 */
/* A two-channel I2C switch, for the kernel's own mux drivers to drive. */
#ifndef PIPEMU_SWITCH_H
#define PIPEMU_SWITCH_H

#include <linux/types.h>

#define PIPEMU_CHANNELS		2

struct i2c_msg;

struct pipemu_switch {
	const struct pipemu_switch_type *type;	/* NULL: the chip is on the bus itself */
	u8 control;
};

int pipemu_switch_init(struct pipemu_switch *sw, const char *name);
bool pipemu_switch_answers(const struct pipemu_switch *sw, u16 address);
void pipemu_switch_message(struct pipemu_switch *sw, struct i2c_msg *msg);
bool pipemu_switch_connects(const struct pipemu_switch *sw, unsigned int channel);

#endif
