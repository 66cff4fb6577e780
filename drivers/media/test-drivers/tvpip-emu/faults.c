// SPDX-License-Identifier: GPL-2.0
/* Injected bus trouble: missing acknowledges, and another device holding the bus. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "emu.h"

#define HOG_GAP_NS	(50 * NSEC_PER_MSEC)

void pipemu_faults_seed(struct pipemu *emu)
{
	/* Two streams, so that the holds do not depend on the number of transfers. */
	prandom_seed_state(&emu->faults.nack_random, (u32)emu->set.seed);
	prandom_seed_state(&emu->faults.hog_random, (u32)~emu->set.seed);
}

void pipemu_faults_plan_hog(struct pipemu *emu)
{
	struct pipemu_faults *faults = &emu->faults;
	u64 now_ns = emu->now_ns;

	if (!emu->set.hog_us || !emu->set.hog_period_ms) {
		faults->hog_start_ns = now_ns;
		faults->hog_end_ns = now_ns + (u64)emu->set.hog_us * NSEC_PER_USEC;
		return;
	}

	/* A hold that has begun runs its course; one that was only planned is dropped. */
	if (faults->hog_start_ns > now_ns)
		faults->hog_end_ns = now_ns;
	faults->next_period_ns = max_t(u64, now_ns, faults->hog_end_ns + HOG_GAP_NS);
}

static void plan_next_hold(struct pipemu *emu)
{
	struct pipemu_faults *faults = &emu->faults;
	u64 hold_ns = (u64)emu->set.hog_us * NSEC_PER_USEC;
	u64 period_ns = max_t(u64, (u64)emu->set.hog_period_ms * NSEC_PER_MSEC,
			      hold_ns + HOG_GAP_NS);
	u64 offset_ns = mul_u64_u32_shr(period_ns - hold_ns - HOG_GAP_NS,
					prandom_u32_state(&faults->hog_random), 32);

	faults->hog_start_ns = faults->next_period_ns + offset_ns;
	faults->hog_end_ns = faults->hog_start_ns + hold_ns;
	faults->next_period_ns += period_ns;
}

/* The earliest time at which a transfer can start. */
u64 pipemu_faults_bus_free_ns(struct pipemu *emu)
{
	struct pipemu_faults *faults = &emu->faults;

	while (emu->set.hog_us && emu->set.hog_period_ms && faults->hog_end_ns <= emu->now_ns)
		plan_next_hold(emu);

	if (faults->hog_start_ns > emu->now_ns)
		return emu->now_ns;

	return max(emu->now_ns, faults->hog_end_ns);
}

/* Decides whether the transfer that starts now fails, and after how many data bytes. */
bool pipemu_faults_strike(struct pipemu *emu, unsigned int *bytes_first)
{
	struct pipemu_settings *set = &emu->set;

	*bytes_first = 0;

	if (set->fail_nth && !--set->fail_nth)
		emu->faults.failures_left = set->fail_count;

	if (emu->faults.failures_left) {
		emu->faults.failures_left--;
		if (!set->dead)
			*bytes_first = set->fail_bytes;
		return true;
	}

	if (set->dead)
		return true;

	return set->nack_permille &&
	       prandom_u32_state(&emu->faults.nack_random) % 1000 < set->nack_permille;
}
