// SPDX-License-Identifier: GPL-2.0
/*
 * The video source's field clock. Each field's time is worked out from its
 * number, not from the field before, so rounding never adds up.
 */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "source.h"

#define PPM	1000000

/* Nominal time from field 0 of the first frame to the caption line of @field. */
static u64 nominal_ns(const struct pipemu_source *source, u64 field)
{
	u64 frame = field >> 1;
	unsigned int second = field & 1;

	if (source->standard == PIPEMU_PAL_NC)
		return (frame * 625 + second * 313) * 64000;

	/* 525 lines in 1001/30000 s make a line 572000/9 ns long. */
	return mul_u64_u32_div(frame * 525 + second * 263, 572000, 9);
}

/*
 * The clock's error sweeps from +wander_ppm to -wander_ppm and back in straight
 * lines, so the time it gains is a chain of parabolas that ends each period at 0.
 */
static s64 wander_gain_ns(const struct pipemu_source *source, u64 elapsed_ns)
{
	u32 half_us = (u32)source->wander_period_ms * 500;
	u64 halves, gain_ns;
	u32 into_us;

	if (!source->wander_ppm || !half_us)
		return 0;

	halves = div_u64_rem(div_u64(elapsed_ns, NSEC_PER_USEC), half_us, &into_us);
	gain_ns = div_u64((u64)into_us * (half_us - into_us), half_us);
	gain_ns = div_u64(gain_ns * source->wander_ppm, PPM / NSEC_PER_USEC);

	return halves & 1 ? -(s64)gain_ns : gain_ns;
}

static u64 field_time_ns(const struct pipemu_source *source, u64 field)
{
	u64 elapsed_ns = nominal_ns(source, field) - nominal_ns(source, source->base_field);

	elapsed_ns = mul_u64_u32_div(elapsed_ns, PPM, PPM + source->clock_ppm);

	return source->base_ns + elapsed_ns - wander_gain_ns(source, elapsed_ns);
}

void pipemu_source_init(struct pipemu_source *source, u64 now_ns)
{
	source->now_ns = now_ns;
	source->field_ns = now_ns;
	pipemu_source_retime(source);
}

/* Makes changed settings count from the next field on. */
void pipemu_source_retime(struct pipemu_source *source)
{
	s64 jump_ns = (s64)source->phase_jump_us * NSEC_PER_USEC;

	source->phase_jump_us = 0;
	source->field_ns = max_t(s64, source->field_ns + jump_ns, 0);
	source->base_field = source->field;
	source->base_ns = source->field_ns;
}

/* Moves on to @to_ns, or stops early and returns true where a field arrives. */
bool pipemu_source_run(struct pipemu_source *source, u64 to_ns)
{
	source->now_ns = max(source->now_ns, min(source->field_ns, to_ns));

	return source->field_ns <= to_ns;
}

void pipemu_source_next_field(struct pipemu_source *source)
{
	source->field_ns = field_time_ns(source, ++source->field);
}

enum pipemu_standard pipemu_source_main_standard(const struct pipemu_source *source)
{
	if (source->main_standard == PIPEMU_SAME_STANDARD)
		return source->standard;

	return source->main_standard;
}
