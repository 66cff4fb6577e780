/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_POWER_H
#define TVPIP_POWER_H

#include <linux/types.h>

struct device;

/**
 * struct tvpip_power - the chip's supply and reset pin; under the registers' lock
 * @dev: the chip's device
 * @supply: NULL where the system describes none; like @reset, invalid once the driver is unbound
 * @reset: optional
 * @reset_ms: time from power-on, or the reset pin's release, to the first access
 * @on: the chip has been powered and let out of reset
 */
struct tvpip_power {
	struct device *dev;
	struct regulator *supply;
	struct gpio_desc *reset;
	unsigned int reset_ms;
	bool on;
};

int tvpip_power_init(struct tvpip_power *power, struct device *dev, unsigned int reset_ms);
int tvpip_power_on(struct tvpip_power *power);
void tvpip_power_off(struct tvpip_power *power);
void tvpip_power_suspend(struct tvpip_power *power);

#endif /* TVPIP_POWER_H */
