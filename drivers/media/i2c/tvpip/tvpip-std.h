/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_STD_H
#define TVPIP_STD_H

#include "tvpip-regs.h"
#include "tvpip-signal.h"

/**
 * struct tvpip_std - the TV standard; under the registers' lock
 * @regs: the settings
 * @signal: the status
 * @settled: a status older than this may show a detection that is over
 */
struct tvpip_std {
	struct tvpip_regs *regs;
	struct tvpip_signal *signal;
	ktime_t settled;
};

bool tvpip_std_is_625(const struct tvpip_std *std);
bool tvpip_std_is_settled(const struct tvpip_std *std, const struct tvpip_sensed *sensed);
v4l2_std_id tvpip_std_get(const struct tvpip_std *std);
int tvpip_std_set(struct tvpip_std *std, v4l2_std_id id, bool streaming);
int tvpip_std_query(struct tvpip_std *std, v4l2_std_id *id, bool streaming);

#endif /* TVPIP_STD_H */
