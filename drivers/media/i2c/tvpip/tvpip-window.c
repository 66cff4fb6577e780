// SPDX-License-Identifier: GPL-2.0
/*
 * Converts between the position and size settings and a rectangle in the main
 * picture's BT.601 pixels.
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include "tvpip-core.h"

struct v4l2_rect tvpip_screen(const struct tvpip *pip)
{
	return (struct v4l2_rect){ .width = 720, .height = tvpip_is_625(pip) ? 576 : 480 };
}

static int edge(const struct tvpip *pip, const struct tvpip_axis *axis, int code)
{
	return DIV_ROUND_CLOSEST(axis->origin[tvpip_is_625(pip)] + code * axis->step, 100);
}

/* The position controls reach beyond the screen, and so may this rectangle. */
struct v4l2_rect tvpip_window(const struct tvpip *pip, const struct tvpip_settings *settings)
{
	const struct tvpip_chip *chip = pip->chip;
	int size = settings->value[TVPIP_SIZE];

	return (struct v4l2_rect){
		.left = edge(pip, &chip->horizontal, settings->value[TVPIP_X]),
		.top = edge(pip, &chip->vertical, settings->value[TVPIP_Y]),
		.width = chip->horizontal.length[size],
		.height = chip->vertical.length[size],
	};
}

/* The closest size, of those that meet the selection's flags if any do. */
static int fit_size(const struct tvpip_chip *chip, const struct v4l2_rect *wanted, u32 flags)
{
	s64 least = S64_MAX;
	int best = 0;

	for (int size = 0; size < TVPIP_NUM_SIZES; size++) {
		s64 wider = (s64)chip->horizontal.length[size] - wanted->width;
		s64 taller = (s64)chip->vertical.length[size] - wanted->height;
		s64 error = abs(wider) + abs(taller);

		if ((flags & V4L2_SEL_FLAG_GE && (wider < 0 || taller < 0)) ||
		    (flags & V4L2_SEL_FLAG_LE && (wider > 0 || taller > 0)))
			error += BIT_ULL(40);
		if (error < least) {
			least = error;
			best = size;
		}
	}

	return best;
}

/* The code whose edge is closest to @wanted, from 0 to @last. */
static int fit_edge(const struct tvpip *pip, const struct tvpip_axis *axis,
		    enum tvpip_setting setting, s64 wanted, int last)
{
	s64 least = S64_MAX;
	int min, max, best = 0;

	tvpip_limits(pip, setting, &min, &max);
	for (int code = min; code <= max; code++) {
		int at = edge(pip, axis, code);

		if (at >= 0 && at <= last && abs(at - wanted) < least) {
			least = abs(at - wanted);
			best = code;
		}
	}

	return best;
}

/* Changes @settings to the window closest to @wanted that is wholly on the screen. */
void tvpip_fit_window(const struct tvpip *pip, const struct v4l2_rect *wanted, u32 flags,
		      struct tvpip_settings *settings)
{
	const struct tvpip_chip *chip = pip->chip;
	struct v4l2_rect screen = tvpip_screen(pip);
	int size = fit_size(chip, wanted, flags);

	settings->value[TVPIP_SIZE] = size;
	settings->value[TVPIP_X] = fit_edge(pip, &chip->horizontal, TVPIP_X, wanted->left,
					    screen.width - chip->horizontal.length[size]);
	settings->value[TVPIP_Y] = fit_edge(pip, &chip->vertical, TVPIP_Y, wanted->top,
					    screen.height - chip->vertical.length[size]);
}
