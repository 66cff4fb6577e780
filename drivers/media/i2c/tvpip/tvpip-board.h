/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_BOARD_H
#define TVPIP_BOARD_H

#include "tvpip-fields.h"

/* Pads are numbered like the devicetree's ports. A slicer's pad follows them. */
enum {
	TVPIP_PAD_INSET,
	TVPIP_PAD_OUTPUT,
	TVPIP_PAD_MAIN,
	TVPIP_MAX_PADS = TVPIP_PAD_MAIN + 2
};

/**
 * struct tvpip_board - what the devicetree says
 * @variant: the chip and its crystals
 * @bridge: the node of the bridge that the sub-device belongs to, or ""
 */
struct tvpip_board {
	struct tvpip_variant variant;
	char bridge[64];
};

int tvpip_board_parse(struct tvpip_board *board, struct device *dev, const struct tvpip_chip *chip,
		      struct tvpip_settings *settings);
const char *tvpip_property_name(const struct tvpip_chip *chip, enum tvpip_setting setting,
				char *name, size_t size);

#endif /* TVPIP_BOARD_H */
