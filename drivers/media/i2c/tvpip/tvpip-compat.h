/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the supported kernels. The rest of the driver is
 * written for the newest; this file fills in for the older ones.
 */

#ifndef TVPIP_COMPAT_H
#define TVPIP_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/kthread.h>
#include <linux/property.h>
#include <linux/version.h>

#include <media/v4l2-async.h>
#include <media/v4l2-device.h>
#include <media/v4l2-subdev.h>

#define TVPIP_KERNEL_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 1000 + LINUX_VERSION_PATCHLEVEL < (major) * 1000 + (minor))

#if TVPIP_KERNEL_BEFORE(6, 3)
#define TVPIP_I2C_PROBE(fn)	.probe_new = (fn)
#else
#define TVPIP_I2C_PROBE(fn)	.probe = (fn)
#endif

#if TVPIP_KERNEL_BEFORE(6, 5)
static inline const void *tvpip_match_data(struct i2c_client *client)
{
	const struct i2c_driver *driver = to_i2c_driver(client->dev.driver);
	const struct i2c_device_id *id = i2c_match_id(driver->id_table, client);

	return id ? (const void *)id->driver_data : device_get_match_data(&client->dev);
}

#define i2c_get_match_data	tvpip_match_data
#endif

/* For the test bridge. */
#if TVPIP_KERNEL_BEFORE(6, 6)
#define v4l2_async_connection		v4l2_async_subdev
#define tvpip_async_nf_init(nf, ...)	v4l2_async_nf_init(nf)
#define tvpip_async_nf_register(nf, dev)	v4l2_async_nf_register(dev, nf)
#else
#define tvpip_async_nf_init(nf, dev)	v4l2_async_nf_init(nf, dev)
#define tvpip_async_nf_register(nf, ...)	v4l2_async_nf_register(nf)
#endif

#if TVPIP_KERNEL_BEFORE(6, 8)
#define TVPIP_PAD_INIT_STATE(fn)	.init_cfg = (fn),
#define TVPIP_INTERNAL_INIT_STATE(...)
#define tvpip_state_compose(state, pad, sd)	v4l2_subdev_get_try_compose(sd, state, pad)
#else
#define TVPIP_PAD_INIT_STATE(...)
#define TVPIP_INTERNAL_INIT_STATE(fn)	.init_state = (fn),
#define tvpip_state_compose(state, pad, ...)	v4l2_subdev_state_get_compose(state, pad)
#endif

/* Before 6.10 the owner is taken from the sub-device, where it is already set. */
#if TVPIP_KERNEL_BEFORE(6, 10)
#define __v4l2_device_register_subdev(dev, sd, ...)	v4l2_device_register_subdev(dev, sd)
#define __v4l2_async_register_subdev(sd, ...)		v4l2_async_register_subdev(sd)
#endif

#if TVPIP_KERNEL_BEFORE(6, 13)
static inline void tvpip_hrtimer_setup(struct hrtimer *timer,
				       enum hrtimer_restart (*function)(struct hrtimer *),
				       clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup		tvpip_hrtimer_setup

/* Later kernels drop the queue's lock themselves while a reader waits. */
#define TVPIP_VB2_WAIT_OPS	.wait_prepare = vb2_ops_wait_prepare, \
				.wait_finish = vb2_ops_wait_finish,
#else
#define TVPIP_VB2_WAIT_OPS
#endif

/* Before 6.14, creating a worker starts its thread as well. */
#if TVPIP_KERNEL_BEFORE(6, 14)
#define kthread_run_worker	kthread_create_worker
#endif

#endif /* TVPIP_COMPAT_H */
