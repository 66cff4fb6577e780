// SPDX-License-Identifier: GPL-2.0
/* The M65664, M65665 and M65669: one design, with many bits moved between them. */

#include "model.h"

#define M64	BIT(0)
#define M65	BIT(1)
#define M69	BIT(2)
#define ALL	(M64 | M65 | M69)

/* Fields that the source must keep a standard for before the chip follows it. */
#define DETECTION_FIELDS	5
/* SYSTEM_MODE and AUTO_ENABLE are in different registers and cannot change as one. */
#define BAD_MODE_GRACE_FIELDS	4

static const struct pipemu_field fields[] = {
	{ 0x00, 7, 7, "DISP" },
	{ 0x00, 6, 6, "SIZE_V" },
	{ 0x00, 5, 5, "SIZE_H" },
	{ 0x00, 4, 4, "WEN" },
	{ 0x00, 3, 3, "BGC" },
	{ 0x00, 2, 2, "BGCS" },
	{ 0x00, 1, 1, "FREE_RUN" },
	{ 0x00, 0, 0, "RVS", M64 | M69 },
	{ 0x00, 0, 0, "XTALVLATCH", M65 },
	{ 0x01, 7, 0, "VXA" },
	{ 0x02, 7, 0, "HXA" },
	{ 0x03, 7, 7, "DECODE" },
	{ 0x03, 6, 0, "CONTRAST" },
	{ 0x04, 7, 7, "KILLER" },
	{ 0x04, 6, 0, "U_DAC" },
	{ 0x05, 7, 7, "GRC" },
	{ 0x05, 6, 6, "YUVN_RGB_SEL" },
	{ 0x05, 5, 0, "TINT" },
	{ 0x06, 7, 6, "EXT_SC_SEL" },
	{ 0x06, 5, 4, "DCONT", M65 | M69 },
	{ 0x06, 5, 5, "HIMPRV", M64 },
	{ 0x06, 4, 4, "SUBINPUT", M64 },
	{ 0x06, 3, 0, "HT" },
	{ 0x07, 7, 6, "EXPORT", M64 | M69 },
	{ 0x07, 7, 6, "INPUT_SEL", M65, PIPEMU_NEVER, 1 },
	{ 0x07, 5, 0, "BG_START" },
	{ 0x08, 7, 4, "ADJ" },
	{ 0x08, 3, 0, "YDL" },
	{ 0x09, 7, 5, "BGBY" },
	{ 0x09, 4, 0, "Y_OFFSET" },
	{ 0x0a, 7, 7, "VCHIP_ONLY" },
	{ 0x0a, 6, 4, "BGRY" },
	{ 0x0a, 3, 0, "BGY" },
	{ 0x0b, 7, 4, "PEDESTV" },
	{ 0x0b, 3, 0, "PEDESTU" },
	{ 0x0c, 7, 7, "UV_FILTER_OFF" },
	{ 0x0c, 6, 6, "SET_ACC" },
	{ 0x0c, 5, 4, "SYSTEM_MODE" },
	{ 0x0c, 3, 3, "SET_SIZE" },
	{ 0x0c, 2, 2, "SET_VCHIP" },
	{ 0x0c, 1, 1, "INV_UV", M64 | M69 },
	{ 0x0c, 0, 0, "CROSS_SEL", M64 | M69 },
	{ 0x0c, 1, 0, "SYNC_DELAY", M65 },
	{ 0x0d, 7, 6, "SYNC_DELAY", M64 | M69 },
	{ 0x0d, 7, 4, "YUV_COL", M65 },
	{ 0x0d, 5, 4, "DCONT", M64 },
	{ 0x0d, 5, 4, "MVP_SEL", M69 },
	{ 0x0d, 3, 3, "C_GAIN_SEL" },
	{ 0x0d, 2, 0, "INVLEVEL", M69 },
	{ 0x0d, 2, 2, "AUTOAFC", M64, PIPEMU_ONLY, 0 },
	{ 0x0d, 2, 2, "WDOF_KILLER_ON", M65 },
	{ 0x0d, 1, 1, "SUBINPUTB", M64, PIPEMU_ONLY, 0 },
	{ 0x0d, 1, 1, "SET_YUV", M65, PIPEMU_ONLY, 0 },
	{ 0x0d, 0, 0, "CVF", M64 | M65 },
	{ 0x0e, 7, 7, "BITSEL" },
	{ 0x0e, 6, 6, "AFCBITSEL" },
	{ 0x0e, 5, 0, "ACC_LEVEL" },
	{ 0x0f, 7, 7, "AUTO_ENABLE" },
	{ 0x0f, 6, 6, "BURST_CLOCK_MODE", M64 | M69 },
	{ 0x0f, 6, 6, "V50POSIEN", M65 },
	{ 0x0f, 5, 5, "PALN_ENABLE", M64 | M69 },
	{ 0x0f, 5, 5, "PALN_DISABLE", M65 },
	{ 0x0f, 4, 4, "INV_WFF", M64 | M69 },
	{ 0x0f, 4, 4, "INV_RFF", M65 },
	{ 0x0f, 3, 3, "INV_RFF", M64 | M69 },
	{ 0x0f, 3, 3, "INV_WFF", M65 },
	{ 0x0f, 2, 2, "ERRSEL", M64 | M69, PIPEMU_ONLY, 0 },
	{ 0x0f, 2, 2, "VMODE", M65 },
	{ 0x0f, 1, 1, "RFF_FIX" },
	{ 0x0f, 0, 0, "AUTO_RFF_FIX" },
	{ 0x10, 7, 7, "INVDECODE", M64 | M69 },
	{ 0x10, 6, 6, "AVERAGE", M64 | M69 },
	{ 0x10, 5, 0, "PALRY", M64 | M69 },
	{ 0x10, 7, 6, "NO_BST_LVL", M65, PIPEMU_ONLY, 0 },
	{ 0x10, 5, 4, "BW_DET_LVL", M65 },
	{ 0x10, 3, 0, "PALRY", M65 },
	{ 0x11, 7, 7, "WDOF_KILLER_ON", M64 | M69 },
	{ 0x11, 7, 7, "FVJDGSEL", M65 },
	{ 0x11, 6, 0, "HYA" },
	{ 0x12, 7, 0, "VYA" },
	{ 0x13, 7, 2, "HX" },
	{ 0x13, 1, 0, "HP" },
	{ 0x14, 7, 6, "MVC" },
	{ 0x14, 5, 0, "VXS" },
	{ 0x15, 6, 6, "PLUS", ALL, PIPEMU_ONLY, 0 },
	{ 0x15, 4, 0, "LINE_NUM" },
	{ 0x16, 7, 0, "STB_DLY" },
	{ 0x17, 7, 0, "L_LEVEL" },
	{ 0x18, 7, 7, "EDGE_ON" },
	{ 0x18, 6, 4, "BGBY_EDGE" },
	{ 0x18, 3, 0, "BGY_EDGE" },
	{ 0x19, 7, 5, "BGRY_EDGE" },
	{ 0x19, 4, 4, "HPFOFF" },
	{ 0x19, 3, 0, "FREE_RUN_ADJ" },
	{ 0x1a, 7, 0, "SUB_PALM_JDGE", M64 | M69 },
	{ 0x1a, 7, 0, "SUB_PALM_JUDGE", M65 },
	{ 0x1b, 7, 6, "NO_BST_LEVEL", M64 | M69, PIPEMU_ONLY, 0 },
	{ 0x1b, 5, 4, "BW_DET_LEVEL", M64 | M69, PIPEMU_ONLY, 0 },
	{ 0x1b, 7, 6, "EXPORT", M65 },
	{ 0x1b, 5, 5, "INV_UV", M65 },
	{ 0x1b, 4, 4, "AFC_OFF", M65 },
	{ 0x1b, 3, 0, "HADJ" },
	{ 0x1c, 7, 7, "PINOE", ALL, PIPEMU_ONLY, 0 },
	{ 0x1c, 6, 0, "V_DAC" },
	{ 0x1d, 7, 0, "PINOE", ALL, PIPEMU_ONLY_OR_RESET, 0xe6 },
	{ 0x1f, 7, 6, "SYSTEM_STATE" },
	{ 0x1f, 5, 5, "MAIN_PALN" },
	{ 0x1f, 4, 4, "SUB_UNLOCK" },
	{ 0x1f, 3, 3, "SUB_PALN" },
	{ 0x1f, 2, 2, "RDOF" },
	{ 0x1f, 1, 1, "MAIN_BW", M64 | M69 },
	{ 0x1f, 1, 1, "SUB_BW", M65 },
	{ 0x1f, 0, 0, "WDOF" },
	{ 0x20, 7, 6, "NOISE", M64 | M69 },
	{ 0x20, 7, 7, "KILLERSTATUS", M65 },
	{ 0x20, 5, 5, "WDOF" },
	{ 0x20, 4, 4, "EDS_ACK2" },
	{ 0x20, 3, 3, "EDS_ACK1" },
	{ 0x20, 2, 2, "SIGNAL_OK" },
	{ 0x20, 1, 1, "READ_REQB" },
	{ 0x20, 0, 0, "READ_REQA" },
	{ 0x21, 7, 0, "PDB" },
	{ 0x22, 7, 0, "PDB" },
	{ 0x23, 7, 0, "PDA" },
	{ 0x24, 7, 0, "PDA" },
};

/* The fields that the model itself acts on. */
#define SIZE_V			PIPEMU_BITS(0x00, BIT(6))
#define SIZE_H			PIPEMU_BITS(0x00, BIT(5))
#define WEN			PIPEMU_BITS(0x00, BIT(4))
#define FREE_RUN		PIPEMU_BITS(0x00, BIT(1))
#define DECODE			PIPEMU_BITS(0x03, BIT(7))
#define KILLER_OFF		PIPEMU_BITS(0x04, BIT(7))
#define M65665_INPUT_SEL	PIPEMU_BITS(0x07, GENMASK(7, 6))
#define VCHIP_ONLY		PIPEMU_BITS(0x0a, BIT(7))
#define SYSTEM_MODE_BITS	PIPEMU_BITS(0x0c, GENMASK(5, 4))
#define M65665_UNLOCK_KILLS	PIPEMU_BITS(0x0d, BIT(2))
#define AUTO_ENABLE		PIPEMU_BITS(0x0f, BIT(7))
#define MAIN_PALN_OFF		PIPEMU_BITS(0x0f, BIT(5))
#define INV_WFF			PIPEMU_BITS(0x0f, BIT(4))
#define M65665_INV_WFF		PIPEMU_BITS(0x0f, BIT(3))
#define LINE_NUM		PIPEMU_BITS(0x15, GENMASK(4, 0))

#define REG_SIGNAL_STATUS	0x1f
#define REG_SLICER_STATUS	0x20
#define REG_PDB			0x21
#define REG_PDA			0x23

#define SYSTEM_MODE_ALL		3
#define INPUT_CVBS		2

static const struct pipemu_gate m65664_m65669_gates[] = {
	{ 0x0c, 6, 0x0d, 0x0e, 0xff },
	{ 0x0c, 3, 0x11, 0x14, 0xff },
	{ 0x0c, 2, 0x15, 0x17, 0xff },
};

static const struct pipemu_gate m65665_gates[] = {
	{ 0x0c, 6, 0x0d, 0x0e, 0xff },
	{ 0x0c, 3, 0x11, 0x11, 0x7f },
	{ 0x0c, 3, 0x12, 0x14, 0xff },
	{ 0x0c, 2, 0x15, 0x17, 0xff },
};

static const u8 m65669_reset[] = {
	0x02, 0xff, 0xff, 0x33, 0x33, 0x80, 0x03, 0x8e,
	0x27, 0x0f, 0x0c, 0x00, 0x00, 0x00, 0x15, 0x00,
	0x00, 0x37, 0x44, 0x78, 0x29, 0x11, 0x40, 0x82,
	0x0c, 0x00, 0x00, 0x00, 0x00, 0xff,
};

/* The M65669's wherever this chip's sheet is illegible; BGY is the one that differs. */
static const u8 m65664_reset[] = {
	0x02, 0xff, 0xff, 0x33, 0x33, 0x80, 0x03, 0x8e,
	0x27, 0x0f, 0x00, 0x00, 0x00, 0x00, 0x15, 0x00,
	0x00, 0x37, 0x44, 0x78, 0x29, 0x11, 0x40, 0x82,
	0x0c, 0x00, 0x00, 0x00, 0x00, 0xff,
};

static const u8 m65665_reset[0x1f];

static bool is_m65665(const struct pipemu_chip *chip)
{
	return chip->model->variant == M65;
}

static u8 m6566x_built_in(const struct pipemu_chip *chip, u8 reg)
{
	if (chip->readings.auto_window) {
		if (reg == 0x11 && pipemu_get(chip, SIZE_H))
			return 0x29;
		if (reg == 0x12 && pipemu_get(chip, SIZE_V))
			return 0x33;
	}

	/* In the gated registers these are also all three sheets' NTSC references. */
	return m65669_reset[reg];
}

/* Under AUTO_ENABLE, SYSTEM_MODE has a bit for each PAL system that may join NTSC. */
static u8 limit_to_mode(const struct pipemu_chip *chip, u8 standard)
{
	return standard & pipemu_get(chip, SYSTEM_MODE_BITS);
}

static u8 system_in_use(const struct pipemu_chip *chip)
{
	if (pipemu_get(chip, AUTO_ENABLE))
		return limit_to_mode(chip, chip->state.detected_standard);

	return pipemu_get(chip, SYSTEM_MODE_BITS);
}

static bool has_burst(const struct pipemu_chip *chip)
{
	return chip->source->signal && chip->source->color;
}

/* The VCXO locks to the colour burst, and only with that system's crystal. */
static bool is_locked(const struct pipemu_chip *chip)
{
	return has_burst(chip) && system_in_use(chip) == chip->source->standard &&
	       !pipemu_get(chip, FREE_RUN);
}

static u8 signal_status(const struct pipemu_chip *chip)
{
	const struct pipemu_source *source = chip->source;
	bool main_paln = source->main_signal && !pipemu_get(chip, MAIN_PALN_OFF) &&
			 pipemu_source_main_standard(source) == PIPEMU_PAL_NC;
	bool sub_paln = source->signal && chip->state.detected_standard == PIPEMU_PAL_NC;

	return system_in_use(chip) << 6 |
	       (main_paln ? BIT(5) : 0) |
	       (is_locked(chip) ? 0 : BIT(4)) |
	       (sub_paln ? BIT(3) : 0) |
	       (source->main_signal ? 0 : BIT(2)) |
	       (is_m65665(chip) && has_burst(chip) ? BIT(1) : 0) |
	       (source->signal ? 0 : BIT(0));
}

static bool m65665_killer_active(const struct pipemu_chip *chip)
{
	if (pipemu_get(chip, KILLER_OFF))
		return false;

	return !has_burst(chip) || (pipemu_get(chip, M65665_UNLOCK_KILLS) && !is_locked(chip));
}

static u8 slicer_status(const struct pipemu_chip *chip)
{
	u8 status = chip->source->signal ? BIT(2) : BIT(5);
	unsigned int field;

	if (is_m65665(chip) && m65665_killer_active(chip))
		status |= BIT(7);

	for (field = 0; field < 2; field++) {
		if (chip->readings.eds_ack && chip->slicer.latches[field].line_had_data)
			status |= BIT(3 + field);
		if (pipemu_slicer_requesting(&chip->slicer, field, chip->source->now_ns))
			status |= BIT(field);
	}

	return status;
}

static u8 m6566x_status(const struct pipemu_chip *chip, u8 reg)
{
	if (reg == REG_SIGNAL_STATUS)
		return signal_status(chip);
	if (reg == REG_SLICER_STATUS)
		return slicer_status(chip);
	if (reg < REG_PDA)
		return pipemu_slicer_byte(&chip->slicer, 1, reg - REG_PDB, chip->source->now_ns);

	return pipemu_slicer_byte(&chip->slicer, 0, reg - REG_PDA, chip->source->now_ns);
}

static void m6566x_on_read(struct pipemu_chip *chip, u8 reg)
{
	if (reg == REG_SLICER_STATUS) {
		pipemu_playback_polled(chip->playback, chip->source->now_ns);
		pipemu_slicer_status_read(&chip->slicer);
	} else if (reg == REG_PDB + 1) {
		pipemu_slicer_data_read(&chip->slicer, 1);
	} else if (reg == REG_PDA + 1) {
		pipemu_slicer_data_read(&chip->slicer, 0);
	}
}

static void detect_standard(struct pipemu_chip *chip)
{
	struct pipemu_state *state = &chip->state;

	if (!chip->source->signal || state->detected_standard == chip->source->standard)
		state->fields_undetected = 0;
	else if (++state->fields_undetected >= DETECTION_FIELDS)
		state->detected_standard = chip->source->standard;
}

static void check_system_mode(struct pipemu_chip *chip)
{
	u8 *fields = &chip->state.fields_in_bad_mode;

	if (system_in_use(chip) != SYSTEM_MODE_ALL)
		*fields = 0;
	else if (*fields < BAD_MODE_GRACE_FIELDS && ++*fields == BAD_MODE_GRACE_FIELDS)
		pipemu_violation(&chip->violations,
				 "0ch SYSTEM_MODE has no code 3 without AUTO_ENABLE");
}

static bool sees_caption_line(const struct pipemu_chip *chip)
{
	const struct pipemu_source *source = chip->source;

	return source->signal && source->standard != PIPEMU_PAL_NC &&
	       pipemu_get(chip, LINE_NUM) == chip->readings.caption_line &&
	       (!chip->readings.needs_vchip_only || pipemu_get(chip, VCHIP_ONLY));
}

static void m6566x_on_field(struct pipemu_chip *chip, const u8 *pair)
{
	unsigned int field = chip->source->field & 1;

	detect_standard(chip);
	check_system_mode(chip);

	field ^= is_m65665(chip) ? pipemu_get(chip, M65665_INV_WFF) : pipemu_get(chip, INV_WFF);
	pipemu_slicer_latch(&chip->slicer, field, sees_caption_line(chip) ? pair : NULL,
			    chip->source->now_ns);
}

static bool m6566x_capture(const struct pipemu_chip *chip, struct pipemu_picture *picture)
{
	picture->input = is_m65665(chip) ? pipemu_get(chip, M65665_INPUT_SEL) : INPUT_CVBS;
	picture->color = is_locked(chip) && !pipemu_get(chip, DECODE);

	return pipemu_get(chip, WEN);
}

#define M6566X_COMMON \
	.fields = fields, \
	.num_fields = ARRAY_SIZE(fields), \
	.first_status = REG_SIGNAL_STATUS, \
	.num_regs = REG_PDA + 2, \
	.decode_reg = 0x03, \
	.decode_mask = BIT(7), \
	.reads_back = true, \
	.built_in = m6566x_built_in, \
	.status = m6566x_status, \
	.capture = m6566x_capture, \
	.on_read = m6566x_on_read, \
	.on_field = m6566x_on_field

const struct pipemu_model pipemu_m65664 = {
	M6566X_COMMON,
	.name = "m65664",
	.variant = M64,
	.gates = m65664_m65669_gates,
	.num_gates = ARRAY_SIZE(m65664_m65669_gates),
	.reset_values = m65664_reset,
	.num_writable = ARRAY_SIZE(m65664_reset),
};

const struct pipemu_model pipemu_m65665 = {
	M6566X_COMMON,
	.name = "m65665",
	.variant = M65,
	.gates = m65665_gates,
	.num_gates = ARRAY_SIZE(m65665_gates),
	.reset_values = m65665_reset,
	.num_writable = ARRAY_SIZE(m65665_reset),
};

const struct pipemu_model pipemu_m65669 = {
	M6566X_COMMON,
	.name = "m65669",
	.variant = M69,
	.gates = m65664_m65669_gates,
	.num_gates = ARRAY_SIZE(m65664_m65669_gates),
	.reset_values = m65669_reset,
	.num_writable = ARRAY_SIZE(m65669_reset),
};
