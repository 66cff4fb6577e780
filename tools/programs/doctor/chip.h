/* SPDX-License-Identifier: GPL-2.0 */
/* What the doctor tries on each chip. The rest it takes from the drivers' tables. */
#ifndef TVPIP_DOCTOR_CHIP_H
#define TVPIP_DOCTOR_CHIP_H

#include "programs/tables/tables.h"

#define CHIP_REFERENCE_SIZE	0x1e

enum chip_family {
	FAMILY_M6566X,
	FAMILY_M65617,
	FAMILY_MC44460,
};

struct field_code {
	const char *field;
	u8 code;
};

/* An assumption that a look at the screen settles. "Yes" to the question refutes it. */
struct trial {
	const char *subject;
	bool needs_pal;
	/* Each ends at the first without a name. With @changed, the eye compares two pictures. */
	struct field_code assumed[8];
	struct field_code changed[5];
	const char *question;
	const char *if_no, *if_yes;
	const char *fix;
};

struct chip {
	const struct tvpip_chip *table;
	enum chip_family family;
	/* NTSC values, with the inset off. */
	u8 reference[TVPIP_NUM_REGS];
	const struct trial *const *trials;	/* ends in NULL */
};

bool chip_init(struct chip *chip, const struct tvpip_chip *table);

#endif
