// SPDX-License-Identifier: GPL-2.0
/*
 * The chips have no interrupt, so one work item reads all that is periodic:
 * captions, the status, and registers that would show a reset. It runs only
 * while someone wishes it, queues for the bus once, and waits for nothing else.
 */

#include <linux/minmax.h>

#include "tvpip-poll.h"

/* With a field of slack and a busy bus, these keep to 250 ms and 2 s. */
#define STATUS_INTERVAL_MS	180
#define WITNESS_INTERVAL_MS	1600

/* Whatever the chip and the bus do, the thread sleeps for part of the time. */
#define MIN_REST_NS		(100 * NSEC_PER_USEC)
#define MAX_REST_NS		(20 * NSEC_PER_MSEC)
#define MAX_FAILED_REST_NS	(2 * NSEC_PER_SEC)
#define REST_SHIFT		3
#define MAX_DOUBLINGS		10U

/* A reader hears something within a second: of this, or else of a stall. */
#define DEAD_NS			(500 * NSEC_PER_MSEC)
#define FIRST_POLL_MS		500

#define STARTING_STATUS		BIT(0)
#define STARTING_SLICER		BIT(1)

/**
 * struct poll - one run of the work
 * @starting: see &struct tvpip_poller
 * @slicing: captions are wanted
 * @slicing_since: and have been since then
 * @with_status: the status is due
 * @sensed: if so, the status
 * @has_rivals: other tasks want its CPU, and have a right to it
 * @planned: when it should have begun
 * @began: when it did
 * @taken: when it had the bus
 * @ended: when it let go of it
 */
struct poll {
	unsigned int starting;
	bool slicing;
	ktime_t slicing_since;
	bool with_status;
	struct tvpip_sensed sensed;
	bool has_rivals;
	ktime_t planned;
	ktime_t began;
	ktime_t taken;
	ktime_t ended;
};

static bool wants_captions(const struct tvpip_poller *poller)
{
	return poller->wishes[TVPIP_WISH_CAPTIONS] || poller->wishes[TVPIP_WISH_STREAM];
}

static bool is_slicing(const struct tvpip_poller *poller)
{
	return poller->regs->variant->chip->slicer && wants_captions(poller);
}

static bool is_wanted(const struct tvpip_poller *poller)
{
	return poller->wishes[TVPIP_WISH_STATUS] || wants_captions(poller);
}

static void wind_watchdog(struct tvpip_poller *poller)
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
	wind_watchdog(poller);
	spin_unlock_irqrestore(&poller->lock, flags);

	return HRTIMER_NORESTART;
}

/* Reads as much as fits into this hold of the bus, and leaves the rest to a later poll. */
static int read_witness(struct tvpip_poller *poller, const struct poll *poll)
{
	struct tvpip_regs *regs = poller->regs;
	struct tvpip_range witness = regs->variant->chip->readback;
	bool ends_frame = poll->slicing && poller->slicer->pacer.field;
	ktime_t now = poll->began;
	unsigned int count;
	int ret;

	while (regs->reads_back && now >= poller->witness_due) {
		count = min(witness.count - poller->witnessed, tvpip_bus_room(regs->bus));
		/* Until overdue, it delays no frame and takes no further turn in the queue. */
		if ((ends_frame || !count) &&
		    now < ktime_add_ms(poller->witness_due, STATUS_INTERVAL_MS))
			break;

		count = count ?: 1;
		ret = tvpip_regs_compare(regs, witness.first + poller->witnessed, count);
		if (ret < 0)
			return ret;
		if (ret)
			tvpip_watch_mismatch(poller->watch);

		poller->witnessed += count;
		if (ret || poller->witnessed == witness.count) {
			poller->witnessed = 0;
			poller->witness_due = ktime_add_ms(now, WITNESS_INTERVAL_MS);
		}
	}

	return 0;
}

static int read_chip(struct tvpip_poller *poller, struct poll *poll)
{
	struct tvpip_range status = poller->regs->variant->chip->status;
	struct tvpip_signal *signal = poller->slicer->signal;
	int ret;

	ret = tvpip_bus_take(signal->bus);
	if (ret)
		return ret;
	poll->taken = ktime_get();

	if (poll->slicing)
		ret = tvpip_slicer_read(poller->slicer, poll->with_status);
	else if (poll->with_status)
		ret = tvpip_signal_fetch(signal, status.first, status.count);
	if (!ret && poll->with_status)
		tvpip_signal_decode(signal, &poll->sensed);
	if (!ret)
		ret = read_witness(poller, poll);

	tvpip_bus_release(signal->bus);

	return ret;
}

/* Whether the poll under way still serves someone, and not one who came after it began. */
static bool is_current(const struct tvpip_poller *poller)
{
	return is_slicing(poller) && !(poller->starting & STARTING_SLICER);
}

static void deliver_frames(struct tvpip_poller *poller)
{
	struct tvpip_pacer *pacer = &poller->slicer->pacer;
	struct tvpip_frame frame;
	bool wanted;

	while (tvpip_pacer_next_frame(pacer, &frame)) {
		spin_lock_irq(&poller->lock);
		wanted = is_current(poller);
		if (wanted)
			poller->report.sequence = pacer->frame.sequence;
		wind_watchdog(poller);
		spin_unlock_irq(&poller->lock);

		if (wanted)
			poller->ops->frame(poller, &frame);
	}

	if (pacer->lost) {
		tvpip_stalls_blame(&poller->stalls, poller->regs->dev, pacer->lost);
		pacer->lost = 0;
	}
}

/* A long hold can be either's fault: after each transfer the poll must get the CPU back. */
static void time_poll(struct tvpip_poller *poller, const struct poll *poll)
{
	s64 cpu_ns = poll->began - poll->planned;
	s64 bus_ns = poll->taken - (poller->failures ? poller->failing_since : poll->began);

	if (poll->has_rivals)
		cpu_ns += poll->ended - poll->taken;
	else
		bus_ns += poll->ended - poll->taken;
	tvpip_stalls_time(&poller->stalls, cpu_ns, bus_ns);
}

/* These two return when to poll next. */
static ktime_t poll_worked(struct tvpip_poller *poller, const struct poll *poll)
{
	time_poll(poller, poll);
	poller->failures = 0;
	poller->dead = false;

	if (poll->with_status) {
		tvpip_watch_status(poller->watch, &poll->sensed, poller->first_status);
		poller->first_status = false;
		poller->status_due = ktime_add_ms(poll->began, STATUS_INTERVAL_MS);
	}
	if (!poll->slicing)
		return poller->status_due;

	deliver_frames(poller);

	return tvpip_pacer_plan(&poller->slicer->pacer, poll->ended);
}

static ktime_t poll_failed(struct tvpip_poller *poller, const struct poll *poll, int error)
{
	if (!poller->failures)
		poller->failing_since = poll->taken;
	poller->failures = min(poller->failures + 1, MAX_DOUBLINGS);

	if (poll->ended - poller->failing_since >= DEAD_NS) {
		if (!poller->dead)
			dev_err_ratelimited(poller->regs->dev,
					    "the chip has stopped answering: %pe\n",
					    ERR_PTR(error));
		poller->dead = true;
		poller->status_due = 0;
		tvpip_watch_outage(poller->watch);
		poller->ops->dead(poller);
	}

	/* An adapter that drives the wires itself has been busy-waiting on a stuck bus. */
	return poll->ended + clamp_t(s64, poll->ended - poll->taken,
				     MIN_REST_NS << poller->failures, MAX_FAILED_REST_NS);
}

static ktime_t poll_once(struct tvpip_poller *poller, struct poll *poll, int *error)
{
	ktime_t next;

	if (poll->starting & STARTING_STATUS) {
		poller->failures = 0;
		poller->first_status = true;
		poller->witness_due = max(poller->witness_due, poll->began);
	}
	if (poll->starting & STARTING_SLICER) {
		/* The numbers carry on, so that no reader has to know of this. */
		poller->first_frame = poller->report.sequence;
		tvpip_slicer_start(poller->slicer, poll->slicing_since, poller->first_frame);
		poller->stalls = (struct tvpip_stalls){ };
	}
	poll->with_status = poller->first_status || poll->began >= poller->status_due;

	*error = read_chip(poller, poll);
	poll->ended = ktime_get();
	next = *error ? poll_failed(poller, poll, *error) : poll_worked(poller, poll);

	return max(next, poll->ended + clamp_t(s64, (poll->ended - poll->taken) >> REST_SHIFT,
					       MIN_REST_NS, MAX_REST_NS));
}

static void update_report(struct tvpip_poller *poller)
{
	const struct tvpip_pacer *pacer = &poller->slicer->pacer;
	struct tvpip_poll_report *report = &poller->report;

	report->polls++;
	if (is_current(poller))
		report->sequence = pacer->frame.sequence;
	report->frames = pacer->frame.sequence - poller->first_frame;
	memcpy(report->lost, poller->stalls.lost, sizeof(report->lost));
	report->active[0] = pacer->line[0].active;
	report->active[1] = pacer->line[1].active;
	report->flag_life = tvpip_latches_flag_life(&pacer->latches);
}

static void poll_work(struct tvpip_work *work)
{
	struct tvpip_poller *poller = container_of(work, struct tvpip_poller, work);
	struct poll poll = { .began = ktime_get(), .has_rivals = tvpip_work_has_rivals(work) };
	bool wanted;
	ktime_t next;
	u32 asked;
	int error;

	spin_lock_irq(&poller->lock);
	wanted = !poller->closed && is_wanted(poller);
	poll.slicing = is_slicing(poller);
	poll.slicing_since = poller->slicing_since;
	poll.starting = poller->starting;
	poll.planned = poller->planned;
	poller->starting = 0;
	asked = poller->asked;
	spin_unlock_irq(&poller->lock);

	if (!wanted)
		return;

	next = poll_once(poller, &poll, &error);

	spin_lock_irq(&poller->lock);
	update_report(poller);
	if (poller->answered != asked) {
		poller->answered = asked;
		poller->error = error;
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
	wind_watchdog(poller);
}

/* Every change of status and every pair that comes after the first poll will be reported. */
static int await_first_poll(struct tvpip_poller *poller)
{
	u32 ticket = ++poller->asked;
	bool answered;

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

static void count_wish(struct tvpip_poller *poller, enum tvpip_wish wish, int change)
{
	WRITE_ONCE(poller->wishes[wish], poller->wishes[wish] + change);
	WRITE_ONCE(poller->slicer->signal->slicing, is_slicing(poller));
}

int tvpip_poll_wish(struct tvpip_poller *poller, enum tvpip_wish wish)
{
	unsigned int starting;
	bool was_slicing;
	int ret;

	spin_lock_irq(&poller->lock);
	starting = is_wanted(poller) ? 0 : STARTING_STATUS;
	was_slicing = is_slicing(poller);
	count_wish(poller, wish, 1);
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
		count_wish(poller, wish, -1);
	spin_unlock_irq(&poller->lock);

	if (ret && ret != -ENODEV)
		dev_err_ratelimited(poller->regs->dev, "cannot start polling: %pe\n", ERR_PTR(ret));

	return ret;
}

void tvpip_poll_unwish(struct tvpip_poller *poller, enum tvpip_wish wish)
{
	spin_lock_irq(&poller->lock);
	count_wish(poller, wish, -1);
	spin_unlock_irq(&poller->lock);
}

bool tvpip_poll_is_streaming(struct tvpip_poller *poller)
{
	return READ_ONCE(poller->wishes[TVPIP_WISH_STREAM]);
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
	spin_lock_init(&poller->lock);
	init_waitqueue_head(&poller->answer);
	tvpip_work_init(&poller->work, poll_work);
	hrtimer_setup(&poller->watchdog, watchdog_expired, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
}

/* Waits for a poll that is under way. From now on, a new wish gets @error. */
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
	tvpip_pacer_interrupt(&poller->slicer->pacer);
	poller->stalls.resumed = ktime_get();
	poller->failures = 0;

	spin_lock_irq(&poller->lock);
	poller->closed = 0;
	poll_now(poller);
	spin_unlock_irq(&poller->lock);
}
