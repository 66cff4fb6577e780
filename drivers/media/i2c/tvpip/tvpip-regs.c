// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps the chip's registers in step with the settings, writing only those
 * that differ, and puts them right after a fault.
 */

#include <linux/string.h>

#include "tvpip-core.h"

static void find_writable(const struct tvpip *pip, unsigned long *writable)
{
	bitmap_zero(writable, TVPIP_NUM_REGS);
	tvpip_for_each_field(pip->chip)
		__set_bit(field->reg, writable);
}

static int write_run(struct tvpip *pip, unsigned int reg, const u8 *values, unsigned int count)
{
	int ret = tvpip_bus_write(pip, reg, values, count);

	if (ret) {
		/* Any part of the run may have arrived. */
		bitmap_set(pip->unsure, reg, count);
		if (!pip->gone)
			dev_err_ratelimited(pip->dev, "cannot write register %02xh: %pe\n",
					    reg, ERR_PTR(ret));
		return ret;
	}
	memcpy(&pip->regs[reg], values, count);
	bitmap_clear(pip->unsure, reg, count);

	return 0;
}

/* Neighbours go out in one transfer, so that a move does not show in two steps. */
static int write_settings(struct tvpip *pip, const struct tvpip_settings *settings)
{
	DECLARE_BITMAP(stale, TVPIP_NUM_REGS);
	struct tvpip_settings effective = *settings;
	u8 wanted[TVPIP_NUM_REGS];
	unsigned int reg, end;
	int ret;

	if (pip->detecting)
		effective.value[TVPIP_SYSTEM] = tvpip_system_for(pip->fitted);
	tvpip_render(pip, &effective, wanted);

	find_writable(pip, stale);
	for (reg = 0; reg < TVPIP_NUM_REGS; reg++)
		if (wanted[reg] == pip->regs[reg] && !test_bit(reg, pip->unsure))
			__clear_bit(reg, stale);

	for (reg = find_first_bit(stale, TVPIP_NUM_REGS); reg < TVPIP_NUM_REGS;
	     reg = find_next_bit(stale, TVPIP_NUM_REGS, end)) {
		end = pip->chip->single_write ? reg + 1 :
		      find_next_zero_bit(stale, TVPIP_NUM_REGS, reg);
		ret = write_run(pip, reg, &wanted[reg], end - reg);
		if (ret)
			return ret;
	}

	return 0;
}

/* Writes @settings, and then the decoder's 0-1-0 pulse if that is due. */
static int commit(struct tvpip *pip, const struct tvpip_settings *settings)
{
	struct tvpip_settings pulse = *settings;
	int ret;

	lockdep_assert_held(&pip->lock);

	pip->out_of_step = true;
	ret = tvpip_power_on(pip) ?: write_settings(pip, settings);
	if (!ret && pip->decoder_reset_due) {
		pulse.value[TVPIP_DECODER_RESET] = 1;
		ret = write_settings(pip, &pulse) ?: write_settings(pip, settings);
	}
	if (ret)
		return ret;

	pip->decoder_reset_due = false;
	pip->out_of_step = false;

	return 0;
}

/* If this fails, the poller tries again. */
int tvpip_sync(struct tvpip *pip)
{
	bool was_in_step = !pip->out_of_step;
	int ret = commit(pip, &pip->settings);

	if (ret && was_in_step)
		tvpip_poll_repair(pip);

	return ret;
}

/* All or nothing: on an error the old settings stand, and the chip returns to them. */
int tvpip_apply(struct tvpip *pip, const struct tvpip_settings *settings)
{
	int ret = commit(pip, settings);

	if (ret) {
		if (commit(pip, &pip->settings))
			tvpip_poll_repair(pip);
		return ret;
	}

	if (settings->value[TVPIP_INPUT] != pip->settings.value[TVPIP_INPUT]) {
		pip->source_changed = true;
		tvpip_poll_kick(pip);
	}
	pip->settings = *settings;

	return 0;
}

int tvpip_reset_decoder(struct tvpip *pip)
{
	pip->decoder_reset_due = true;

	return tvpip_apply(pip, &pip->settings);
}

/* The chip has been reset, or may have been. */
void tvpip_forget_regs(struct tvpip *pip)
{
	bitmap_fill(pip->unsure, TVPIP_NUM_REGS);
	pip->decoder_reset_due = pip->chip->needs_decoder_reset;
	pip->out_of_step = true;
}

/* Returns 1 if the witness registers hold what was written, 0 if not, or an error. */
static int witness_agrees(struct tvpip *pip)
{
	struct tvpip_range witness = pip->chip->witness;
	u8 found[TVPIP_NUM_REGS];

	return tvpip_bus_read(pip, witness.first, found, witness.count) ?:
	       !memcmp(found, &pip->regs[witness.first], witness.count);
}

/* A chip that does not read back after all would seem to be reset all the time. */
int tvpip_test_witness(struct tvpip *pip)
{
	int ret;

	if (!pip->chip->witness.count)
		return 0;

	ret = witness_agrees(pip);
	if (ret < 0)
		return ret;

	pip->reads_back = ret;
	if (!pip->reads_back)
		dev_notice(pip->dev, "registers do not read back; a brown-out will go unnoticed\n");

	return 0;
}

/* Looks for a reset behind the driver's back, and leaves the chip out of step if so. */
int tvpip_check_witness(struct tvpip *pip)
{
	int ret;

	if (!pip->reads_back || pip->out_of_step)
		return 0;

	ret = witness_agrees(pip);
	if (ret)
		return min(ret, 0);

	dev_warn_ratelimited(pip->dev, "the chip lost its settings (a brown-out?); restoring them\n");
	pip->resets++;
	tvpip_forget_regs(pip);

	return 0;
}

static bool is_writable(const struct tvpip *pip, u64 reg)
{
	DECLARE_BITMAP(writable, TVPIP_NUM_REGS);

	find_writable(pip, writable);

	return reg < TVPIP_NUM_REGS && test_bit(reg, writable);
}

/* Registers that cannot be read, or are the poller's to read, come from the cache. */
int tvpip_get_register(struct tvpip *pip, u64 reg, u8 *value)
{
	const struct tvpip_chip *chip = pip->chip;
	bool cached;

	if (reg >= TVPIP_NUM_REGS)
		return -EINVAL;

	if (is_writable(pip, reg))
		cached = !pip->reads_back;
	else if (chip->slicer && reg >= chip->slicer->request_reg)
		cached = tvpip_is_slicing(pip);
	else if (tvpip_in_range(chip->status, reg))
		cached = false;
	else
		return -EINVAL;

	if (!cached)
		return tvpip_bus_read(pip, reg, value, 1);
	*value = pip->regs[reg];

	return 0;
}

/* The value lasts until the next change of a setting. */
int tvpip_set_register(struct tvpip *pip, u64 reg, u64 value)
{
	u8 byte = value;
	int ret;

	if (!is_writable(pip, reg) || value > U8_MAX)
		return -EINVAL;

	ret = write_run(pip, reg, &byte, 1);
	if (ret)
		tvpip_sync(pip);

	return ret;
}
