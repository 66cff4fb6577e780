/* SPDX-License-Identifier: GPL-2.0 */
/* An I2C adapter and everything that is wired to it. */
#ifndef PIPEMU_BUS_H
#define PIPEMU_BUS_H

#include <linux/i2c.h>

#include "holds.h"
#include "neighbour.h"
#include "slot.h"
#include "switch.h"

struct pipemu_bus {
	struct i2c_adapter adapter;
	struct pipemu_holds holds;
	struct pipemu_switch sw;
	struct pipemu_neighbour neighbour;
	unsigned int num_slots;
	struct pipemu_slot slots[PIPEMU_CHANNELS];
};

int pipemu_bus_add(struct pipemu_bus *bus, struct device *dev);

#endif
