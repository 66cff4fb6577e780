/* SPDX-License-Identifier: GPL-2.0 */
/* Paints a view. */
#ifndef TVPIP_SCREEN_RENDER_H
#define TVPIP_SCREEN_RENDER_H

#include <cairo.h>

struct view;

cairo_surface_t *render(const struct view *view);

#endif
