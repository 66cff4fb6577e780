// SPDX-License-Identifier: GPL-2.0
/*
 * The chips' tables as registers and as pixels, with no device.
 */

#include <kunit/test.h>

#include <media/v4l2-rect.h>

#include "rig.h"
#include "tvpip-window.h"

KUNIT_ARRAY_PARAM(sheet, tvpip_sheets, sheet_name);

struct model {
	const struct sheet *sheet;
	struct tvpip_variant variant;
	struct tvpip_settings settings;
};

static struct model model_of(struct kunit *test)
{
	struct model model = { .sheet = test->param_value, .variant.fitted = V4L2_STD_NTSC_M };
	struct device_driver *driver = driver_find(model.sheet->name, &i2c_bus_type);

	KUNIT_ASSERT_NOT_NULL(test, driver);
	model.variant.chip = (const void *)to_i2c_driver(driver)->id_table->driver_data;
	for (int setting = TVPIP_FIRST_CONTROL; setting < TVPIP_NUM_SETTINGS; setting++)
		model.settings.value[setting] = tvpip_default(&model.variant, setting);

	return model;
}

static struct v4l2_rect fit(struct model *model, struct v4l2_rect wanted, u32 flags)
{
	tvpip_fit_window(&model->variant, false, &wanted, flags, &model->settings);

	return tvpip_window(&model->variant, false, &model->settings);
}

static void the_defaults_are_the_reference_values(struct kunit *test)
{
	struct model model = model_of(test);
	u8 regs[TVPIP_NUM_REGS];

	tvpip_render(&model.variant, &model.settings, regs);
	for (unsigned int reg = 0; reg < SHEET_REGS; reg++)
		KUNIT_EXPECT_EQ_MSG(test, regs[reg], model.sheet->reference[reg], "%02xh", reg);
}

static void each_writable_bit_has_one_home(struct kunit *test)
{
	struct model model = model_of(test);
	const struct sheet *sheet = model.sheet;
	u8 homed[SHEET_REGS] = { };

	tvpip_for_each_field(model.variant.chip) {
		u8 bits = GENMASK(field->msb, field->lsb);

		KUNIT_EXPECT_EQ_MSG(test, homed[field->reg] & bits, 0,
				    "%s overlaps another field", field->name);
		KUNIT_EXPECT_EQ_MSG(test, field->home == TVPIP_FIXED, !!field->why,
				    "%s needs a setting or a reason", field->name);
		homed[field->reg] |= bits;
	}

	for (unsigned int reg = 0; reg < SHEET_REGS; reg++) {
		u8 writable = sheet->written & BIT_ULL(reg) ? ~sheet->unassigned[reg] : 0;

		KUNIT_EXPECT_EQ_MSG(test, homed[reg], writable, "register %02xh", reg);
	}
}

static void the_window_stays_on_the_screen(struct kunit *test)
{
	static const struct v4l2_rect extremes[] = {
		{ S32_MIN, S32_MIN, 0, 0 },
		{ S32_MAX, S32_MAX, U32_MAX, U32_MAX },
		{ 719, 479, 1, 1 },
	};
	struct model model = model_of(test);
	struct v4l2_rect screen = { 0, 0, 720, 480 };

	for (unsigned int i = 0; i < ARRAY_SIZE(extremes); i++) {
		struct v4l2_rect got = fit(&model, extremes[i], 0);

		KUNIT_EXPECT_TRUE(test, v4l2_rect_enclosed(&got, &screen));
		if (i)
			KUNIT_EXPECT_GT(test, got.left + got.width, 720 - 12);
		else
			KUNIT_EXPECT_LE(test, got.left, 51);
	}
}

static void flags_choose_the_size(struct kunit *test)
{
	struct model model = model_of(test);
	const struct v4l2_rect *sizes = model.sheet->window;
	struct v4l2_rect nearly_small = { 100, 100, 165, 112 };
	struct v4l2_rect nearly_large = { 100, 100, 200, 130 };

	KUNIT_EXPECT_EQ(test, fit(&model, nearly_small, 0).width, sizes[1].width);
	KUNIT_EXPECT_EQ(test, fit(&model, nearly_small, V4L2_SEL_FLAG_GE).width, sizes[0].width);
	KUNIT_EXPECT_EQ(test, fit(&model, nearly_large, 0).width, sizes[0].width);
	KUNIT_EXPECT_EQ(test, fit(&model, nearly_large, V4L2_SEL_FLAG_LE).width, sizes[1].width);
}

static struct kunit_case fields_cases[] = {
	KUNIT_CASE_PARAM(the_defaults_are_the_reference_values, sheet_gen_params),
	KUNIT_CASE_PARAM(each_writable_bit_has_one_home, sheet_gen_params),
	KUNIT_CASE_PARAM(the_window_stays_on_the_screen, sheet_gen_params),
	KUNIT_CASE_PARAM(flags_choose_the_size, sheet_gen_params),
	{ }
};

static struct kunit_suite fields_suite = {
	.name = "tvpip-fields",
	.test_cases = fields_cases,
};

kunit_test_suite(fields_suite);
