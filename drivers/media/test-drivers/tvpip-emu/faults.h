/* SPDX-License-Identifier: GPL-2.0 */
/* Injected bus trouble. */
#ifndef PIPEMU_FAULTS_H
#define PIPEMU_FAULTS_H

#include <linux/prandom.h>
#include <linux/types.h>

struct pipemu_faults {
	/* Settings */
	int seed;
	int nack_permille;
	int fail_nth;
	int fail_count;
	int fail_timeout;
	int timeout_ms;
	int timeout_spins;
	int latency_us;
	int jitter_us;
	int ignores_rev_dir;
	int fail_bytes;
	int dead;
	int hog_us;
	int hog_period_ms;

	struct rnd_state nack_random;
	struct rnd_state hog_random;
	struct rnd_state latency_random;
	int failures_left;
	u64 hog_start_ns;
	u64 hog_end_ns;
	u64 next_period_ns;
};

void pipemu_faults_seed(struct pipemu_faults *faults);
void pipemu_faults_plan_hog(struct pipemu_faults *faults, u64 now_ns);
u64 pipemu_faults_bus_free_ns(struct pipemu_faults *faults, u64 now_ns);
void pipemu_faults_latency(struct pipemu_faults *faults, u32 *before_ns, u32 *after_ns);
bool pipemu_faults_strike(struct pipemu_faults *faults, unsigned int *bytes_first);

#endif
