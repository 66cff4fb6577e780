/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_WATCH_H
#define TVPIP_WATCH_H

#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "tvpip-slicer.h"
#include "tvpip-std.h"

/**
 * struct tvpip_change - a change of the inset's source
 * @input: the input in use
 * @any: there has been one
 * @picture: it was more than a change of colour
 */
struct tvpip_change {
	unsigned int input;
	bool any;
	bool picture;
};

/**
 * struct tvpip_watch - what follows from a poll's findings, and can wait
 * @std: the standard, and through it the registers
 * @slicer: told of each change of settings
 * @source_changed: called from @work, with no lock held
 * @work: does it
 * @system: the standard as subscribers know it; like the next two, under the registers' lock
 * @change: the event that waits to be sent, if any
 * @repair_until: how long to keep retrying failed writes
 * @lock: protects all that follows
 * @stopped: @work must not be queued
 * @pending: what @work has to look at
 * @sensed: the latest status
 * @announced: the status as subscribers know it
 */
struct tvpip_watch {
	struct tvpip_std *std;
	struct tvpip_slicer *slicer;
	void (*source_changed)(struct tvpip_watch *watch, const struct tvpip_change *change);
	struct delayed_work work;

	enum tvpip_system system;
	struct tvpip_change change;
	ktime_t repair_until;

	spinlock_t lock; /* See above. */
	bool stopped;
	unsigned int pending;
	struct tvpip_sensed sensed;
	struct tvpip_sensed announced;
};

void tvpip_watch_init(struct tvpip_watch *watch, struct tvpip_std *std, struct tvpip_slicer *slicer,
		      void (*source_changed)(struct tvpip_watch *watch,
					     const struct tvpip_change *change));
void tvpip_watch_stop(struct tvpip_watch *watch);
void tvpip_watch_reset(struct tvpip_watch *watch);
void tvpip_watch_start(struct tvpip_watch *watch);
void tvpip_watch_settings(struct tvpip_watch *watch);

/* For the poller: none of these sleeps. */
void tvpip_watch_status(struct tvpip_watch *watch, const struct tvpip_sensed *sensed, bool first);
void tvpip_watch_mismatch(struct tvpip_watch *watch);
void tvpip_watch_outage(struct tvpip_watch *watch, unsigned int next_poll_ms);

#endif /* TVPIP_WATCH_H */
