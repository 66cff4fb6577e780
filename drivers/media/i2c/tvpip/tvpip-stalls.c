// SPDX-License-Identifier: GPL-2.0
/*
 * Says why frames were lost.
 */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "tvpip-stalls.h"

/* A loss is counted a few polls after its cause. */
#define MEMORY_SHIFT		4
#define SUSPEND_MEMORY_MS	200
/* On a serial console the message itself costs frames. */
#define QUIET_MS		60000

static void remember(s64 *longest, s64 wait)
{
	*longest = max(wait, *longest - (*longest >> MEMORY_SHIFT));
}

void tvpip_stalls_time(struct tvpip_stalls *stalls, s64 cpu_ns, s64 bus_ns)
{
	remember(&stalls->cpu_ns, cpu_ns);
	remember(&stalls->bus_ns, bus_ns);
}

static enum tvpip_cause find_cause(const struct tvpip_stalls *stalls, ktime_t now)
{
	if (stalls->resumed && now < ktime_add_ms(stalls->resumed, SUSPEND_MEMORY_MS))
		return TVPIP_CAUSE_SUSPEND;

	return stalls->cpu_ns > stalls->bus_ns ? TVPIP_CAUSE_CPU : TVPIP_CAUSE_BUS;
}

void tvpip_stalls_blame(struct tvpip_stalls *stalls, struct device *dev, u32 frames)
{
	ktime_t now = ktime_get();
	enum tvpip_cause cause = find_cause(stalls, now);
	s64 wait_ns = max(stalls->cpu_ns, stalls->bus_ns);

	stalls->lost[cause] += frames;
	if (cause == TVPIP_CAUSE_SUSPEND || now < stalls->quiet_until)
		return;

	stalls->quiet_until = ktime_add_ms(now, QUIET_MS);
	dev_warn(dev, "captions are being lost: a poll waited %lld ms for the %s\n",
		 div_s64(wait_ns, NSEC_PER_MSEC), cause == TVPIP_CAUSE_CPU ? "CPU" : "bus");
}
