/* SPDX-License-Identifier: GPL-2.0 */
/* A GPIO controller for the chip's reset and supply. */
#ifndef PIPEMU_PINS_H
#define PIPEMU_PINS_H

#include <linux/device.h>

struct pipemu_slot;

#ifdef CONFIG_GPIOLIB
int pipemu_pins_add(struct pipemu_slot *slot, struct device *dev);
#else
static inline int pipemu_pins_add(struct pipemu_slot *slot, struct device *dev)
{
	return dev_err_probe(dev, -ENODEV, "gpio-controller needs CONFIG_GPIOLIB\n");
}
#endif

#endif
