/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_CTRLS_H
#define TVPIP_CTRLS_H

#include <media/v4l2-ctrls.h>

#include "tvpip-regs.h"

/**
 * struct tvpip_ctrls - the controls of both nodes; under the registers' lock
 * @regs: the settings that they stand for
 * @handler: V4L2's record of them
 * @cluster: all controls that hold a value
 * @ctrl: each setting's control, or NULL
 * @following: the controls are being brought into line with the settings
 */
struct tvpip_ctrls {
	struct tvpip_regs *regs;
	struct v4l2_ctrl_handler handler;
	struct v4l2_ctrl *cluster[TVPIP_FIRST_PROPERTY - TVPIP_FIRST_CONTROL];
	struct v4l2_ctrl *ctrl[TVPIP_FIRST_PROPERTY];
	bool following;
};

static inline bool tvpip_holds_value(const struct v4l2_ctrl *ctrl)
{
	return ctrl && ctrl->type != V4L2_CTRL_TYPE_BUTTON;
}

static inline unsigned int tvpip_num_inputs(const struct tvpip_ctrls *ctrls)
{
	return ctrls->ctrl[TVPIP_INPUT] ? ctrls->ctrl[TVPIP_INPUT]->maximum + 1 : 1;
}

int tvpip_ctrls_init(struct tvpip_ctrls *ctrls, struct tvpip_regs *regs);
int tvpip_ctrls_apply(struct tvpip_ctrls *ctrls, const struct tvpip_settings *settings);
int tvpip_ctrls_select_input(struct tvpip_ctrls *ctrls, unsigned int input);

#endif /* TVPIP_CTRLS_H */
