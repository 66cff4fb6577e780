/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_STALLS_H
#define TVPIP_STALLS_H

#include <linux/ktime.h>

struct device;

enum tvpip_cause {
	TVPIP_CAUSE_BUS,
	TVPIP_CAUSE_CPU,
	TVPIP_CAUSE_SUSPEND,
	TVPIP_NUM_CAUSES
};

/**
 * struct tvpip_stalls - what has held the polls up
 * @cpu_ns: the longest recent wait of a poll for the CPU
 * @bus_ns: likewise for the bus
 * @resumed: when the system last woke up
 * @quiet_until: no message is logged before this
 * @lost: frames lost to each cause
 */
struct tvpip_stalls {
	s64 cpu_ns;
	s64 bus_ns;
	ktime_t resumed;
	ktime_t quiet_until;
	u32 lost[TVPIP_NUM_CAUSES];
};

void tvpip_stalls_time(struct tvpip_stalls *stalls, s64 cpu_ns, s64 bus_ns);
void tvpip_stalls_blame(struct tvpip_stalls *stalls, struct device *dev, u32 frames);

#endif /* TVPIP_STALLS_H */
