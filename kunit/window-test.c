// SPDX-License-Identifier: GPL-2.0
/*
 * The compose selection, and how it keeps in step with the controls.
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

static struct v4l2_rect compose(struct rig *rig, struct v4l2_rect wanted, u32 flags)
{
	struct v4l2_subdev_selection sel = {
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.target = V4L2_SEL_TGT_COMPOSE,
		.flags = flags,
		.r = wanted,
	};

	KUNIT_EXPECT_EQ(rig->test, v4l2_subdev_call(rig->sd, pad, set_selection, NULL, &sel), 0);

	return sel.r;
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

static struct kunit_case window_cases[] = {
	KUNIT_CASE_PARAM(the_window_follows_the_controls, sheet_gen_params),
	KUNIT_CASE_PARAM(the_controls_follow_the_window, sheet_gen_params),
	KUNIT_CASE(a_move_and_resize_is_one_write),
	KUNIT_CASE(the_width_can_differ_from_the_size),
	KUNIT_CASE(the_m65617_stays_out_of_the_main_sync),
	{ }
};

static struct kunit_suite window_suite = {
	.name = "tvpip-window",
	.init = tvpip_rig_init,
	.exit = tvpip_rig_exit,
	.test_cases = window_cases,
};

kunit_test_suite(window_suite);
