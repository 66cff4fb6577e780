// SPDX-License-Identifier: GPL-2.0
/*
 * Core of the analog picture-in-picture drivers: binding, unbinding and system
 * sleep. Only this file knows all the parts, and it joins them.
 *
 * Locks nest in this order:
 *
 *	the node's in_use, or the VBI node's ioctl_lock or queue_lock
 *	the events' lock, under which a bridge may call back; or a sub-device state's lock
 *	the registers' lock
 *	the I2C bus's lock
 *	one spinlock: that of the poller, of the watch, or of a queue of captions
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <media/media-device.h>
#include <media/v4l2-async.h>

#include "tvpip-board.h"
#include "tvpip-debugfs.h"
#include "tvpip-subdev.h"
#include "tvpip-vbi.h"

/*
 * One chip, from the lowest layer up. It lives until its last open file is
 * closed, by the reference count of @v4l2_dev, so none of it is devm memory.
 */
struct tvpip {
	struct tvpip_board board;
	struct tvpip_bus bus;
	struct tvpip_power power;
	struct tvpip_regs regs;
	struct tvpip_signal signal;
	struct tvpip_slicer slicer;
	struct tvpip_std std;
	struct tvpip_watch watch;
	struct tvpip_poller poller;
	struct tvpip_ctrls ctrls;
	struct tvpip_events events;
	struct tvpip_subdev subdev;
	struct tvpip_vbi vbi;
	struct dentry *debugfs;

	struct v4l2_device v4l2_dev;
	struct media_device mdev;
};

static struct tvpip *dev_to_tvpip(struct device *dev)
{
	struct v4l2_subdev *sd = dev_get_drvdata(dev);

	return container_of(sd, struct tvpip, subdev.sd);
}

static void on_settings(struct tvpip_regs *regs)
{
	tvpip_watch_settings(&container_of(regs, struct tvpip, regs)->watch);
}

static void on_source_change(struct tvpip_watch *watch, const struct tvpip_change *change)
{
	tvpip_events_source_changed(&container_of(watch, struct tvpip, watch)->events, change);
}

static void on_frame(struct tvpip_poller *poller, const struct tvpip_frame *frame)
{
	struct tvpip *pip = container_of(poller, struct tvpip, poller);

	tvpip_vbi_frame(&pip->vbi, frame);
	tvpip_events_frame(&pip->events, frame);
	tvpip_sliced_keep(&pip->subdev.sliced, frame);
}

static void on_stall(struct tvpip_poller *poller)
{
	tvpip_vbi_stalled(&container_of(poller, struct tvpip, poller)->vbi);
}

static void on_dead_bus(struct tvpip_poller *poller)
{
	tvpip_vbi_dead(&container_of(poller, struct tvpip, poller)->vbi);
}

static const struct tvpip_poll_ops poll_ops = {
	.frame = on_frame,
	.stalled = on_stall,
	.dead = on_dead_bus,
};

static void release(struct v4l2_device *v4l2_dev)
{
	struct tvpip *pip = container_of(v4l2_dev, struct tvpip, v4l2_dev);

	v4l2_ctrl_handler_free(&pip->ctrls.handler);
	media_entity_cleanup(&pip->vbi.vdev.entity);
	media_entity_cleanup(&pip->subdev.sd.entity);
	media_device_cleanup(&pip->mdev);
	mutex_destroy(&pip->regs.lock);
	put_device(pip->regs.dev);
	kfree(pip);
}

static void join_lower_layers(struct tvpip *pip, struct device *dev)
{
	pip->regs.dev = get_device(dev);
	pip->regs.variant = &pip->board.variant;
	pip->regs.bus = &pip->bus;
	pip->regs.power = &pip->power;
	pip->regs.changed = on_settings;
	mutex_init(&pip->regs.lock);

	pip->signal.dev = dev;
	pip->signal.bus = &pip->bus;
	pip->slicer.signal = &pip->signal;
	pip->std.regs = &pip->regs;
	pip->std.signal = &pip->signal;

	tvpip_watch_init(&pip->watch, &pip->std, &pip->slicer, on_source_change);
	tvpip_poll_init(&pip->poller, &pip->watch, &poll_ops);
}

static void join_faces(struct tvpip *pip)
{
	tvpip_events_init(&pip->events, &pip->poller, &pip->subdev.sd, &pip->vbi.vdev);

	pip->subdev.ctrls = &pip->ctrls;
	pip->subdev.std = &pip->std;
	pip->subdev.poller = &pip->poller;
	pip->subdev.events = &pip->events;
	pip->subdev.log = (struct tvpip_log){
		&pip->ctrls, &pip->std, &pip->poller, &pip->vbi.dropped
	};
	pip->subdev.node.owner = &pip->v4l2_dev;
	init_rwsem(&pip->subdev.node.in_use);

	pip->vbi.sd = &pip->subdev.sd;
	pip->vbi.ctrls = &pip->ctrls;
	pip->vbi.std = &pip->std;
	pip->vbi.events = &pip->events;
	pip->vbi.poller = &pip->poller;
	tvpip_vbi_init(&pip->vbi);
}

static void init_media_device(struct media_device *mdev, struct device *dev, const char *model)
{
	mdev->dev = dev;
	strscpy(mdev->driver_name, "tvpip", sizeof(mdev->driver_name));
	strscpy(mdev->model, model, sizeof(mdev->model));
	snprintf(mdev->bus_info, sizeof(mdev->bus_info), "I2C:%s", dev_name(dev));
	media_device_init(mdev);
}

static int start_chip(struct tvpip *pip, struct i2c_client *client)
{
	struct tvpip_range status = pip->bus.chip->status;
	struct tvpip_sensed sensed;
	int ret;

	ret = tvpip_regs_power_on(&pip->regs);
	if (ret)
		return ret;

	/* There is no ID register: an answer is all that can be checked. */
	ret = tvpip_signal_read(&pip->signal, &sensed);
	if (ret)
		return dev_err_probe(&client->dev, ret, "no %s answers at address %#04x\n",
				     pip->bus.chip->name, client->addr);

	/* An adapter that ignores the flag leaves the chip listening, and the bus reads as ones. */
	if (pip->bus.expanded_read &&
	    !memchr_inv(&sensed.regs[status.first], 0xff, status.count))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "%s,expanded-read gives only FFh; adapter %s may ignore I2C_M_REV_DIR_ADDR\n",
				     pip->bus.chip->vendor, client->adapter->name);

	ret = tvpip_regs_sync(&pip->regs) ?: tvpip_regs_test_readback(&pip->regs);
	if (ret)
		return dev_err_probe(&client->dev, ret, "cannot set the reference values\n");

	tvpip_std_follow(&pip->std, &sensed);
	tvpip_watch_reset(&pip->watch);
	tvpip_watch_start(&pip->watch);

	return 0;
}

static int register_bridged(struct tvpip *pip, struct module *owner)
{
	int ret;

	ret = tvpip_vbi_register(&pip->vbi, &pip->v4l2_dev) ?:
	      __v4l2_async_register_subdev(&pip->subdev.sd, owner);
	if (!ret && !READ_ONCE(pip->events.attached))
		dev_info(pip->regs.dev,
			 "waiting for the bridge %s, which makes the sub-device and media nodes\n",
			 pip->board.bridge);

	return ret;
}

static int register_alone(struct tvpip *pip, struct module *owner)
{
	struct v4l2_subdev *sd = &pip->subdev.sd;
	int ret;

	pip->v4l2_dev.mdev = &pip->mdev;
	ret = __v4l2_device_register_subdev(&pip->v4l2_dev, sd, owner) ?:
	      v4l2_device_register_subdev_nodes(&pip->v4l2_dev);
	if (ret)
		return ret;
	tvpip_subdev_guard_node(&pip->subdev, sd->devnode);

	return tvpip_vbi_register(&pip->vbi, &pip->v4l2_dev) ?:
	       __media_device_register(&pip->mdev, owner);
}

/* From now on, whatever needs the chip gets @error. */
static void leave_chip(struct tvpip *pip, int error, void (*power_down)(struct tvpip_power *power))
{
	tvpip_poll_stop(&pip->poller, error);
	tvpip_watch_stop(&pip->watch);

	mutex_lock(&pip->regs.lock);
	pip->bus.closed = error;
	power_down(&pip->power);
	mutex_unlock(&pip->regs.lock);
}

static struct device *hold_node(struct video_device *vdev)
{
	return vdev && video_is_registered(vdev) ? get_device(&vdev->dev) : NULL;
}

/* Undoes as much of a probe as was done. */
static void tear_down(struct tvpip *pip)
{
	/* A node's last close() takes it out of the media graph, and must not race with us. */
	struct device *subdev_node = pip->v4l2_dev.mdev ? hold_node(pip->subdev.sd.devnode) : NULL;
	struct device *vbi_node = hold_node(&pip->vbi.vdev);

	debugfs_remove_recursive(pip->debugfs);
	tvpip_vbi_unregister(&pip->vbi);
	leave_chip(pip, -ENODEV, tvpip_power_off);
	tvpip_work_destroy(&pip->poller.work);

	/* Left to v4l2_device_unregister(), a client without a fwnode would be deleted. */
	down_write(&pip->subdev.node.in_use);
	if (pip->board.bridge[0])
		v4l2_async_unregister_subdev(&pip->subdev.sd);
	else
		v4l2_device_unregister_subdev(&pip->subdev.sd);
	up_write(&pip->subdev.node.in_use);

	media_device_unregister(&pip->mdev);
	put_device(vbi_node);
	put_device(subdev_node);
	v4l2_device_unregister(&pip->v4l2_dev);
	v4l2_device_put(&pip->v4l2_dev);
}

static int set_up(struct tvpip *pip, struct i2c_client *client, const struct tvpip_chip *chip)
{
	struct tvpip_settings *settings = &pip->regs.settings;
	struct device *dev = &client->dev;
	int ret;

	ret = tvpip_board_parse(&pip->board, dev, chip, settings) ?:
	      tvpip_bus_init(&pip->bus, client, chip, settings->value[TVPIP_EXPANDED_READ]) ?:
	      tvpip_power_init(&pip->power, dev, chip->reset_ms) ?:
	      tvpip_ctrls_init(&pip->ctrls, &pip->regs) ?:
	      tvpip_subdev_init(&pip->subdev, client);
	/* Only captions have a deadline. */
	if (!ret && chip->slicer)
		ret = tvpip_work_meet_deadlines(&pip->poller.work, dev);
	if (ret)
		return ret;

	mutex_lock(&pip->regs.lock);
	ret = start_chip(pip, client);
	mutex_unlock(&pip->regs.lock);
	if (ret)
		return ret;

	ret = pip->board.bridge[0] ? register_bridged(pip, dev->driver->owner) :
				     register_alone(pip, dev->driver->owner);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the V4L2 devices\n");

	pip->debugfs = tvpip_debugfs_add(&pip->ctrls, &pip->poller);

	return 0;
}

int tvpip_probe(struct i2c_client *client)
{
	const struct tvpip_chip *chip = i2c_get_match_data(client);
	struct tvpip *pip;
	int ret;

	if (!chip)
		return -ENODEV;

	pip = kzalloc_obj(*pip);
	if (!pip)
		return -ENOMEM;

	ret = v4l2_device_register(&client->dev, &pip->v4l2_dev);
	if (ret) {
		kfree(pip);
		return ret;
	}

	pip->v4l2_dev.release = release;
	join_lower_layers(pip, &client->dev);
	join_faces(pip);
	init_media_device(&pip->mdev, &client->dev, chip->name);

	ret = set_up(pip, client, chip);
	if (ret)
		tear_down(pip);

	return ret;
}
EXPORT_SYMBOL_GPL(tvpip_probe);

void tvpip_remove(struct i2c_client *client)
{
	tear_down(dev_to_tvpip(&client->dev));
}
EXPORT_SYMBOL_GPL(tvpip_remove);

static int tvpip_suspend(struct device *dev)
{
	leave_chip(dev_to_tvpip(dev), -EBUSY, tvpip_power_suspend);

	return 0;
}

static int tvpip_resume(struct device *dev)
{
	struct tvpip *pip = dev_to_tvpip(dev);

	mutex_lock(&pip->regs.lock);
	pip->bus.closed = 0;
	/* A supply that only the board controls may still be rising; the watch tries again. */
	tvpip_regs_sync(&pip->regs);
	tvpip_watch_start(&pip->watch);
	mutex_unlock(&pip->regs.lock);

	tvpip_poll_resume(&pip->poller);

	return 0;
}

const struct dev_pm_ops tvpip_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tvpip_suspend, tvpip_resume)
};
EXPORT_SYMBOL_GPL(tvpip_pm_ops);

MODULE_AUTHOR("the tvpip developers");
MODULE_DESCRIPTION("Core of the analog picture-in-picture drivers");
MODULE_LICENSE("GPL");
