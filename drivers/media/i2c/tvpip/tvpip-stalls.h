/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_STALLS_H
#define TVPIP_STALLS_H

#include <linux/ktime.h>

struct device;

enum tvpip_cause {
	TVPIP_CAUSE_BUS,
	TVPIP_CAUSE_CPU,
	TVPIP_CAUSE_ERRORS,
	TVPIP_CAUSE_SUSPEND,
	TVPIP_NUM_CAUSES
};

/**
 * struct tvpip_stalls - what has held the polls up
 * @longest_ns: the longest recent delay from each cause
 * @quiet_until: no message is logged before this
 * @lost: frames that lost a pair to each cause
 */
struct tvpip_stalls {
	s64 longest_ns[TVPIP_NUM_CAUSES];
	ktime_t quiet_until;
	u32 lost[TVPIP_NUM_CAUSES];
};

void tvpip_stalls_add(struct tvpip_stalls *stalls, const s64 delay_ns[TVPIP_NUM_CAUSES]);
void tvpip_stalls_lost(struct tvpip_stalls *stalls, struct device *dev, u32 frames);

#endif /* TVPIP_STALLS_H */
