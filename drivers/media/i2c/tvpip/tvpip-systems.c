// SPDX-License-Identifier: GPL-2.0
/*
 * Converts between the chips' colour systems and V4L2's standards.
 */

#include "tvpip-systems.h"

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

v4l2_std_id tvpip_system_std(enum tvpip_system system)
{
	return systems[system];
}
