/* SPDX-License-Identifier: GPL-2.0 */
/* The names of the TV standards that the chips have. */
#ifndef TVPIP_CTL_STANDARD_H
#define TVPIP_CTL_STANDARD_H

#include <linux/videodev2.h>

#define STANDARD_NAMES_SIZE	32

const char *standard_names(v4l2_std_id standards, char text[STANDARD_NAMES_SIZE]);
v4l2_std_id standard_parse(const char *text);

#endif
