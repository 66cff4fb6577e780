// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps the chip's registers in step with the settings, writing only those
 * that differ, and puts them right after a fault.
 */

#include <linux/delay.h>
#include <linux/string.h>

#include "tvpip-regs.h"
#include "tvpip-systems.h"

/* 100 kOhm and 10 uF, the only reset circuit that a datasheet gives, take up to 1.3 s. */
#define SLOWEST_RESET_MS	1500
#define RESET_POLL_MS		20

static void find_writable(const struct tvpip_chip *chip, unsigned long *writable)
{
	bitmap_zero(writable, TVPIP_NUM_REGS);
	tvpip_for_each_field(chip)
		__set_bit(field->reg, writable);
}

static void set_out_of_step(struct tvpip_regs *regs, bool out_of_step)
{
	lockdep_assert_held(&regs->lock);

	/* The poller looks at this without the lock. */
	WRITE_ONCE(regs->out_of_step, out_of_step);
}

static int write_run(struct tvpip_regs *regs, unsigned int reg, const u8 *values,
		     unsigned int count)
{
	int ret = tvpip_bus_write(regs->bus, reg, values, count);

	if (ret) {
		/* Any part of the run may have arrived. */
		bitmap_set(regs->unsure, reg, count);
		return ret;
	}
	memcpy(&regs->cache[reg], values, count);
	bitmap_clear(regs->unsure, reg, count);

	return 0;
}

/* Neighbours go out in one transfer, so that a move does not show in two steps. */
static int write_stale(struct tvpip_regs *regs, const u8 *wanted, unsigned long *stale)
{
	unsigned int reg, end;
	int ret;

	lockdep_assert_held(&regs->lock);

	if (bitmap_empty(stale, TVPIP_NUM_REGS))
		return 0;

	ret = tvpip_bus_take(regs->bus);
	if (ret)
		return ret;

	for (reg = find_first_bit(stale, TVPIP_NUM_REGS); reg < TVPIP_NUM_REGS;
	     reg = find_next_bit(stale, TVPIP_NUM_REGS, end)) {
		end = regs->variant->chip->single_write ? reg + 1 :
		      find_next_zero_bit(stale, TVPIP_NUM_REGS, reg);
		ret = write_run(regs, reg, &wanted[reg], end - reg);
		if (ret)
			break;
	}
	tvpip_bus_release(regs->bus);

	if (ret)
		dev_err_ratelimited(regs->dev, "cannot write register %02xh: %pe\n",
				    reg, ERR_PTR(ret));

	return ret;
}

/*
 * Registers go out by address, a position before its length. An inset that moves
 * towards the main picture's sync must get its new length first, or it would
 * cover the sync in between.
 */
static int write_clear_of_sync(struct tvpip_regs *regs, const u8 *wanted, unsigned long *stale)
{
	DECLARE_BITMAP(lengths, TVPIP_NUM_REGS) = { };

	for (int direction = 0; direction < TVPIP_NUM_DIRECTIONS; direction++) {
		unsigned int position, length;

		if (!tvpip_axis(regs->variant->chip, direction)->end)
			continue;

		position = tvpip_register_of(regs->variant, TVPIP_X + direction);
		length = tvpip_register_of(regs->variant, TVPIP_CROP_WIDTH + direction);
		if (wanted[position] > regs->cache[position] && !test_bit(position, regs->unsure) &&
		    __test_and_clear_bit(length, stale))
			__set_bit(length, lengths);
	}

	return write_stale(regs, wanted, lengths) ?: write_stale(regs, wanted, stale);
}

/* The inset is hidden first and shown last, so that it never flashes up in a wrong place. */
static int write_in_order(struct tvpip_regs *regs, const u8 *wanted, unsigned long *stale,
			  bool shown)
{
	unsigned int first = tvpip_register_of(regs->variant, TVPIP_ENABLE), end = first + 1;
	bool was_shown = regs->settings.value[TVPIP_ENABLE] && !test_bit(first, regs->unsure);
	DECLARE_BITMAP(switching, TVPIP_NUM_REGS) = { };

	if (shown == was_shown || !test_bit(first, stale))
		return write_clear_of_sync(regs, wanted, stale);

	if (!regs->variant->chip->single_write) {
		end = find_next_zero_bit(stale, TVPIP_NUM_REGS, first);
		while (first && test_bit(first - 1, stale))
			first--;
	}
	bitmap_set(switching, first, end - first);
	bitmap_clear(stale, first, end - first);

	return write_clear_of_sync(regs, wanted, shown ? stale : switching) ?:
	       write_clear_of_sync(regs, wanted, shown ? switching : stale);
}

static int write_settings(struct tvpip_regs *regs, const struct tvpip_settings *settings)
{
	DECLARE_BITMAP(stale, TVPIP_NUM_REGS);
	struct tvpip_settings effective = *settings;
	u8 wanted[TVPIP_NUM_REGS];

	if (regs->detecting)
		effective.value[TVPIP_SYSTEM] = tvpip_system_for(regs->variant->fitted);
	tvpip_render(regs->variant, &effective, wanted);

	find_writable(regs->variant->chip, stale);
	for (unsigned int reg = 0; reg < TVPIP_NUM_REGS; reg++)
		if (wanted[reg] == regs->cache[reg] && !test_bit(reg, regs->unsure))
			__clear_bit(reg, stale);

	return write_in_order(regs, wanted, stale, settings->value[TVPIP_ENABLE]);
}

/* If the chip never answers, the caller's own access fails next, and reports that. */
static void wait_for_answer(struct tvpip_bus *bus)
{
	ktime_t limit = ktime_add_ms(ktime_get(), SLOWEST_RESET_MS);
	u8 status;

	while (!tvpip_bus_take(bus)) {
		u32 errors = bus->errors;
		int ret = tvpip_bus_read(bus, bus->chip->status.first, &status, 1);

		/* A chip in reset refuses transfers, and that is no fault of the bus. */
		WRITE_ONCE(bus->errors, errors);
		tvpip_bus_release(bus);
		if (!ret || ktime_after(ktime_get(), limit))
			break;
		msleep(RESET_POLL_MS);
	}
}

/* Unless the chip is up already, readies it for access with every register to be written. */
int tvpip_regs_power_on(struct tvpip_regs *regs)
{
	int ret;

	lockdep_assert_held(&regs->lock);

	if (regs->bus->closed || regs->power->on)
		return regs->bus->closed;

	ret = tvpip_power_on(regs->power);
	if (ret)
		return ret;

	wait_for_answer(regs->bus);
	tvpip_regs_forget(regs);
	/* Whoever had the chip before may have left a write pending. */
	regs->bus->last_write = ktime_get();

	return 0;
}

/* Writes @settings, and then the decoder's 0-1-0 pulse if that is due. */
static int commit(struct tvpip_regs *regs, const struct tvpip_settings *settings)
{
	struct tvpip_settings pulse = *settings;
	int ret;

	lockdep_assert_held(&regs->lock);

	ret = tvpip_regs_power_on(regs) ?: write_settings(regs, settings);
	if (!ret && regs->decoder_reset_due) {
		pulse.value[TVPIP_DECODER_RESET] = 1;
		ret = write_settings(regs, &pulse) ?: write_settings(regs, settings);
	}
	if (!ret)
		regs->decoder_reset_due = false;
	set_out_of_step(regs, ret);

	return ret;
}

/* Whoever finds the chip out of step sees to further tries, so only a new failure is news. */
int tvpip_regs_sync(struct tvpip_regs *regs)
{
	bool was_in_step = !regs->out_of_step;
	int ret = commit(regs, &regs->settings);

	if (ret && was_in_step)
		regs->changed(regs);

	return ret;
}

/* All or nothing: on an error the old settings stand, and the chip returns to them. */
int tvpip_regs_apply(struct tvpip_regs *regs, const struct tvpip_settings *settings)
{
	int ret;

	ret = tvpip_regs_check(regs);
	if (ret)
		return ret;

	ret = commit(regs, settings);
	if (ret)
		commit(regs, &regs->settings);
	else
		regs->settings = *settings;
	regs->changed(regs);

	return ret;
}

int tvpip_regs_reset_decoder(struct tvpip_regs *regs)
{
	regs->decoder_reset_due = true;

	return tvpip_regs_apply(regs, &regs->settings);
}

/* The chip has been reset, or may have been. */
void tvpip_regs_forget(struct tvpip_regs *regs)
{
	bitmap_fill(regs->unsure, TVPIP_NUM_REGS);
	regs->decoder_reset_due = regs->variant->chip->needs_decoder_reset;
	set_out_of_step(regs, true);
}

/* Returns 0 if the registers hold what was written, 1 if not, or an error. */
int tvpip_regs_compare(struct tvpip_regs *regs, unsigned int reg, unsigned int count)
{
	u8 found[TVPIP_NUM_REGS];

	return tvpip_bus_read(regs->bus, reg, found, count) ?:
	       !!memcmp(found, &regs->cache[reg], count);
}

static int compare_readback(struct tvpip_regs *regs)
{
	struct tvpip_range readback = regs->variant->chip->readback;
	int ret;

	ret = tvpip_bus_take(regs->bus);
	if (ret)
		return ret;
	ret = tvpip_regs_compare(regs, readback.first, readback.count);
	tvpip_bus_release(regs->bus);

	return ret;
}

/* A chip that does not read back after all would seem to be reset all the time. */
int tvpip_regs_test_readback(struct tvpip_regs *regs)
{
	int ret;

	lockdep_assert_held(&regs->lock);

	if (!regs->variant->chip->readback.count)
		return 0;

	ret = compare_readback(regs);
	if (ret < 0)
		return ret;

	regs->reads_back = !ret;
	if (!regs->reads_back)
		dev_notice(regs->dev, "registers do not read back; a brown-out will go unnoticed\n");

	return 0;
}

/* Looks for a reset behind the driver's back, and leaves the chip out of step if so. */
int tvpip_regs_check(struct tvpip_regs *regs)
{
	int ret;

	lockdep_assert_held(&regs->lock);

	if (!regs->reads_back || regs->out_of_step)
		return 0;

	ret = compare_readback(regs);
	if (ret < 0 && !regs->bus->closed)
		dev_err_ratelimited(regs->dev, "cannot read the registers back: %pe\n",
				    ERR_PTR(ret));
	if (ret <= 0)
		return ret;

	dev_warn_ratelimited(regs->dev,
			     "the chip lost its settings (a brown-out?); restoring them\n");
	regs->resets++;
	tvpip_regs_forget(regs);

	return 0;
}

/* Checks the chip as far as it allows, and repairs it, or has that tried again. */
int tvpip_regs_verify(struct tvpip_regs *regs)
{
	int ret = tvpip_regs_check(regs);

	return ret || !regs->out_of_step ? ret : tvpip_regs_apply(regs, &regs->settings);
}

bool tvpip_regs_is_writable(const struct tvpip_regs *regs, u64 reg)
{
	DECLARE_BITMAP(writable, TVPIP_NUM_REGS);

	find_writable(regs->variant->chip, writable);

	return reg < TVPIP_NUM_REGS && test_bit(reg, writable);
}

/* For a writable register. One that cannot be read comes from the cache. */
int tvpip_regs_peek(struct tvpip_regs *regs, unsigned int reg, u8 *value)
{
	int ret;

	lockdep_assert_held(&regs->lock);

	*value = regs->cache[reg];
	if (!regs->reads_back)
		return 0;

	ret = tvpip_bus_take(regs->bus);
	if (ret)
		return ret;
	ret = tvpip_bus_read(regs->bus, reg, value, 1);
	tvpip_bus_release(regs->bus);

	return ret;
}

/* The value lasts until the next change of a setting. */
int tvpip_regs_poke(struct tvpip_regs *regs, u64 reg, u64 value)
{
	DECLARE_BITMAP(stale, TVPIP_NUM_REGS) = { };
	u8 wanted[TVPIP_NUM_REGS];
	int ret;

	if (!tvpip_regs_is_writable(regs, reg) || value > U8_MAX)
		return -EINVAL;

	wanted[reg] = value;
	__set_bit(reg, stale);
	ret = write_stale(regs, wanted, stale);
	if (ret)
		tvpip_regs_sync(regs);

	return ret;
}
