/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The terms in which a chip file describes its chip to the core.
 *
 * Everything that can vary is a setting. Each register field names the one
 * setting it follows, its home, so the registers are a function of the
 * settings and a chip file needs no code.
 */

#ifndef TVPIP_CHIP_H
#define TVPIP_CHIP_H

#include <linux/bits.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/videodev2.h>

#include "tvpip-compat.h"

#define TVPIP_NUM_REGS		0x25
#define TVPIP_NUM_SIZES		2

enum tvpip_setting {
	/* Homes that are not settings. */
	TVPIP_FIXED,
	TVPIP_GATE,

	/* Controls: tvpip-control-names.h. */
	TVPIP_ENABLE,
	TVPIP_SIZE,
	TVPIP_X,
	TVPIP_Y,
	TVPIP_FREEZE,
	TVPIP_MUTE,
	TVPIP_BORDER,
	TVPIP_INPUT,
	TVPIP_MAIN_INPUT,
	TVPIP_SWAP,
	TVPIP_DECODER_RESET,
	TVPIP_REWRITE,
	TVPIP_BRIGHTNESS,
	TVPIP_CONTRAST,
	TVPIP_SATURATION,
	TVPIP_HUE,
	TVPIP_SHARPNESS,
	TVPIP_COLOR_KILLER,
	TVPIP_CHROMA_GAIN,
	TVPIP_TEST_PATTERN,
	TVPIP_BORDER_COLOR,
	TVPIP_BORDER_OWN_COLOR,
	TVPIP_BORDER_Y,
	TVPIP_BORDER_U,
	TVPIP_BORDER_V,
	TVPIP_BACKGROUND,
	TVPIP_BACKGROUND_Y,
	TVPIP_BACKGROUND_U,
	TVPIP_BACKGROUND_V,
	TVPIP_CAPTURE_X,
	TVPIP_CAPTURE_Y,
	TVPIP_LUMA_DELAY,
	TVPIP_LUMA_BANDWIDTH,
	TVPIP_CHROMA_FILTER,
	TVPIP_COMB_FILTER,
	TVPIP_VERTICAL_FILTER,
	TVPIP_JITTER_FILTER,
	TVPIP_PEDESTAL_U,
	TVPIP_PEDESTAL_V,
	TVPIP_HUE_OFFSET,
	TVPIP_CHROMA_BOOST,
	TVPIP_CHROMA_AVERAGING,
	TVPIP_CHROMA_OUTPUT,
	TVPIP_CHROMA_TRACKING,
	TVPIP_CHROMA_TRACKING_LEVEL,
	TVPIP_COMPONENT_CHROMA,
	TVPIP_KILL_COLOR_UNLOCKED,
	TVPIP_BURST_AVERAGING,
	TVPIP_FREE_RUN,
	TVPIP_AFC,
	TVPIP_FAST_AFC,
	TVPIP_FAST_CLAMP,
	TVPIP_SYNC_THRESHOLD,
	TVPIP_SYNC_MASK,
	TVPIP_SYNC_GENERATOR,
	TVPIP_SYNC_FALLBACK,
	TVPIP_FIELD_FIX,
	TVPIP_WIDE_625,
	TVPIP_MACROVISION_MODE,
	TVPIP_MACROVISION_THRESHOLD,
	TVPIP_SLICER_LINE,
	TVPIP_SLICER_START_DELAY,
	TVPIP_SLICER_LEVEL,
	TVPIP_SLICER_SWAP_BYTES,
	TVPIP_SLICER_REVERSE_BITS,
	TVPIP_SLICER_VCHIP_ONLY,
	TVPIP_RED_BALANCE,
	TVPIP_BLUE_BALANCE,
	TVPIP_WIDTH,
	TVPIP_TEST_OUTPUT,
	TVPIP_CLOCK_OUTPUT,
	TVPIP_CROP_WIDTH,
	TVPIP_CROP_HEIGHT,

	/* Devicetree properties: tvpip-property-names.h. */
	TVPIP_RGB_OUTPUT,
	TVPIP_INVERT_CHROMA,
	TVPIP_EXPANDED_READ,
	TVPIP_ASYNC_MAIN_SYNC,
	TVPIP_INVERT_MAIN_FIELD,
	TVPIP_INVERT_INSET_FIELD,
	TVPIP_LINE_BASED_READ,
	TVPIP_SYNC_SOURCE,
	TVPIP_MAIN_HSYNC_SOURCE,
	TVPIP_MAIN_VSYNC_SOURCE,
	TVPIP_BURST_SYNC_SOURCE,
	TVPIP_PORT_OUTPUT,
	TVPIP_EXPANSION_PORT,
	TVPIP_HSYNC_ACTIVE,
	TVPIP_VSYNC_ACTIVE,
	TVPIP_INPUT_LEVEL,
	TVPIP_MAIN_SYNC_THRESHOLD,
	TVPIP_DISPLAY_TIMING,
	TVPIP_SWITCH_DELAY,
	TVPIP_SYNC_DELAY,
	TVPIP_CLAMP_POSITION,
	TVPIP_BURST_GATE_START,
	TVPIP_BURST_GATE_OUTPUT,
	TVPIP_BURST_U,
	TVPIP_BURST_V,
	TVPIP_FREE_RUN_TRIM,
	TVPIP_PAL_IDENT_THRESHOLD,
	TVPIP_PAL_M_THRESHOLD,
	TVPIP_PAL_M_TRIM,
	TVPIP_MONO_THRESHOLD,

	/* An enum tvpip_system, from VIDIOC_S_STD: tvpip-std.c. */
	TVPIP_SYSTEM,

	TVPIP_NUM_SETTINGS
};

/* The last three detect automatically, between NTSC and those they name. */
enum tvpip_system {
	TVPIP_NTSC,
	TVPIP_PAL_M,
	TVPIP_PAL_N,
	TVPIP_AUTO_PAL_M,
	TVPIP_AUTO_PAL_N,
	TVPIP_AUTO_ALL,
};

/* Flags of a field. */
#define TVPIP_INVERTED		BIT(0)	/* Counts down as the setting counts up. */
#define TVPIP_SIGNED		BIT(1)	/* Two's complement. */
#define TVPIP_CENTRED		BIT(2)	/* Offset binary. */
#define TVPIP_HORIZONTAL	BIT(3)	/* TVPIP_WIDTH can stand in for TVPIP_SIZE. */

/* In a list of codes: this chip does not have that value of the setting. */
#define TVPIP_NO_CODE		(-1)

/**
 * struct tvpip_field - a run of writable bits in one register
 * @name: the datasheet's name; NULL ends a table
 * @reg: register address
 * @msb: highest bit
 * @lsb: lowest bit
 * @ref: the datasheet's NTSC reference value
 * @pal_ref: the reference on a board with a PAL crystal, if @has_pal_ref
 * @has_pal_ref: see @pal_ref
 * @home: the &enum tvpip_setting that the field follows
 * @rgb_home: if set, replaces @home on a board with RGB output
 * @trim: if set, a signed setting that is added to the code, as far as it fits
 * @rgb_trim: replaces @trim on a board with RGB output
 * @enabled_by: if set, a boolean setting without which the field is @off_code
 * @off_code: see @enabled_by
 * @flags: how a setting's value becomes the field's code
 * @codes: if set, the code for each value of the setting
 * @num_codes: length of @codes
 * @gate_first: of a gate, the first register that it releases
 * @gate_last: of a gate, the last register that it releases
 * @why: of a fixed field, the reason
 * @more: in the row that ends a table, a table that continues it
 */
struct tvpip_field {
	const char *name;
	u8 reg;
	u8 msb;
	u8 lsb;
	u8 ref;
	u8 pal_ref;
	bool has_pal_ref;
	u8 home;
	u8 rgb_home;
	u8 trim;
	u8 rgb_trim;
	u8 enabled_by;
	u8 off_code;
	u8 flags;
	u8 num_codes;
	u8 gate_first;
	u8 gate_last;
	const s16 *codes;
	const char *why;
	const struct tvpip_field *more;
};

/* A row reads like the datasheet's: address, bits, name, reference; then the home. */
#define TVPIP_FIELD(_reg, _msb, _lsb, _name, _ref, ...)				\
	{ .reg = (_reg), .msb = (_msb), .lsb = (_lsb), .name = (_name),		\
	  .ref = (_ref), .home = __VA_ARGS__ }

#define TVPIP_FIXED_FIELD(_reg, _msb, _lsb, _name, _ref, ...)			\
	TVPIP_FIELD(_reg, _msb, _lsb, _name, _ref, TVPIP_FIXED, .why = __VA_ARGS__)

#define TVPIP_TEST_FIELD(_reg, _msb, _lsb, _name, _ref)				\
	TVPIP_FIXED_FIELD(_reg, _msb, _lsb, _name, _ref, "factory test")

#define TVPIP_GATE_FIELD(_reg, _msb, _lsb, _name, _first, _last)		\
	TVPIP_FIELD(_reg, _msb, _lsb, _name, 0, TVPIP_GATE,			\
		    .gate_first = (_first), .gate_last = (_last))

#define TVPIP_CODES(...)							\
	.codes = (const s16[]){ __VA_ARGS__ }, .num_codes = TVPIP_COUNT(__VA_ARGS__)
#define TVPIP_COUNT(...)	(sizeof((const s16[]){ __VA_ARGS__ }) / sizeof(s16))

#define TVPIP_PAL_REF(_ref)	.pal_ref = (_ref), .has_pal_ref = true

/* What a read-only field tells. */
enum tvpip_status {
	TVPIP_DIAGNOSTIC,	/* Only shown in the status log. */
	TVPIP_NO_MAIN_SIGNAL,
	TVPIP_MAIN_625,

	/* The inset's source: a change from here on is an event. */
	TVPIP_NO_SIGNAL,
	TVPIP_NO_LOCK,
	TVPIP_NO_COLOR,
	TVPIP_COLOR_KILLED,
	TVPIP_SOURCE_625,
	TVPIP_SOURCE_SYSTEM,	/* TVPIP_NTSC, TVPIP_PAL_M or TVPIP_PAL_N. */

	TVPIP_NUM_STATUS
};

/**
 * struct tvpip_report - a run of read-only bits in one register
 * @name: the datasheet's name; NULL ends a table
 * @reg: register address
 * @mask: the bits
 * @meaning: an &enum tvpip_status
 * @inverted: @meaning holds when the bit is 0
 * @more: in the row that ends a table, a table that continues it
 */
struct tvpip_report {
	const char *name;
	u8 reg;
	u8 mask;
	u8 meaning;
	bool inverted;
	const struct tvpip_report *more;
};

/**
 * struct tvpip_slicer_map - where a caption slicer keeps its results
 * @request_reg: the register with the request flags, last of the status registers
 * @request: the flag of each V4L2 field
 * @pair_reg: the first of the two data registers of each V4L2 field; all four adjoin
 */
struct tvpip_slicer_map {
	u8 request_reg;
	u8 request[2];
	u8 pair_reg[2];
};

/**
 * struct tvpip_crop_axis - which part of the source the chip can show
 * @origin: the edge when TVPIP_CAPTURE_X or _Y is 0, on 525 and on 625 lines, in 1/1000 pixel
 * @step: its move for each unit of that setting, in 1/1000 pixel; 0 if the chip cannot crop
 * @shift: for each size, what is added to that setting to give the same edge
 * @max_steps: for each size, the longest inset that the field memory holds, in steps
 *	of the inset's position
 * @bias: what the register for the length holds beyond the number of those steps
 */
struct tvpip_crop_axis {
	s32 origin[2];
	s32 step;
	s16 shift[TVPIP_NUM_SIZES];
	u8 max_steps[TVPIP_NUM_SIZES];
	u8 bias;
};

/**
 * struct tvpip_axis - where a position register puts the inset
 * @origin: the edge for code 0 on 525 and on 625 lines, in 1/100 pixel
 * @step: its move for each code, in 1/100 pixel
 * @length: the inset's extent for each size without a crop, in pixels
 * @end: if set, how far the inset's far edge may go before the main picture's sync,
 *	as a code or in units of @fine; the position is held so that it stays there
 * @fine: if set, a setting that delays the start as well
 * @fine_steps: how many units of @fine make one code
 * @crop: the same axis in the source
 */
struct tvpip_axis {
	s32 origin[2];
	s32 step;
	u16 length[TVPIP_NUM_SIZES];
	u16 end;
	u8 fine;
	u8 fine_steps;
	struct tvpip_crop_axis crop;
};

struct tvpip_range {
	u8 first;
	u8 count;
};

/**
 * struct tvpip_chip - all that the core knows of a chip
 * @name: part number, in lower case
 * @vendor: prefix of its devicetree properties
 * @fields: every writable bit
 * @reports: every documented status bit
 * @options: settings that the chip has although no field follows them
 * @inputs: names of the inset's inputs, ending in NULL
 * @standards: what it decodes, given the crystals
 * @horizontal: geometry of TVPIP_X
 * @vertical: geometry of TVPIP_Y
 * @slicer: NULL without one
 * @status: the status registers
 * @readback: registers that read back and would show a reset; empty if none do
 * @unaddressed_read: a read takes no register address and gives @status
 * @single_write: a write takes one register only
 * @busy_mask: status bits that hold off the next write
 * @carries_main: the main picture passes through the chip
 * @needs_decoder_reset: TVPIP_DECODER_RESET is due after a reset or a new source
 * @reset_ms: time from power-on, or the reset pin's release, to the first access
 */
struct tvpip_chip {
	const char *name;
	const char *vendor;
	const struct tvpip_field *fields;
	const struct tvpip_report *reports;
	u8 options[2];
	const char * const *inputs;
	v4l2_std_id standards;
	struct tvpip_axis horizontal;
	struct tvpip_axis vertical;
	const struct tvpip_slicer_map *slicer;
	struct tvpip_range status;
	struct tvpip_range readback;
	bool unaddressed_read;
	bool single_write;
	u8 busy_mask;
	bool carries_main;
	bool needs_decoder_reset;
	unsigned int reset_ms;
};

/* For a struct i2c_driver whose ID tables point at a struct tvpip_chip. */
int tvpip_probe(struct i2c_client *client);
void tvpip_remove(struct i2c_client *client);
extern const struct dev_pm_ops tvpip_pm_ops;

#endif /* TVPIP_CHIP_H */
