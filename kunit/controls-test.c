// SPDX-License-Identifier: GPL-2.0
/*
 * Every control on every chip, against the datasheets.
 */

#include <linux/tvpip.h>

#include "rig.h"

KUNIT_ARRAY_PARAM(sheet, tvpip_sheets, sheet_name);

static void probe_writes_the_reference_values(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, test->param_value, NULL);

	tvpip_rig_expect(rig, "", "probe");
	KUNIT_EXPECT_EQ(test, rig->written, rig->sheet->written);
}

static void check_control(struct rig *rig, const struct sheet_control *row)
{
	struct v4l2_ctrl *ctrl = tvpip_rig_ctrl(rig, row->id);
	struct kunit *test = rig->test;
	u64 named;

	KUNIT_EXPECT_EQ_MSG(test, ctrl->minimum, row->min, "%s", ctrl->name);
	KUNIT_EXPECT_EQ_MSG(test, ctrl->maximum, row->max, "%s", ctrl->name);
	KUNIT_EXPECT_EQ_MSG(test, ctrl->default_value, row->def, "%s", ctrl->name);

	tvpip_rig_forget(rig);
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_s_ctrl(ctrl, row->value), 0);
	named = tvpip_rig_expect(rig, row->changes, ctrl->name);
	KUNIT_EXPECT_EQ_MSG(test, rig->written, named, "registers written by %s", ctrl->name);

	/* For a button this is a second press, which undoes a swap. */
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_s_ctrl(ctrl, row->def), 0);
	tvpip_rig_expect(rig, "", "going back to the default");
}

static void each_control_changes_its_bits(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, test->param_value, NULL);
	unsigned int listed = 0, offered = 0;
	struct v4l2_ctrl *ctrl;
	u32 last_id = 0;

	for (unsigned int group = 0; group < SHEET_GROUPS; group++) {
		for (const struct sheet_control *row = rig->sheet->controls[group];
		     row && row->id; row++) {
			check_control(rig, row);
			listed += row->id != last_id;
			last_id = row->id;
		}
	}

	list_for_each_entry(ctrl, &rig->sd->ctrl_handler->ctrls, node)
		offered += ctrl->type != V4L2_CTRL_TYPE_CTRL_CLASS;
	/* One more is the button of the next case. */
	KUNIT_EXPECT_EQ_MSG(test, offered, listed + 1, "a control has no expectation");
}

/* Each register of a size change fails in turn. */
static void the_rewrite_button_writes_every_register(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, test->param_value, NULL);

	memset(rig->regs, 0, sizeof(rig->regs));
	tvpip_rig_forget(rig);
	KUNIT_EXPECT_EQ(test, tvpip_rig_set(rig, V4L2_CID_TVPIP_REWRITE, 0), 0);
	tvpip_rig_expect(rig, "", "pip_rewrite");
	KUNIT_EXPECT_EQ(test, rig->written, rig->sheet->written);
}

static void a_failed_change_leaves_no_trace(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, test->param_value, NULL);
	struct v4l2_ctrl *size = tvpip_rig_ctrl(rig, V4L2_CID_TVPIP_SIZE);
	unsigned int registers;
	u8 small[SHEET_REGS];

	tvpip_rig_forget(rig);
	KUNIT_ASSERT_EQ(test, v4l2_ctrl_s_ctrl(size, 1), 0);
	registers = hweight64(rig->written);
	KUNIT_ASSERT_GT(test, registers, 0);
	memcpy(small, rig->regs, sizeof(small));

	for (unsigned int nth = 1; nth <= registers; nth++) {
		KUNIT_ASSERT_EQ(test, v4l2_ctrl_s_ctrl(size, 0), 0);
		rig->fail_after = nth;
		rig->further_failures = 7;
		rig->error = -ETIMEDOUT;
		KUNIT_EXPECT_EQ(test, v4l2_ctrl_s_ctrl(size, 1), -ETIMEDOUT);
		KUNIT_EXPECT_EQ(test, v4l2_ctrl_g_ctrl(size), 0);
		tvpip_rig_expect(rig, "", "a failed change");

		/* The eighth try is the last. */
		rig->fail_after = nth;
		rig->further_failures = 6;
		KUNIT_EXPECT_EQ(test, v4l2_ctrl_s_ctrl(size, 1), 0);
		KUNIT_EXPECT_EQ(test, rig->fail_after, 0);
		KUNIT_EXPECT_EQ(test, memcmp(rig->regs, small, sizeof(small)), 0);
	}
}

static void the_open_size_gate_needs_the_window(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[M65669], NULL);

	tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, 1);
	tvpip_rig_expect(rig, "00=70", "1/16 behind a shut gate");
	tvpip_rig_set(rig, V4L2_CID_TVPIP_CAPTURE_Y, 0x28);
	tvpip_rig_expect(rig, "00=70 0c=08 11=29 12=33 14=28", "opening the gate");
	tvpip_rig_set(rig, V4L2_CID_TVPIP_SIZE, 0);
	tvpip_rig_expect(rig, "0c=08 14=28", "1/9 behind an open gate");
	tvpip_rig_set(rig, V4L2_CID_TVPIP_WIDTH, V4L2_TVPIP_WIDTH_QUARTER);
	tvpip_rig_expect(rig, "00=30 0c=08 11=29 14=28", "narrow behind an open gate");
}

static void rgb_output_moves_contrast_and_saturation(struct kunit *test)
{
	static const struct property_entry rgb = PROPERTY_ENTRY_BOOL("mitsubishi,rgb-output");
	static const struct sheet_control rows[] = {
		{ V4L2_CID_CONTRAST, 0, 127, 0x32, 0x4d, "03=4d 04=4d 05=c0 1c=4d" },
		{ V4L2_CID_SATURATION, 0, 63, 0x15, 0x2a, "05=c0 0c^40 0e=2a" },
		{ V4L2_CID_RED_BALANCE, -64, 63, 0, 5, "03=37 05=c0" },
		{ V4L2_CID_BLUE_BALANCE, -64, 63, 0, -3, "05=c0 1c=2f" },
	};

	for (unsigned int chip = M65664; chip <= M65669; chip++) {
		for (const struct sheet_control *row = rows; row < rows + ARRAY_SIZE(rows); row++) {
			struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[chip], &rgb);
			struct v4l2_ctrl *ctrl = tvpip_rig_ctrl(rig, row->id);

			KUNIT_EXPECT_EQ(test, ctrl->maximum, row->max);
			KUNIT_EXPECT_EQ(test, ctrl->default_value, row->def);
			v4l2_ctrl_s_ctrl(ctrl, row->value);
			tvpip_rig_expect(rig, row->changes, ctrl->name);
			KUNIT_EXPECT_NULL(test, v4l2_ctrl_find(ctrl->handler,
							       V4L2_CID_CHROMA_GAIN));
		}
	}
}

static void a_balance_stops_at_the_end_of_its_field(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[M65665], NULL);

	tvpip_rig_set(rig, V4L2_CID_RED_BALANCE, 10);
	tvpip_rig_set(rig, V4L2_CID_SATURATION, 120);
	tvpip_rig_expect(rig, "04=78 1c=7f", "a sum of 130");
	tvpip_rig_set(rig, V4L2_CID_SATURATION, 0x32);
	tvpip_rig_expect(rig, "1c=3c", "a sum that fits again");
}

static void the_border_colour_waits_for_the_border(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[MC44460], NULL);

	tvpip_rig_set(rig, V4L2_CID_TVPIP_BORDER, 0);
	tvpip_rig_set(rig, V4L2_CID_TVPIP_BORDER_COLOR, 4);
	tvpip_rig_expect(rig, "02=02", "a colour with the border off");
	tvpip_rig_set(rig, V4L2_CID_TVPIP_BORDER, 1);
	tvpip_rig_expect(rig, "02=06", "turning the border on");
}

static void the_decoder_reset_is_a_pulse(struct kunit *test)
{
	struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[M65617], NULL);

	KUNIT_EXPECT_EQ_MSG(test, rig->ever_set[0x01], 0x80, "no pulse at probe");
	tvpip_rig_forget(rig);
	KUNIT_EXPECT_EQ(test, v4l2_subdev_call(rig->sd, video, s_routing, 0, 0, 0), 0);
	KUNIT_EXPECT_EQ_MSG(test, rig->ever_set[0x01], 0x80, "no pulse for a new source");
	tvpip_rig_expect(rig, "", "the pulse");

	tvpip_rig_bind(test, &tvpip_sheets[M65665], NULL);
	KUNIT_EXPECT_EQ_MSG(test, rig->ever_set[0x03], 0x32, "a pulse that nobody asked for");
	tvpip_rig_set(rig, V4L2_CID_TVPIP_DECODER_RESET, 0);
	KUNIT_EXPECT_EQ(test, rig->ever_set[0x03], 0xb2);
}

static struct kunit_case controls_cases[] = {
	KUNIT_CASE_PARAM(probe_writes_the_reference_values, sheet_gen_params),
	KUNIT_CASE_PARAM(each_control_changes_its_bits, sheet_gen_params),
	KUNIT_CASE_PARAM(the_rewrite_button_writes_every_register, sheet_gen_params),
	KUNIT_CASE_PARAM(a_failed_change_leaves_no_trace, sheet_gen_params),
	KUNIT_CASE(the_open_size_gate_needs_the_window),
	KUNIT_CASE(rgb_output_moves_contrast_and_saturation),
	KUNIT_CASE(a_balance_stops_at_the_end_of_its_field),
	KUNIT_CASE(the_border_colour_waits_for_the_border),
	KUNIT_CASE(the_decoder_reset_is_a_pulse),
	{ }
};

static struct kunit_suite controls_suite = {
	.name = "tvpip-controls",
	.init = tvpip_rig_init,
	.exit = tvpip_rig_exit,
	.test_cases = controls_cases,
};

kunit_test_suite(controls_suite);
