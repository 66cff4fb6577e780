// SPDX-License-Identifier: GPL-2.0
/* The programmes that the emulated sources show. */

#include <math.h>
#include <stdlib.h>

#include "programs/lib/util.h"
#include "scene.h"

#define RED(hex)	(((hex) >> 16) / 255.0)
#define GREEN(hex)	(((hex) >> 8 & 0xff) / 255.0)
#define BLUE(hex)	(((hex) & 0xff) / 255.0)

static void fill(cairo_t *cr, u32 hex)
{
	cairo_set_source_rgb(cr, RED(hex), GREEN(hex), BLUE(hex));
	cairo_fill(cr);
}

static void band(cairo_t *cr, double top, double bottom, u32 from, u32 to)
{
	cairo_pattern_t *shade = cairo_pattern_create_linear(0, top, 0, bottom);

	cairo_pattern_add_color_stop_rgb(shade, 0, RED(from), GREEN(from), BLUE(from));
	cairo_pattern_add_color_stop_rgb(shade, 1, RED(to), GREEN(to), BLUE(to));
	cairo_set_source(cr, shade);
	cairo_rectangle(cr, 0, top, SCENE_WIDTH, SCENE_HEIGHT - top);
	cairo_fill(cr);
	cairo_pattern_destroy(shade);
}

static void ellipse(cairo_t *cr, double x, double y, double across, double down)
{
	cairo_save(cr);
	cairo_translate(cr, x, y);
	cairo_scale(cr, across, down);
	cairo_new_sub_path(cr);
	cairo_arc(cr, 0, 0, 1, 0, 2 * M_PI);
	cairo_restore(cr);
}

static void triangle(cairo_t *cr, double left, double right, double base, double x, double y)
{
	cairo_move_to(cr, left, base);
	cairo_line_to(cr, right, base);
	cairo_line_to(cr, x, y);
	cairo_close_path(cr);
}

/* Left to right in eight seconds, inside the part that a chip stores. */
static double travel(long long field)
{
	return 120 + (field + 240) % 480;
}

static double ridge_line(double x, double base, double height, double phase)
{
	return base - height * (0.6 * (1 - fabs(sin(x / 150 + phase))) +
				0.3 * (1 - fabs(sin(x / 61 + 3 * phase))) +
				0.1 * sin(x / 19 + 5 * phase));
}

static void ridge(cairo_t *cr, double base, double height, double phase, u32 hex)
{
	int x;

	cairo_move_to(cr, 0, SCENE_HEIGHT);
	for (x = 0; x <= SCENE_WIDTH; x += 6)
		cairo_line_to(cr, x, ridge_line(x, base, height, phase));
	cairo_line_to(cr, SCENE_WIDTH, SCENE_HEIGHT);
	fill(cr, hex);
}

static void pine(cairo_t *cr, double x, double foot, double height, u32 hex)
{
	int tier;

	for (tier = 0; tier < 4; tier++) {
		double half = height * (0.24 - 0.045 * tier), base = foot - height * 0.2 * tier;

		triangle(cr, x - half, x + half, base, x, base - height * 0.4);
	}
	fill(cr, hex);
}

static void balloon(cairo_t *cr, double x, double y)
{
	triangle(cr, x - 21, x + 21, y + 18, x, y + 46);
	fill(cr, 0xb8323c);
	ellipse(cr, x, y, 27, 29);
	fill(cr, 0xd9434a);
	ellipse(cr, x, y, 17, 29);
	fill(cr, 0xffe3b0);
	ellipse(cr, x, y, 6, 29);
	fill(cr, 0xd9434a);
	cairo_rectangle(cr, x - 4, y + 46, 8, 7);
	fill(cr, 0x3a2440);
}

static void draw_mountains(cairo_t *cr, long long field)
{
	const u32 forest = 0x15142e;
	int i;

	band(cr, 0, 170, 0x27306e, 0xb8608a);
	band(cr, 170, 300, 0xb8608a, 0xffc27a);

	for (i = 3; i > 0; i--) {
		ellipse(cr, 505, 240, 42 + 20 * i, 38 + 18 * i);
		cairo_set_source_rgba(cr, 1, 0.9, 0.7, 0.13);
		cairo_fill(cr);
	}
	ellipse(cr, 505, 240, 42, 38);
	fill(cr, 0xfff1c9);
	balloon(cr, travel(field + 230), 135);

	ridge(cr, 305, 120, 1.9, 0x9a5f8f);
	ridge(cr, 350, 100, 0.4, 0x654680);
	ridge(cr, 400, 80, 2.6, 0x3a2f60);
	ridge(cr, 455, 36, 1.1, forest);
	for (i = 0; i < 26; i++) {
		double x = i * 29 + 9 * sin(i * 2.4);

		pine(cr, x, ridge_line(x, 461, 36, 1.1),
		     34 + fabs(x - 380) / 7 + 13 * sin(i * 1.7), forest);
	}
}

static void cloud(cairo_t *cr, double x, double y)
{
	ellipse(cr, x, y, 70, 17);
	ellipse(cr, x - 18, y - 16, 32, 22);
	ellipse(cr, x + 22, y - 11, 27, 17);
	fill(cr, 0xf4f8fb);
}

static void boat(cairo_t *cr, double x, double water, double size, u32 sail)
{
	triangle(cr, x - 0.5 * size, x - 0.02 * size, water - 0.18 * size, x - 0.02 * size,
		 water - 1.2 * size);
	fill(cr, 0xfafafa);
	triangle(cr, x + 0.03 * size, x + 0.48 * size, water - 0.18 * size, x + 0.03 * size,
		 water - 1.05 * size);
	fill(cr, sail);
	cairo_rectangle(cr, x - 0.01 * size, water - 1.22 * size, 0.03 * size, 1.09 * size);
	cairo_move_to(cr, x - 0.52 * size, water - 0.13 * size);
	cairo_line_to(cr, x + 0.56 * size, water - 0.13 * size);
	cairo_line_to(cr, x + 0.36 * size, water + 0.04 * size);
	cairo_line_to(cr, x - 0.42 * size, water + 0.04 * size);
	fill(cr, 0x4a2a1c);
}

/* The 75 % colour bars, for judging tint, saturation and contrast. */
static void color_bars(cairo_t *cr, double top)
{
	static const u32 bars[] = {
		0xbfbfbf, 0xbfbf00, 0x00bfbf, 0x00bf00, 0xbf00bf, 0xbf0000, 0x0000bf,
	};
	unsigned int i, count = ARRAY_SIZE(bars);

	for (i = 0; i < count; i++) {
		cairo_rectangle(cr, i * SCENE_WIDTH / count, top, SCENE_WIDTH, SCENE_HEIGHT - top);
		fill(cr, bars[i]);
	}
}

static void draw_regatta(cairo_t *cr, long long field)
{
	int i;

	band(cr, 0, 250, 0x2f86d6, 0xc4e6f7);
	ellipse(cr, 585, 115, 44, 40);
	fill(cr, 0xffd94a);
	cloud(cr, 190, 165);
	cloud(cr, 500, 150);

	band(cr, 250, 370, 0x1b8fb5, 0x0c4f86);
	for (i = 0; i < 18; i++)
		ellipse(cr, i * 163 % SCENE_WIDTH, 264 + i * 37 % 96, 26, 2.5);
	fill(cr, 0x7cc7e0);

	boat(cr, 130, 262, 58, 0x35b36a);
	boat(cr, 600, 268, 70, 0xffa62b);
	boat(cr, travel(field), 335, 175, 0xe0383e);
	color_bars(cr, 370);
}

static void draw_snow(cairo_t *cr, long long field)
{
	const int columns = SCENE_WIDTH / 3, rows = SCENE_HEIGHT / 3;
	cairo_surface_t *noise = cairo_image_surface_create(CAIRO_FORMAT_A8, columns, rows);
	u8 *grains = cairo_image_surface_get_data(noise);
	unsigned int seed = field;
	int i;

	for (i = 0; i < rows * cairo_image_surface_get_stride(noise); i++)
		grains[i] = rand_r(&seed) >> 8;
	cairo_surface_mark_dirty(noise);

	cairo_rectangle(cr, 0, 0, SCENE_WIDTH, SCENE_HEIGHT);
	fill(cr, 0x101010);
	cairo_save(cr);
	cairo_scale(cr, 3, 3);
	cairo_set_source_rgb(cr, 0.8, 0.8, 0.8);
	cairo_mask_surface(cr, noise, 0, 0);
	cairo_restore(cr);
	cairo_surface_destroy(noise);
}

void scene_draw(cairo_t *cr, enum scene scene, long long field)
{
	static void (*const draw[])(cairo_t *cr, long long field) = {
		[SCENE_MOUNTAINS] = draw_mountains,
		[SCENE_REGATTA] = draw_regatta,
		[SCENE_SNOW] = draw_snow,
	};

	cairo_save(cr);
	cairo_rectangle(cr, 0, 0, SCENE_WIDTH, SCENE_HEIGHT);
	cairo_clip(cr);
	draw[scene](cr, field);
	cairo_restore(cr);
}

void scene_label(cairo_t *cr, const char *text, double x, double y, double size)
{
	cairo_text_extents_t extents;

	cairo_select_font_face(cr, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_BOLD);
	cairo_set_font_size(cr, size);
	cairo_text_extents(cr, text, &extents);

	cairo_rectangle(cr, x, y - 1.5 * size, extents.x_advance + size, 1.5 * size);
	cairo_set_source_rgba(cr, 0, 0, 0, 0.55);
	cairo_fill(cr);
	cairo_move_to(cr, x + 0.5 * size, y - 0.4 * size);
	cairo_set_source_rgb(cr, 1, 1, 1);
	cairo_show_text(cr, text);
	cairo_new_path(cr);
}
