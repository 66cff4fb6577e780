/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One chip in its place on the board, with its source, its supply and its faults.
 *
 * A chip does not run by itself. Whoever takes the lock first brings it up to
 * the present, and a transfer then moves it on byte by byte.
 */
#ifndef PIPEMU_SLOT_H
#define PIPEMU_SLOT_H

#include <linux/mutex.h>
#include <linux/types.h>

#include "chip.h"
#include "faults.h"
#include "playback.h"
#include "power.h"
#include "serial.h"
#include "source.h"

#define PIPEMU_MAX_KHZ		3400

struct pipemu_slot {
	const struct pipemu_protocol *protocol;
	int bus_number;

	struct mutex lock;	/* guards all that follows */
	struct pipemu_source source;
	struct pipemu_playback playback;
	struct pipemu_power power;
	struct pipemu_faults faults;
	struct pipemu_chip chip;

	int bus_khz;		/* a setting */
	u64 bytes;
	u64 transfers;
};

int pipemu_slot_init(struct pipemu_slot *slot, struct device *dev);
void pipemu_slot_lock(struct pipemu_slot *slot);
void pipemu_slot_unlock(struct pipemu_slot *slot);

/* Call these with the lock held. */
void pipemu_slot_advance(struct pipemu_slot *slot, u64 to_ns);
void pipemu_slot_set_outage(struct pipemu_slot *slot, enum pipemu_outage outage, bool active);
bool pipemu_slot_is_running(const struct pipemu_slot *slot);

#endif
