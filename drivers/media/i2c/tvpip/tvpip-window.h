/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_WINDOW_H
#define TVPIP_WINDOW_H

#include "tvpip-fields.h"

struct v4l2_rect tvpip_screen(bool is_625);
struct v4l2_rect tvpip_window(const struct tvpip_variant *variant, bool is_625,
			      const struct tvpip_settings *settings);
void tvpip_fit_window(const struct tvpip_variant *variant, bool is_625,
		      const struct v4l2_rect *wanted, u32 flags, struct tvpip_settings *settings);
void tvpip_make_room(const struct tvpip_variant *variant, bool is_625,
		     const struct v4l2_rect *before, struct tvpip_settings *settings);

/* For a chip that can crop. Here @is_625 is said of the source, not of the main picture. */
struct v4l2_rect tvpip_crop(const struct tvpip_variant *variant, bool is_625,
			    const struct tvpip_settings *settings);
struct v4l2_rect tvpip_default_crop(const struct tvpip_variant *variant, bool is_625,
				    const struct tvpip_settings *settings);
void tvpip_fit_crop(const struct tvpip_variant *variant, bool is_625,
		    const struct v4l2_rect *wanted, u32 flags, struct tvpip_settings *settings);

#endif /* TVPIP_WINDOW_H */
