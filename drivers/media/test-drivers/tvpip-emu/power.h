/* SPDX-License-Identifier: GPL-2.0 */
/* The chip's supply and reset. */
#ifndef PIPEMU_POWER_H
#define PIPEMU_POWER_H

#include <linux/bits.h>
#include <linux/types.h>

/* Reasons for the chip to be down. */
enum pipemu_outage {
	PIPEMU_RESET_LOW = BIT(0),
	PIPEMU_SUPPLY_OFF = BIT(1),
	PIPEMU_SUSPEND_CUT = BIT(2),
};

struct pipemu_power {
	/* Settings */
	int brownout;
	int suspend_cuts_power;
	int reset_release_ms;

	unsigned int outages;
	u64 ready_ns;
};

void pipemu_power_set_outage(struct pipemu_power *power, enum pipemu_outage outage, bool active,
			     u64 now_ns);
bool pipemu_power_is_on(const struct pipemu_power *power);
bool pipemu_power_is_running(const struct pipemu_power *power, u64 now_ns);

#endif
