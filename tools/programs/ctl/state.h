/* SPDX-License-Identifier: GPL-2.0 */
/* Moves settings between a chip and memory. These say what went wrong, and return false. */
#ifndef TVPIP_CTL_STATE_H
#define TVPIP_CTL_STATE_H

#include "programs/lib/device.h"
#include "settings.h"

bool state_read(const struct device *device, struct settings *settings);
bool state_write(const struct device *device, const struct settings *old,
		 const struct settings *new, bool restoring);

#endif
