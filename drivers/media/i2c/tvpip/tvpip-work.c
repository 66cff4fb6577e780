// SPDX-License-Identifier: GPL-2.0
/*
 * Timed work, on a real-time thread or on the kernel's workqueue.
 *
 * A workqueue's threads share the CPU fairly even at high priority, so a few
 * busy tasks delay them by more than a frame. A real-time thread also goes to
 * the head of the queue for the bus, and lends its priority to whoever has it.
 */

#include <linux/device.h>
#include <linux/moduleparam.h>
#include <linux/sched.h>
#include <linux/sched/stat.h>

#include "tvpip-compat.h"
#include "tvpip-work.h"

static bool realtime = true;
module_param(realtime, bool, 0644);
MODULE_PARM_DESC(realtime,
		 "Poll for captions on a real-time thread (default); 0 uses the kernel's workqueue. Read when a chip is bound.");

static void run(struct tvpip_work *work)
{
	/* If the work was queued early, the time that it was set for must not start it again. */
	hrtimer_try_to_cancel(&work->timer);
	work->run(work);
}

static void run_on_worker(struct kthread_work *entry)
{
	run(container_of(entry, struct tvpip_work, on_worker));
}

static void run_on_workqueue(struct work_struct *entry)
{
	run(container_of(entry, struct tvpip_work, on_workqueue));
}

void tvpip_work_now(struct tvpip_work *work)
{
	if (work->worker)
		kthread_queue_work(work->worker, &work->on_worker);
	else
		queue_work(system_highpri_wq, &work->on_workqueue);
}

static enum hrtimer_restart expire(struct hrtimer *timer)
{
	tvpip_work_now(container_of(timer, struct tvpip_work, timer));

	return HRTIMER_NORESTART;
}

void tvpip_work_at(struct tvpip_work *work, ktime_t time)
{
	hrtimer_start(&work->timer, time, HRTIMER_MODE_ABS_HARD);
}

void tvpip_work_init(struct tvpip_work *work, void (*run)(struct tvpip_work *work))
{
	work->run = run;
	kthread_init_work(&work->on_worker, run_on_worker);
	INIT_WORK(&work->on_workqueue, run_on_workqueue);
	/* Under PREEMPT_RT, any other timer would wait for a thread of normal priority. */
	hrtimer_setup(&work->timer, expire, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
}

/* Call before the work is first queued. Each chip has its own thread, as each has its own bus. */
int tvpip_work_meet_deadlines(struct tvpip_work *work, struct device *dev)
{
	struct kthread_worker *worker;

	if (!READ_ONCE(realtime))
		return 0;

	worker = kthread_run_worker(0, "tvpip/%s", dev_name(dev));
	if (IS_ERR(worker))
		return dev_err_probe(dev, PTR_ERR(worker), "cannot create the polling thread\n");

	sched_set_fifo_low(worker->task);
	work->worker = worker;

	return 0;
}

/* For the work itself: whether it has to share its CPU each time that it wakes. */
bool tvpip_work_shares_cpu(const struct tvpip_work *work)
{
	return !work->worker && !single_task_running();
}

/* The caller sees to it that nothing queues the work or sets its time any more. */
void tvpip_work_cancel(struct tvpip_work *work)
{
	hrtimer_cancel(&work->timer);
	if (work->worker)
		kthread_cancel_work_sync(&work->on_worker);
	else
		cancel_work_sync(&work->on_workqueue);
}

void tvpip_work_destroy(struct tvpip_work *work)
{
	if (work->worker)
		kthread_destroy_worker(work->worker);
}
