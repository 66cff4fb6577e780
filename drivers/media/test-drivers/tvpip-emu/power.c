// SPDX-License-Identifier: GPL-2.0
/* The chip's supply and reset, and what a system suspend does to them. */

#include <linux/pm.h>

#include "emu.h"

void pipemu_power_set_outage(struct pipemu *emu, enum pipemu_outage outage, bool active)
{
	if (active) {
		emu->outages |= outage;
		pipemu_chip_reset(emu);
	} else if (emu->outages & outage) {
		emu->outages &= ~outage;
		emu->ready_ns = emu->now_ns + (u64)emu->set.reset_release_ms * NSEC_PER_MSEC;
	}
}

bool pipemu_power_is_on(const struct pipemu *emu)
{
	return !(emu->outages & (PIPEMU_SUPPLY_OFF | PIPEMU_SUSPEND_CUT));
}

bool pipemu_power_is_running(const struct pipemu *emu)
{
	return !emu->outages && emu->now_ns >= emu->ready_ns;
}

static void cut_supplies(struct pipemu_board *board, bool suspended)
{
	struct pipemu *emu;

	for (emu = board->chips; emu < board->chips + board->num_chips; emu++) {
		pipemu_lock(emu);
		pipemu_power_set_outage(emu, PIPEMU_SUSPEND_CUT,
					suspended && emu->set.suspend_cuts_power);
		pipemu_unlock(emu);
	}
}

static int pipemu_suspend(struct device *dev)
{
	struct pipemu_board *board = dev_get_drvdata(dev);

	/* From here on the I2C core warns about a driver that is still polling. */
	i2c_mark_adapter_suspended(&board->adapter);
	cut_supplies(board, true);
	return 0;
}

static int pipemu_resume(struct device *dev)
{
	struct pipemu_board *board = dev_get_drvdata(dev);

	cut_supplies(board, false);
	i2c_mark_adapter_resumed(&board->adapter);
	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(pipemu_pm_ops, pipemu_suspend, pipemu_resume);
