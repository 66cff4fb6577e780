/* SPDX-License-Identifier: GPL-2.0 */
/* One run of the doctor, and the checks that make it up. */
#ifndef TVPIP_DOCTOR_H
#define TVPIP_DOCTOR_H

#include "bus.h"
#include "chip.h"
#include "report.h"

struct registers {
	/* The chip reads back, so @original is what it really held. */
	bool restorable;
	u8 original[CHIP_REFERENCE_SIZE];
	/* As last read or written. Where neither is possible, only a starting guess. */
	u8 current[CHIP_REFERENCE_SIZE];
	u32 written;		/* a bit per register */
};

struct doctor {
	const struct chip *chip;
	struct bus bus;
	struct registers registers;
	bool guided;
	bool may_overwrite;
	bool expanded_read;
	unsigned int listen_seconds;
	bool answered;
	bool has_signal;
	bool has_625_lines;
	bool decodes_pal;
};

/* registers.c: every write goes through here, so that it can be undone. */
u8 registers_read(struct doctor *doctor, u8 reg);
void registers_save(struct doctor *doctor, u8 count);
void registers_set_restorable(struct doctor *doctor, bool restorable);
bool registers_may_change(const struct doctor *doctor);
void registers_write(struct doctor *doctor, u8 reg, u8 value);
u8 registers_get(const struct doctor *doctor, const char *name);
void registers_set(struct doctor *doctor, const char *name, u8 code);
void registers_restore(struct doctor *doctor);

/* status.c */
void check_m6566x(struct doctor *doctor);
void check_m65617(struct doctor *doctor);
void check_mc44460(struct doctor *doctor);

/* slicer.c */
void check_slicer(struct doctor *doctor);

/* guided.c */
void check_by_eye(struct doctor *doctor);

#endif
