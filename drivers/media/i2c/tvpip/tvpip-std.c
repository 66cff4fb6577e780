// SPDX-License-Identifier: GPL-2.0
/*
 * TV standards: choosing one, leaving the choice to the chip, and asking the
 * chip what it receives.
 */

#include <linux/bitops.h>
#include <linux/delay.h>

#include "tvpip-core.h"

/* No datasheet says how long detection takes; this allows ten fields a crystal. */
#define DETECT_STEP_MS		50
#define DETECT_STEPS		10

/* The datasheets' "PAL-N" has a 3.582 MHz subcarrier, which is V4L2's PAL-Nc. */
static const v4l2_std_id systems[] = {
	[TVPIP_NTSC]		= V4L2_STD_NTSC_M,
	[TVPIP_PAL_M]		= V4L2_STD_PAL_M,
	[TVPIP_PAL_N]		= V4L2_STD_PAL_Nc,
	[TVPIP_AUTO_PAL_M]	= V4L2_STD_NTSC_M | V4L2_STD_PAL_M,
	[TVPIP_AUTO_PAL_N]	= V4L2_STD_NTSC_M | V4L2_STD_PAL_Nc,
	[TVPIP_AUTO_ALL]	= V4L2_STD_NTSC_M | V4L2_STD_PAL_M | V4L2_STD_PAL_Nc,
};

/* The system that covers most of @std, and nothing else. */
enum tvpip_system tvpip_system_for(v4l2_std_id std)
{
	enum tvpip_system system = TVPIP_AUTO_ALL;

	while (system > TVPIP_NTSC && systems[system] & ~std)
		system--;

	return system;
}

v4l2_std_id tvpip_std(const struct tvpip *pip)
{
	lockdep_assert_held(&pip->lock);

	return systems[pip->settings.value[TVPIP_SYSTEM]];
}

int tvpip_g_std(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	struct tvpip *pip = sd_to_tvpip(sd);

	mutex_lock(&pip->lock);
	*std = tvpip_std(pip);
	mutex_unlock(&pip->lock);

	return 0;
}

int tvpip_s_std(struct v4l2_subdev *sd, v4l2_std_id std)
{
	struct tvpip *pip = sd_to_tvpip(sd);
	struct tvpip_settings settings;
	int ret;

	if (std & V4L2_STD_NTSC)
		std |= V4L2_STD_NTSC_M;
	std &= pip->fitted;
	if (!std)
		return -EINVAL;

	mutex_lock(&pip->lock);
	settings = pip->settings;
	settings.value[TVPIP_SYSTEM] = tvpip_system_for(std);
	if (settings.value[TVPIP_SYSTEM] == pip->settings.value[TVPIP_SYSTEM])
		ret = 0;
	else if (pip->poller.streams)
		ret = -EBUSY;
	else
		ret = tvpip_apply(pip, &settings);
	mutex_unlock(&pip->lock);

	return ret;
}

static v4l2_std_id sensed_std(const struct tvpip *pip)
{
	const u8 *status = pip->status;
	v4l2_std_id by_rate = status[TVPIP_SOURCE_625] ? V4L2_STD_625_50 : V4L2_STD_525_60;

	if (status[TVPIP_NO_SIGNAL])
		return V4L2_STD_UNKNOWN;
	/* With no colour lock, the field rate is all there is to go by. */
	if (status[TVPIP_NO_LOCK] || status[TVPIP_SOURCE_SYSTEM] > TVPIP_PAL_N)
		return pip->fitted & by_rate;

	return pip->fitted & by_rate & systems[status[TVPIP_SOURCE_SYSTEM]];
}

/* There is a signal, but no lock, or the field rate contradicts the colour system. */
static bool is_searching(const struct tvpip *pip)
{
	return !pip->status[TVPIP_NO_SIGNAL] && (pip->status[TVPIP_NO_LOCK] || !sensed_std(pip));
}

/* Lets the chip try its other crystals. Drops the lock meanwhile. */
static int detect(struct tvpip *pip)
{
	int ret, restored;

	pip->detecting++;
	ret = tvpip_sync(pip);

	for (int step = 0; step < DETECT_STEPS && !ret && is_searching(pip); step++) {
		mutex_unlock(&pip->lock);
		msleep(DETECT_STEP_MS);
		mutex_lock(&pip->lock);
		ret = tvpip_signal_read(pip);
	}

	pip->detecting--;
	restored = tvpip_sync(pip);
	/* The status takes a moment to go back, and that is no change of source. */
	pip->poller.signal_due = ktime_add_ms(ktime_get(), 3 * DETECT_STEP_MS);

	return ret ?: restored;
}

int tvpip_querystd(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	struct tvpip *pip = sd_to_tvpip(sd);
	int ret;

	mutex_lock(&pip->lock);
	ret = tvpip_signal_read(pip);
	/* Trying crystals changes the standard for a moment, which a capture forbids. */
	if (!ret && is_searching(pip) && !pip->poller.streams &&
	    tvpip_system_for(pip->fitted) >= TVPIP_AUTO_PAL_M)
		ret = detect(pip);
	if (!ret)
		*std = sensed_std(pip);
	mutex_unlock(&pip->lock);

	return ret;
}
