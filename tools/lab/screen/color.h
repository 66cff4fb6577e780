/* SPDX-License-Identifier: GPL-2.0 */
/* The way from a chip's colour decoder, through its DACs, to the tube. */
#ifndef TVPIP_SCREEN_COLOR_H
#define TVPIP_SCREEN_COLOR_H

/* From 0 to 1. */
struct rgb {
	double r, g, b;
};

/* BT.601: y from 0 to 1, u and v from -0.5 to 0.5. */
struct yuv {
	double y, u, v;
};

struct dacs {
	struct yuv offset;
	struct yuv yuv_gain;
	struct rgb rgb_gain;
};

struct yuv color_to_yuv(struct rgb color);
struct rgb color_through_dacs(struct yuv color, const struct dacs *dacs);

#endif
