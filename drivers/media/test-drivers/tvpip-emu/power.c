// SPDX-License-Identifier: GPL-2.0
/* The chip's supply and reset: why it is down, and when it is up again. */

#include <linux/time64.h>

#include "power.h"

void pipemu_power_set_outage(struct pipemu_power *power, enum pipemu_outage outage, bool active,
			     u64 now_ns)
{
	if (active) {
		power->outages |= outage;
	} else if (power->outages & outage) {
		power->outages &= ~outage;
		power->ready_ns = now_ns + (u64)power->reset_release_ms * NSEC_PER_MSEC;
	}
}

bool pipemu_power_is_on(const struct pipemu_power *power)
{
	return !(power->outages & (PIPEMU_SUPPLY_OFF | PIPEMU_SUSPEND_CUT));
}

bool pipemu_power_is_running(const struct pipemu_power *power, u64 now_ns)
{
	return !power->outages && now_ns >= power->ready_ns;
}
