/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the supported kernels. The rest of the driver is
 * written for the newest; this file fills in for the older ones.
 *
 * Stable and vendors' kernels gain helpers early, so a stand-in has a name of
 * its own, and takes the helper's only after the kernel's header has been read.
 */

#ifndef TVPIP_COMPAT_H
#define TVPIP_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/kthread.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/version.h>

#include <media/v4l2-async.h>
#include <media/v4l2-device.h>
#include <media/v4l2-fh.h>
#include <media/v4l2-subdev.h>
#include <media/videobuf2-v4l2.h>

/* These two macros came with 5.12, which is the lowest version that is asked about. */
#ifdef LINUX_VERSION_MAJOR
#define TVPIP_KERNEL_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 1000 + LINUX_VERSION_PATCHLEVEL < (major) * 1000 + (minor))
#else
#define TVPIP_KERNEL_BEFORE(...)	1
#endif

#if TVPIP_KERNEL_BEFORE(5, 12)
/* epoll joins wait queues once, and videobuf2 offers its own only if buffers are asked for. */
static inline __poll_t tvpip_vb2_poll(struct file *file, poll_table *wait)
{
	poll_wait(file, &video_devdata(file)->queue->done_wq, wait);

	return vb2_fop_poll(file, wait);
}

/* The core lets a program that polls for events sleep on when its node goes. */
static inline void tvpip_wake_pollers(struct video_device *vdev)
{
	struct v4l2_fh *fh;

	spin_lock_irq(&vdev->fh_lock);
	list_for_each_entry(fh, &vdev->fh_list, list)
		wake_up_all(&fh->wait);
	spin_unlock_irq(&vdev->fh_lock);
}

/* Only for a node that is part of the chip's state, and so outlives this call. */
static inline void tvpip_unregister_node(struct video_device *vdev)
{
	video_unregister_device(vdev);
	tvpip_wake_pollers(vdev);
}

/* Only for a node that the driver made. One that a bridge made may go at any time. */
static inline void tvpip_unregister_subdev(struct v4l2_subdev *sd)
{
	struct video_device *vdev = sd->v4l2_dev ? sd->devnode : NULL;

	if (vdev)
		get_device(&vdev->dev);
	v4l2_device_unregister_subdev(sd);
	if (vdev) {
		tvpip_wake_pollers(vdev);
		put_device(&vdev->dev);
	}
}

/* The core follows a NULL pointer if probe failed before the sub-device was registered. */
static inline void tvpip_async_unregister_subdev(struct v4l2_subdev *sd)
{
	if (sd->async_list.next)
		v4l2_async_unregister_subdev(sd);
}

#define vb2_fop_poll			tvpip_vb2_poll
#define video_unregister_device		tvpip_unregister_node
#define v4l2_async_unregister_subdev	tvpip_async_unregister_subdev
#define v4l2_device_unregister_subdev	tvpip_unregister_subdev
#endif

#if TVPIP_KERNEL_BEFORE(5, 14)
#define v4l2_subdev_state	v4l2_subdev_pad_config
#endif

/* From 5.17. Without system sleep, the callbacks must still count as used. */
#ifndef pm_sleep_ptr
#define pm_sleep_ptr(ptr)	(IS_ENABLED(CONFIG_PM_SLEEP) ? (ptr) : NULL)
#endif

#if !defined(SYSTEM_SLEEP_PM_OPS) && defined(CONFIG_PM_SLEEP)
#define SYSTEM_SLEEP_PM_OPS	SET_SYSTEM_SLEEP_PM_OPS
#elif !defined(SYSTEM_SLEEP_PM_OPS)
#define SYSTEM_SLEEP_PM_OPS(down, up)	.suspend = pm_sleep_ptr(down), .resume = pm_sleep_ptr(up)
#endif

#if TVPIP_KERNEL_BEFORE(6, 1)
void tvpip_remove(struct i2c_client *client);

static inline int tvpip_remove_with_status(struct i2c_client *client)
{
	tvpip_remove(client);

	return 0;
}

#define TVPIP_I2C_REMOVE(fn)	.remove = fn##_with_status
#else
#define TVPIP_I2C_REMOVE(fn)	.remove = (fn)
#endif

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
#if TVPIP_KERNEL_BEFORE(5, 16)
#define v4l2_async_nf_init		v4l2_async_notifier_init
#define v4l2_async_nf_register		v4l2_async_notifier_register
#define v4l2_async_nf_unregister	v4l2_async_notifier_unregister
#define v4l2_async_nf_cleanup		v4l2_async_notifier_cleanup
/* In 5.12 a function that takes a size became a macro that takes a type. */
#ifdef v4l2_async_notifier_add_fwnode_subdev
#define v4l2_async_nf_add_fwnode	v4l2_async_notifier_add_fwnode_subdev
#else
#define v4l2_async_nf_add_fwnode(nf, fwnode, type) \
	v4l2_async_notifier_add_fwnode_subdev(nf, fwnode, sizeof(type))
#endif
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
#define tvpip_state_crop(state, pad, sd)	v4l2_subdev_get_try_crop(sd, state, pad)
#else
#define TVPIP_PAD_INIT_STATE(...)
#define TVPIP_INTERNAL_INIT_STATE(fn)	.init_state = (fn),
#define tvpip_state_compose(state, pad, ...)	v4l2_subdev_state_get_compose(state, pad)
#define tvpip_state_crop(state, pad, ...)	v4l2_subdev_state_get_crop(state, pad)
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

/* From 7.0. */
#ifndef kzalloc_obj
#define kzalloc_obj(object)	kzalloc(sizeof(object), GFP_KERNEL)
#endif

#endif /* TVPIP_COMPAT_H */
