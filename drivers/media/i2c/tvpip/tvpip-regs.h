/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_REGS_H
#define TVPIP_REGS_H

#include <linux/bitmap.h>
#include <linux/mutex.h>

#include "tvpip-bus.h"
#include "tvpip-fields.h"
#include "tvpip-power.h"

/**
 * struct tvpip_regs - the settings, and what the chip holds
 * @dev: the chip's device
 * @variant: what it is
 * @bus: the way to it
 * @power: its supply
 * @changed: called, with @lock held, when @settings or the standard in use has
 *	changed, or a write has failed
 * @lock: protects all that follows. It is held while waiting for the bus, so
 *	the poller never takes it.
 * @settings: what the chip should be doing
 * @detecting: callers that have turned automatic detection on for a while
 * @cache: what each register was last given; changes only with the bus taken too
 * @unsure: registers that may not hold what @cache says
 * @reads_back: the registers can be read back; fixed at probe
 * @out_of_step: the chip may not match @settings
 * @decoder_reset_due: the colour decoder awaits its reset pulse
 * @resets: resets behind the driver's back
 */
struct tvpip_regs {
	struct device *dev;
	const struct tvpip_variant *variant;
	struct tvpip_bus *bus;
	struct tvpip_power *power;
	void (*changed)(struct tvpip_regs *regs);

	struct mutex lock; /* See above. */
	struct tvpip_settings settings;
	unsigned int detecting;
	u8 cache[TVPIP_NUM_REGS];
	DECLARE_BITMAP(unsure, TVPIP_NUM_REGS);
	bool reads_back;
	bool out_of_step;
	bool decoder_reset_due;
	u32 resets;
};

int tvpip_regs_power_on(struct tvpip_regs *regs);
int tvpip_regs_sync(struct tvpip_regs *regs);
int tvpip_regs_apply(struct tvpip_regs *regs, const struct tvpip_settings *settings);
int tvpip_regs_reset_decoder(struct tvpip_regs *regs);
void tvpip_regs_forget(struct tvpip_regs *regs);
int tvpip_regs_test_readback(struct tvpip_regs *regs);
int tvpip_regs_check(struct tvpip_regs *regs);
int tvpip_regs_verify(struct tvpip_regs *regs);
bool tvpip_regs_is_writable(const struct tvpip_regs *regs, u64 reg);
int tvpip_regs_peek(struct tvpip_regs *regs, unsigned int reg, u8 *value);
int tvpip_regs_poke(struct tvpip_regs *regs, u64 reg, u64 value);

/* With the bus taken, and with or without the lock. */
int tvpip_regs_compare(struct tvpip_regs *regs, unsigned int reg, unsigned int count);

#endif /* TVPIP_REGS_H */
