/* SPDX-License-Identifier: GPL-2.0 */
/* What the doctor knows of each chip, from the datasheets and not from the drivers. */
#ifndef TVPIP_DOCTOR_CHIP_H
#define TVPIP_DOCTOR_CHIP_H

#include "programs/lib/util.h"

#define CHIP_NAMES		"m65664, m65665, m65669, m65617, mc44460"
#define CHIP_REFERENCE_SIZE	0x1e

enum chip_family {
	FAMILY_M6566X,
	FAMILY_M65617,
	FAMILY_MC44460,
};

struct setting {
	u8 reg;
	u8 mask;
	u8 value;
};

/* A position register, and the share of the screen that the drivers take 100 steps to be. */
struct axis {
	u8 reg;
	u8 from, to;
	unsigned int percent_per_100_steps;
};

/* The registers of the guided checks. */
struct picture {
	struct setting show;
	struct axis x, y;
	/* At the code that the drivers take to be the middle. */
	struct setting tint;
	/* These two have no mask where there is nothing to check. */
	struct setting brightness;
	struct setting fill;
};

/* An assumption that a look at the screen settles. "Yes" to the question refutes it. */
struct trial {
	const char *subject;
	bool needs_pal;
	/* Each ends at the first without a mask. With @changed, the eye compares two pictures. */
	struct setting assumed[8];
	struct setting changed[4];
	const char *question;
	const char *if_no, *if_yes;
	const char *fix;
};

struct chip {
	const char *name;
	enum chip_family family;
	/* NTSC values with the inset off, of the registers that the doctor writes. */
	u8 reference[CHIP_REFERENCE_SIZE];
	const struct picture *picture;
	const struct trial *trials[5];	/* ends in NULL */
};

const struct chip *chip_find(const char *name);

#endif
