/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_WINDOW_H
#define TVPIP_WINDOW_H

#include "tvpip-fields.h"

struct v4l2_rect tvpip_screen(bool is_625);
struct v4l2_rect tvpip_window(const struct tvpip_variant *variant, bool is_625,
			      const struct tvpip_settings *settings);
void tvpip_fit_window(const struct tvpip_variant *variant, bool is_625,
		      const struct v4l2_rect *wanted, u32 flags, struct tvpip_settings *settings);

#endif /* TVPIP_WINDOW_H */
