/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A real driver bound to a fake I2C adapter that records what it is sent.
 */

#ifndef TVPIP_KUNIT_RIG_H
#define TVPIP_KUNIT_RIG_H

#include <kunit/test.h>
#include <linux/i2c.h>

#include <media/v4l2-ctrls.h>
#include <media/v4l2-subdev.h>

#include "sheets.h"

struct rig {
	struct kunit *test;
	const struct sheet *sheet;
	struct i2c_adapter adapter;
	struct property_entry properties[2];
	struct software_node node;
	struct i2c_client *client;
	struct v4l2_subdev *sd;

	/* The adapter. */
	u32 functionality;
	unsigned int fail_after;	/* Unless 0, the write of this many-th register fails, */
	unsigned int further_failures;	/* Then so many transfers fail too. */
	int error;			/* with this. */

	/* The chip, and what it has seen since tvpip_rig_forget(). */
	u8 regs[SHEET_REGS];
	u8 pointer;
	u64 written;
	u8 ever_set[SHEET_REGS];
	unsigned int writes;
	unsigned int longest_write;
	void (*after_byte)(struct rig *rig);
};

int tvpip_rig_init(struct kunit *test);
void tvpip_rig_exit(struct kunit *test);
bool tvpip_rig_try_bind(struct rig *rig, const struct sheet *sheet,
			const struct property_entry *property);
struct rig *tvpip_rig_bind(struct kunit *test, const struct sheet *sheet,
			   const struct property_entry *property);
void tvpip_rig_forget(struct rig *rig);
struct v4l2_ctrl *tvpip_rig_ctrl(struct rig *rig, u32 id);
int tvpip_rig_set(struct rig *rig, u32 id, int value);
u64 tvpip_rig_expect(struct rig *rig, const char *changes, const char *what);

static inline void sheet_name(const struct sheet *sheet, char *desc)
{
	strscpy(desc, sheet->name, KUNIT_PARAM_DESC_SIZE);
}

#endif /* TVPIP_KUNIT_RIG_H */
