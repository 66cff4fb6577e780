// SPDX-License-Identifier: GPL-2.0
/* tvpip-pixels: measures PNG files for the tests, knowing nothing of how they were drawn. */

#include <cairo.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "programs/lib/util.h"

static const char usage[] =
	"Usage: tvpip-pixels size FILE        print width and height\n"
	"       tvpip-pixels color FILE X Y   print red, green and blue, from 0 to 255\n"
	"       tvpip-pixels diff FILE FILE   print left, top, width and height of what\n"
	"                                     differs, or \"same\"\n";

struct image {
	const u8 *data;
	int width, height, stride;
};

static struct image load(const char *path)
{
	cairo_surface_t *surface = cairo_image_surface_create_from_png(path);
	cairo_status_t status = cairo_surface_status(surface);
	cairo_format_t format = cairo_image_surface_get_format(surface);

	if (status)
		errx(EXIT_FAILURE, "%s: %s", path, cairo_status_to_string(status));
	if (format != CAIRO_FORMAT_RGB24 && format != CAIRO_FORMAT_ARGB32)
		errx(EXIT_FAILURE, "%s: not 8 bits a channel", path);

	return (struct image) {
		.data = cairo_image_surface_get_data(surface),
		.width = cairo_image_surface_get_width(surface),
		.height = cairo_image_surface_get_height(surface),
		.stride = cairo_image_surface_get_stride(surface),
	};
}

static u32 pixel(struct image image, int x, int y)
{
	return ((const u32 *)(image.data + (size_t)y * image.stride))[x] & 0xffffff;
}

static int parse_position(const char *text, int limit)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < 0 || value >= limit)
		errx(EXIT_FAILURE, "'%s' is not a coordinate from 0 to %d", text, limit - 1);

	return value;
}

static void print_size(struct image image)
{
	printf("%d %d\n", image.width, image.height);
}

static void print_color(struct image image, const char *x, const char *y)
{
	u32 color = pixel(image, parse_position(x, image.width), parse_position(y, image.height));

	printf("%u %u %u\n", color >> 16, color >> 8 & 0xff, color & 0xff);
}

static void print_difference(struct image a, struct image b)
{
	int left = a.width, right = -1, top = -1, bottom = -1;
	int x, y;

	if (a.width != b.width || a.height != b.height)
		errx(EXIT_FAILURE, "the pictures differ in size");

	for (y = 0; y < a.height; y++) {
		for (x = 0; x < a.width; x++) {
			if (pixel(a, x, y) == pixel(b, x, y))
				continue;
			left = x < left ? x : left;
			right = x > right ? x : right;
			top = top < 0 ? y : top;
			bottom = y;
		}
	}

	if (top < 0)
		puts("same");
	else
		printf("%d %d %d %d\n", left, top, right - left + 1, bottom - top + 1);
}

int main(int argc, char **argv)
{
	if (argc == 3 && !strcmp(argv[1], "size")) {
		print_size(load(argv[2]));
	} else if (argc == 5 && !strcmp(argv[1], "color")) {
		print_color(load(argv[2]), argv[3], argv[4]);
	} else if (argc == 4 && !strcmp(argv[1], "diff")) {
		print_difference(load(argv[2]), load(argv[3]));
	} else if (argc == 2 && !strcmp(argv[1], "--help")) {
		fputs(usage, stdout);
	} else {
		fputs(usage, stderr);
		return 2;
	}

	return EXIT_SUCCESS;
}
