/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The little of the kernel that the drivers' chip files and calculators use, so
 * that programs can compile them unchanged. The headers in include/ lead here.
 */
#ifndef TVPIP_TABLES_KERNEL_H
#define TVPIP_TABLES_KERNEL_H

#include <stdint.h>
#include <stdlib.h>
#include <sys/param.h>

#include "programs/lib/util.h"

/* The kernel is built without these two. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#pragma GCC diagnostic ignored "-Wsign-compare"

/* Keeps out tvpip-compat.h, which is all about kernel versions. */
#define TVPIP_COMPAT_H

typedef __s16 s16;

#define kernel_ulong_t		uintptr_t
#define GENMASK(high, low)	((2U << (high)) - (1U << (low)))
#define min_t(type, a, b)	MIN((type)(a), (type)(b))
#define max_t(type, a, b)	MAX((type)(a), (type)(b))
#define clamp(value, low, high)	MIN(MAX(value, low), high)

struct i2c_client;

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct i2c_device_id {
	const char *name;
	kernel_ulong_t driver_data;
};

struct i2c_driver {
	struct {
		const char *name;
		const struct of_device_id *of_match_table;
		const void *pm;
	} driver;
	const struct i2c_device_id *id_table;
	const void *probe, *remove;
};

void tables_register(const struct i2c_driver *driver);

/* A chip file announces its chips before main() runs. */
#define module_i2c_driver(name)						\
	[[gnu::constructor]] static void register_driver(void)		\
	{								\
		tables_register(&(name));				\
	}

#define pm_sleep_ptr(...)	NULL
#define TVPIP_I2C_PROBE(...)	.probe = NULL
#define TVPIP_I2C_REMOVE(...)	.remove = NULL
#define NOTHING(...)
#define EXPORT_SYMBOL_GPL	NOTHING
#define MODULE_AUTHOR(...)
#define MODULE_DESCRIPTION(...)
#define MODULE_DEVICE_TABLE(...)
#define MODULE_LICENSE(...)

#endif
