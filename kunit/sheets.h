/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the datasheets say, typed out apart from the drivers' tables.
 *
 * Changes to the reference values are text: "04=7f" is a register's new value,
 * and "00^80" the bits that flip. No other register may be written.
 */

#ifndef TVPIP_KUNIT_SHEETS_H
#define TVPIP_KUNIT_SHEETS_H

#include <linux/property.h>
#include <linux/videodev2.h>

#define SHEET_REGS	0x25
#define SHEET_GROUPS	3

/* A control's range, and the changes that setting it to @value makes. */
struct sheet_control {
	u32 id;
	int min;
	int max;
	int def;
	int value;
	const char *changes;
};

struct sheet_property {
	struct property_entry entry;
	const char *changes;
};

struct sheet {
	const char *name;
	/* One bit for each register that is written at probe. */
	u64 written;
	u8 reference[SHEET_REGS];
	/* Bits in those registers that the datasheet does not assign. */
	u8 unassigned[SHEET_REGS];
	bool write_only;
	/* The compose rectangle at the reference position, for each size. */
	struct v4l2_rect window[2];
	/* Lists that end in an empty row. */
	const struct sheet_control *controls[SHEET_GROUPS];
	const struct sheet_property *properties[SHEET_GROUPS];
};

enum { M65664, M65665, M65669, M65617, MC44460, NUM_SHEETS };

extern const struct sheet tvpip_sheets[NUM_SHEETS];

#endif /* TVPIP_KUNIT_SHEETS_H */
