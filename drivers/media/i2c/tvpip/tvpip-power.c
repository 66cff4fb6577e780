// SPDX-License-Identifier: GPL-2.0
/*
 * Supply, reset and system sleep.
 *
 * There is no runtime power management: the chips work on the picture whether
 * or not a node is open, and two of them carry the main picture.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "tvpip-core.h"

/* No datasheet gives a length for the reset pulse. */
#define RESET_PULSE_MS		20

int tvpip_power_init(struct tvpip *pip)
{
	pip->supply = devm_regulator_get_optional(pip->dev, "vdd");
	if (PTR_ERR_OR_ZERO(pip->supply) == -ENODEV)
		pip->supply = NULL;
	if (IS_ERR(pip->supply))
		return dev_err_probe(pip->dev, PTR_ERR(pip->supply), "cannot get vdd-supply\n");

	pip->reset = devm_gpiod_get_optional(pip->dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(pip->reset))
		return dev_err_probe(pip->dev, PTR_ERR(pip->reset), "cannot get reset-gpios\n");

	return 0;
}

/* Unless the chip is up already, readies it for access with every register to be written. */
int tvpip_power_on(struct tvpip *pip)
{
	int ret;

	if (pip->powered || pip->gone || pip->suspended)
		return 0;

	ret = pip->supply ? regulator_enable(pip->supply) : 0;
	if (ret) {
		dev_err_ratelimited(pip->dev, "cannot enable vdd-supply: %pe\n", ERR_PTR(ret));
		return ret;
	}
	pip->powered = true;

	if (pip->reset) {
		msleep(RESET_PULSE_MS);
		gpiod_set_value_cansleep(pip->reset, 0);
	}
	if (pip->supply || pip->reset)
		msleep(pip->chip->reset_ms);

	tvpip_forget_regs(pip);
	/* Whoever had the chip before may have left a write pending. */
	pip->last_write = ktime_get();

	return 0;
}

/* Leaves the reset pin alone: on a shared supply the picture then stays up. */
void tvpip_power_off(struct tvpip *pip)
{
	if (pip->powered && pip->supply)
		regulator_disable(pip->supply);
	pip->powered = false;
}

static int tvpip_suspend(struct device *dev)
{
	struct tvpip *pip = sd_to_tvpip(dev_get_drvdata(dev));

	mutex_lock(&pip->lock);
	pip->suspended = true;
	gpiod_set_value_cansleep(pip->reset, 1);
	tvpip_power_off(pip);
	mutex_unlock(&pip->lock);

	tvpip_poll_cancel(pip);

	return 0;
}

static int tvpip_resume(struct device *dev)
{
	struct tvpip *pip = sd_to_tvpip(dev_get_drvdata(dev));

	mutex_lock(&pip->lock);
	pip->suspended = false;
	/* A supply that only the board controls may still be rising: leave that to the poller. */
	tvpip_sync(pip);
	tvpip_poll_repair(pip);
	pip->last_answer = ktime_get();
	if (tvpip_is_slicing(pip))
		tvpip_pacer_skip(&pip->pacer, ktime_get());
	mutex_unlock(&pip->lock);

	return 0;
}

const struct dev_pm_ops tvpip_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tvpip_suspend, tvpip_resume)
};
EXPORT_SYMBOL_GPL(tvpip_pm_ops);
