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

static struct kunit_case window_cases[] = {
	KUNIT_CASE_PARAM(the_window_follows_the_controls, sheet_gen_params),
	KUNIT_CASE_PARAM(the_controls_follow_the_window, sheet_gen_params),
	KUNIT_CASE(a_move_and_resize_is_one_write),
	{ }
};

static struct kunit_suite window_suite = {
	.name = "tvpip-window",
	.init = tvpip_rig_init,
	.exit = tvpip_rig_exit,
	.test_cases = window_cases,
};

kunit_test_suite(window_suite);
