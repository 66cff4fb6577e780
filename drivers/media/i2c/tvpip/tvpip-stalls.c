// SPDX-License-Identifier: GPL-2.0
/*
 * Says why frames were lost: the cause is whatever has lately delayed a poll most.
 */

#include <linux/device.h>
#include <linux/minmax.h>

#include "tvpip-stalls.h"

/* A delay fades by a sixteenth at each poll, as its loss is counted a few polls later. */
#define FADE_SHIFT	4
/* On a serial console the message itself costs frames. */
#define QUIET_MS	60000

void tvpip_stalls_add(struct tvpip_stalls *stalls, const s64 delay_ns[TVPIP_NUM_CAUSES])
{
	for (unsigned int cause = 0; cause < TVPIP_NUM_CAUSES; cause++) {
		s64 *longest = &stalls->longest_ns[cause];

		*longest = max(delay_ns[cause], *longest - (*longest >> FADE_SHIFT));
	}
}

void tvpip_stalls_lost(struct tvpip_stalls *stalls, struct device *dev, u32 frames)
{
	enum tvpip_cause cause = TVPIP_CAUSE_BUS;
	ktime_t now = ktime_get();
	s64 ms;

	for (unsigned int other = 0; other < TVPIP_NUM_CAUSES; other++)
		if (stalls->longest_ns[other] > stalls->longest_ns[cause])
			cause = other;
	ms = ktime_to_ms(stalls->longest_ns[cause]);

	stalls->lost[cause] += frames;
	if (cause == TVPIP_CAUSE_SUSPEND || now < stalls->quiet_until)
		return;

	stalls->quiet_until = ktime_add_ms(now, QUIET_MS);
	if (cause == TVPIP_CAUSE_ERRORS)
		dev_warn(dev, "captions are being lost: %lld ms of bus errors\n", ms);
	else
		dev_warn(dev, "captions are being lost: a poll waited %lld ms for the %s\n", ms,
			 cause == TVPIP_CAUSE_CPU ? "CPU" : "bus");
}
