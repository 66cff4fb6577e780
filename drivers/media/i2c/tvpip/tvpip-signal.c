// SPDX-License-Identifier: GPL-2.0
/*
 * The state of the video signals, and the event that tells of a change.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include <media/v4l2-event.h>

#include "tvpip-core.h"

u8 tvpip_report_value(const u8 *regs, const struct tvpip_report *report)
{
	return (regs[report->reg] & report->mask) >> __ffs(report->mask);
}

void tvpip_signal_decode(struct tvpip *pip)
{
	tvpip_for_each_report(pip->chip)
		pip->status[report->meaning] = tvpip_report_value(pip->regs, report) ^
					       report->inverted;
}

int tvpip_signal_read(struct tvpip *pip)
{
	struct tvpip_range range = pip->chip->status;
	int ret;

	/* Reading the slicer's flags may clear them, so use the poller's copy. */
	if (tvpip_is_slicing(pip))
		range.count--;

	ret = tvpip_bus_read(pip, range.first, &pip->regs[range.first], range.count);
	if (ret) {
		if (!pip->gone && !pip->poller.bus_dead)
			dev_err_ratelimited(pip->dev, "cannot read the status: %pe\n",
					    ERR_PTR(ret));
		return ret;
	}
	tvpip_signal_decode(pip);

	return 0;
}

/* Notes whether the source differs from what subscribers last knew. */
void tvpip_signal_compare(struct tvpip *pip)
{
	if (pip->detecting ||
	    !memcmp(&pip->status[TVPIP_NO_SIGNAL], &pip->announced[TVPIP_NO_SIGNAL],
		    TVPIP_NUM_STATUS - TVPIP_NO_SIGNAL))
		return;

	if (pip->chip->needs_decoder_reset && !pip->status[TVPIP_NO_SIGNAL])
		tvpip_reset_decoder(pip);

	memcpy(pip->announced, pip->status, sizeof(pip->announced));
	pip->source_changed = true;
}

/* Call without the lock: a bridge may answer the event by asking for the status. */
void tvpip_signal_announce(struct tvpip *pip)
{
	static const struct v4l2_event event = {
		.type = V4L2_EVENT_SOURCE_CHANGE,
		.u.src_change.changes = V4L2_EVENT_SRC_CH_RESOLUTION,
	};

	mutex_lock(&pip->event_lock);
	if (pip->attached)
		v4l2_subdev_notify_event(&pip->sd, &event);
	mutex_unlock(&pip->event_lock);

	if (video_is_registered(&pip->vbi.vdev))
		v4l2_event_queue(&pip->vbi.vdev, &event);
}

int tvpip_g_input_status(struct v4l2_subdev *sd, u32 *status)
{
	static const u32 flags[TVPIP_NUM_STATUS] = {
		[TVPIP_NO_SIGNAL]	= V4L2_IN_ST_NO_SIGNAL,
		[TVPIP_NO_LOCK]		= V4L2_IN_ST_NO_STD_LOCK,
		[TVPIP_NO_COLOR]	= V4L2_IN_ST_NO_COLOR,
		[TVPIP_COLOR_KILLED]	= V4L2_IN_ST_COLOR_KILL,
	};
	struct tvpip *pip = sd_to_tvpip(sd);
	int ret;

	*status = 0;

	mutex_lock(&pip->lock);
	ret = tvpip_signal_read(pip);
	for (unsigned int i = 0; !ret && i < ARRAY_SIZE(flags); i++)
		if (pip->status[i])
			*status |= flags[i];
	mutex_unlock(&pip->lock);

	return ret;
}

static int add_subscriber(struct v4l2_subscribed_event *sev, unsigned int elems)
{
	struct tvpip *pip = vdev_to_tvpip(sev->fh->vdev);
	int ret;

	mutex_lock(&pip->lock);
	ret = tvpip_poll_watch(pip);
	if (!ret)
		pip->poller.subscribers++;
	mutex_unlock(&pip->lock);

	return ret;
}

static void remove_subscriber(struct v4l2_subscribed_event *sev)
{
	struct tvpip *pip = vdev_to_tvpip(sev->fh->vdev);

	mutex_lock(&pip->lock);
	pip->poller.subscribers--;
	mutex_unlock(&pip->lock);
}

static const struct v4l2_subscribed_event_ops source_change_ops = {
	.add = add_subscriber,
	.del = remove_subscriber,
};

int tvpip_subscribe_event(struct v4l2_fh *fh, const struct v4l2_event_subscription *sub)
{
	if (sub->type != V4L2_EVENT_SOURCE_CHANGE)
		return v4l2_ctrl_subscribe_event(fh, sub);

	return v4l2_event_subscribe(fh, sub, 1, &source_change_ops);
}
