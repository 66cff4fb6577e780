/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_BOARD_H
#define TVPIP_BOARD_H

#include "tvpip-fields.h"

/**
 * struct tvpip_board - what the devicetree says
 * @variant: the chip and its crystals
 * @bridged: the sub-device belongs to a bridge
 */
struct tvpip_board {
	struct tvpip_variant variant;
	bool bridged;
};

int tvpip_board_parse(struct tvpip_board *board, struct device *dev, const struct tvpip_chip *chip,
		      struct tvpip_settings *settings);
const char *tvpip_property_name(const struct tvpip_chip *chip, enum tvpip_setting setting,
				char *name, size_t size);

#endif /* TVPIP_BOARD_H */
