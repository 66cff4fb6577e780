// SPDX-License-Identifier: GPL-2.0
/* The M65617. Its sheet lists bits from 0 up and names them in lower case. */

#include "model.h"

#define MUST_BE(code)	.rule = PIPEMU_ONLY, .value = (code)

static const struct pipemu_field fields[] = {
	{ 0x00, 5, 0, "color" },
	{ 0x00, 6, 6, "color(6)", MUST_BE(1) },
	{ 0x00, 7, 7, "killer" },
	{ 0x01, 5, 0, "tint" },
	{ 0x01, 6, 6, "afcoff" },
	{ 0x01, 7, 7, "decode" },
	{ 0x02, 0, 0, "evenupra" },
	{ 0x02, 1, 1, "bgcs" },
	{ 0x02, 3, 2, "extport" },
	{ 0x02, 5, 4, "adclocksel" },
	{ 0x02, 7, 6, "mode", MUST_BE(1) },
	{ 0x03, 1, 0, "crtint" },
	{ 0x03, 2, 2, "size-h" },
	{ 0x03, 3, 3, "hpfoff" },
	{ 0x03, 4, 4, "bgpmsel" },
	{ 0x03, 5, 5, "size" },
	{ 0x03, 6, 6, "rvhs" },
	{ 0x03, 7, 7, "rvs" },
	{ 0x04, 3, 0, "ydl" },
	{ 0x04, 4, 4, "test-acc-lvl" },
	{ 0x04, 5, 5, "wen" },
	{ 0x04, 6, 6, "grc" },
	{ 0x04, 7, 7, "stnby" },
	{ 0x05, 1, 0, "hp" },
	{ 0x05, 7, 2, "hx" },
	{ 0x06, 6, 0, "contrast" },
	{ 0x06, 7, 7, "free-run" },
	{ 0x07, 3, 0, "bgy" },
	{ 0x07, 5, 4, "ext-sync-sel" },
	{ 0x07, 7, 6, "lpf-sel" },
	{ 0x08, 2, 0, "bgby" },
	{ 0x08, 5, 3, "bgry" },
	{ 0x08, 7, 6, "mvc" },
	{ 0x09, 7, 0, "bstby" },
	{ 0x0a, 7, 0, "vxa" },
	{ 0x0b, 7, 0, "vya" },
	{ 0x0c, 7, 0, "hxa" },
	{ 0x0d, 5, 0, "hya" },
	{ 0x0d, 7, 6, "ext-bhsel" },
	{ 0x0e, 3, 0, "adj" },
	{ 0x0e, 7, 4, "hadj" },
	{ 0x0f, 0, 0, "disp" },
	{ 0x0f, 1, 1, "bgc" },
	{ 0x0f, 2, 2, "dofc" },
	{ 0x0f, 7, 3, "y-offset" },
	{ 0x10, 5, 0, "bg-start" },
	{ 0x10, 6, 6, "swap" },
	{ 0x10, 7, 7, "set-pd-out", MUST_BE(0) },
	{ 0x11, 1, 0, "no-bst-level", MUST_BE(0) },
	{ 0x11, 3, 2, "bw-level", MUST_BE(0) },
	{ 0x11, 5, 4, "ext-mh-sel" },
	{ 0x11, 6, 6, "ext-mv-sel" },
	{ 0x11, 7, 7, "pin28osel" },
	{ 0x12, 6, 0, "color-set" },
	{ 0x12, 7, 7, "test-pip-c-dac-ctrl" },
	{ 0x13, 5, 0, "bgpx" },
	{ 0x13, 6, 6, "test-sel180d", MUST_BE(0) },
	{ 0x13, 7, 7, "ti-sel180d", MUST_BE(0) },
	{ 0x14, 5, 0, "color2" },
	{ 0x14, 6, 6, "dft-wtg" },
	{ 0x14, 7, 7, "teg-vbrin", MUST_BE(0) },
	{ 0x15, 5, 0, "vxs" },
	{ 0x15, 6, 6, "whms", MUST_BE(0) },
	{ 0x15, 7, 7, "test-whv", MUST_BE(0) },
	{ 0x16, 7, 0, "clr-mod", MUST_BE(0) },
	{ 0x17, 5, 0, "acc-level" },
	{ 0x17, 6, 6, "test-clamp", MUST_BE(0) },
	{ 0x17, 7, 7, "autosel", MUST_BE(0) },
	{ 0x18, 1, 0, "doutsel", MUST_BE(0) },
	{ 0x18, 3, 2, "clocksis", MUST_BE(0) },
	{ 0x18, 4, 4, "cdaoutsel", MUST_BE(0) },
	{ 0x18, 5, 5, "testyt", MUST_BE(0) },
	{ 0x18, 6, 6, "os", MUST_BE(0) },
	{ 0x18, 7, 7, "test-disp", MUST_BE(0) },
	{ 0x19, 7, 0, "dstry" },
	{ 0x1a, 1, 0, "sync" },
	{ 0x1a, 3, 2, "bpfsel" },
	{ 0x1a, 7, 4, "ht" },
	{ 0x1b, 0, 0, "dft-bl" },
	{ 0x1b, 1, 1, "dft-misc" },
	{ 0x1b, 2, 2, "dft-sg" },
	{ 0x1b, 3, 3, "dft-syncbst" },
	{ 0x1b, 4, 4, "dft-clevel" },
	{ 0x1b, 5, 5, "pin29osel" },
	{ 0x1b, 6, 6, "pin29oe" },
	{ 0x1b, 7, 7, "dft-clr" },
	{ 0x1d, 7, 7, "rdof" },
	{ 0x1e, 5, 0, "clamp-offset" },
	{ 0x1e, 7, 7, "wdof" },
	{ 0x1f, 6, 0, "c-dac-ctrl" },
	{ 0x1f, 7, 7, "bw" },
};

#define DECODE		PIPEMU_BITS(0x01, BIT(7))
#define SIZE_V		PIPEMU_BITS(0x03, BIT(5))
#define WEN		PIPEMU_BITS(0x04, BIT(5))
#define STANDBY		PIPEMU_BITS(0x04, BIT(7))
#define VXA		PIPEMU_BITS(0x0a, 0xff)
#define VYA		PIPEMU_BITS(0x0b, 0xff)
#define HXA		PIPEMU_BITS(0x0c, 0xff)
#define HYA		PIPEMU_BITS(0x0d, GENMASK(5, 0))
#define ADJ		PIPEMU_BITS(0x0e, GENMASK(3, 0))
#define BGC_OR_DISP	PIPEMU_BITS(0x0f, GENMASK(1, 0))

#define LINE_NS		63556
#define LAST_FULL_LINE	262

#define REG_SYNC_MODE	0x03
#define BGPMSEL		BIT(4)
#define RVHS_OR_RVS	GENMASK(7, 6)

static const struct pipemu_gate gates[] = {
	{ 0x1b, 0, 0x10, 0x10, 0xff },
	{ 0x1b, 0, 0x11, 0x11, 0x0f },
	{ 0x1b, 1, 0x11, 0x11, 0xf0 },
	{ 0x1b, 2, 0x13, 0x13, 0xff },
	{ 0x1b, 2, 0x14, 0x14, 0x40 },
	{ 0x1b, 2, 0x17, 0x17, 0xc0 },
	{ 0x1b, 3, 0x19, 0x19, 0xff },
	{ 0x1b, 4, 0x12, 0x12, 0xff },
	{ 0x1b, 7, 0x16, 0x16, 0xff },
	{ 0x14, 6, 0x15, 0x15, 0x3f },
	{ 0x14, 6, 0x16, 0x16, 0xff },
	{ 0x04, 4, 0x17, 0x17, 0x3f },
};

/* The sheet gives none. All zeroes is far enough from usable to show a missed write. */
static const u8 reset_values[0x1c];

/* The sheet gives none of these either, so they are its reference settings. */
static u8 m65617_built_in(const struct pipemu_chip *chip, u8 reg)
{
	static const u8 values[PIPEMU_MAX_REGS] = {
		[0x10] = 0x4e, [0x11] = 0x80, [0x12] = 0x40, [0x13] = 0x1d,
		[0x15] = 0x29, [0x17] = 0x15, [0x19] = 0x7f,
	};

	if (reg == 0x15 && chip->readings.auto_window && pipemu_get(chip, SIZE_V))
		return 0x2b;

	return values[reg];
}

/* The sync depth and the burst level are those of a nominal signal: mid-scale. */
static u8 m65617_status(const struct pipemu_chip *chip, u8 reg)
{
	switch (reg) {
	case 0x1d:
		return chip->source->main_signal ? 0 : BIT(7);
	case 0x1e:
		return chip->source->signal ? 0x20 : BIT(7);
	case 0x1f:
		return chip->source->main_signal ? 0x40 : BIT(7);
	default:
		return 0;
	}
}

static void m65617_on_write(struct pipemu_chip *chip, u8 reg, u8 value)
{
	if (reg == REG_SYNC_MODE && !(value & BGPMSEL) != !(value & RVHS_OR_RVS))
		pipemu_violation(&chip->violations,
				 "03h bgpmsel must be 1 exactly when rvhs or rvs is");
}

static bool m65617_capture(const struct pipemu_chip *chip, struct pipemu_picture *picture)
{
	picture->color = chip->source->color && chip->source->standard == PIPEMU_NTSC &&
			 chip->state.decoder_initialized && !pipemu_get(chip, DECODE);

	return pipemu_get(chip, WEN) && !pipemu_get(chip, STANDBY);
}

static bool m65617_covers_sync(const struct pipemu_chip *chip)
{
	int start_ns = 12800 + pipemu_get(chip, HXA) * 280 + (pipemu_get(chip, ADJ) - 4) * 70;
	int end_ns = start_ns + (pipemu_get(chip, HYA) - 1) * 280;
	int last_line = pipemu_get(chip, VXA) + 17 + pipemu_get(chip, VYA) - 1;

	return pipemu_get(chip, BGC_OR_DISP) && (end_ns > LINE_NS || last_line > LAST_FULL_LINE);
}

const struct pipemu_model pipemu_m65617 = {
	.name = "m65617",
	.fields = fields,
	.num_fields = ARRAY_SIZE(fields),
	.gates = gates,
	.num_gates = ARRAY_SIZE(gates),
	.reset_values = reset_values,
	.num_writable = ARRAY_SIZE(reset_values),
	.first_status = 0x1c,
	.num_regs = 0x20,
	.decode_reg = 0x01,
	.decode_mask = BIT(7),
	.has_expanded_read = true,
	/* 100 kOhm into 10 uF reaches 70 % of the supply after 1.2 time constants. */
	.reset_release_ms = 1200,
	.built_in = m65617_built_in,
	.status = m65617_status,
	.capture = m65617_capture,
	.covers_sync = m65617_covers_sync,
	.on_write = m65617_on_write,
};
