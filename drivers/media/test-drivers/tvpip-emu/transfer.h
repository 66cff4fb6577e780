/* SPDX-License-Identifier: GPL-2.0 */
/* What happens on the wire from one START to the next STOP, and how long it takes. */
#ifndef PIPEMU_TRANSFER_H
#define PIPEMU_TRANSFER_H

struct i2c_msg;
struct pipemu_slot;

int pipemu_transfer_run(struct pipemu_slot *slot, struct i2c_msg *msgs, int num);
void pipemu_transfer_wait(const struct i2c_msg *msgs, int num, unsigned int bus_khz);

#endif
