// SPDX-License-Identifier: GPL-2.0
/*
 * A stand-in for a TV SoC's bridge. It binds one sub-device through the
 * devicetree graph, and calls its operations when debugfs asks.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include <media/media-device.h>
#include <media/v4l2-ctrls.h>

#include "../../i2c/tvpip/tvpip-compat.h"

struct bridge {
	struct v4l2_device v4l2_dev;
	struct media_device mdev;
	struct v4l2_ctrl_handler ctrls;
	struct v4l2_async_notifier notifier;
	struct dentry *debugfs;
	u32 events;
	u32 status_at_event;
	u32 notify_ms; /* Each notification takes this long. */

	struct mutex lock; /* Protects what follows, across calls to the sub-device. */
	struct v4l2_subdev *sd;
	int pad;
	bool streaming;
};

static int bridge_bound(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd,
			struct v4l2_async_connection *connection)
{
	struct bridge *bridge = container_of(notifier, struct bridge, notifier);

	mutex_lock(&bridge->lock);
	bridge->sd = sd;
	bridge->pad = media_entity_get_fwnode_pad(&sd->entity, connection->match.fwnode,
						  MEDIA_PAD_FL_SOURCE);
	mutex_unlock(&bridge->lock);

	return 0;
}

static void bridge_unbind(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd,
			  struct v4l2_async_connection *connection)
{
	struct bridge *bridge = container_of(notifier, struct bridge, notifier);

	mutex_lock(&bridge->lock);
	if (bridge->streaming)
		v4l2_subdev_call(sd, video, s_stream, 0);
	bridge->streaming = false;
	bridge->sd = NULL;
	mutex_unlock(&bridge->lock);
}

static int bridge_complete(struct v4l2_async_notifier *notifier)
{
	return v4l2_device_register_subdev_nodes(notifier->v4l2_dev);
}

static const struct v4l2_async_notifier_operations bridge_notifier_ops = {
	.bound = bridge_bound,
	.unbind = bridge_unbind,
	.complete = bridge_complete,
};

/* Calls straight back into the sub-device, as real bridges do. */
static void bridge_notify(struct v4l2_subdev *sd, unsigned int notification, void *arg)
{
	struct bridge *bridge = container_of(sd->v4l2_dev, struct bridge, v4l2_dev);

	if (notification != V4L2_DEVICE_NOTIFY_EVENT)
		return;

	v4l2_subdev_call(sd, video, g_input_status, &bridge->status_at_event);
	if (bridge->notify_ms)
		msleep(bridge->notify_ms);
	bridge->events++;
}

static void show_pairs(struct seq_file *file, struct v4l2_subdev *sd, unsigned int field)
{
	struct v4l2_sliced_vbi_data data = { .id = V4L2_SLICED_CAPTION_525, .field = field };

	seq_printf(file, "pairs%u", field);
	while (!v4l2_subdev_call(sd, vbi, g_vbi_data, &data))
		seq_printf(file, " %02x%02x", data.data[0], data.data[1]);
	seq_putc(file, '\n');
}

static void show_subdev(struct seq_file *file, struct v4l2_subdev *sd)
{
	struct v4l2_sliced_vbi_format format = { };
	struct v4l2_sliced_vbi_cap cap = { };
	v4l2_std_id std;
	u32 status;

	if (!v4l2_subdev_call(sd, video, g_std, &std))
		seq_printf(file, "std %#llx\n", std);
	if (!v4l2_subdev_call(sd, video, g_input_status, &status))
		seq_printf(file, "status %#x\n", status);
	if (!v4l2_subdev_call(sd, vbi, g_sliced_vbi_cap, &cap))
		seq_printf(file, "cap %#x\n", cap.service_set);
	if (!v4l2_subdev_call(sd, vbi, s_sliced_fmt, &format))
		seq_printf(file, "format %#x %u\n", format.service_set, format.io_size);
	show_pairs(file, sd, 0);
	show_pairs(file, sd, 1);
}

static int report_show(struct seq_file *file, void *unused)
{
	struct bridge *bridge = file->private;

	mutex_lock(&bridge->lock);
	if (bridge->sd) {
		seq_printf(file, "bound %s pad %d\n", bridge->sd->name, bridge->pad);
		seq_printf(file, "events %u %#x\n", bridge->events, bridge->status_at_event);
		show_subdev(file, bridge->sd);
	} else {
		seq_puts(file, "waiting\n");
	}
	mutex_unlock(&bridge->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(report);

static int set_stream(void *data, u64 value)
{
	struct bridge *bridge = data;
	int ret = 0;

	mutex_lock(&bridge->lock);
	if (bridge->streaming != !!value)
		ret = v4l2_subdev_call(bridge->sd, video, s_stream, !!value);
	if (!ret)
		bridge->streaming = value;
	mutex_unlock(&bridge->lock);

	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(stream_fops, NULL, set_stream, "%llu\n");

static int set_input(void *data, u64 value)
{
	struct bridge *bridge = data;
	int ret;

	mutex_lock(&bridge->lock);
	ret = v4l2_subdev_call(bridge->sd, video, s_routing, value, 0, 0);
	mutex_unlock(&bridge->lock);

	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(input_fops, NULL, set_input, "%llu\n");

static void bridge_release(struct v4l2_device *v4l2_dev)
{
	struct bridge *bridge = container_of(v4l2_dev, struct bridge, v4l2_dev);

	v4l2_ctrl_handler_free(&bridge->ctrls);
	media_device_cleanup(&bridge->mdev);
	mutex_destroy(&bridge->lock);
	kfree(bridge);
}

static void bridge_remove(void *data)
{
	struct bridge *bridge = data;

	debugfs_remove_recursive(bridge->debugfs);
	/* The graph goes first, or the last close() of the node could change it meanwhile. */
	media_device_unregister(&bridge->mdev);
	v4l2_async_nf_unregister(&bridge->notifier);
	v4l2_async_nf_cleanup(&bridge->notifier);
	v4l2_device_unregister(&bridge->v4l2_dev);
	v4l2_device_put(&bridge->v4l2_dev);
}

static int await_subdev(struct bridge *bridge, struct device *dev)
{
	struct fwnode_handle *endpoint = fwnode_graph_get_next_endpoint(dev_fwnode(dev), NULL);
	struct fwnode_handle *remote = fwnode_graph_get_remote_endpoint(endpoint);
	struct v4l2_async_connection *connection;

	fwnode_handle_put(endpoint);
	if (!remote)
		return dev_err_probe(dev, -EINVAL, "the node has no linked endpoint\n");

	connection = v4l2_async_nf_add_fwnode(&bridge->notifier, remote,
					      struct v4l2_async_connection);
	fwnode_handle_put(remote);
	if (IS_ERR(connection))
		return PTR_ERR(connection);

	bridge->notifier.ops = &bridge_notifier_ops;

	return tvpip_async_nf_register(&bridge->notifier, &bridge->v4l2_dev);
}

static int bridge_probe(struct platform_device *pdev)
{
	struct bridge *bridge = kzalloc_obj(*bridge);
	int ret;

	if (!bridge)
		return -ENOMEM;

	ret = v4l2_device_register(&pdev->dev, &bridge->v4l2_dev);
	if (ret) {
		kfree(bridge);
		return ret;
	}

	mutex_init(&bridge->lock);
	v4l2_ctrl_handler_init(&bridge->ctrls, 0);
	bridge->mdev.dev = &pdev->dev;
	strscpy(bridge->mdev.model, "test bridge", sizeof(bridge->mdev.model));
	media_device_init(&bridge->mdev);
	bridge->v4l2_dev.mdev = &bridge->mdev;
	bridge->v4l2_dev.ctrl_handler = &bridge->ctrls;
	bridge->v4l2_dev.notify = bridge_notify;
	bridge->v4l2_dev.release = bridge_release;
	tvpip_async_nf_init(&bridge->notifier, &bridge->v4l2_dev);

	ret = devm_add_action_or_reset(&pdev->dev, bridge_remove, bridge) ?:
	      media_device_register(&bridge->mdev) ?: await_subdev(bridge, &pdev->dev);
	if (ret)
		return ret;

	bridge->debugfs = debugfs_create_dir(KBUILD_MODNAME, NULL);
	debugfs_create_file("report", 0444, bridge->debugfs, bridge, &report_fops);
	debugfs_create_file_unsafe("stream", 0200, bridge->debugfs, bridge, &stream_fops);
	debugfs_create_file_unsafe("input", 0200, bridge->debugfs, bridge, &input_fops);
	debugfs_create_u32("notify_ms", 0644, bridge->debugfs, &bridge->notify_ms);

	return 0;
}

static const struct of_device_id bridge_of_ids[] = {
	{ .compatible = "tvpip,test-bridge" },
	{ }
};
MODULE_DEVICE_TABLE(of, bridge_of_ids);

static struct platform_driver bridge_driver = {
	.probe = bridge_probe,
	.driver = {
		.name = "tvpip-bridge",
		.of_match_table = bridge_of_ids,
	},
};
module_platform_driver(bridge_driver);

MODULE_AUTHOR("the tvpip developers");
MODULE_DESCRIPTION("Test bridge for the picture-in-picture drivers");
MODULE_LICENSE("GPL");
