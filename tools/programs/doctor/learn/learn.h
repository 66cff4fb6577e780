/* SPDX-License-Identifier: GPL-2.0 */
/* tvpip-doctor --learn: a board's values, from a recording of the TV that it came in. */
#ifndef TVPIP_LEARN_LEARN_H
#define TVPIP_LEARN_LEARN_H

#include "programs/tables/tables.h"

struct learn_files {
	const char *recording;
	/* Each is NULL if it is not wanted. */
	const char *overlay, *settings;
};

int learn(const struct tvpip_chip *chip, const struct learn_files *files);

#endif
