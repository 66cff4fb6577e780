/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the M65664, M65665 and M65669 share, in position, meaning and
 * reference value. Anything that differs in one of those is in the chip's file.
 */

#ifndef TVPIP_M6566X_H
#define TVPIP_M6566X_H

#include "tvpip-chip.h"

static const struct tvpip_field m6566x_fields[] = {
	/* The datasheets' example shows the inset; the driver starts with it off. */
	TVPIP_FIELD(0x00, 7, 7, "DISP", 0, TVPIP_ENABLE),
	TVPIP_FIELD(0x00, 6, 6, "SIZE_V", 0, TVPIP_SIZE),
	TVPIP_FIELD(0x00, 5, 5, "SIZE_H", 0, TVPIP_SIZE, .flags = TVPIP_HORIZONTAL),
	TVPIP_FIELD(0x00, 4, 4, "WEN", 1, TVPIP_FREEZE, .flags = TVPIP_INVERTED),
	TVPIP_FIELD(0x00, 3, 3, "BGC", 0, TVPIP_BACKGROUND),
	TVPIP_FIELD(0x00, 2, 2, "BGCS", 0, TVPIP_MUTE),
	TVPIP_FIELD(0x00, 1, 1, "FREE_RUN", 0, TVPIP_FREE_RUN),
	TVPIP_FIELD(0x01, 7, 0, "VXA", 0x20, TVPIP_Y),
	TVPIP_FIELD(0x02, 7, 0, "HXA", 0x20, TVPIP_X),
	TVPIP_FIELD(0x03, 7, 7, "DECODE", 0, TVPIP_DECODER_RESET),
	/* The three DACs give Y, U and V, or R, G and B. */
	TVPIP_FIELD(0x03, 6, 0, "CONTRAST", 0x32, TVPIP_CONTRAST, .rgb_trim = TVPIP_RED_BALANCE),
	TVPIP_FIELD(0x04, 6, 0, "U_DAC", 0x32, TVPIP_SATURATION, .trim = TVPIP_BLUE_BALANCE,
		    .rgb_home = TVPIP_CONTRAST),
	TVPIP_FIELD(0x1c, 6, 0, "V_DAC", 0x32, TVPIP_SATURATION, .trim = TVPIP_RED_BALANCE,
		    .rgb_home = TVPIP_CONTRAST, .rgb_trim = TVPIP_BLUE_BALANCE),
	TVPIP_FIELD(0x04, 7, 7, "KILLER", 0, TVPIP_COLOR_KILLER, .flags = TVPIP_INVERTED),
	TVPIP_FIELD(0x05, 7, 7, "GRC", 1, TVPIP_BORDER),
	TVPIP_FIELD(0x05, 6, 6, "YUVN_RGB_SEL", 0, TVPIP_RGB_OUTPUT),
	TVPIP_FIELD(0x05, 5, 0, "TINT", 0, TVPIP_HUE, .flags = TVPIP_SIGNED),
	TVPIP_FIELD(0x06, 3, 0, "HT", 0xa, TVPIP_DISPLAY_TIMING),
	TVPIP_FIELD(0x09, 7, 5, "BGBY", 0, TVPIP_BACKGROUND_U),
	TVPIP_FIELD(0x09, 4, 0, "Y_OFFSET", 0x0f, TVPIP_BRIGHTNESS),
	TVPIP_FIELD(0x0a, 6, 4, "BGRY", 0, TVPIP_BACKGROUND_V),
	TVPIP_FIELD(0x0b, 7, 4, "PEDESTV", 0, TVPIP_PEDESTAL_V, .flags = TVPIP_SIGNED),
	TVPIP_FIELD(0x0b, 3, 0, "PEDESTU", 0, TVPIP_PEDESTAL_U, .flags = TVPIP_SIGNED),
	TVPIP_GATE_FIELD(0x0c, 6, 6, "SET_ACC", 0x0d, 0x0e),
	TVPIP_FIELD(0x0c, 5, 4, "SYSTEM_MODE", 0, TVPIP_SYSTEM, TVPIP_CODES(0, 1, 2, 1, 2, 3)),
	TVPIP_GATE_FIELD(0x0c, 3, 3, "SET_SIZE", 0x11, 0x14),
	TVPIP_GATE_FIELD(0x0c, 2, 2, "SET_VCHIP", 0x15, 0x17),
	TVPIP_FIELD(0x0d, 3, 3, "C_GAIN_SEL", 0, TVPIP_CHROMA_BOOST),
	TVPIP_FIELD(0x0e, 7, 7, "BITSEL", 0, TVPIP_FAST_CLAMP),
	TVPIP_FIELD(0x0e, 6, 6, "AFCBITSEL", 0, TVPIP_FAST_AFC),
	TVPIP_FIELD(0x0e, 5, 0, "ACC_LEVEL", 0x15, TVPIP_CHROMA_GAIN, .rgb_home = TVPIP_SATURATION),
	TVPIP_FIELD(0x0f, 7, 7, "AUTO_ENABLE", 0, TVPIP_SYSTEM, TVPIP_CODES(0, 0, 0, 1, 1, 1)),
	TVPIP_FIELD(0x0f, 1, 1, "RFF_FIX", 0, TVPIP_FIELD_FIX),
	/* While SET_SIZE is clear, the chip picks the window for each size itself. */
	TVPIP_FIELD(0x11, 6, 0, "HYA", 0x37, TVPIP_CROP_WIDTH),
	TVPIP_FIELD(0x12, 7, 0, "VYA", 0x44, TVPIP_CROP_HEIGHT),
	/* HX is the coarse part and HP the fine part of one position. */
	TVPIP_FIELD(0x13, 7, 0, "HX,HP", 0x1e << 2, TVPIP_CAPTURE_X),
	TVPIP_FIELD(0x14, 7, 6, "MVC", 0, TVPIP_SYNC_MASK),
	TVPIP_FIELD(0x14, 5, 0, "VXS", 0x29, TVPIP_CAPTURE_Y),
	TVPIP_TEST_FIELD(0x15, 7, 5, "PLUS,unnamed", 0),
	TVPIP_FIELD(0x15, 4, 0, "LINE_NUM", 0x11, TVPIP_SLICER_LINE),
	TVPIP_FIELD(0x16, 7, 0, "STB_DLY", 0x40, TVPIP_SLICER_START_DELAY),
	TVPIP_FIELD(0x17, 7, 0, "L_LEVEL", 0x82, TVPIP_SLICER_LEVEL),
	TVPIP_FIELD(0x18, 6, 4, "BGBY_EDGE", 0, TVPIP_BORDER_U),
	TVPIP_FIELD(0x19, 7, 5, "BGRY_EDGE", 0, TVPIP_BORDER_V),
	TVPIP_FIELD(0x19, 4, 4, "HPFOFF", 0, TVPIP_SHARPNESS, .flags = TVPIP_INVERTED),
	TVPIP_FIELD(0x1b, 3, 0, "HADJ", 0, TVPIP_PAL_M_TRIM),
	TVPIP_TEST_FIELD(0x1c, 7, 7, "PINOE", 0),
	{ }
};

static const struct tvpip_report m6566x_reports[] = {
	{ "SYSTEM_STATE", 0x1f, GENMASK(7, 6), TVPIP_SOURCE_SYSTEM },
	{ "MAIN_PALN", 0x1f, BIT(5), TVPIP_MAIN_625 },
	{ "SUB_UNLOCK", 0x1f, BIT(4), TVPIP_NO_LOCK },
	{ "SUB_PALN", 0x1f, BIT(3), TVPIP_SOURCE_625 },
	{ "RDOF", 0x1f, BIT(2), TVPIP_NO_MAIN_SIGNAL },
	{ "WDOF", 0x1f, BIT(0), TVPIP_NO_SIGNAL },
	{ "WDOF (copy)", 0x20, BIT(5), TVPIP_DIAGNOSTIC },
	{ "EDS_ACK2", 0x20, BIT(4), TVPIP_DIAGNOSTIC },
	{ "EDS_ACK1", 0x20, BIT(3), TVPIP_DIAGNOSTIC },
	{ "SIGNAL_OK", 0x20, BIT(2), TVPIP_DIAGNOSTIC },
	{ "READ_REQB", 0x20, BIT(1), TVPIP_DIAGNOSTIC },
	{ "READ_REQA", 0x20, BIT(0), TVPIP_DIAGNOSTIC },
	{ }
};

/* The odd field, "A", is V4L2's field 0, although "B" comes first in the map. */
static const struct tvpip_slicer_map m6566x_slicer = {
	.request_reg = 0x20,
	.request = { BIT(0), BIT(1) },
	.pair_reg = { 0x23, 0x21 },
};

/*
 * The geometry is assumed to be the M65617's, with this family's HYA. The field
 * memory holds 229 samples, four to a step, of 69 or 52 lines.
 * The range to read back is wide because no single register is sure to differ from its
 * reset value.
 */
#define M6566X_CHIP								\
	.vendor = "mitsubishi",							\
	.options = { TVPIP_SLICER_SWAP_BYTES, TVPIP_SLICER_REVERSE_BITS },	\
	.standards = V4L2_STD_NTSC_M | V4L2_STD_PAL_M | V4L2_STD_PAL_Nc,	\
	.horizontal = { { 5080, 4080 }, 378, { 204, 151 },			\
			.crop = { { 149620, 139620 }, -945,			\
				  .max_steps = { 57, 57 }, .bias = 1 } },	\
	.vertical = { { -1200, -1200 }, 200, { 136, 102 },			\
		      .crop = { { -46000, -46000 }, 2000,			\
				.max_steps = { 69, 52 } } },			\
	.slicer = &m6566x_slicer,						\
	.status = { 0x1f, 2 },							\
	.readback = { 0x03, 8 },							\
	.reset_ms = 20

#endif /* TVPIP_M6566X_H */
