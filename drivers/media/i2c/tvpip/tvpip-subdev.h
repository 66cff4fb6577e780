/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_SUBDEV_H
#define TVPIP_SUBDEV_H

#include "tvpip-board.h"
#include "tvpip-ctrls.h"
#include "tvpip-events.h"
#include "tvpip-log.h"
#include "tvpip-node.h"
#include "tvpip-sliced.h"

/**
 * struct tvpip_subdev - the V4L2 sub-device
 * @ctrls: its controls
 * @std: the standard, and through it the registers and the status
 * @poller: runs while a bridge streams
 * @events: its events
 * @log: its status log
 * @sd: V4L2's record of it
 * @pads: its pads
 * @node: the guard of its node
 * @sliced: captions for a bridge
 */
struct tvpip_subdev {
	struct tvpip_ctrls *ctrls;
	struct tvpip_std *std;
	struct tvpip_poller *poller;
	struct tvpip_events *events;
	struct tvpip_log log;

	struct v4l2_subdev sd;
	struct media_pad pads[TVPIP_MAX_PADS];
	struct tvpip_node node;
	struct tvpip_sliced sliced;
};

int tvpip_subdev_init(struct tvpip_subdev *subdev, struct i2c_client *client);
void tvpip_subdev_guard_node(struct tvpip_subdev *subdev, struct video_device *vdev);

#endif /* TVPIP_SUBDEV_H */
