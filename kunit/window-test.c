// SPDX-License-Identifier: GPL-2.0
/*
 * The crop and compose selections, and how they keep in step with the controls.
 */

#include <linux/tvpip.h>

#include <media/v4l2-rect.h>

#include "rig.h"

KUNIT_ARRAY_PARAM(sheet, tvpip_sheets, sheet_name);

static struct v4l2_rect get_rect(struct rig *rig, u32 target)
{
	struct v4l2_subdev_selection sel = { .which = V4L2_SUBDEV_FORMAT_ACTIVE, .target = target };

	KUNIT_EXPECT_EQ(rig->test, v4l2_subdev_call(rig->sd, pad, get_selection, NULL, &sel), 0);

	return sel.r;
}

static struct v4l2_rect set_rect(struct rig *rig, u32 target, struct v4l2_rect wanted, u32 flags)
{
	struct v4l2_subdev_selection sel = {
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.target = target,
		.flags = flags,
		.r = wanted,
	};

	KUNIT_EXPECT_EQ(rig->test, v4l2_subdev_call(rig->sd, pad, set_selection, NULL, &sel), 0);

	return sel.r;
}

static struct v4l2_rect compose(struct rig *rig, struct v4l2_rect wanted, u32 flags)
{
	return set_rect(rig, V4L2_SEL_TGT_COMPOSE, wanted, flags);
}

static struct v4l2_rect crop(struct rig *rig, struct v4l2_rect wanted, u32 flags)
{
	return set_rect(rig, V4L2_SEL_TGT_CROP, wanted, flags);
}

static void expect_rect(struct kunit *test, struct v4l2_rect got, struct v4l2_rect wanted)
{
	KUNIT_EXPECT_TRUE_MSG(test, v4l2_rect_equal(&got, &wanted), "%ux%u at %d,%d",
			      got.width, got.height, got.left, got.top);
}

static void the_window_follows_the_controls(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, test->param_value, NULL);

	expect_rect(test, get_rect(rig, V4L2_SEL_TGT_COMPOSE_BOUNDS),
		    (struct v4l2_rect){ 0, 0, 720, 480 });
	for (int size = 0; size < 2; size++) {
		tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, size);
		expect_rect(test, get_rect(rig, V4L2_SEL_TGT_COMPOSE), rig->sheet->window[size]);
	}
}

static void the_controls_follow_the_window(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, test->param_value, NULL);
	bool coarse = rig->sheet == &tvpip_sheets[MC44460];
	struct v4l2_rect got = compose(rig, (struct v4l2_rect){ 450, 300, 160, 110 }, 0);

	/* 12.8 us + 106 * 280 ns is pixel 451; field line 156 + 17 is row 300. */
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_g_ctrl(tvpip_rig_ctrl(rig, V4L2_CID_TVPIP_X)),
			coarse ? 40 : 106);
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_g_ctrl(tvpip_rig_ctrl(rig, V4L2_CID_TVPIP_Y)),
			coarse ? 40 : 156);
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_g_ctrl(tvpip_rig_ctrl(rig, V4L2_CID_TVPIP_SIZE)), 1);
	KUNIT_EXPECT_EQ(test, got.left, coarse ? 450 : 451);
	KUNIT_EXPECT_EQ(test, got.top, 300);
	expect_rect(test, get_rect(rig, V4L2_SEL_TGT_COMPOSE), got);
	expect_rect(test, compose(rig, got, 0), got);

	compose(rig, rig->sheet->window[0], 0);
	tvpip_rig_expect(rig, "", "composing the reference window");
}

static void a_move_and_resize_is_one_write(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[M65664], NULL);

	tvpip_rig_forget(rig);
	compose(rig, (struct v4l2_rect){ 450, 300, 160, 110 }, 0);
	tvpip_rig_expect(rig, "00=70 01=9c 02=6a", "a move");
	KUNIT_EXPECT_EQ(test, rig->writes, 1);
}

static void the_width_can_differ_from_the_size(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[M65617], NULL);

	tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, V4L2_TVPIP_SIZE_SIXTEENTH);
	tvpip_rig_set(rig, V4L2_CID_TVPIP_WIDTH, V4L2_TVPIP_WIDTH_THIRD);
	tvpip_rig_expect(rig, "03=27 0b=33 15=2b", "a wide, low inset");
	expect_rect(test, get_rect(rig, V4L2_SEL_TGT_COMPOSE),
		    (struct v4l2_rect){ 81, 52, 208, 102 });
	expect_rect(test, compose(rig, (struct v4l2_rect){ 700, 52, 151, 102 }, 0),
		    (struct v4l2_rect){ 512, 52, 208, 102 });
}

/*
 * The inset ends 12.8 us + (hxa + hya - 1) * 280 ns + (adj - 4) * 70 ns into a
 * line of 63.556 us, and its last line, vxa + 16 + vya, can be 262 at most.
 */
static void the_m65617_stays_out_of_the_main_sync(struct kunit *test)
{
	static const struct {
		int adj, size, width;
		u8 hxa, vxa;
		struct v4l2_rect window;
	} rows[] = {
		{ 4, 0, 0, 126, 178, { 527, 344, 208, 136 } },
		{ 4, 1, 0, 141, 195, { 584, 378, 151, 102 } },
		{ 4, 0, 2, 141, 178, { 584, 344, 151, 136 } },
		{ 5, 0, 0, 126, 178, { 527, 344, 208, 136 } },
		{ 6, 0, 0, 125, 178, { 523, 344, 208, 136 } },
		{ 15, 1, 0, 138, 195, { 572, 378, 151, 102 } },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		struct property_entry delay =
			PROPERTY_ENTRY_U32("mitsubishi,switch-delay", rows[i].adj);
		struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[M65617], &delay);

		tvpip_rig_set(rig, V4L2_CID_TVPIP_X, 255);
		tvpip_rig_set(rig, V4L2_CID_TVPIP_Y, 255);
		tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, rows[i].size);
		tvpip_rig_set(rig, V4L2_CID_TVPIP_WIDTH, rows[i].width);

		KUNIT_EXPECT_EQ_MSG(test, rig->regs[0x0c], rows[i].hxa, "row %u", i);
		KUNIT_EXPECT_EQ_MSG(test, rig->regs[0x0a], rows[i].vxa, "row %u", i);
		expect_rect(test, get_rect(rig, V4L2_SEL_TGT_COMPOSE), rows[i].window);
		KUNIT_EXPECT_EQ(test, v4l2_ctrl_g_ctrl(tvpip_rig_ctrl(rig, V4L2_CID_TVPIP_X)), 255);
		KUNIT_EXPECT_EQ(test, v4l2_ctrl_g_ctrl(tvpip_rig_ctrl(rig, V4L2_CID_TVPIP_Y)), 255);
	}
}

/*
 * Sampling starts (256 - hx,hp) * 70 ns + 2.2 us after the sync edge, in field line vxs.
 * The source is shrunk by three or four into (hya - 1) * 280 ns and vya lines.
 */
static void a_crop_sets_the_registers_and_the_window(struct kunit *test)
{
	static const struct {
		int chip, size;
		struct v4l2_rect usual, wanted, got, window;
		const char *uncropped, *cropped;
	} rows[] = {
		{ M65665, 0, { 36, 36, 612, 408 }, { 100, 60, 338, 301 }, { 100, 60, 340, 300 },
		  { 172, 52, 113, 100 }, "", "0c^08 11=1f 12=32 13=35 14=35" },
		{ M65664, 1, { 36, 36, 605, 408 }, { 0, 0, 300, 200 }, { 0, 0, 302, 200 },
		  { 172, 52, 76, 50 }, "00=70", "00=70 0c^08 11=15 12=19 13=9e 14=17" },
		/* The field memory ends before the source does. */
		{ M65669, 0, { 36, 36, 612, 408 }, { 0, 0, 720, 480 }, { 0, 0, 646, 414 },
		  { 172, 52, 215, 138 }, "", "0c^08 11=3a 12=45 13=9e 14=17" },
		/* So do the registers for the start. */
		{ M65617, 0, { 52, 36, 624, 408 }, { 400, 300, 227, 120 }, { 150, 80, 227, 120 },
		  { 81, 52, 76, 40 }, "", "05=00 0b=14 0d=d5 15=3f" },
		{ M65617, 1, { 52, 36, 605, 408 }, { 20, 0, 454, 416 }, { 20, 0, 454, 416 },
		  { 81, 52, 113, 104 }, "03=23 05=00 0b=33 0d=e9 15=2b",
		  "03=23 05=22 0b=34 0d=df 15=19" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[rows[i].chip], NULL);

		tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, rows[i].size);
		expect_rect(test, get_rect(rig, V4L2_SEL_TGT_CROP), rows[i].usual);

		expect_rect(test, crop(rig, rows[i].wanted, 0), rows[i].got);
		tvpip_rig_expect(rig, rows[i].cropped, "a crop");
		expect_rect(test, get_rect(rig, V4L2_SEL_TGT_CROP), rows[i].got);
		expect_rect(test, get_rect(rig, V4L2_SEL_TGT_COMPOSE), rows[i].window);
		expect_rect(test, get_rect(rig, V4L2_SEL_TGT_CROP_DEFAULT), rows[i].usual);

		crop(rig, rows[i].usual, 0);
		tvpip_rig_expect(rig, rows[i].uncropped, "the default crop");
		tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, 0);
		tvpip_rig_expect(rig, "", "the default crop and size");
	}
}

static void a_crop_outlasts_a_change_of_size(struct kunit *test)
{
	static const struct v4l2_rect part = { 40, 60, 454, 240 };
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[M65617], NULL);

	crop(rig, part, 0);
	expect_rect(test, compose(rig, (struct v4l2_rect){ 81, 52, 100, 50 }, 0),
		    (struct v4l2_rect){ 81, 52, 113, 60 });
	expect_rect(test, get_rect(rig, V4L2_SEL_TGT_CROP), part);
}

static void flags_round_a_crop(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[M65665], NULL);
	struct v4l2_rect wanted = { 50, 50, 342, 305 };

	expect_rect(test, crop(rig, wanted, 0), (struct v4l2_rect){ 50, 50, 340, 306 });
	expect_rect(test, crop(rig, wanted, V4L2_SEL_FLAG_GE),
		    (struct v4l2_rect){ 50, 50, 352, 306 });
	expect_rect(test, crop(rig, wanted, V4L2_SEL_FLAG_LE),
		    (struct v4l2_rect){ 50, 50, 340, 300 });
}

static void a_crop_and_its_window_stay_in_their_bounds(struct kunit *test)
{
	static const struct v4l2_rect extremes[] = {
		{ S32_MIN, S32_MIN, 0, 0 },
		{ S32_MAX, S32_MAX, U32_MAX, U32_MAX },
		{ 719, 479, 1, 1 },
		{ S32_MIN, S32_MIN, U32_MAX, U32_MAX },
	};
	struct v4l2_rect screen = { 0, 0, 720, 480 };

	for (unsigned int round = 0; round < 4; round++) {
		struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[round / 2 ? M65617 : M65665],
						 NULL);

		tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, round % 2);
		for (unsigned int i = 0; i < ARRAY_SIZE(extremes); i++) {
			struct v4l2_rect got = crop(rig, extremes[i], 0);
			struct v4l2_rect window = get_rect(rig, V4L2_SEL_TGT_COMPOSE);

			KUNIT_EXPECT_TRUE(test, got.width && got.height);
			KUNIT_EXPECT_TRUE(test, v4l2_rect_enclosed(&got, &screen));
			KUNIT_EXPECT_TRUE(test, v4l2_rect_enclosed(&window, &screen));
			window.left = 719;
			window.top = 479;
			compose(rig, window, 0);
		}
	}
}

/* The remedy if the chip's own window for a size is not what was assumed. */
static void a_crop_of_the_usual_length_opens_the_gate(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[M65664], NULL);

	tvpip_rig_set(rig, V4L2_CID_TVPIP_CROP_HEIGHT, 408);
	tvpip_rig_expect(rig, "0c^08", "408 rows at 1/9");
	tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, 1);
	tvpip_rig_expect(rig, "00=70 0c^08 11=29 12=33", "408 rows at 1/16");
}

static void expect_main_sync_clear(struct rig *rig)
{
	const u8 *regs = rig->regs;
	int steps = regs[0x0c] + (regs[0x0d] & 0x3f) - 1, adj = regs[0x0e] & 0xf;

	KUNIT_EXPECT_LE(rig->test, 12800 + steps * 280 + (adj - 4) * 70, 63556);
	KUNIT_EXPECT_LE(rig->test, regs[0x0a] + 16 + regs[0x0b], 262);
}

/* The inset is held against the sync, so each change of length moves it as well. */
static void no_byte_of_a_crop_reaches_the_m65617s_main_sync(struct kunit *test)
{
	static const int lengths[] = { 576, 1, 300, 0, 576, 100 };
	struct property_entry delay = PROPERTY_ENTRY_U32("mitsubishi,switch-delay", 15);
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[M65617], &delay);

	rig->after_byte = expect_main_sync_clear;
	tvpip_rig_set(rig, V4L2_CID_TVPIP_ENABLE, 1);
	tvpip_rig_set(rig, V4L2_CID_TVPIP_X, 255);
	tvpip_rig_set(rig, V4L2_CID_TVPIP_Y, 255);
	for (unsigned int i = 0; i < ARRAY_SIZE(lengths); i++) {
		tvpip_rig_set(rig, V4L2_CID_TVPIP_CROP_WIDTH, lengths[i] * 720 / 576);
		tvpip_rig_set(rig, V4L2_CID_TVPIP_CROP_HEIGHT, lengths[i]);
		KUNIT_EXPECT_EQ(test, rig->regs[0x0a] + 16 + rig->regs[0x0b], 262);
		tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, 1);
		tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, 0);
	}
}

static void the_mc44460_has_no_crop(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[MC44460], NULL);
	struct v4l2_subdev_selection sel = {
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.target = V4L2_SEL_TGT_CROP,
	};

	KUNIT_EXPECT_EQ(test, v4l2_subdev_call(rig->sd, pad, get_selection, NULL, &sel), -EINVAL);
	KUNIT_EXPECT_EQ(test, v4l2_subdev_call(rig->sd, pad, set_selection, NULL, &sel), -EINVAL);
}

static struct kunit_case window_cases[] = {
	KUNIT_CASE_PARAM(the_window_follows_the_controls, sheet_gen_params),
	KUNIT_CASE_PARAM(the_controls_follow_the_window, sheet_gen_params),
	KUNIT_CASE(a_move_and_resize_is_one_write),
	KUNIT_CASE(the_width_can_differ_from_the_size),
	KUNIT_CASE(the_m65617_stays_out_of_the_main_sync),
	KUNIT_CASE(a_crop_sets_the_registers_and_the_window),
	KUNIT_CASE(a_crop_outlasts_a_change_of_size),
	KUNIT_CASE(flags_round_a_crop),
	KUNIT_CASE(a_crop_and_its_window_stay_in_their_bounds),
	KUNIT_CASE(a_crop_of_the_usual_length_opens_the_gate),
	KUNIT_CASE(no_byte_of_a_crop_reaches_the_m65617s_main_sync),
	KUNIT_CASE(the_mc44460_has_no_crop),
	{ }
};

static struct kunit_suite window_suite = {
	.name = "tvpip-window",
	.init = tvpip_rig_init,
	.exit = tvpip_rig_exit,
	.test_cases = window_cases,
};

kunit_test_suite(window_suite);
