/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_TIMING_H
#define TVPIP_TIMING_H

#include <linux/ktime.h>

/**
 * struct tvpip_poll_times - how one poll went
 * @planned: when it should have begun
 * @began: when it had the CPU
 * @taken: when it had the bus
 * @ended: when it let go of the bus
 * @shares_cpu: it had to wait for the CPU again after each transfer
 */
struct tvpip_poll_times {
	ktime_t planned;
	ktime_t began;
	ktime_t taken;
	ktime_t ended;
	bool shares_cpu;
};

/**
 * struct tvpip_timing - when the next pair is expected; all zero at the start
 * @due: when a poll should find it
 * @advance_ns: how much earlier than the last that is, in its field
 * @fields: those in which a poll last found a pair
 * @one_field: the poll before that found one in the same
 * @held_up: when a poll last had to wait for the bus
 */
struct tvpip_timing {
	ktime_t due;
	u32 advance_ns;
	unsigned int fields;
	bool one_field;
	ktime_t held_up;
};

ktime_t tvpip_timing_next(struct tvpip_timing *timing, const struct tvpip_poll_times *poll,
			  unsigned int fields);

#endif /* TVPIP_TIMING_H */
