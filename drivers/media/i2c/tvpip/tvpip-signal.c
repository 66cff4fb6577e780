// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the status registers, and says what they mean.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "tvpip-fields.h"
#include "tvpip-signal.h"

u8 tvpip_report_value(const u8 *regs, const struct tvpip_report *report)
{
	return (regs[report->reg] & report->mask) >> __ffs(report->mask);
}

int tvpip_signal_fetch(struct tvpip_signal *signal, unsigned int reg, unsigned int count)
{
	return tvpip_bus_read(signal->bus, reg, &signal->regs[reg], count);
}

void tvpip_signal_decode(const struct tvpip_signal *signal, struct tvpip_sensed *sensed)
{
	*sensed = (struct tvpip_sensed){ .time = ktime_get() };
	memcpy(sensed->regs, signal->regs, sizeof(sensed->regs));
	tvpip_for_each_report(signal->bus->chip)
		sensed->is[report->meaning] = tvpip_report_value(sensed->regs, report) ^
					      report->inverted;
}

int tvpip_signal_read(struct tvpip_signal *signal, struct tvpip_sensed *sensed)
{
	struct tvpip_range range = signal->bus->chip->status;
	int ret;

	ret = tvpip_bus_take(signal->bus);
	if (ret)
		return ret;

	/* The slicer's flags are in the last status register. */
	ret = tvpip_signal_fetch(signal, range.first, range.count - READ_ONCE(signal->slicing));
	tvpip_signal_decode(signal, sensed);
	tvpip_bus_release(signal->bus);

	if (ret)
		dev_err_ratelimited(signal->dev, "cannot read the status: %pe\n", ERR_PTR(ret));

	return ret;
}

int tvpip_signal_peek(struct tvpip_signal *signal, u64 reg, u8 *value)
{
	const struct tvpip_chip *chip = signal->bus->chip;
	bool of_slicer = chip->slicer && reg >= chip->slicer->request_reg;
	int ret;

	if (reg >= TVPIP_NUM_REGS || !(of_slicer || tvpip_in_range(chip->status, reg)))
		return -EINVAL;

	ret = tvpip_bus_take(signal->bus);
	if (ret)
		return ret;
	if (!of_slicer || !READ_ONCE(signal->slicing))
		ret = tvpip_signal_fetch(signal, reg, 1);
	*value = signal->regs[reg];
	tvpip_bus_release(signal->bus);

	return ret;
}
