// SPDX-License-Identifier: GPL-2.0
/*
 * Acts on what the poller finds: tells of a new source, and repairs the chip's
 * registers. That takes the registers' lock and may call a bridge, neither of
 * which the poller can wait for, so it is ordinary work of its own.
 */

#include <linux/string.h>

#include "tvpip-watch.h"

/* Long enough for the slowest reset pin to be released. */
#define REPAIR_SPAN_MS		5000
#define REPAIR_INTERVAL_MS	100

#define CHECK_STATUS		BIT(0)
#define CHECK_MISMATCH		BIT(1)
#define CHECK_OUTAGE		BIT(2)
#define CHECK_FIRST_STATUS	BIT(3)

static void schedule_checks(struct tvpip_watch *watch, unsigned int pending, unsigned int delay_ms)
{
	spin_lock(&watch->lock);
	watch->pending |= pending;
	if (!watch->stopped)
		mod_delayed_work(system_highpri_wq, &watch->work, msecs_to_jiffies(delay_ms));
	spin_unlock(&watch->lock);
}

static bool source_differs(const struct tvpip_sensed *one, const struct tvpip_sensed *other)
{
	return memcmp(&one->is[TVPIP_NO_SIGNAL], &other->is[TVPIP_NO_SIGNAL],
		      TVPIP_NUM_STATUS - TVPIP_NO_SIGNAL);
}

/* The @first status after a time without polling is what later ones are compared with. */
void tvpip_watch_status(struct tvpip_watch *watch, const struct tvpip_sensed *sensed, bool first)
{
	bool differs;

	spin_lock(&watch->lock);
	watch->sensed = *sensed;
	if (first)
		watch->announced = *sensed;
	differs = source_differs(sensed, &watch->announced);
	spin_unlock(&watch->lock);

	if (first)
		schedule_checks(watch, CHECK_FIRST_STATUS, 0);
	else if (differs || READ_ONCE(watch->std->regs->out_of_step))
		schedule_checks(watch, CHECK_STATUS, 0);
}

void tvpip_watch_mismatch(struct tvpip_watch *watch)
{
	schedule_checks(watch, CHECK_MISMATCH, 0);
}

/* The chip does not answer, and may well come back from a power cut. */
void tvpip_watch_outage(struct tvpip_watch *watch, unsigned int next_poll_ms)
{
	/* After that poll, so that only the poller keeps trying. */
	schedule_checks(watch, CHECK_OUTAGE, next_poll_ms + REPAIR_INTERVAL_MS / 2);
}

/* Call after any change of the settings, and to have failed writes retried for a while. */
void tvpip_watch_settings(struct tvpip_watch *watch)
{
	struct tvpip_regs *regs = watch->std->regs;
	unsigned int input = regs->settings.value[TVPIP_INPUT];
	enum tvpip_system system = tvpip_std_in_use(watch->std);

	lockdep_assert_held(&regs->lock);

	tvpip_std_update_format(watch->std);
	tvpip_slicer_configure(watch->slicer, &regs->settings, system == TVPIP_PAL_N);
	if (input != watch->change.input || system != watch->system)
		watch->change = (struct tvpip_change){ input, true, true };
	watch->system = system;

	if (regs->out_of_step)
		watch->repair_until = ktime_add_ms(ktime_get(), REPAIR_SPAN_MS);
	if (watch->change.any || regs->out_of_step)
		schedule_checks(watch, 0, 0);
}

/* What changed while nobody was polling is no event. */
static void take_first_status(struct tvpip_watch *watch)
{
	struct tvpip_change change = watch->change;
	struct tvpip_sensed sensed;

	spin_lock(&watch->lock);
	sensed = watch->announced;
	spin_unlock(&watch->lock);

	tvpip_std_follow(watch->std, &sensed);
	watch->change = change;
}

static void compare_status(struct tvpip_watch *watch)
{
	struct tvpip_regs *regs = watch->std->regs;
	struct tvpip_sensed before, now;
	bool differs;

	spin_lock(&watch->lock);
	before = watch->announced;
	now = watch->sensed;
	differs = tvpip_std_is_settled(watch->std, &now) && source_differs(&now, &before);
	if (differs)
		watch->announced = now;
	spin_unlock(&watch->lock);
	if (!differs)
		return;

	watch->change.any = true;
	watch->change.picture |= now.is[TVPIP_NO_SIGNAL] != before.is[TVPIP_NO_SIGNAL] ||
				 now.is[TVPIP_SOURCE_625] != before.is[TVPIP_SOURCE_625];
	tvpip_std_follow(watch->std, &now);
	if (!now.is[TVPIP_NO_SIGNAL] && regs->variant->chip->needs_decoder_reset)
		tvpip_regs_reset_decoder(regs);
}

static void repair(struct tvpip_watch *watch, unsigned int pending)
{
	struct tvpip_regs *regs = watch->std->regs;

	if (pending & CHECK_OUTAGE)
		tvpip_regs_forget(regs);
	else if (pending & CHECK_MISMATCH)
		tvpip_regs_check(regs);
	if (!regs->out_of_step)
		return;

	if (pending)
		watch->repair_until = ktime_add_ms(ktime_get(), REPAIR_SPAN_MS);
	if (tvpip_regs_sync(regs) && ktime_get() < watch->repair_until)
		schedule_checks(watch, 0, REPAIR_INTERVAL_MS);
}

static void watch_work(struct work_struct *work)
{
	struct tvpip_watch *watch = container_of(work, struct tvpip_watch, work.work);
	struct tvpip_regs *regs = watch->std->regs;
	unsigned int pending;
	struct tvpip_change change;

	spin_lock(&watch->lock);
	pending = watch->pending;
	watch->pending = 0;
	spin_unlock(&watch->lock);

	mutex_lock(&regs->lock);
	repair(watch, pending);
	if (pending & CHECK_FIRST_STATUS)
		take_first_status(watch);
	if (pending & CHECK_STATUS)
		compare_status(watch);
	change = watch->change;
	watch->change = (struct tvpip_change){ .input = change.input };
	mutex_unlock(&regs->lock);

	/* A bridge may answer the event by asking for the status. */
	if (change.any)
		watch->source_changed(watch, &change);
}

void tvpip_watch_init(struct tvpip_watch *watch, struct tvpip_std *std, struct tvpip_slicer *slicer,
		      void (*source_changed)(struct tvpip_watch *watch,
					     const struct tvpip_change *change))
{
	watch->std = std;
	watch->slicer = slicer;
	watch->source_changed = source_changed;
	watch->stopped = true;
	spin_lock_init(&watch->lock);
	INIT_DELAYED_WORK(&watch->work, watch_work);
}

static void set_stopped(struct tvpip_watch *watch, bool stopped)
{
	spin_lock(&watch->lock);
	watch->stopped = stopped;
	spin_unlock(&watch->lock);
}

/* The source as it is now is no change. */
void tvpip_watch_reset(struct tvpip_watch *watch)
{
	lockdep_assert_held(&watch->std->regs->lock);

	watch->system = tvpip_std_in_use(watch->std);
	watch->change = (struct tvpip_change){ watch->std->regs->settings.value[TVPIP_INPUT] };
}

/* Call once the bus is open. What was pending when the watch was stopped is done now. */
void tvpip_watch_start(struct tvpip_watch *watch)
{
	set_stopped(watch, false);
	tvpip_watch_settings(watch);
	schedule_checks(watch, 0, 0);
}

void tvpip_watch_stop(struct tvpip_watch *watch)
{
	set_stopped(watch, true);
	cancel_delayed_work_sync(&watch->work);
}
