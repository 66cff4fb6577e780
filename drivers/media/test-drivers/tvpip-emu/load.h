/* SPDX-License-Identifier: GPL-2.0 */
/* Tasks that keep the CPU busy. */
#ifndef PIPEMU_LOAD_H
#define PIPEMU_LOAD_H

#include <linux/mutex.h>

#define PIPEMU_MAX_BUSY_TASKS	64

struct dentry;

struct pipemu_load {
	struct mutex lock;	/* guards all that follows */
	struct task_struct *tasks[PIPEMU_MAX_BUSY_TASKS];
	unsigned int count;
};

void pipemu_load_init(struct pipemu_load *load);
void pipemu_load_add_files(struct pipemu_load *load, struct dentry *dir);
int pipemu_load_set(struct pipemu_load *load, unsigned int count);

#endif
