/* SPDX-License-Identifier: GPL-2.0 */
/* The table that i2cdump prints. */
#ifndef TVPIP_LEARN_I2CDUMP_H
#define TVPIP_LEARN_I2CDUMP_H

#include "lines.h"
#include "traffic.h"

bool i2cdump_take_line(struct image *image, const struct tvpip_chip *chip,
		       const struct lines *lines);
void i2cdump_finish(const struct image *image, const struct tvpip_chip *chip, const char *path);

#endif
