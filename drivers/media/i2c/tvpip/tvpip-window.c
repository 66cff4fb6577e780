// SPDX-License-Identifier: GPL-2.0
/*
 * Converts between the settings and two rectangles in BT.601 pixels: the crop,
 * which is the part of the source that is shown, and the window in the main
 * picture that shows it.
 */

#include <linux/export.h>
#include <linux/kernel.h>

#include <media/v4l2-rect.h>

#include "tvpip-window.h"

/* More than any difference between two sizes. */
#define AGAINST_FLAGS	BIT_ULL(40)

typedef int edge_fn(const struct tvpip_variant *variant, bool is_625,
		    const struct tvpip_settings *settings, enum tvpip_direction direction);

struct v4l2_rect tvpip_screen(bool is_625)
{
	return (struct v4l2_rect){
		.width = TVPIP_PIXELS,
		.height = is_625 ? TVPIP_ROWS_625 : TVPIP_ROWS_525,
	};
}

static int start_of(struct v4l2_rect rect, enum tvpip_direction direction)
{
	return direction == TVPIP_ACROSS ? rect.left : rect.top;
}

static s64 length_of(struct v4l2_rect rect, enum tvpip_direction direction)
{
	return direction == TVPIP_ACROSS ? rect.width : rect.height;
}

static int window_edge(const struct tvpip_variant *variant, bool is_625,
		       const struct tvpip_settings *settings, enum tvpip_direction direction)
{
	const struct tvpip_axis *axis = tvpip_axis(variant->chip, direction);
	int code = tvpip_position(variant->chip, settings, direction);

	return DIV_ROUND_CLOSEST(axis->origin[is_625] + code * axis->step, 100);
}

static int window_length(const struct tvpip_chip *chip, const struct tvpip_settings *settings,
			 enum tvpip_direction direction)
{
	const struct tvpip_axis *axis = tvpip_axis(chip, direction);

	if (!tvpip_can_crop(chip))
		return axis->length[tvpip_size(settings, direction)];

	return DIV_ROUND_CLOSEST(tvpip_steps(chip, settings, direction) * axis->step, 100);
}

/* The position controls reach beyond the screen, and so may this rectangle. */
struct v4l2_rect tvpip_window(const struct tvpip_variant *variant, bool is_625,
			      const struct tvpip_settings *settings)
{
	return (struct v4l2_rect){
		.left = window_edge(variant, is_625, settings, TVPIP_ACROSS),
		.top = window_edge(variant, is_625, settings, TVPIP_DOWN),
		.width = window_length(variant->chip, settings, TVPIP_ACROSS),
		.height = window_length(variant->chip, settings, TVPIP_DOWN),
	};
}
EXPORT_SYMBOL_GPL(tvpip_window);

static bool breaks_flags(s64 excess, u32 flags)
{
	return (flags & V4L2_SEL_FLAG_GE && excess < 0) || (flags & V4L2_SEL_FLAG_LE && excess > 0);
}

/* Picks the closest size, of those that meet the selection's flags if any do. */
static void fit_size(const struct tvpip_chip *chip, const struct v4l2_rect *wanted, u32 flags,
		     struct tvpip_settings *settings)
{
	int present = settings->value[TVPIP_SIZE];
	s64 least = S64_MAX;
	int best = 0;

	for (int size = 0; size < TVPIP_NUM_SIZES; size++) {
		s64 wider, taller, error;

		settings->value[TVPIP_SIZE] = size;
		wider = (s64)window_length(chip, settings, TVPIP_ACROSS) - wanted->width;
		taller = (s64)window_length(chip, settings, TVPIP_DOWN) - wanted->height;
		error = abs(wider) + abs(taller);
		if (breaks_flags(wider, flags) || breaks_flags(taller, flags))
			error += AGAINST_FLAGS;
		/* A very small crop has one window at both sizes. */
		if (error < least || (size == present && !error)) {
			least = error;
			best = size;
		}
	}
	settings->value[TVPIP_SIZE] = best;
}

/*
 * Gives @setting the value whose edge is closest to @wanted, from 0 to @last. Of
 * several values with one edge, it takes the nearest to the default.
 */
static void fit_edge(const struct tvpip_variant *variant, bool is_625, edge_fn *edge,
		     enum tvpip_setting setting, enum tvpip_direction direction, s64 wanted,
		     int last, struct tvpip_settings *settings)
{
	int usual = tvpip_default(variant, setting);
	int min, max, best = 0, best_at = -1;

	tvpip_limits(variant, setting, &min, &max);
	for (int value = min; value <= max; value++) {
		int at;

		settings->value[setting] = value;
		at = edge(variant, is_625, settings, direction);
		if (at < 0 || at > last)
			continue;
		if (best_at < 0 || abs(at - wanted) < abs(best_at - wanted) ||
		    (at == best_at && value <= usual)) {
			best_at = at;
			best = value;
		}
	}
	settings->value[setting] = best;
}

static void place_window(const struct tvpip_variant *variant, bool is_625,
			 const struct v4l2_rect *wanted, enum tvpip_direction direction,
			 struct tvpip_settings *settings)
{
	int room = length_of(tvpip_screen(is_625), direction) -
		   window_length(variant->chip, settings, direction);

	fit_edge(variant, is_625, window_edge, TVPIP_X + direction, direction,
		 start_of(*wanted, direction), room, settings);
}

/* Changes @settings to the window closest to @wanted that is wholly on the screen. */
void tvpip_fit_window(const struct tvpip_variant *variant, bool is_625,
		      const struct v4l2_rect *wanted, u32 flags, struct tvpip_settings *settings)
{
	fit_size(variant->chip, wanted, flags, settings);
	place_window(variant, is_625, wanted, TVPIP_ACROSS, settings);
	place_window(variant, is_625, wanted, TVPIP_DOWN, settings);
}
EXPORT_SYMBOL_GPL(tvpip_fit_window);

/* A window that has a new length keeps its corner, as far as it then fits on the screen. */
void tvpip_make_room(const struct tvpip_variant *variant, bool is_625,
		     const struct v4l2_rect *before, struct tvpip_settings *settings)
{
	for (int direction = 0; direction < TVPIP_NUM_DIRECTIONS; direction++) {
		int length = window_length(variant->chip, settings, direction);

		if (length != length_of(*before, direction))
			place_window(variant, is_625, before, direction, settings);
	}
}

static int crop_edge(const struct tvpip_variant *variant, bool is_625,
		     const struct tvpip_settings *settings, enum tvpip_direction direction)
{
	const struct tvpip_crop_axis *axis = &tvpip_axis(variant->chip, direction)->crop;
	int value = tvpip_capture(variant, settings, direction);

	return DIV_ROUND_CLOSEST(axis->origin[is_625] + value * axis->step, 1000);
}

/* How much of the source fills @steps of the window. */
static int crop_length(const struct tvpip_chip *chip, const struct tvpip_settings *settings,
		       enum tvpip_direction direction, int steps)
{
	int shrink = tvpip_shrink(tvpip_size(settings, direction));

	return DIV_ROUND_CLOSEST(steps * tvpip_axis(chip, direction)->step * shrink, 100);
}

/* The capture controls reach beyond the source's picture, and so may this rectangle. */
struct v4l2_rect tvpip_crop(const struct tvpip_variant *variant, bool is_625,
			    const struct tvpip_settings *settings)
{
	const struct tvpip_chip *chip = variant->chip;

	return (struct v4l2_rect){
		.left = crop_edge(variant, is_625, settings, TVPIP_ACROSS),
		.top = crop_edge(variant, is_625, settings, TVPIP_DOWN),
		.width = crop_length(chip, settings, TVPIP_ACROSS,
				     tvpip_steps(chip, settings, TVPIP_ACROSS)),
		.height = crop_length(chip, settings, TVPIP_DOWN,
				      tvpip_steps(chip, settings, TVPIP_DOWN)),
	};
}

static void remove_crop(const struct tvpip_variant *variant, struct tvpip_settings *settings)
{
	settings->value[TVPIP_CAPTURE_X] = tvpip_default(variant, TVPIP_CAPTURE_X);
	settings->value[TVPIP_CAPTURE_Y] = tvpip_default(variant, TVPIP_CAPTURE_Y);
	settings->value[TVPIP_CROP_WIDTH] = 0;
	settings->value[TVPIP_CROP_HEIGHT] = 0;
}

/* What the datasheet's reference values show, at the size that @settings has. */
struct v4l2_rect tvpip_default_crop(const struct tvpip_variant *variant, bool is_625,
				    const struct tvpip_settings *settings)
{
	struct tvpip_settings plain = *settings;

	remove_crop(variant, &plain);

	return tvpip_crop(variant, is_625, &plain);
}

/* The closest length up to @limit, of those that meet the selection's flags if any do. */
static int fit_crop_length(const struct tvpip_chip *chip, const struct tvpip_settings *settings,
			   enum tvpip_direction direction, s64 wanted, u32 flags, int limit)
{
	int most = tvpip_axis(chip, direction)->crop.max_steps[tvpip_size(settings, direction)];
	s64 least = S64_MAX;
	int best = 0;

	for (int steps = 1; steps <= most; steps++) {
		int length = crop_length(chip, settings, direction, steps);
		s64 error = abs(length - wanted);

		if (breaks_flags(length - wanted, flags))
			error += AGAINST_FLAGS;
		if (length <= limit && error < least) {
			least = error;
			best = length;
		}
	}

	return best;
}

/* Changes @settings to the crop closest to @wanted that is wholly in the source's picture. */
void tvpip_fit_crop(const struct tvpip_variant *variant, bool is_625,
		    const struct v4l2_rect *wanted, u32 flags, struct tvpip_settings *settings)
{
	struct v4l2_rect usual = tvpip_default_crop(variant, is_625, settings), got;

	for (int direction = 0; direction < TVPIP_NUM_DIRECTIONS; direction++) {
		int limit = length_of(tvpip_screen(is_625), direction);
		int length = fit_crop_length(variant->chip, settings, direction,
					     length_of(*wanted, direction), flags, limit);

		settings->value[TVPIP_CROP_WIDTH + direction] = length;
		fit_edge(variant, is_625, crop_edge, TVPIP_CAPTURE_X + direction, direction,
			 start_of(*wanted, direction), limit - length, settings);
	}

	got = tvpip_crop(variant, is_625, settings);
	if (v4l2_rect_equal(&got, &usual))
		remove_crop(variant, settings);
}
