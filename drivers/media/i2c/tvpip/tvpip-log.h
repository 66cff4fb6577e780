/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_LOG_H
#define TVPIP_LOG_H

#include "tvpip-ctrls.h"
#include "tvpip-poll.h"

/**
 * struct tvpip_log - where the status log finds its facts
 * @ctrls: the controls, and through them the registers
 * @std: the standard, and through it the status
 * @poller: the poller
 * @dropped: the VBI node's count of frames that its reader was too slow for
 */
struct tvpip_log {
	struct tvpip_ctrls *ctrls;
	struct tvpip_std *std;
	struct tvpip_poller *poller;
	const u32 *dropped;
};

struct v4l2_subdev;

void tvpip_log_status(const struct tvpip_log *log, struct v4l2_subdev *sd);

#endif /* TVPIP_LOG_H */
