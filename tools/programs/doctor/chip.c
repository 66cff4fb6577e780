// SPDX-License-Identifier: GPL-2.0
/* What the doctor tries on each chip. The rest it takes from the drivers' tables. */
#include <string.h>

#include "chip.h"

#define SET_CTRL	"v4l2-ctl -d /dev/v4l-subdev0 --set-ctrl "
#define PAL_THRESHOLDS	"mitsubishi,pal-ident-threshold = <1> and mitsubishi,pal-m-threshold = <38>"

static const struct trial small_window = {
	.subject = "1/16 window",
	.assumed = {
		{ 0x0c, 0x08, 0x00 }, { 0x00, 0x60, 0x60 }, { 0x11, 0x7f, 0x29 },
		{ 0x12, 0xff, 0x33 }, { 0x13, 0xff, 0x78 }, { 0x14, 0x3f, 0x29 },
	},
	.changed = { { 0x0c, 0x08, 0x08 } },
	.question = "Did the inset change shape, or the picture in it shift?",
	.if_no = "SET_SIZE leaves it as it is",
	.if_yes = "SET_SIZE changes it",
	.fix = "at 1/16, set pip_capture_x and pip_capture_y by eye",
};

static const struct trial background = {
	.subject = "background",
	.assumed = { { 0x09, 0xe0, 0x00 }, { 0x0a, 0x7f, 0x0c }, { 0x00, 0x04, 0x04 } },
	.question = "Has the blank inset a colour other than grey or white?",
	.if_no = "U and V code 0 has no colour",
	.if_yes = "U and V code 0 has a colour",
	.fix = SET_CTRL "pip_background_u=4,pip_background_v=4,pip_border_u=4,pip_border_v=4",
};

static const struct trial m65664_delays = {
	.subject = "delays",
	.assumed = { { 0x08, 0xff, 0x2f } },
	.changed = { { 0x08, 0xff, 0x4a } },
	.question = "Do the colours now fit their outlines better?",
	.if_no = "the M65665's YDL and ADJ are no better",
	.if_yes = "the M65665's YDL and ADJ are better",
	.fix = SET_CTRL "pip_luma_delay=10, and add mitsubishi,switch-delay = <4>",
};

static const struct trial pal_colour = {
	.subject = "PAL colour",
	.needs_pal = true,
	.assumed = { { 0x0f, 0x40, 0x00 }, { 0x10, 0x7f, 0x00 }, { 0x1a, 0xff, 0x00 } },
	.changed = { { 0x0f, 0x40, 0x40 }, { 0x10, 0x7f, 0x41 }, { 0x1a, 0xff, 0x26 } },
	.question = "Did the colours become steadier, or lose their stripes?",
	.if_no = "averaging and the M65665's thresholds are no better",
	.if_yes = "averaging and the M65665's thresholds are better",
	.fix = SET_CTRL "pip_chroma_averaging=1,pip_burst_averaging=1, and add " PAL_THRESHOLDS,
};

/* The last position that the driver writes at 1/9, which is the size after a bind. */
static const struct trial m65617_corner = {
	.subject = "far corner",
	.assumed = { { 0x0c, 0xff, 126 }, { 0x0a, 0xff, 178 } },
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

/* The first field that follows @setting, at its reference. Without one, the mask is 0. */
struct bits chip_bits(const struct chip *chip, enum tvpip_setting setting)
{
	tvpip_for_each_field(chip->table)
		if (field->home == setting)
			return (struct bits){ field->reg, GENMASK(field->msb, field->lsb),
					      field->ref << field->lsb };
	return (struct bits){};
}
