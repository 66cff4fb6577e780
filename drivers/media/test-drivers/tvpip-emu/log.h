/* SPDX-License-Identifier: GPL-2.0 */
/* Bounded text logs, and the count of protocol violations. */
#ifndef PIPEMU_LOG_H
#define PIPEMU_LOG_H

#include <linux/compiler.h>
#include <linux/types.h>

struct device;
struct seq_file;

struct pipemu_log {
	char *text;
	size_t length;
	bool line_open;
	bool overflowed;
};

struct pipemu_violations {
	struct device *dev;
	const char *chip_name;
	u64 count;
	struct pipemu_log log;
};

int pipemu_log_init(struct device *dev, struct pipemu_log *log);
void pipemu_log_clear(struct pipemu_log *log);
__printf(2, 3) void pipemu_log_add(struct pipemu_log *log, const char *format, ...);
void pipemu_log_end_line(struct pipemu_log *log);
void pipemu_log_show(const struct pipemu_log *log, struct seq_file *s);

__printf(2, 3) void pipemu_violation(struct pipemu_violations *violations, const char *format, ...);

#endif
