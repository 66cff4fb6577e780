// SPDX-License-Identifier: GPL-2.0
/*
 * What each chip makes of its register fields. Gains are relative to the
 * sheets' reference settings, at which a scene comes out unchanged.
 */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "programs/lib/util.h"
#include "state.h"
#include "view.h"

#define PIXELS_PER_NS		0.0135
#define FIRST_PICTURE_LINE	23
#define ROWS_PER_LINE		2
#define SYNC_PULSE_NS		4700

/* One period of four times the subcarrier, which clocks every chip's output. */
#define CLOCK_NS		70
#define MITSUBISHI_TINT_DEGREES	50.0
/* The sheets give no thickness. */
#define MITSUBISHI_BORDER	4
/* The MC44460 stores the middle of its source, less this much on the left and at the top. */
#define MC44460_OVERSCAN	0.065

#define get(name)		state_get(state, name)

static const struct rgb black = { 0, 0, 0 };

static int twos_complement(int code, int bits)
{
	return code >> (bits - 1) ? code - (1 << bits) : code;
}

static void make_flat(struct layer *layer, struct rgb color)
{
	layer->flat = true;
	layer->color = color;
}

/* Flipping the top bit turns two's complement into offset binary and back. */
static int tint_code(const struct state *state, const char *name)
{
	return get(name) ^ (get("other_tint_code") ? 0x20 : 0);
}

static double mitsubishi_tint(const struct state *state, const char *name)
{
	return -twos_complement(tint_code(state, name), 6) * MITSUBISHI_TINT_DEGREES / 32;
}

/* The M65617's formulas; the other Mitsubishi sheets give none. */
static void mitsubishi_window(struct view *view, double start_ns, int vxa, int hya, int vya)
{
	int samples_before_picture = view->rows == 576 ? 132 : 122;

	view->x = (start_ns + 12800) * PIXELS_PER_NS - samples_before_picture;
	view->y = (vxa + 17 - FIRST_PICTURE_LINE) * ROWS_PER_LINE;
	view->width = (hya - 1) * 4 * CLOCK_NS * PIXELS_PER_NS;
	view->height = vya * ROWS_PER_LINE;
	view->border_width = MITSUBISHI_BORDER;
	view->border_height = MITSUBISHI_BORDER;
}

/* The M65617's formula names no zero. From the end of the sync pulse, it centres the picture. */
static void mitsubishi_crop(struct view *view, int hx, int hp, int vxs)
{
	int start_ns = (4 - hp + (0x3f - hx) * 4) * CLOCK_NS - 2500;

	/* The scene has 525 lines under any standard. */
	view->source_x = (start_ns + SYNC_PULSE_NS) * PIXELS_PER_NS - 122;
	view->source_y = (vxs - FIRST_PICTURE_LINE) * ROWS_PER_LINE;
}

static void m6566x_dacs(struct dacs *dacs, const struct state *state)
{
	double first = get("CONTRAST") / 50.0;
	double second = get("U_DAC") / 50.0;
	double third = get("V_DAC") / 50.0;
	int y_offset = get("Y_OFFSET");

	if (get("YUVN_RGB_SEL"))
		dacs->rgb_gain = (struct rgb) { first, second, third };
	else
		dacs->yuv_gain = (struct yuv) { first, second, third };

	if (get("INV_UV")) {
		dacs->yuv_gain.u *= -1;
		dacs->yuv_gain.v *= -1;
	}

	if (get("other_y_offset_code"))
		y_offset = twos_complement(y_offset, 5);
	dacs->offset.y = (y_offset - 0x0f) / 256.0;
	dacs->offset.u = twos_complement(get("PEDESTU"), 4) / 256.0;
	dacs->offset.v = twos_complement(get("PEDESTV"), 4) / 256.0;
}

/* Both colour differences are 0 in the reference grey, so they are taken as signed. */
static struct rgb m6566x_color(const struct view *view, int y, int by, int ry)
{
	struct yuv color = { y / 15.0, twos_complement(by, 3) / 8.0, twos_complement(ry, 3) / 8.0 };

	return color_through_dacs(color, &view->dacs);
}

static void m6566x_view(struct view *view, const struct state *state)
{
	struct rgb background;

	m6566x_dacs(&view->dacs, state);
	mitsubishi_window(view, get("HXA") * get("hxa_step_ns"), get("VXA"), get("HYA"),
			  get("VYA"));
	mitsubishi_crop(view, get("HX"), get("HP"), get("VXS"));
	view->has_inset = get("DISP");
	view->shrink_x = get("SIZE_H") ? 4 : 3;
	view->shrink_y = get("SIZE_V") ? 4 : 3;
	view->tint_degrees = mitsubishi_tint(state, "TINT");
	view->saturation = get("ACC_LEVEL") / 21.0 * (get("C_GAIN_SEL") ? 2 : 1);

	background = m6566x_color(view, get("BGY"), get("BGBY"), get("BGRY"));
	view->has_border = get("GRC");
	view->border = !get("EDGE_ON") ? background :
		       m6566x_color(view, get("BGY_EDGE"), get("BGBY_EDGE"), get("BGRY_EDGE"));
	if (get("BGCS"))
		make_flat(&view->inset, background);
	if (get("BGC"))
		make_flat(&view->main, background);
}

static void m65665_view(struct view *view, const struct state *state)
{
	static const char *const inputs[] = { "S-VIDEO", NULL, "COMPOSITE", "COMPONENT" };

	m6566x_view(view, state);
	view->input_name = inputs[get("stored_input") % ARRAY_SIZE(inputs)];
	if (get("V50POSIEN") && view->rows == 576)
		view->y += get("VXA") / 5 * ROWS_PER_LINE;
}

static void m65617_view(struct view *view, const struct state *state)
{
	struct rgb background;
	struct yuv level;

	mitsubishi_window(view, get("hxa") * get("hxa_step_ns") + (get("adj") - 4) * CLOCK_NS,
			  get("vxa"), get("hya"), get("vya"));
	/* The sheet's hx, hp and vxs for 1/16 are taken to begin where those for 1/9 do. */
	mitsubishi_crop(view, get("hx") + (get("size-h") ? 0 : 0x19),
			get("hp") + (get("size-h") ? 0 : 3), get("vxs") - (get("size") ? 2 : 0));
	view->has_inset = get("disp") || get("bgc");
	view->shrink_x = get("size-h") ? 3 : 4;
	view->shrink_y = get("size") ? 4 : 3;
	view->tint_degrees = mitsubishi_tint(state, "tint");
	view->saturation = get("color") / 63.0 * get("color2") / 63.0 * get("acc-level") / 21.0;

	view->dacs.yuv_gain.y = get("contrast") / 64.0;
	view->dacs.yuv_gain.u = get("color-set") / 64.0;
	view->dacs.yuv_gain.v = view->dacs.yuv_gain.u;
	view->dacs.offset.y = (twos_complement(get("y-offset"), 5) - 0x0f) / 256.0;

	/* The sheet's black is bgy 8h, which is the lowest level only if bgy is signed. */
	level.y = (twos_complement(get("bgy"), 4) + 8) / 15.0;
	level.u = (get("bgby") - 4) / 8.0;
	level.v = (get("bgry") - 4) / 8.0;
	background = color_through_dacs(level, &view->dacs);

	view->has_border = get("grc");
	view->border = background;
	if (get("bgcs"))
		make_flat(&view->inset, background);
	if (get("bgc"))
		make_flat(&view->main, background);
}

static void mc44460_window(struct view *view, const struct state *state)
{
	bool ninth = get("PSI90");

	/* Sampled at 2/3 fsc and shrunk by 3, or at 1/2 fsc and by 4: two clocks a pel. */
	view->width = (ninth ? 114 : 84) * 2 * CLOCK_NS * PIXELS_PER_NS;
	view->height = (ninth ? 71 : 54) * ROWS_PER_LINE;
	view->shrink_x = ninth ? 3 : 4;
	view->shrink_y = view->shrink_x;
	view->source_x = MC44460_OVERSCAN * SCENE_WIDTH;
	view->source_y = MC44460_OVERSCAN * SCENE_HEIGHT;
	view->x = get("XPS") * SCENE_WIDTH / 64.0;
	view->y = get("YPS") * view->rows / 64 / ROWS_PER_LINE * ROWS_PER_LINE;
	view->border_width = 6 * CLOCK_NS * PIXELS_PER_NS;
	view->border_height = 2 * ROWS_PER_LINE;
}

static void mc44460_view(struct view *view, const struct state *state)
{
	static const struct rgb borders[8] = {
		[1] = { 0.7, 0.7, 0.7 },
		[4] = { 0, 0, 1 },
		[5] = { 0, 1, 0 },
		[6] = { 1, 0, 0 },
		[7] = { 1, 1, 1 },
	};
	/* In the order in which the sheet's text names them. */
	static const struct rgb fills[] = { { 0, 1, 0 }, { 0, 0, 1 }, { 1, 0, 0 } };
	int border = get("BC") & 7, fill = get("PIPFILL") & 3;

	mc44460_window(view, state);
	view->has_inset = get("PON0");
	/* The sheet gives no direction; this is the Mitsubishi one. */
	view->tint_degrees = (32 - tint_code(state, "T")) * 10.0 / 32;
	view->saturation = get("C") / 32.0;
	view->has_border = border != 2 && border != 3;
	view->border = borders[border];

	if (view->main.scene != SCENE_SNOW && get("MSEL0"))
		view->main.scene = SCENE_REGATTA;
	if (view->inset.scene != SCENE_SNOW && !get("stored_input"))
		view->inset.scene = SCENE_MOUNTAINS;
	view->input_name = get("stored_input") ? "VIDEO 2" : "VIDEO 1";

	if (get("PBL0"))
		make_flat(&view->inset, black);
	else if (fill)
		make_flat(&view->inset, fills[get("reverse_fill") ? 3 - fill : fill - 1]);
}

static const struct chip {
	const char *name;
	void (*fill_view)(struct view *view, const struct state *state);
	bool carries_main;
} chips[] = {
	{ "m65664", m6566x_view, false },
	{ "m65665", m65665_view, false },
	{ "m65669", m6566x_view, false },
	{ "m65617", m65617_view, true },
	{ "mc44460", mc44460_view, true },
};

static const struct chip *find_chip(const struct state *state)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i].name, state->chip))
			return &chips[i];

	errx(EXIT_FAILURE, "%s/chip: unknown chip '%s'", state->directory, state->chip);
}

void view_from_state(struct view *view, const struct state *state)
{
	const struct chip *chip = find_chip(state);

	*view = (struct view) {
		.chip = chip->name,
		.rows = get("main_lines") == 625 ? 576 : 480,
		.main.scene = get("main_signal") ? SCENE_MOUNTAINS : SCENE_SNOW,
		.inset.scene = get("stored_signal") ? SCENE_REGATTA : SCENE_SNOW,
		.stored_field = get("stored_field"),
		.dacs = { .yuv_gain = { 1, 1, 1 }, .rgb_gain = { 1, 1, 1 } },
	};

	if (get("running"))
		chip->fill_view(view, state);
	else if (chip->carries_main)
		make_flat(&view->main, black);

	if (!get("stored_color"))
		view->saturation = 0;
}
