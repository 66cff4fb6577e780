// SPDX-License-Identifier: GPL-2.0
/* What the doctor knows of each chip, from the datasheets and not from the drivers. */
#include <string.h>
#include <strings.h>

#include "chip.h"

/* Mitsubishi steps: 280 ns of a 53.3 us picture line, and one of a field's 240 lines. */
#define MITSUBISHI_X_PERCENT	53
#define MITSUBISHI_Y_PERCENT	42

static const struct picture m6566x_picture = {
	.show = { 0x00, 0x94, 0x90 },
	.x = { 0x02, 0x10, 0x60, MITSUBISHI_X_PERCENT },
	.y = { 0x01, 0x20, 0x80, MITSUBISHI_Y_PERCENT },
	.tint = { 0x05, 0x3f, 0x00 },
	.brightness = { 0x09, 0x1f, 0x0f },
};

static const struct picture m65617_picture = {
	.show = { 0x0f, 0x01, 0x01 },
	.x = { 0x0c, 0x10, 0x60, MITSUBISHI_X_PERCENT },
	.y = { 0x0a, 0x20, 0x80, MITSUBISHI_Y_PERCENT },
	.tint = { 0x01, 0x3f, 0x00 },
};

/* Its 64 steps span the whole screen. */
static const struct picture mc44460_picture = {
	.show = { 0x05, 0x11, 0x01 },
	.x = { 0x06, 0x08, 0x20, 156 },
	.y = { 0x07, 0x08, 0x20, 156 },
	.tint = { 0x09, 0x3f, 0x20 },
	.fill = { 0x0c, 0x03, 0x00 },
};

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

static const struct chip chips[] = {
	{
		.name = "m65664",
		.family = FAMILY_M6566X,
		.reference = {
			0x10, 0x20, 0x20, 0x32, 0x32, 0x80, 0x0a, 0x8f,
			0x2f, 0x0f, 0x0c, 0x00, 0x00, 0x00, 0x15, 0x00,
			0x00, 0x37, 0x44, 0x78, 0x29, 0x11, 0x40, 0x82,
			0x00, 0x00, 0x00, 0x00, 0x32, 0xe6,
		},
		.picture = &m6566x_picture,
		.trials = { &small_window, &background, &m65664_delays, &pal_colour },
	}, {
		.name = "m65665",
		.family = FAMILY_M6566X,
		.reference = {
			0x10, 0x20, 0x20, 0x32, 0x32, 0x80, 0x4a, 0x8f,
			0x4a, 0x0f, 0x86, 0x00, 0x80, 0x00, 0x15, 0x01,
			0x00, 0x37, 0x44, 0x78, 0x29, 0x11, 0x40, 0x82,
			0x8c, 0x00, 0x00, 0x00, 0x32, 0xe6,
		},
		.picture = &m6566x_picture,
		.trials = { &small_window, &background },
	}, {
		.name = "m65669",
		.family = FAMILY_M6566X,
		.reference = {
			0x10, 0x20, 0x20, 0x32, 0x32, 0x80, 0x0a, 0x8e,
			0x2f, 0x0f, 0x0c, 0x00, 0x00, 0x00, 0x15, 0x00,
			0x00, 0x37, 0x44, 0x78, 0x29, 0x11, 0x40, 0x82,
			0x0c, 0x00, 0x00, 0x00, 0x32, 0xff,
		},
		.picture = &m6566x_picture,
		.trials = { &small_window, &background, &pal_colour },
	}, {
		.name = "m65617",
		.family = FAMILY_M65617,
		.reference = { [0x0f] = 0x78 },
		.picture = &m65617_picture,
		.trials = { &m65617_corner },
	}, {
		.name = "mc44460",
		.family = FAMILY_MC44460,
		.picture = &mc44460_picture,
	},
};

const struct chip *chip_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcasecmp(name, chips[i].name))
			return &chips[i];
	return NULL;
}
