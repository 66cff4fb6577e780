// SPDX-License-Identifier: GPL-2.0
/* Injected bus trouble: failed transfers, a slow controller, and a device that holds the bus. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "faults.h"

#define HOG_GAP_NS	(50 * NSEC_PER_MSEC)

void pipemu_faults_seed(struct pipemu_faults *faults)
{
	/* Separate streams, so that one kind of trouble does not move another. */
	prandom_seed_state(&faults->nack_random, (u32)faults->seed);
	prandom_seed_state(&faults->hog_random, (u32)~faults->seed);
	prandom_seed_state(&faults->latency_random, (u32)faults->seed ^ BIT(16));
}

void pipemu_faults_plan_hog(struct pipemu_faults *faults, u64 now_ns)
{
	if (!faults->hog_us || !faults->hog_period_ms) {
		faults->hog_start_ns = now_ns;
		faults->hog_end_ns = now_ns + (u64)faults->hog_us * NSEC_PER_USEC;
		return;
	}

	/* A hold that has begun runs its course; one that was only planned is dropped. */
	if (faults->hog_start_ns > now_ns)
		faults->hog_end_ns = now_ns;
	faults->next_period_ns = max_t(u64, now_ns, faults->hog_end_ns + HOG_GAP_NS);
}

static void plan_next_hold(struct pipemu_faults *faults)
{
	u64 hold_ns = (u64)faults->hog_us * NSEC_PER_USEC;
	u64 period_ns = max_t(u64, (u64)faults->hog_period_ms * NSEC_PER_MSEC,
			      hold_ns + HOG_GAP_NS);
	u64 offset_ns = mul_u64_u32_shr(period_ns - hold_ns - HOG_GAP_NS,
					prandom_u32_state(&faults->hog_random), 32);

	faults->hog_start_ns = faults->next_period_ns + offset_ns;
	faults->hog_end_ns = faults->hog_start_ns + hold_ns;
	faults->next_period_ns += period_ns;
}

/* The earliest time at which a transfer can start. */
u64 pipemu_faults_bus_free_ns(struct pipemu_faults *faults, u64 now_ns)
{
	while (faults->hog_us && faults->hog_period_ms && faults->hog_end_ns <= now_ns)
		plan_next_hold(faults);

	if (faults->hog_start_ns > now_ns)
		return now_ns;

	return max(now_ns, faults->hog_end_ns);
}

/* The controller's time for one transfer, which is on the wire at any point in it. */
void pipemu_faults_latency(struct pipemu_faults *faults, u32 *before_ns, u32 *after_ns)
{
	u32 total_ns = faults->latency_us * NSEC_PER_USEC +
		       mul_u64_u32_shr(faults->jitter_us * NSEC_PER_USEC,
				       prandom_u32_state(&faults->latency_random), 32);

	*before_ns = mul_u64_u32_shr(total_ns, prandom_u32_state(&faults->latency_random), 32);
	*after_ns = total_ns - *before_ns;
}

/* Decides whether the transfer that starts now fails, and after how many data bytes. */
bool pipemu_faults_strike(struct pipemu_faults *faults, unsigned int *bytes_first)
{
	*bytes_first = 0;

	if (faults->fail_nth && !--faults->fail_nth)
		faults->failures_left = faults->fail_count;

	if (faults->failures_left) {
		faults->failures_left--;
		if (!faults->dead)
			*bytes_first = faults->fail_bytes;
		return true;
	}

	if (faults->dead)
		return true;

	return faults->nack_permille &&
	       prandom_u32_state(&faults->nack_random) % 1000 < faults->nack_permille;
}
