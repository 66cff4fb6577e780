// SPDX-License-Identifier: GPL-2.0
/*
 * Tasks of normal priority that never sleep. They are kernel threads because a
 * delay loop moves User-Mode Linux's virtual clock, and a program's loop does not.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/freezer.h>
#include <linux/kthread.h>
#include <linux/sched.h>

#include "load.h"

/* Without kernel preemption, this is how long a more urgent task has to wait. */
#define STEP_US	20

static int keep_busy(void *unused)
{
	set_freezable();
	while (!kthread_freezable_should_stop(NULL)) {
		udelay(STEP_US);
		cond_resched();
	}

	return 0;
}

int pipemu_load_set(struct pipemu_load *load, unsigned int count)
{
	int ret = 0;

	mutex_lock(&load->lock);
	while (load->count > count)
		kthread_stop(load->tasks[--load->count]);
	while (load->count < count && !ret) {
		struct task_struct *task = kthread_run(keep_busy, NULL, "pipemu-busy");

		ret = PTR_ERR_OR_ZERO(task);
		if (!ret)
			load->tasks[load->count++] = task;
	}
	mutex_unlock(&load->lock);

	return ret;
}

static int count_get(void *data, u64 *value)
{
	struct pipemu_load *load = data;

	*value = READ_ONCE(load->count);
	return 0;
}

static int count_set(void *data, u64 value)
{
	return value > PIPEMU_MAX_BUSY_TASKS ? -ERANGE : pipemu_load_set(data, value);
}
DEFINE_DEBUGFS_ATTRIBUTE(count_fops, count_get, count_set, "%llu\n");

void pipemu_load_init(struct pipemu_load *load)
{
	mutex_init(&load->lock);
}

void pipemu_load_add_files(struct pipemu_load *load, struct dentry *dir)
{
	debugfs_create_file_unsafe("busy_tasks", 0644, dir, load, &count_fops);
}
