/* SPDX-License-Identifier: GPL-2.0 */
/* The two video signals, and the field clock that times everything else. */
#ifndef PIPEMU_SOURCE_H
#define PIPEMU_SOURCE_H

#include <linux/types.h>

#define PIPEMU_NTSC_FIELD_NS	16683333

/* The first three are numbered as in SYSTEM_MODE and SYSTEM_STATE. */
enum pipemu_standard {
	PIPEMU_NTSC,
	PIPEMU_PAL_M,
	PIPEMU_PAL_NC,
	PIPEMU_SAME_STANDARD,
};

struct pipemu_source {
	/* Settings */
	int signal;
	int main_signal;
	int color;
	int standard;
	int main_standard;
	int clock_ppm;
	int wander_ppm;
	int wander_period_ms;
	int phase_jump_us;

	u64 now_ns;		/* how far it has been played, on CLOCK_MONOTONIC */
	u64 field;		/* the next to come; even numbers are field 0 */
	u64 field_ns;		/* when it comes */
	u64 base_field;		/* later fields are timed from this one */
	u64 base_ns;
};

void pipemu_source_init(struct pipemu_source *source, u64 now_ns);
void pipemu_source_retime(struct pipemu_source *source);
bool pipemu_source_run(struct pipemu_source *source, u64 to_ns);
void pipemu_source_next_field(struct pipemu_source *source);
enum pipemu_standard pipemu_source_main_standard(const struct pipemu_source *source);

#endif
