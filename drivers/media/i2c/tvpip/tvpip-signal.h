/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_SIGNAL_H
#define TVPIP_SIGNAL_H

#include "tvpip-bus.h"

/**
 * struct tvpip_sensed - the status registers at one moment
 * @time: that moment
 * @regs: as they were read
 * @is: decoded, by &enum tvpip_status
 */
struct tvpip_sensed {
	ktime_t time;
	u8 regs[TVPIP_NUM_REGS];
	u8 is[TVPIP_NUM_STATUS];
};

/**
 * struct tvpip_signal - the read-only registers
 * @dev: the chip's device
 * @bus: the way to it
 * @slicing: the slicer's registers are the poller's to read, as that may clear them
 * @regs: what each held when last read; under the bus's lock
 */
struct tvpip_signal {
	struct device *dev;
	struct tvpip_bus *bus;
	bool slicing;
	u8 regs[TVPIP_NUM_REGS];
};

u8 tvpip_report_value(const u8 *regs, const struct tvpip_report *report);

/* With the bus taken. */
int tvpip_signal_fetch(struct tvpip_signal *signal, unsigned int reg, unsigned int count);
void tvpip_signal_decode(const struct tvpip_signal *signal, struct tvpip_sensed *sensed);

/* With the registers' lock held, which keeps the bus open. */
int tvpip_signal_read(struct tvpip_signal *signal, struct tvpip_sensed *sensed);
int tvpip_signal_peek(struct tvpip_signal *signal, u64 reg, u8 *value);

#endif /* TVPIP_SIGNAL_H */
