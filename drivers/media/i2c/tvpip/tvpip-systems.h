/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_SYSTEMS_H
#define TVPIP_SYSTEMS_H

#include "tvpip-chip.h"

enum tvpip_system tvpip_system_for(v4l2_std_id std);
v4l2_std_id tvpip_system_std(enum tvpip_system system);

static inline bool tvpip_is_automatic(enum tvpip_system system)
{
	return system >= TVPIP_AUTO_PAL_M;
}

#endif /* TVPIP_SYSTEMS_H */
