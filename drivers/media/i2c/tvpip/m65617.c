// SPDX-License-Identifier: GPL-2.0
/*
 * Mitsubishi M65617 picture-in-picture processor.
 */

#include "tvpip-chip.h"

/* A gate that the driver keeps open, and the registers whose settings it guards. */
#define GATE_OPEN(_first, _last) \
	"keeps its registers in effect", .gate_first = (_first), .gate_last = (_last)
#define PRESCRIBED	"the datasheet allows no other value"

static const struct tvpip_field m65617_fields[] = {
	TVPIP_FIELD(0x00, 7, 7, "killer", 0, TVPIP_COLOR_KILLER, .flags = TVPIP_INVERTED),
	TVPIP_FIXED_FIELD(0x00, 6, 6, "color(6)", 1, PRESCRIBED),
	TVPIP_FIELD(0x00, 5, 0, "color", 0x3f, TVPIP_SATURATION),
	TVPIP_FIELD(0x01, 7, 7, "decode", 0, TVPIP_DECODER_RESET),
	TVPIP_FIXED_FIELD(0x01, 6, 6, "afcoff", 0, PRESCRIBED),
	TVPIP_FIELD(0x01, 5, 0, "tint", 0, TVPIP_HUE, .flags = TVPIP_SIGNED),
	TVPIP_FIXED_FIELD(0x02, 7, 6, "mode", 1, PRESCRIBED),
	TVPIP_FIXED_FIELD(0x02, 5, 4, "adclocksel", 0, PRESCRIBED),
	TVPIP_FIELD(0x02, 3, 2, "extport", 2, TVPIP_EXPANSION_PORT),
	TVPIP_FIELD(0x02, 1, 1, "bgcs", 0, TVPIP_MUTE),
	TVPIP_FIELD(0x02, 0, 0, "evenupra", 0, TVPIP_INVERT_INSET_FIELD),
	/* One control for rvs, rvhs and bgpmsel, which must be set when either is. */
	TVPIP_FIELD(0x03, 7, 7, "rvs", 0, TVPIP_SYNC_GENERATOR, TVPIP_CODES(0, 0, 1)),
	TVPIP_FIELD(0x03, 6, 6, "rvhs", 0, TVPIP_SYNC_GENERATOR, TVPIP_CODES(0, 1, 1)),
	TVPIP_FIELD(0x03, 5, 5, "size", 0, TVPIP_SIZE),
	TVPIP_FIELD(0x03, 4, 4, "bgpmsel", 0, TVPIP_SYNC_GENERATOR, TVPIP_CODES(0, 1, 1)),
	TVPIP_FIELD(0x03, 3, 3, "hpfoff", 0, TVPIP_SHARPNESS, .flags = TVPIP_INVERTED),
	TVPIP_FIELD(0x03, 2, 2, "size-h", 1, TVPIP_SIZE, .flags = TVPIP_INVERTED |
		    TVPIP_HORIZONTAL),
	TVPIP_FIELD(0x03, 1, 0, "crtint", 3, TVPIP_HUE_OFFSET),
	TVPIP_TEST_FIELD(0x04, 7, 7, "stnby", 0),
	TVPIP_FIELD(0x04, 6, 6, "grc", 1, TVPIP_BORDER),
	TVPIP_FIELD(0x04, 5, 5, "wen", 1, TVPIP_FREEZE, .flags = TVPIP_INVERTED),
	TVPIP_GATE_FIELD(0x04, 4, 4, "test-acc-lvl", 0x17, 0x17),
	TVPIP_FIELD(0x04, 3, 0, "ydl", 4, TVPIP_LUMA_DELAY),
	/* hx is the coarse part and hp the fine part of one position. */
	TVPIP_FIELD(0x05, 7, 0, "hx,hp", 0x19 << 2 | 3, TVPIP_CAPTURE_X),
	TVPIP_FIELD(0x06, 7, 7, "free-run", 0, TVPIP_FREE_RUN),
	TVPIP_FIELD(0x06, 6, 0, "contrast", 0x40, TVPIP_CONTRAST),
	TVPIP_FIELD(0x07, 7, 6, "lpf-sel", 2, TVPIP_LUMA_BANDWIDTH),
	TVPIP_FIELD(0x07, 5, 4, "ext-sync-sel", 0, TVPIP_SYNC_SOURCE,
		    TVPIP_CODES(0, TVPIP_NO_CODE, TVPIP_NO_CODE, 2, 3)),
	TVPIP_FIELD(0x07, 3, 0, "bgy", 8, TVPIP_BACKGROUND_Y),
	TVPIP_FIELD(0x08, 7, 6, "mvc", 0, TVPIP_SYNC_MASK),
	TVPIP_FIELD(0x08, 5, 3, "bgry", 4, TVPIP_BACKGROUND_V),
	TVPIP_FIELD(0x08, 2, 0, "bgby", 4, TVPIP_BACKGROUND_U),
	TVPIP_FIELD(0x09, 7, 0, "bstby", 0x57, TVPIP_BURST_U),
	TVPIP_FIELD(0x0a, 7, 0, "vxa", 0x20, TVPIP_Y),
	TVPIP_FIELD(0x0b, 7, 0, "vya", 0x44, TVPIP_CROP_HEIGHT),
	TVPIP_FIELD(0x0c, 7, 0, "hxa", 0x08, TVPIP_X),
	TVPIP_FIELD(0x0d, 7, 6, "ext-bhsel", 3, TVPIP_BURST_SYNC_SOURCE, TVPIP_CODES(0, 2, 3)),
	TVPIP_FIELD(0x0d, 5, 0, "hya", 0x38, TVPIP_CROP_WIDTH),
	TVPIP_FIELD(0x0e, 7, 4, "hadj", 0xf, TVPIP_CLAMP_POSITION),
	TVPIP_FIELD(0x0e, 3, 0, "adj", 4, TVPIP_SWITCH_DELAY),
	TVPIP_FIELD(0x0f, 7, 3, "y-offset", 0x0f, TVPIP_BRIGHTNESS, .flags = TVPIP_SIGNED),
	TVPIP_FIELD(0x0f, 2, 2, "dofc", 0, TVPIP_SYNC_FALLBACK),
	TVPIP_FIELD(0x0f, 1, 1, "bgc", 0, TVPIP_BACKGROUND),
	/* The datasheet's example shows the inset; the driver starts with it off. */
	TVPIP_FIELD(0x0f, 0, 0, "disp", 0, TVPIP_ENABLE),
	TVPIP_TEST_FIELD(0x10, 7, 7, "set-pd-out", 0),
	TVPIP_FIXED_FIELD(0x10, 6, 6, "swap", 1, PRESCRIBED),
	TVPIP_FIELD(0x10, 5, 0, "bg-start", 0x0e, TVPIP_BURST_GATE_START),
	TVPIP_FIXED_FIELD(0x11, 7, 7, "pin28osel", 1, "pin 28 is a test pin"),
	TVPIP_FIELD(0x11, 6, 6, "ext-mv-sel", 0, TVPIP_MAIN_VSYNC_SOURCE),
	TVPIP_FIELD(0x11, 5, 4, "ext-mh-sel", 0, TVPIP_MAIN_HSYNC_SOURCE, TVPIP_CODES(0, 2, 3)),
	TVPIP_TEST_FIELD(0x11, 3, 2, "bw-level", 0),
	TVPIP_TEST_FIELD(0x11, 1, 0, "no-bst-level", 0),
	TVPIP_FIELD(0x12, 7, 7, "pip-c-dac-ctrl", 0, TVPIP_CHROMA_TRACKING,
		    .flags = TVPIP_INVERTED),
	TVPIP_FIELD(0x12, 6, 0, "color-set", 0x40, TVPIP_CHROMA_TRACKING_LEVEL),
	TVPIP_TEST_FIELD(0x13, 7, 7, "ti-sel180d", 0),
	TVPIP_TEST_FIELD(0x13, 6, 6, "test-sel180d", 0),
	TVPIP_FIELD(0x13, 5, 0, "bgpx", 0x1d, TVPIP_BURST_GATE_OUTPUT),
	TVPIP_TEST_FIELD(0x14, 7, 7, "teg-vbrin", 0),
	TVPIP_FIXED_FIELD(0x14, 6, 6, "dft-wtg", 1, GATE_OPEN(0x15, 0x15)),
	TVPIP_FIELD(0x14, 5, 0, "color2", 0x3f, TVPIP_CHROMA_OUTPUT),
	TVPIP_TEST_FIELD(0x15, 7, 7, "test-whv", 0),
	TVPIP_TEST_FIELD(0x15, 6, 6, "whms", 0),
	TVPIP_FIELD(0x15, 5, 0, "vxs", 0x29, TVPIP_CAPTURE_Y),
	TVPIP_TEST_FIELD(0x16, 7, 0, "clr-mod", 0),
	TVPIP_TEST_FIELD(0x17, 7, 7, "autosel", 0),
	TVPIP_TEST_FIELD(0x17, 6, 6, "test-clamp", 0),
	TVPIP_FIELD(0x17, 5, 0, "acc-level", 0x15, TVPIP_CHROMA_GAIN),
	TVPIP_TEST_FIELD(0x18, 7, 7, "test-disp", 0),
	TVPIP_TEST_FIELD(0x18, 6, 6, "os", 0),
	TVPIP_TEST_FIELD(0x18, 5, 5, "testyt", 0),
	TVPIP_TEST_FIELD(0x18, 4, 4, "cdaoutsel", 0),
	TVPIP_TEST_FIELD(0x18, 3, 2, "clocksis", 0),
	TVPIP_TEST_FIELD(0x18, 1, 0, "doutsel", 0),
	TVPIP_FIELD(0x19, 7, 0, "dstry", 0x7f, TVPIP_BURST_V),
	TVPIP_FIELD(0x1a, 7, 4, "ht", 7, TVPIP_DISPLAY_TIMING),
	TVPIP_FIXED_FIELD(0x1a, 3, 2, "bpfsel", 0, PRESCRIBED),
	TVPIP_FIELD(0x1a, 1, 0, "sync", 3, TVPIP_MAIN_SYNC_THRESHOLD),
	TVPIP_FIXED_FIELD(0x1b, 7, 7, "dft-clr", 1, GATE_OPEN(0x16, 0x16)),
	TVPIP_FIELD(0x1b, 6, 6, "pin29oe", 0, TVPIP_CLOCK_OUTPUT, TVPIP_CODES(0, 1, 1)),
	TVPIP_FIELD(0x1b, 5, 5, "pin29osel", 0, TVPIP_CLOCK_OUTPUT, TVPIP_CODES(0, 0, 1)),
	TVPIP_FIXED_FIELD(0x1b, 4, 4, "dft-clevel", 1, GATE_OPEN(0x12, 0x12)),
	TVPIP_FIXED_FIELD(0x1b, 3, 3, "dft-syncbst", 1, GATE_OPEN(0x19, 0x19)),
	TVPIP_FIXED_FIELD(0x1b, 2, 2, "dft-sg", 1, GATE_OPEN(0x13, 0x13)),
	TVPIP_FIXED_FIELD(0x1b, 1, 1, "dft-misc", 1, GATE_OPEN(0x11, 0x11)),
	TVPIP_FIXED_FIELD(0x1b, 0, 0, "dft-bl", 1, GATE_OPEN(0x10, 0x10)),
	{ }
};

static const struct tvpip_report m65617_reports[] = {
	{ "iphase(3:0)", 0x1c, GENMASK(7, 4), TVPIP_DIAGNOSTIC },
	{ "imag", 0x1c, GENMASK(3, 0), TVPIP_DIAGNOSTIC },
	{ "rdof", 0x1d, BIT(7), TVPIP_NO_MAIN_SIGNAL },
	{ "iphase(8:4)", 0x1d, GENMASK(4, 0), TVPIP_DIAGNOSTIC },
	{ "wdof", 0x1e, BIT(7), TVPIP_NO_SIGNAL },
	{ "clamp-offset", 0x1e, GENMASK(5, 0), TVPIP_DIAGNOSTIC },
	{ "bw", 0x1f, BIT(7), TVPIP_DIAGNOSTIC },
	{ "c-dac-ctrl", 0x1f, GENMASK(6, 0), TVPIP_DIAGNOSTIC },
	{ }
};

static const char * const m65617_inputs[] = { "Composite", NULL };

static const struct tvpip_chip m65617_chip = {
	.name = "m65617",
	.vendor = "mitsubishi",
	.fields = m65617_fields,
	.reports = m65617_reports,
	.options = { TVPIP_EXPANDED_READ },
	.inputs = m65617_inputs,
	.standards = V4L2_STD_NTSC_M,
	/*
	 * 12.8 us after the sync edge, then 280 ns a code; hya - 1 such steps wide.
	 * adj adds 70 ns a code from 4. The next sync edge comes at 63.556 us.
	 *
	 * Sampling starts (256 - hx,hp) * 70 ns - 2.5 us after what is assumed to be the
	 * end of the source's sync pulse, at 4.7 us. The reference for 1/16 is 0. The
	 * field memory holds 171 samples, three to a step.
	 */
	.horizontal = { { 5080 }, 378, { 208, 151 }, .end = 4 * 181 + 5,
			.fine = TVPIP_SWITCH_DELAY, .fine_steps = 4,
			.crop = { { 149620 }, -945, { 0, -0x67 }, { 57, 57 }, .bias = 1 } },
	/*
	 * Field line vxa + 17, where the picture is lines 23 to 262; vya lines of each field.
	 * Sampling starts at field line vxs, whose reference for 1/16 is two more.
	 */
	.vertical = { { -1200 }, 200, { 136, 102 }, .end = 246,
		      .crop = { { -46000 }, 2000, { 0, 2 }, { 69, 52 } } },
	.status = { 0x1c, 4 },
	.carries_main = true,
	.needs_decoder_reset = true,
	/*
	 * 100 kOhm and 10 uF take 1.3 s to reach the reset pin's highest threshold.
	 * An earlier answer is not trusted, as no read would show that writes were lost.
	 */
	.reset_ms = 1500,
};

static const struct of_device_id m65617_of_ids[] = {
	{ .compatible = "mitsubishi,m65617", .data = &m65617_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, m65617_of_ids);

static const struct i2c_device_id m65617_i2c_ids[] = {
	{ .name = "m65617", .driver_data = (kernel_ulong_t)&m65617_chip },
	{ }
};
MODULE_DEVICE_TABLE(i2c, m65617_i2c_ids);

static struct i2c_driver m65617_driver = {
	.driver = {
		.name = "m65617",
		.of_match_table = m65617_of_ids,
		.pm = pm_sleep_ptr(&tvpip_pm_ops),
	},
	TVPIP_I2C_PROBE(tvpip_probe),
	TVPIP_I2C_REMOVE(tvpip_remove),
	.id_table = m65617_i2c_ids,
};
module_i2c_driver(m65617_driver);

MODULE_AUTHOR("the tvpip developers");
MODULE_DESCRIPTION("Mitsubishi M65617 picture-in-picture processor driver");
MODULE_LICENSE("GPL");
