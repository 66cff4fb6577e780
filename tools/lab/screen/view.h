/* SPDX-License-Identifier: GPL-2.0 */
/* What is on the screen, in terms that are the same for every chip. */
#ifndef TVPIP_SCREEN_VIEW_H
#define TVPIP_SCREEN_VIEW_H

#include <stdbool.h>

#include "color.h"
#include "scene.h"

struct state;

/* A scene, or a flat colour in its place. */
struct layer {
	enum scene scene;
	bool flat;
	struct rgb color;
};

/* Lengths are BT.601 pixels across and frame rows down. */
struct view {
	const char *chip;
	int rows;
	struct layer main;

	bool has_inset;
	struct layer inset;
	const char *input_name;
	long long stored_field;
	double x, y, width, height;
	double source_x, source_y;	/* what is in the inset's top left corner */
	int shrink_x, shrink_y;

	bool has_border;
	double border_width, border_height;
	struct rgb border;

	double tint_degrees;
	double saturation;
	struct dacs dacs;
};

void view_from_state(struct view *view, const struct state *state);

#endif
