// SPDX-License-Identifier: GPL-2.0
/*
 * Board properties, standards and adapters, against the datasheets.
 */

#include <linux/tvpip.h>

#include <media/v4l2-device.h>

#include "rig.h"

KUNIT_ARRAY_PARAM(sheet, tvpip_sheets, sheet_name);

static void each_property_changes_its_bits(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;

	for (unsigned int group = 0; group < SHEET_GROUPS; group++)
		for (const struct sheet_property *row = sheet->properties[group];
		     row && row->changes; row++)
			tvpip_rig_expect(tvpip_rig_bind(test, sheet, &row->entry), row->changes,
					 row->entry.name);
}

static void a_bad_property_stops_the_probe(struct kunit *test)
{
	static const struct {
		unsigned int chip;
		struct property_entry entry;
	} rows[] = {
		{ M65665, PROPERTY_ENTRY_U32("mitsubishi,switch-delay", 16) },
		{ M65665, PROPERTY_ENTRY_U32("mitsubishi,switch-delay", U32_MAX) },
		{ M65665, PROPERTY_ENTRY_BOOL("mitsubishi,switch-delay") },
		{ M65665, PROPERTY_ENTRY_U32("mitsubishi,rgb-output", 0) },
		{ M65665, PROPERTY_ENTRY_STRING("mitsubishi,sync-source", "sync-pin") },
		{ M65665, PROPERTY_ENTRY_STRING("mitsubishi,sync-source", "magic") },
		{ M65665, PROPERTY_ENTRY_BOOL("mitsubishi,sync-source") },
		{ M65665, PROPERTY_ENTRY_U32("sdtv-standards", 0) },
		{ M65665, PROPERTY_ENTRY_U32("sdtv-standards", 0x1200) },
		{ M65665, PROPERTY_ENTRY_BOOL("sdtv-standards") },
		{ M65669, PROPERTY_ENTRY_STRING("mitsubishi,sync-source", "auto-slice") },
		{ M65617, PROPERTY_ENTRY_BOOL("mitsubishi,rgb-output") },
		{ M65617, PROPERTY_ENTRY_U32("sdtv-standards", 0x1100) },
		/* The fake adapter cannot reverse a transfer. */
		{ M65617, PROPERTY_ENTRY_BOOL("mitsubishi,expanded-read") },
		{ MC44460, PROPERTY_ENTRY_U32("hsync-active", 2) },
	};
	struct rig *rig = test->priv;

	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		KUNIT_EXPECT_FALSE_MSG(test, tvpip_rig_try_bind(rig, &tvpip_sheets[rows[i].chip],
								&rows[i].entry), "row %u", i);
		KUNIT_EXPECT_EQ(test, rig->written, 0);
	}
}

static void standards_set_the_system_bits(struct kunit *test)
{
	static const struct property_entry crystals = PROPERTY_ENTRY_U32("sdtv-standards", 0x1500);
	static const struct {
		unsigned int chip;
		v4l2_std_id asked;
		v4l2_std_id given;
		const char *changes;
	} rows[] = {
		{ M65669, V4L2_STD_PAL_M, V4L2_STD_PAL_M, "0c=10 10=80" },
		{ M65669, V4L2_STD_PAL_Nc, V4L2_STD_PAL_Nc, "0c=20 10=80" },
		{ M65669, V4L2_STD_NTSC_M_JP, V4L2_STD_NTSC_M, "" },
		{ M65664, 0x1100, 0x1100, "0c=10 0f=80" },
		{ M65664, 0x1400, 0x1400, "0c=20 0f=80" },
		/* No automatic mode leaves NTSC out. */
		{ M65664, 0x0500, V4L2_STD_PAL_Nc, "0c=20 10=80" },
		/* The three-standard column. */
		{ M65665, V4L2_STD_ALL, 0x1500, "00=11 0c=f0 0d=04 0f=84 10=11 19=02 1a=26" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[rows[i].chip], &crystals);
		v4l2_std_id std = 0;

		KUNIT_EXPECT_EQ(test, v4l2_subdev_call(rig->sd, video, s_std, rows[i].asked), 0);
		KUNIT_EXPECT_EQ(test, v4l2_subdev_call(rig->sd, video, s_std, V4L2_STD_PAL_N),
				-EINVAL);
		std = v4l2_ctrl_g_ctrl(tvpip_rig_ctrl(rig, V4L2_CID_TVPIP_STANDARDS));
		KUNIT_EXPECT_EQ(test, std, rows[i].given);
		/* Left to itself, this chip says that it has NTSC. */
		v4l2_subdev_call(rig->sd, video, g_std, &std);
		KUNIT_EXPECT_EQ(test, std, rows[i].given & V4L2_STD_NTSC_M ?: rows[i].given);
		tvpip_rig_expect(rig, rows[i].changes, "a change of standard");
	}
}

static void status_bits_become_input_status(struct kunit *test)
{
	static const struct {
		unsigned int chip;
		u8 reg;
		u8 value;
		u32 status;
	} rows[] = {
		{ M65664, 0x1f, 0x01, V4L2_IN_ST_NO_SIGNAL },
		{ M65664, 0x1f, 0x10, V4L2_IN_ST_NO_STD_LOCK },
		{ M65669, 0x1f, 0xee, 0 },
		{ M65669, 0x20, 0xdf, 0 },
		{ M65665, 0x1f, 0x02, 0 },
		{ M65665, 0x1f, 0x00, V4L2_IN_ST_NO_COLOR },
		{ M65665, 0x20, 0x80, V4L2_IN_ST_NO_COLOR | V4L2_IN_ST_COLOR_KILL },
		{ M65617, 0x1e, 0x80, V4L2_IN_ST_NO_SIGNAL },
		{ M65617, 0x1e, 0x7f, 0 },
		{ M65617, 0x1d, 0xff, 0 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[rows[i].chip], NULL);
		u32 status = U32_MAX;

		rig->regs[rows[i].reg] = rows[i].value;
		KUNIT_EXPECT_EQ(test, v4l2_subdev_call(rig->sd, video, g_input_status, &status), 0);
		KUNIT_EXPECT_EQ_MSG(test, status, rows[i].status, "row %u", i);
	}
}

static void a_brownout_is_found_before_the_copy_is_trusted(struct kunit *test)
{
	for (unsigned int chip = M65664; chip <= M65669; chip++) {
		struct rig *rig = tvpip_rig_bind(test, &tvpip_sheets[chip], NULL);

		memset(rig->regs, 0, sizeof(rig->regs));
		tvpip_rig_set(rig, V4L2_CID_TVPIP_X, 0x55);
		tvpip_rig_expect(rig, "02=55", "a control change");

		memset(rig->regs, 0, sizeof(rig->regs));
		v4l2_subdev_call(rig->sd, core, log_status);
		tvpip_rig_expect(rig, "02=55", "the status log");
	}
}

static void short_transfers_are_enough(struct kunit *test)
{
	static const struct i2c_adapter_quirks quirks = { .max_write_len = 4, .max_read_len = 2 };
	struct rig *rig = test->priv;

	rig->adapter.quirks = &quirks;
	tvpip_rig_expect(tvpip_rig_bind(test, test->param_value, NULL), "", "probe");
}

static void smbus_needs_three_transfers(struct kunit *test)
{
	static const u32 needed[] = {
		I2C_FUNC_SMBUS_WRITE_BYTE, I2C_FUNC_SMBUS_READ_BYTE, I2C_FUNC_SMBUS_WRITE_BYTE_DATA
	};
	u32 all = needed[0] | needed[1] | needed[2];
	const struct sheet *sheet = test->param_value;
	struct rig *rig = test->priv;

	rig->functionality = all;
	tvpip_rig_expect(tvpip_rig_bind(test, sheet, NULL), "", "probe");
	KUNIT_EXPECT_EQ(test, rig->longest_write, 2);

	for (unsigned int i = 0; i < ARRAY_SIZE(needed); i++) {
		/* A chip whose reads take no address can do without send byte. */
		bool spare = sheet->write_only && needed[i] == I2C_FUNC_SMBUS_WRITE_BYTE;

		rig->functionality = all & ~needed[i];
		KUNIT_EXPECT_EQ(test, tvpip_rig_try_bind(rig, sheet, NULL), spare);
	}
}

static struct kunit_case board_cases[] = {
	KUNIT_CASE_PARAM(each_property_changes_its_bits, sheet_gen_params),
	KUNIT_CASE(a_bad_property_stops_the_probe),
	KUNIT_CASE(standards_set_the_system_bits),
	KUNIT_CASE(status_bits_become_input_status),
	KUNIT_CASE(a_brownout_is_found_before_the_copy_is_trusted),
	KUNIT_CASE_PARAM(short_transfers_are_enough, sheet_gen_params),
	KUNIT_CASE_PARAM(smbus_needs_three_transfers, sheet_gen_params),
	{ }
};

static struct kunit_suite board_suite = {
	.name = "tvpip-board",
	.init = tvpip_rig_init,
	.exit = tvpip_rig_exit,
	.test_cases = board_cases,
};

kunit_test_suite(board_suite);
