// SPDX-License-Identifier: GPL-2.0
/*
 * Supply and reset.
 *
 * There is no runtime power management: the chips work on the picture whether
 * or not a node is open, and two of them carry the main picture.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "tvpip-power.h"

/* No datasheet gives a length for the reset pulse. */
#define RESET_PULSE_MS		20

int tvpip_power_init(struct tvpip_power *power, struct device *dev, unsigned int reset_ms)
{
	power->dev = dev;
	power->reset_ms = reset_ms;

	/* Without firmware there is not even a stand-in for a supply that is always on. */
	power->supply = devm_regulator_get(dev, "vdd");
	if (PTR_ERR_OR_ZERO(power->supply) == -ENODEV)
		power->supply = NULL;
	if (IS_ERR(power->supply))
		return dev_err_probe(dev, PTR_ERR(power->supply), "cannot get vdd-supply\n");

	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "cannot get reset-gpios\n");

	return 0;
}

int tvpip_power_on(struct tvpip_power *power)
{
	/* A supply that the board describes may have come up only just before. */
	bool rising = power->supply && (device_property_present(power->dev, "vdd-supply") ||
					regulator_is_enabled(power->supply) <= 0);
	int ret;

	ret = power->supply ? regulator_enable(power->supply) : 0;
	if (ret) {
		dev_err_ratelimited(power->dev, "cannot enable vdd-supply: %pe\n", ERR_PTR(ret));
		return ret;
	}
	power->on = true;

	if (power->reset) {
		msleep(RESET_PULSE_MS);
		gpiod_set_value_cansleep(power->reset, 0);
	}
	if (rising || power->reset)
		msleep(power->reset_ms);

	return 0;
}

/* Leaves the reset pin alone: on a shared supply the picture then stays up. */
void tvpip_power_off(struct tvpip_power *power)
{
	if (power->on && power->supply)
		regulator_disable(power->supply);
	power->on = false;
}

void tvpip_power_suspend(struct tvpip_power *power)
{
	gpiod_set_value_cansleep(power->reset, 1);
	tvpip_power_off(power);
}
