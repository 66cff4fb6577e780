// SPDX-License-Identifier: GPL-2.0
/*
 * Core of the analog picture-in-picture drivers: binding and unbinding.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <media/v4l2-async.h>

#include "tvpip-core.h"

/* Open files outlive the binding, so none of this is devm memory. */
static void release(struct v4l2_device *v4l2_dev)
{
	struct tvpip *pip = container_of(v4l2_dev, struct tvpip, v4l2_dev);

	v4l2_ctrl_handler_free(&pip->ctrls);
	media_entity_cleanup(&pip->vbi.vdev.entity);
	media_entity_cleanup(&pip->sd.entity);
	media_device_cleanup(&pip->mdev);
	mutex_destroy(&pip->lock);
	mutex_destroy(&pip->event_lock);
	mutex_destroy(&pip->node_lock);
	put_device(pip->dev);
	kfree(pip);
}

static void init_state(struct tvpip *pip, struct i2c_client *client)
{
	struct media_device *mdev = &pip->mdev;

	pip->client = client;
	pip->dev = get_device(&client->dev);
	mutex_init(&pip->node_lock);
	mutex_init(&pip->event_lock);
	mutex_init(&pip->lock);
	tvpip_poll_init(pip);

	mdev->dev = pip->dev;
	strscpy(mdev->driver_name, "tvpip", sizeof(mdev->driver_name));
	strscpy(mdev->model, pip->chip->name, sizeof(mdev->model));
	snprintf(mdev->bus_info, sizeof(mdev->bus_info), "I2C:%s", dev_name(pip->dev));
	media_device_init(mdev);

	pip->v4l2_dev.release = release;
}

static int start_chip(struct tvpip *pip)
{
	struct tvpip_range status = pip->chip->status;
	int ret;

	ret = tvpip_power_on(pip);
	if (ret)
		return ret;

	/* There is no ID register: an answer is all that can be checked. */
	ret = tvpip_bus_read(pip, status.first, &pip->regs[status.first], status.count);
	if (ret)
		return dev_err_probe(pip->dev, ret, "no %s answers at address %#04x\n",
				     pip->chip->name, pip->client->addr);

	ret = tvpip_sync(pip) ?: tvpip_test_witness(pip);
	if (ret)
		return dev_err_probe(pip->dev, ret, "cannot set the reference values\n");

	return 0;
}

static int register_bridged(struct tvpip *pip)
{
	return tvpip_vbi_register(pip) ?:
	       __v4l2_async_register_subdev(&pip->sd, pip->dev->driver->owner);
}

static int register_alone(struct tvpip *pip)
{
	int ret;

	pip->v4l2_dev.mdev = &pip->mdev;
	ret = __v4l2_device_register_subdev(&pip->v4l2_dev, &pip->sd, pip->dev->driver->owner);
	if (ret)
		return ret;

	ret = v4l2_device_register_subdev_nodes(&pip->v4l2_dev);
	if (ret)
		return ret;
	tvpip_guard_node(pip, pip->sd.devnode);

	return tvpip_vbi_register(pip) ?:
	       __media_device_register(&pip->mdev, pip->dev->driver->owner);
}

/* Undoes as much of a probe as was done. */
static void tear_down(struct tvpip *pip)
{
	debugfs_remove_recursive(pip->debugfs);
	tvpip_vbi_unregister(pip);

	mutex_lock(&pip->lock);
	pip->gone = true;
	mutex_unlock(&pip->lock);
	tvpip_poll_cancel(pip);

	/* Left to v4l2_device_unregister(), a client without a fwnode would be deleted. */
	mutex_lock(&pip->node_lock);
	if (pip->bridged)
		v4l2_async_unregister_subdev(&pip->sd);
	else
		v4l2_device_unregister_subdev(&pip->sd);
	mutex_unlock(&pip->node_lock);

	media_device_unregister(&pip->mdev);
	v4l2_device_unregister(&pip->v4l2_dev);
	tvpip_power_off(pip);
	v4l2_device_put(&pip->v4l2_dev);
}

static int set_up(struct tvpip *pip)
{
	int ret;

	ret = tvpip_board_parse(pip) ?: tvpip_bus_init(pip) ?: tvpip_power_init(pip) ?:
	      tvpip_ctrls_init(pip) ?: tvpip_subdev_init(pip);
	if (ret)
		return ret;

	mutex_lock(&pip->lock);
	ret = start_chip(pip);
	mutex_unlock(&pip->lock);
	if (ret)
		return ret;

	ret = pip->bridged ? register_bridged(pip) : register_alone(pip);
	if (ret)
		return dev_err_probe(pip->dev, ret, "cannot register the V4L2 devices\n");

	tvpip_debugfs_add(pip);

	return 0;
}

int tvpip_probe(struct i2c_client *client)
{
	const struct tvpip_chip *chip = i2c_get_match_data(client);
	struct tvpip *pip;
	int ret;

	if (!chip)
		return -ENODEV;

	pip = kzalloc(sizeof(*pip), GFP_KERNEL);
	if (!pip)
		return -ENOMEM;

	ret = v4l2_device_register(&client->dev, &pip->v4l2_dev);
	if (ret) {
		kfree(pip);
		return ret;
	}

	pip->chip = chip;
	init_state(pip, client);

	ret = set_up(pip);
	if (ret)
		tear_down(pip);

	return ret;
}
EXPORT_SYMBOL_GPL(tvpip_probe);

void tvpip_remove(struct i2c_client *client)
{
	tear_down(sd_to_tvpip(i2c_get_clientdata(client)));
}
EXPORT_SYMBOL_GPL(tvpip_remove);

MODULE_AUTHOR("the tvpip developers");
MODULE_DESCRIPTION("Core of the analog picture-in-picture drivers");
MODULE_LICENSE("GPL");
