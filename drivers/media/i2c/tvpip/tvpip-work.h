/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_WORK_H
#define TVPIP_WORK_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/workqueue.h>

/**
 * struct tvpip_work - a function that runs at a set time, and may sleep
 * @run: the function
 * @timer: queues it
 * @worker: the real-time thread that runs it, or NULL for the kernel's workqueue
 * @on_worker: its entry in the first
 * @on_workqueue: its entry in the second
 */
struct tvpip_work {
	void (*run)(struct tvpip_work *work);
	struct hrtimer timer;
	struct kthread_worker *worker;
	struct kthread_work on_worker;
	struct work_struct on_workqueue;
};

void tvpip_work_init(struct tvpip_work *work, void (*run)(struct tvpip_work *work));
int tvpip_work_meet_deadlines(struct tvpip_work *work, struct device *dev);
bool tvpip_work_shares_cpu(const struct tvpip_work *work);
void tvpip_work_now(struct tvpip_work *work);
void tvpip_work_at(struct tvpip_work *work, ktime_t time);
void tvpip_work_cancel(struct tvpip_work *work);
void tvpip_work_destroy(struct tvpip_work *work);

#endif /* TVPIP_WORK_H */
