/* SPDX-License-Identifier: GPL-2.0 */
/* The board and the settings with which the driver comes closest to a TV's registers. */
#ifndef TVPIP_LEARN_FIT_H
#define TVPIP_LEARN_FIT_H

#include "traffic.h"

struct fit {
	struct tvpip_variant variant;
	struct tvpip_settings settings;
	struct image wanted;	/* the TV's registers, as they take effect */
	struct image rendered;	/* the driver's */
};

void fit_registers(struct fit *fit, const struct tvpip_chip *chip, const struct image *tv);
const struct tvpip_field *fit_gate_of(const struct tvpip_chip *chip,
				      const struct tvpip_field *guarded);
bool fit_misses(const struct fit *fit, const struct tvpip_field *field);
u8 fit_unassigned(const struct fit *fit, unsigned int reg);
unsigned int fit_count_misses(const struct fit *fit);

#endif
