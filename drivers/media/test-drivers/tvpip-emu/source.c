// SPDX-License-Identifier: GPL-2.0
/*
 * The video source's field clock. Each field's time is worked out from its
 * number, not from the field before, so rounding never adds up.
 */

#include <linux/math64.h>
#include <linux/sched.h>

#include "emu.h"

#define PPM	1000000

/* Nominal time from field 0 of the first frame to the caption line of @field. */
static u64 nominal_ns(const struct pipemu *emu, u64 field)
{
	u64 frame = field >> 1;
	unsigned int second = field & 1;

	if (emu->set.standard == PIPEMU_PAL_NC)
		return (frame * 625 + second * 313) * 64000;

	/* 525 lines in 1001/30000 s make a line 572000/9 ns long. */
	return mul_u64_u32_div(frame * 525 + second * 263, 572000, 9);
}

/*
 * The clock's error sweeps from +wander_ppm to -wander_ppm and back in straight
 * lines, so the time it gains is a chain of parabolas that ends each period at 0.
 */
static s64 wander_gain_ns(const struct pipemu *emu, u64 elapsed_ns)
{
	u32 half_us = (u32)emu->set.wander_period_ms * 500;
	u64 halves, gain_ns;
	u32 into_us;

	if (!emu->set.wander_ppm || !half_us)
		return 0;

	halves = div_u64_rem(div_u64(elapsed_ns, NSEC_PER_USEC), half_us, &into_us);
	gain_ns = div_u64((u64)into_us * (half_us - into_us), half_us);
	gain_ns = div_u64(gain_ns * emu->set.wander_ppm, PPM / NSEC_PER_USEC);

	return halves & 1 ? -(s64)gain_ns : gain_ns;
}

static u64 field_time_ns(const struct pipemu *emu, u64 field)
{
	const struct pipemu_source *source = &emu->source;
	u64 elapsed_ns = nominal_ns(emu, field) - nominal_ns(emu, source->base_field);

	elapsed_ns = mul_u64_u32_div(elapsed_ns, PPM, PPM + emu->set.clock_ppm);

	return source->base_ns + elapsed_ns - wander_gain_ns(emu, elapsed_ns);
}

void pipemu_source_init(struct pipemu *emu)
{
	emu->source.field_ns = emu->now_ns;
	pipemu_source_retime(emu);
}

/* Makes changed settings count from the next field on. */
void pipemu_source_retime(struct pipemu *emu)
{
	struct pipemu_source *source = &emu->source;
	s64 jump_ns = (s64)emu->set.phase_jump_us * NSEC_PER_USEC;

	emu->set.phase_jump_us = 0;
	source->field_ns = max_t(s64, source->field_ns + jump_ns, 0);
	source->base_field = source->field;
	source->base_ns = source->field_ns;
}

void pipemu_source_advance(struct pipemu *emu, u64 to_ns)
{
	struct pipemu_source *source = &emu->source;

	while (source->field_ns <= to_ns) {
		emu->now_ns = max(emu->now_ns, source->field_ns);
		if (emu->model->on_field)
			emu->model->on_field(emu);

		source->field_ns = field_time_ns(emu, ++source->field);

		/* A chip left alone for days has millions of fields to catch up on. */
		if (!(u16)source->field)
			cond_resched();
	}

	emu->now_ns = max(emu->now_ns, to_ns);
}

enum pipemu_standard pipemu_source_main_standard(const struct pipemu *emu)
{
	if (emu->set.main_standard == PIPEMU_SAME_STANDARD)
		return emu->set.standard;

	return emu->set.main_standard;
}
