// SPDX-License-Identifier: GPL-2.0
/* tvpip-screen: draws what a TV built round the emulated chip would show. */

#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#include "render.h"
#include "state.h"
#include "view.h"

#define DEFAULT_DIRECTORY	"/sys/kernel/debug/tvpip-emu/0"
#define EXIT_USAGE		2

static const char usage[] =
	"Usage: tvpip-screen [--emulator DIR] FILE.png\n"
	"Draw the TV picture from the emulated chip's registers.\n"
	"\n"
	"  -e, --emulator DIR  the bus's debugfs directory, or a copy of it; the default\n"
	"                      is $EMU, or else " DEFAULT_DIRECTORY "\n"
	"  -h, --help          show this text\n"
	"\n"
	"The picture is 720x480, or 720x576 with a 625-line main picture.\n"
	"Exit status: 0 drawn, 1 no emulator or FILE not written, 2 wrong usage.\n";

static cairo_status_t write_bytes(void *file, const unsigned char *data, unsigned int size)
{
	return fwrite(data, 1, size, file) == size ? CAIRO_STATUS_SUCCESS :
						     CAIRO_STATUS_WRITE_ERROR;
}

/* Through stdio, because cairo's own file output hides the cause of a failure. */
static void save(cairo_surface_t *screen, const char *path)
{
	FILE *file = fopen(path, "wb");
	cairo_status_t status;

	if (!file)
		err(EXIT_FAILURE, "cannot write %s", path);

	status = cairo_surface_write_to_png_stream(screen, write_bytes, file);
	if (ferror(file) || fclose(file))
		err(EXIT_FAILURE, "cannot write %s", path);
	if (status)
		errx(EXIT_FAILURE, "cannot draw %s: %s", path, cairo_status_to_string(status));
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "emulator", required_argument, NULL, 'e' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	const char *directory = getenv("EMU");
	cairo_surface_t *screen;
	struct state state;
	struct view view;
	int option;

	while ((option = getopt_long(argc, argv, "e:h", options, NULL)) != -1) {
		switch (option) {
		case 'e':
			directory = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			return EXIT_SUCCESS;
		default:
			return EXIT_USAGE;
		}
	}
	if (argc - optind != 1)
		errx(EXIT_USAGE, "name one PNG file to write; try --help");

	state_load(&state, directory && *directory ? directory : DEFAULT_DIRECTORY);
	view_from_state(&view, &state);
	screen = render(&view);
	save(screen, argv[optind]);
	cairo_surface_destroy(screen);

	return EXIT_SUCCESS;
}
