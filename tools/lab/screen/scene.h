/* SPDX-License-Identifier: GPL-2.0 */
/* The programmes that the emulated sources show. */
#ifndef TVPIP_SCREEN_SCENE_H
#define TVPIP_SCREEN_SCENE_H

#include <cairo.h>

#define SCENE_WIDTH	720
#define SCENE_HEIGHT	480

enum scene {
	SCENE_MOUNTAINS,
	SCENE_REGATTA,
	SCENE_SNOW,
};

/* Each has something that moves from one field to the next. */
void scene_draw(cairo_t *cr, enum scene scene, long long field);
/* White text on a dark plate whose bottom left corner is at @x, @y. */
void scene_label(cairo_t *cr, const char *text, double x, double y, double size);

#endif
