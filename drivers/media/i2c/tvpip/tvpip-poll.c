// SPDX-License-Identifier: GPL-2.0
/*
 * The chips have no interrupt, so one work item reads all that is periodic:
 * captions, the status, and registers that would show a reset. It runs only
 * while it has users, queues for the bus once, and waits for nothing else.
 */

#include <linux/minmax.h>
#include <linux/sched.h>

#include "tvpip-poll.h"
#include "tvpip-video.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* With a field of slack and a busy bus, a new source shows in 250 ms and a reset in 2 s. */
#define STATUS_INTERVAL_MS	180
#define READBACK_INTERVAL_MS	800
/* With two rounds of captions, this many registers still fit into one hold of the bus. */
#define READBACK_REGS		4U

/*
 * Whatever the chip and the bus do, the thread leaves some of the CPU to others.
 * Some adapters busy-wait on a stuck bus, and it then leaves over nine tenths.
 */
#define MIN_REST_NS		(100 * NSEC_PER_USEC)
#define REST_SHIFT		3
#define FAILED_REST_FACTOR	12
#define MAX_DOUBLINGS		10U

/* A reader hears something within a second: of this, or else of a stall. */
#define DEAD_NS			(500 * NSEC_PER_MSEC)
#define FIRST_POLL_MS		500

#define STARTING_STATUS		BIT(0)
#define STARTING_SLICER		BIT(1)

/**
 * struct poll - one run of the work
 * @times: how it went
 * @starting: see &struct tvpip_poller
 * @slicing: captions are wanted
 * @slicing_since: and have been since then
 * @with_status: the status is due
 * @sensed: the status, if it was due
 * @fields: a bit for each field in which it found a pair
 * @had_errors: a transfer failed, even if a further try worked
 * @error: its result
 */
struct poll {
	struct tvpip_poll_times times;
	unsigned int starting;
	bool slicing;
	ktime_t slicing_since;
	bool with_status;
	struct tvpip_sensed sensed;
	unsigned int fields;
	bool had_errors;
	int error;
};

static bool is_slicing(const struct tvpip_poller *poller)
{
	lockdep_assert_held(&poller->lock);

	return poller->regs->variant->chip->slicer && poller->users[TVPIP_POLL_CAPTIONS];
}

static bool has_users(const struct tvpip_poller *poller)
{
	lockdep_assert_held(&poller->lock);

	return poller->users[TVPIP_POLL_STATUS] || poller->users[TVPIP_POLL_CAPTIONS];
}

static void start_watchdog(struct tvpip_poller *poller)
{
	lockdep_assert_held(&poller->lock);

	if (!poller->closed && is_slicing(poller))
		hrtimer_start(&poller->watchdog, ms_to_ktime(TVPIP_STALL_MS), HRTIMER_MODE_REL);
}

static enum hrtimer_restart watchdog_expired(struct hrtimer *timer)
{
	struct tvpip_poller *poller = container_of(timer, struct tvpip_poller, watchdog);
	unsigned long flags;

	poller->ops->stalled(poller);

	spin_lock_irqsave(&poller->lock, flags);
	start_watchdog(poller);
	spin_unlock_irqrestore(&poller->lock, flags);

	return HRTIMER_NORESTART;
}

/* Whether the poll under way still serves someone, and not one who came after it began. */
static bool is_current(const struct tvpip_poller *poller)
{
	return is_slicing(poller) && !(poller->starting & STARTING_SLICER);
}

static void deliver_frame(struct tvpip_counting *counting, struct tvpip_frame *frame)
{
	struct tvpip_poller *poller = container_of(counting, struct tvpip_poller, counting);
	bool wanted;

	for (unsigned int field = 0; field < 2; field++) {
		tvpip_slicer_decode(poller->slicer, frame->pair[field]);
		if (frame->has_pair[field])
			trace_tvpip_pair(poller->regs->dev, frame, field);
		if (frame->lost[field])
			trace_tvpip_loss(poller->regs->dev, frame, field);
		else
			poller->active[field] = frame->has_pair[field];
	}

	if (frame->lost[0] || frame->lost[1]) {
		poller->newly_lost++;
		/* With nothing left of it, a frame shows as a gap in the numbers. */
		if (!frame->has_pair[0] && !frame->has_pair[1])
			return;
	}

	spin_lock_irq(&poller->lock);
	wanted = is_current(poller);
	if (wanted)
		poller->report.sequence = counting->sequence;
	start_watchdog(poller);
	spin_unlock_irq(&poller->lock);

	if (wanted)
		poller->ops->frame(poller, frame);
}

static int read_captions(struct tvpip_poller *poller, struct poll *poll)
{
	struct tvpip_reading *reading = &poller->slicer->reading;
	int ret;

	/* The chip may have been reset meanwhile, and lost its flags. */
	if (poller->unread_since && poll->times.taken - poller->unread_since > TVPIP_FRAME_NS)
		tvpip_reading_restart(reading, poll->times.taken);
	poller->counting.field_ns = tvpip_slicer_is_625(poller->slicer) ? TVPIP_FIELD_625_NS :
									  TVPIP_FIELD_525_NS;

	for (unsigned int round = 0; round < TVPIP_MAX_ROUNDS; round++) {
		ret = tvpip_slicer_read(poller->slicer, poll->with_status && !round);
		if (ret)
			return ret;

		poller->unread_since = 0;
		poll->fields |= tvpip_counting_round(&poller->counting, reading->latch);
		if (!tvpip_reading_wants_round(reading))
			break;
	}

	return 0;
}

/* Compares a few of the registers that would show a reset, and the next few next time. */
static int read_back(struct tvpip_poller *poller, ktime_t now)
{
	struct tvpip_range range = poller->regs->variant->chip->readback;
	unsigned int count = min(range.count - poller->readback_done, READBACK_REGS);
	int ret;

	ret = tvpip_regs_compare(poller->regs, range.first + poller->readback_done, count);
	if (ret < 0)
		return ret;
	if (ret)
		tvpip_watch_mismatch(poller->watch);

	poller->readback_done = (poller->readback_done + count) % range.count;
	poller->readback_due = ktime_add_ms(now, READBACK_INTERVAL_MS);

	return 0;
}

static int read_chip(struct tvpip_poller *poller, struct poll *poll)
{
	struct tvpip_range status = poller->regs->variant->chip->status;
	struct tvpip_signal *signal = poller->slicer->signal;
	u32 errors;
	int ret;

	ret = tvpip_bus_take(signal->bus);
	poll->times.taken = ktime_get();
	if (ret)
		return ret;
	errors = signal->bus->errors;

	if (poll->slicing)
		ret = read_captions(poller, poll);
	else if (poll->with_status)
		ret = tvpip_signal_fetch(signal, status.first, status.count);
	if (!ret && poll->with_status)
		tvpip_signal_decode(signal, &poll->sensed);
	if (!ret && poller->regs->reads_back && poll->times.began >= poller->readback_due)
		ret = read_back(poller, poll->times.began);

	poll->had_errors = signal->bus->errors != errors;
	tvpip_bus_release(signal->bus);

	return ret;
}

static void count_stalls(struct tvpip_poller *poller, const struct poll *poll)
{
	const struct tvpip_poll_times *times = &poll->times;
	enum tvpip_cause of_hold = times->shares_cpu ? TVPIP_CAUSE_CPU : TVPIP_CAUSE_BUS;
	s64 delay_ns[TVPIP_NUM_CAUSES] = {
		[TVPIP_CAUSE_CPU] = times->began - times->planned,
		[TVPIP_CAUSE_BUS] = times->taken - times->began,
		[TVPIP_CAUSE_ERRORS] = poller->failures ? times->taken - poller->failing_since : 0,
	};

	delay_ns[poll->had_errors ? TVPIP_CAUSE_ERRORS : of_hold] += times->ended - times->taken;
	tvpip_stalls_add(&poller->stalls, delay_ns);
	if (poller->newly_lost)
		tvpip_stalls_lost(&poller->stalls, poller->regs->dev, poller->newly_lost);
	poller->newly_lost = 0;
}

/* These two return when to poll next. */
static ktime_t poll_worked(struct tvpip_poller *poller, const struct poll *poll)
{
	u32 pause_us = READ_ONCE(poller->pause_us);

	count_stalls(poller, poll);
	poller->failures = 0;
	poller->dead = false;

	if (poll->with_status) {
		tvpip_watch_status(poller->watch, &poll->sensed, poller->first_status);
		poller->first_status = false;
		poller->status_due = ktime_add_ms(poll->times.began, STATUS_INTERVAL_MS);
	}
	if (!poll->slicing)
		return poller->status_due;
	if (pause_us)
		return ktime_add_us(poll->times.ended, pause_us);

	return tvpip_timing_next(&poller->timing, &poll->times, poll->fields);
}

static ktime_t poll_failed(struct tvpip_poller *poller, const struct poll *poll, s64 cpu_ns)
{
	s64 rest_ns;

	if (!poller->failures)
		poller->failing_since = poll->times.taken;
	poller->unread_since = poller->unread_since ?: poll->times.taken;
	poller->failures = min(poller->failures + 1, MAX_DOUBLINGS);
	rest_ns = max_t(s64, MIN_REST_NS << poller->failures, cpu_ns * FAILED_REST_FACTOR);

	if (poll->times.ended - poller->failing_since >= DEAD_NS) {
		if (!poller->dead)
			dev_err_ratelimited(poller->regs->dev,
					    "the chip has stopped answering: %pe\n",
					    ERR_PTR(poll->error));
		poller->dead = true;
		poller->status_due = 0;
		tvpip_watch_outage(poller->watch, ktime_to_ms(rest_ns));
		poller->ops->dead(poller);
	}

	return poll->times.ended + rest_ns;
}

static void start_slicer(struct tvpip_poller *poller, ktime_t since)
{
	/* The numbers carry on, so that no reader has to know of this. */
	poller->first_frame = tvpip_poll_report(poller).sequence;
	poller->unread_since = since;
	tvpip_reading_restart(&poller->slicer->reading, S64_MIN);
	tvpip_counting_start(&poller->counting, since, poller->first_frame);
	poller->timing = (struct tvpip_timing){ };
	poller->stalls = (struct tvpip_stalls){ };
}

static ktime_t poll_once(struct tvpip_poller *poller, struct poll *poll)
{
	s64 cpu_ns = current->se.sum_exec_runtime;
	ktime_t next;

	if (poll->starting & STARTING_STATUS) {
		poller->failures = 0;
		poller->first_status = true;
	}
	if (poll->starting & STARTING_SLICER)
		start_slicer(poller, poll->slicing_since);
	poll->with_status = poller->first_status || poll->times.began >= poller->status_due;

	poll->error = read_chip(poller, poll);
	poll->times.ended = ktime_get();
	cpu_ns = current->se.sum_exec_runtime - cpu_ns;
	trace_tvpip_poll(poller->regs->dev, &poll->times, poll->error);

	next = poll->error ? poll_failed(poller, poll, cpu_ns) : poll_worked(poller, poll);

	return max(next, poll->times.ended + max_t(s64, cpu_ns >> REST_SHIFT, MIN_REST_NS));
}

static void update_report(struct tvpip_poller *poller)
{
	struct tvpip_poll_report *report = &poller->report;

	lockdep_assert_held(&poller->lock);

	report->polls++;
	if (is_current(poller))
		report->sequence = poller->counting.sequence;
	report->frames = poller->counting.sequence - poller->first_frame;
	memcpy(report->lost, poller->stalls.lost, sizeof(report->lost));
	memcpy(report->active, poller->active, sizeof(report->active));
	report->flag_kind = tvpip_reading_flag_kind(&poller->slicer->reading);
}

static void poll_work(struct tvpip_work *work)
{
	struct tvpip_poller *poller = container_of(work, struct tvpip_poller, work);
	struct poll poll = { .times.shares_cpu = tvpip_work_shares_cpu(work) };
	bool wanted;
	ktime_t next;
	u32 asked;

	spin_lock_irq(&poller->lock);
	wanted = !poller->closed && has_users(poller);
	poll.slicing = is_slicing(poller);
	poll.slicing_since = poller->slicing_since;
	poll.starting = poller->starting;
	poll.times.began = ktime_get();
	poll.times.planned = min(poller->planned, poll.times.began);
	if (wanted)
		poller->starting = 0;
	asked = poller->asked;
	spin_unlock_irq(&poller->lock);

	if (!wanted)
		return;

	next = poll_once(poller, &poll);

	spin_lock_irq(&poller->lock);
	update_report(poller);
	if (poller->answered != asked) {
		poller->answered = asked;
		poller->error = poll.error;
		wake_up(&poller->answer);
	}
	poller->planned = next;
	if (!poller->closed)
		tvpip_work_at(work, next);
	spin_unlock_irq(&poller->lock);
}

static void poll_now(struct tvpip_poller *poller)
{
	lockdep_assert_held(&poller->lock);

	poller->planned = ktime_get();
	tvpip_work_now(&poller->work);
	start_watchdog(poller);
}

/* Every change of status and every pair that comes after the first poll will be reported. */
static int await_first_poll(struct tvpip_poller *poller)
{
	u32 ticket = ++poller->asked;
	bool answered;

	lockdep_assert_held(&poller->lock);

	poll_now(poller);
	poller->waiting++;
	answered = wait_event_lock_irq_timeout(poller->answer,
					       poller->closed ||
					       (s32)(poller->answered - ticket) >= 0,
					       poller->lock, msecs_to_jiffies(FIRST_POLL_MS));
	poller->waiting--;
	wake_up(&poller->answer);

	/* A bus that is merely busy is no error. */
	return poller->closed ?: answered ? poller->error : 0;
}

static void count_user(struct tvpip_poller *poller, enum tvpip_poll_use use, int change)
{
	poller->users[use] += change;
	WRITE_ONCE(poller->slicer->signal->slicing, is_slicing(poller));
}

int tvpip_poll_get(struct tvpip_poller *poller, enum tvpip_poll_use use)
{
	unsigned int starting;
	bool was_slicing;
	int ret;

	spin_lock_irq(&poller->lock);
	starting = has_users(poller) ? 0 : STARTING_STATUS;
	was_slicing = is_slicing(poller);
	count_user(poller, use, 1);
	if (is_slicing(poller) && !was_slicing) {
		starting |= STARTING_SLICER;
		poller->slicing_since = ktime_get();
	}

	ret = poller->closed;
	if (!ret && starting) {
		poller->starting |= starting;
		ret = await_first_poll(poller);
	}
	if (ret)
		count_user(poller, use, -1);
	spin_unlock_irq(&poller->lock);

	if (ret && ret != -ENODEV)
		dev_err_ratelimited(poller->regs->dev, "cannot start polling: %pe\n", ERR_PTR(ret));

	return ret;
}

void tvpip_poll_put(struct tvpip_poller *poller, enum tvpip_poll_use use)
{
	spin_lock_irq(&poller->lock);
	count_user(poller, use, -1);
	spin_unlock_irq(&poller->lock);
}

struct tvpip_poll_report tvpip_poll_report(struct tvpip_poller *poller)
{
	struct tvpip_poll_report report;

	spin_lock_irq(&poller->lock);
	report = poller->report;
	report.slicing = is_slicing(poller);
	spin_unlock_irq(&poller->lock);

	return report;
}

void tvpip_poll_init(struct tvpip_poller *poller, struct tvpip_watch *watch,
		     const struct tvpip_poll_ops *ops)
{
	poller->regs = watch->std->regs;
	poller->slicer = watch->slicer;
	poller->watch = watch;
	poller->ops = ops;
	poller->counting.finished = deliver_frame;
	spin_lock_init(&poller->lock);
	init_waitqueue_head(&poller->answer);
	tvpip_work_init(&poller->work, poll_work);
	hrtimer_setup(&poller->watchdog, watchdog_expired, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
}

/* Waits for a poll that is under way. From now on, a new user gets @error. */
void tvpip_poll_stop(struct tvpip_poller *poller, int error)
{
	spin_lock_irq(&poller->lock);
	poller->closed = error;
	wake_up(&poller->answer);
	wait_event_lock_irq(poller->answer, !poller->waiting, poller->lock);
	spin_unlock_irq(&poller->lock);

	tvpip_work_cancel(&poller->work);
	hrtimer_cancel(&poller->watchdog);
}

/* After system sleep. */
void tvpip_poll_resume(struct tvpip_poller *poller)
{
	/* The clock stood still, so the sleep's length is unknown. Call it a long one. */
	poller->unread_since = ktime_get() - TVPIP_STALL_MS * NSEC_PER_MSEC;
	poller->stalls.longest_ns[TVPIP_CAUSE_SUSPEND] = TVPIP_STALL_MS * NSEC_PER_MSEC;
	poller->failures = 0;

	spin_lock_irq(&poller->lock);
	poller->closed = 0;
	poll_now(poller);
	spin_unlock_irq(&poller->lock);
}
