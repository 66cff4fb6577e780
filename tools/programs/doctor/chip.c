// SPDX-License-Identifier: GPL-2.0
/* What the doctor tries on each chip. The rest it takes from the drivers' tables. */
#include <string.h>

#include "chip.h"

#define SET_CTRL	"v4l2-ctl -d /dev/v4l-subdev0 --set-ctrl "
#define PAL_THRESHOLDS	"mitsubishi,pal-ident-threshold = <1> and mitsubishi,pal-m-threshold = <38>"

static const struct trial small_window = {
	.subject = "1/16 window",
	.assumed = { { "SET_SIZE", 0 }, { "SIZE_V", 1 }, { "SIZE_H", 1 }, { "HYA", 0x29 },
		     { "VYA", 0x33 }, { "HX,HP", 0x78 }, { "VXS", 0x29 } },
	.changed = { { "SET_SIZE", 1 } },
	.question = "Did the inset change shape, or the picture in it shift?",
	.if_no = "SET_SIZE leaves it as it is",
	.if_yes = "SET_SIZE changes it",
	.fix = "at 1/16, set a crop, or pip_capture_x and pip_capture_y, by eye",
};

static const struct trial background = {
	.subject = "background",
	.assumed = { { "BGBY", 0 }, { "BGRY", 0 }, { "BGY", 0xc }, { "BGCS", 1 } },
	.question = "Has the blank inset a colour other than grey or white?",
	.if_no = "U and V code 0 has no colour",
	.if_yes = "U and V code 0 has a colour",
	.fix = SET_CTRL "pip_background_u=4,pip_background_v=4,pip_border_u=4,pip_border_v=4",
};

static const struct trial m65664_delays = {
	.subject = "delays",
	.assumed = { { "ADJ", 2 }, { "YDL", 0xf } },
	.changed = { { "ADJ", 4 }, { "YDL", 0xa } },
	.question = "Do the colours now fit their outlines better?",
	.if_no = "the M65665's YDL and ADJ are no better",
	.if_yes = "the M65665's YDL and ADJ are better",
	.fix = SET_CTRL "pip_luma_delay=10, and add mitsubishi,switch-delay = <4>",
};

static const struct trial pal_colour = {
	.subject = "PAL colour",
	.needs_pal = true,
	.assumed = { { "BURST_CLOCK_MODE", 0 }, { "AVERAGE", 0 }, { "PALRY", 0 },
		     { "SUB_PALM_JDGE", 0 } },
	.changed = { { "BURST_CLOCK_MODE", 1 }, { "AVERAGE", 1 }, { "PALRY", 1 },
		     { "SUB_PALM_JDGE", 38 } },
	.question = "Did the colours become steadier, or lose their stripes?",
	.if_no = "averaging and the M65665's thresholds are no better",
	.if_yes = "averaging and the M65665's thresholds are better",
	.fix = SET_CTRL "pip_chroma_averaging=1,pip_burst_averaging=1, and add " PAL_THRESHOLDS,
};

/* The last position that the driver writes at 1/9, which is the size after a bind. */
static const struct trial m65617_corner = {
	.subject = "far corner",
	.assumed = { { "hxa", 126 }, { "vxa", 178 } },
	.question = "Does the main picture tear, roll or change brightness?",
	.if_no = "the inset leaves the main picture's sync alone",
	.if_yes = "the inset upsets the main picture",
	.fix = "keep pip_x and pip_y lower, so that the whole inset is seen",
};

static const struct {
	const char *name;
	enum chip_family family;
	const struct trial *trials[5];
} examined[] = {
	{ "m65664", FAMILY_M6566X, { &small_window, &background, &m65664_delays, &pal_colour } },
	{ "m65665", FAMILY_M6566X, { &small_window, &background } },
	{ "m65669", FAMILY_M6566X, { &small_window, &background, &pal_colour } },
	{ "m65617", FAMILY_M65617, { &m65617_corner } },
	{ "mc44460", FAMILY_MC44460 },
};

/* Returns false if the doctor has no checks for this chip. */
bool chip_init(struct chip *chip, const struct tvpip_chip *table)
{
	const struct tvpip_variant variant = { table, V4L2_STD_NTSC_M };
	struct tvpip_settings settings;

	chip->table = table;
	tables_defaults(&variant, &settings);
	tvpip_render(&variant, &settings, chip->reference);

	for (size_t i = 0; i < ARRAY_SIZE(examined); i++) {
		if (strcmp(table->name, examined[i].name))
			continue;
		chip->family = examined[i].family;
		chip->trials = examined[i].trials;
		return true;
	}
	return false;
}
