// SPDX-License-Identifier: GPL-2.0
/* Paints a view. */

#include <ctype.h>
#include <math.h>
#include <stdio.h>

#include "programs/lib/util.h"
#include "render.h"
#include "view.h"

static void set_color(cairo_t *cr, struct rgb color)
{
	cairo_set_source_rgb(cr, color.r, color.g, color.b);
}

static void paint_main(cairo_t *cr, const struct view *view)
{
	if (view->main.flat) {
		set_color(cr, view->main.color);
		cairo_paint(cr);
		return;
	}

	/* A still, so that two screens differ only by what the chip did. */
	cairo_save(cr);
	cairo_scale(cr, 1, (double)view->rows / SCENE_HEIGHT);
	scene_draw(cr, view->main.scene, 0);
	cairo_restore(cr);
}

static u32 process_pixel(u32 pixel, const struct view *view, double along, double across)
{
	struct rgb rgb = {
		(pixel >> 16 & 0xff) / 255.0, (pixel >> 8 & 0xff) / 255.0, (pixel & 0xff) / 255.0,
	};
	struct yuv in = color_to_yuv(rgb);
	struct yuv out = { in.y, in.u * along - in.v * across, in.u * across + in.v * along };

	rgb = color_through_dacs(out, &view->dacs);

	return lround(rgb.r * 255) << 16 | lround(rgb.g * 255) << 8 | lround(rgb.b * 255);
}

static void process_colors(cairo_surface_t *surface, const struct view *view)
{
	double angle = view->tint_degrees * M_PI / 180;
	double along = view->saturation * cos(angle), across = view->saturation * sin(angle);
	int count = cairo_image_surface_get_height(surface) *
		    cairo_image_surface_get_stride(surface) / sizeof(u32);
	u32 *pixels;
	int i;

	cairo_surface_flush(surface);
	pixels = (u32 *)cairo_image_surface_get_data(surface);
	for (i = 0; i < count; i++)
		pixels[i] = process_pixel(pixels[i], view, along, across);
	cairo_surface_mark_dirty(surface);
}

/* The size bits set the scale and the window only crops, so a mismatch shows. */
static cairo_surface_t *stored_picture(const struct view *view, int width, int height)
{
	cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
	cairo_t *cr = cairo_create(surface);

	cairo_scale(cr, 1.0 / view->shrink_x, 1.0 / view->shrink_y);
	cairo_translate(cr, -view->source_x, -view->source_y);
	scene_draw(cr, view->inset.scene, view->stored_field);
	if (view->input_name)
		scene_label(cr, view->input_name, 78, 104, 30);
	cairo_destroy(cr);

	process_colors(surface, view);
	return surface;
}

static void paint_inset(cairo_t *cr, const struct view *view)
{
	int width = lround(view->width), height = lround(view->height);
	int side = lround(view->border_width), top = lround(view->border_height);

	if (width <= 0 || height <= 0)
		return;

	cairo_save(cr);
	cairo_translate(cr, round(view->x), round(view->y));
	cairo_rectangle(cr, 0, 0, width, height);
	cairo_clip(cr);

	if (view->inset.flat) {
		set_color(cr, view->inset.color);
	} else {
		cairo_surface_t *picture = stored_picture(view, width, height);

		cairo_set_source_surface(cr, picture, 0, 0);
		cairo_surface_destroy(picture);
	}
	cairo_paint(cr);

	if (view->has_border) {
		cairo_rectangle(cr, 0, 0, width, top);
		cairo_rectangle(cr, 0, height - top, width, top);
		cairo_rectangle(cr, 0, 0, side, height);
		cairo_rectangle(cr, width - side, 0, side, height);
		set_color(cr, view->border);
		cairo_fill(cr);
	}
	cairo_restore(cr);
}

static void paint_label(cairo_t *cr, const struct view *view)
{
	char text[32], *c;

	snprintf(text, sizeof(text), "emulated %s", view->chip);
	for (c = text; *c; c++)
		*c = toupper(*c);
	scene_label(cr, text, 10, view->rows - 10, 12);
}

cairo_surface_t *render(const struct view *view)
{
	cairo_surface_t *screen;
	cairo_t *cr;

	screen = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SCENE_WIDTH, view->rows);
	cr = cairo_create(screen);

	paint_main(cr, view);
	paint_label(cr, view);
	if (view->has_inset)
		paint_inset(cr, view);

	cairo_destroy(cr);
	return screen;
}
