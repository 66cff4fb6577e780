// SPDX-License-Identifier: GPL-2.0
/* The way from a chip's colour decoder, through its DACs, to the tube. */

#include "color.h"

#define KR	0.299
#define KB	0.114
#define KG	(1 - KR - KB)

static double clip(double level)
{
	if (level < 0)
		return 0;

	return level > 1 ? 1 : level;
}

struct yuv color_to_yuv(struct rgb color)
{
	double y = KR * color.r + KG * color.g + KB * color.b;

	return (struct yuv) { y, (color.b - y) / (2 - 2 * KB), (color.r - y) / (2 - 2 * KR) };
}

struct rgb color_through_dacs(struct yuv color, const struct dacs *dacs)
{
	double y = color.y * dacs->yuv_gain.y + dacs->offset.y;
	double u = color.u * dacs->yuv_gain.u + dacs->offset.u;
	double v = color.v * dacs->yuv_gain.v + dacs->offset.v;
	double r = y + v * (2 - 2 * KR);
	double b = y + u * (2 - 2 * KB);
	double g = (y - KR * r - KB * b) / KG;

	return (struct rgb) {
		clip(r * dacs->rgb_gain.r), clip(g * dacs->rgb_gain.g), clip(b * dacs->rgb_gain.b),
	};
}
