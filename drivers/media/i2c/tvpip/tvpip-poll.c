// SPDX-License-Identifier: GPL-2.0
/*
 * The chips have no interrupt, so one work item does all that is periodic:
 * captions, signal status, looking for a reset, and retrying failed writes.
 * It rearms its hrtimer only while one of those is wanted.
 */

#include <linux/minmax.h>

#include "tvpip-core.h"

/* With a field of slack and a busy bus, these keep to 250 ms and 2 s. */
#define SIGNAL_INTERVAL_MS	180
#define WITNESS_INTERVAL_MS	1600

/* Long enough for the slowest reset pin to be released. */
#define REPAIR_SPAN_MS		5000
#define REPAIR_INTERVAL_MS	100

#define MIN_RETRY_NS		(200 * NSEC_PER_USEC)
#define QUICK_RETRIES		6U
#define MAX_DOUBLINGS		9U
#define BUS_DEAD_NS		(500 * NSEC_PER_MSEC)

static bool is_watching(const struct tvpip *pip)
{
	return pip->poller.streams || pip->poller.subscribers;
}

static int poll_chip(struct tvpip *pip, ktime_t now, ktime_t *next)
{
	struct tvpip_poller *poller = &pip->poller;
	bool with_signal = now >= poller->signal_due;
	int ret = 0;

	if (tvpip_is_slicing(pip))
		ret = tvpip_slicer_poll(pip, with_signal, next);
	else if (with_signal)
		ret = tvpip_signal_read(pip);
	if (ret)
		return ret;

	if (with_signal) {
		tvpip_signal_compare(pip);
		poller->signal_due = ktime_add_ms(now, SIGNAL_INTERVAL_MS);
	}
	if (!tvpip_is_slicing(pip))
		*next = poller->signal_due;

	if (now >= poller->witness_due) {
		ret = tvpip_check_witness(pip);
		if (ret)
			return ret;
		poller->witness_due = ktime_add_ms(now, WITNESS_INTERVAL_MS);
	}

	return pip->out_of_step ? tvpip_sync(pip) : 0;
}

/* Returns when to try again: at once after a glitch, ever more slowly after that. */
static ktime_t poll_failed(struct tvpip *pip, int error)
{
	struct tvpip_poller *poller = &pip->poller;
	ktime_t now = ktime_get();
	unsigned int doublings;

	poller->failures = min(poller->failures + 1, QUICK_RETRIES + MAX_DOUBLINGS);
	doublings = max(poller->failures, QUICK_RETRIES) - QUICK_RETRIES;

	/* One refusal after a long wait for the bus is no proof; an adapter's timeout is. */
	if (now - pip->last_answer >= BUS_DEAD_NS && (doublings || error == -ETIMEDOUT)) {
		if (!poller->bus_dead)
			dev_err_ratelimited(pip->dev, "the chip has stopped answering: %pe\n",
					    ERR_PTR(error));
		poller->bus_dead = true;

		/* It may well come back from a power cut. */
		tvpip_forget_regs(pip);
		poller->repair_until = ktime_add_ms(now, REPAIR_SPAN_MS);
		if (poller->streams & TVPIP_STREAM_VBI)
			vb2_queue_error(&pip->vbi.queue);
		poller->streams &= ~TVPIP_STREAM_VBI;
	}

	return now + (MIN_RETRY_NS << doublings);
}

/* Returns when to poll next, or KTIME_MAX. */
static ktime_t poll_once(struct tvpip *pip)
{
	struct tvpip_poller *poller = &pip->poller;
	ktime_t now = ktime_get();
	ktime_t next = KTIME_MAX;
	int ret;

	if (pip->gone || pip->suspended)
		return KTIME_MAX;

	if (!is_watching(pip)) {
		if (pip->out_of_step && now < poller->repair_until && tvpip_sync(pip))
			return ktime_add_ms(ktime_get(), REPAIR_INTERVAL_MS);
		return KTIME_MAX;
	}

	ret = poll_chip(pip, now, &next);
	if (ret)
		return poll_failed(pip, ret);

	poller->failures = 0;
	poller->bus_dead = false;

	return next;
}

static void poll_work(struct work_struct *work)
{
	struct tvpip *pip = container_of(work, struct tvpip, poller.work);
	bool source_changed;
	ktime_t next;

	mutex_lock(&pip->lock);
	pip->poller.polls++;
	next = poll_once(pip);
	if (next != KTIME_MAX)
		hrtimer_start(&pip->poller.timer, next, HRTIMER_MODE_ABS);
	source_changed = pip->source_changed;
	pip->source_changed = false;
	mutex_unlock(&pip->lock);

	if (source_changed)
		tvpip_signal_announce(pip);
}

static enum hrtimer_restart poll_timer(struct hrtimer *timer)
{
	struct tvpip_poller *poller = container_of(timer, struct tvpip_poller, timer);

	queue_work(system_highpri_wq, &poller->work);

	return HRTIMER_NORESTART;
}

void tvpip_poll_init(struct tvpip *pip)
{
	INIT_WORK(&pip->poller.work, poll_work);
	hrtimer_setup(&pip->poller.timer, poll_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}

void tvpip_poll_kick(struct tvpip *pip)
{
	lockdep_assert_held(&pip->lock);

	if (!pip->gone && !pip->suspended)
		queue_work(system_highpri_wq, &pip->poller.work);
}

/* Call without the lock, once gone or suspended is set: nothing rearms after that. */
void tvpip_poll_cancel(struct tvpip *pip)
{
	hrtimer_cancel(&pip->poller.timer);
	cancel_work_sync(&pip->poller.work);
}

/* Retries failed writes for a while, even if nobody has a node open. */
void tvpip_poll_repair(struct tvpip *pip)
{
	pip->poller.repair_until = ktime_add_ms(ktime_get(), REPAIR_SPAN_MS);
	tvpip_poll_kick(pip);
}

/* Prepares for a new subscriber or stream, which the caller adds under the same lock. */
int tvpip_poll_watch(struct tvpip *pip)
{
	struct tvpip_poller *poller = &pip->poller;
	int ret;

	if (!is_watching(pip)) {
		ret = tvpip_signal_read(pip);
		if (ret)
			return ret;

		memcpy(pip->announced, pip->status, sizeof(pip->announced));
		poller->signal_due = ktime_add_ms(ktime_get(), SIGNAL_INTERVAL_MS);
	}
	tvpip_poll_kick(pip);

	return 0;
}

/* A stream stops by clearing its bit. */
int tvpip_poll_start_stream(struct tvpip *pip, unsigned int stream)
{
	int ret;

	ret = tvpip_poll_watch(pip);
	if (!ret && pip->chip->slicer && !pip->poller.streams)
		ret = tvpip_slicer_start(pip);
	if (!ret)
		pip->poller.streams |= stream;

	return ret;
}
