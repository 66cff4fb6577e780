/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPIP_VCHIP_GUARD_H
#define TVPIP_VCHIP_GUARD_H

#include "programs/lib/device.h"
#include "limit.h"

[[gnu::noreturn]]
void guard_run(const struct device *device, const struct limits *limits);

#endif
