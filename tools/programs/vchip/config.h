/* SPDX-License-Identifier: GPL-2.0 */
/* Reads the owner's limits from files. */
#ifndef TVPIP_VCHIP_CONFIG_H
#define TVPIP_VCHIP_CONFIG_H

#include "programs/lib/paths.h"
#include "options.h"

#define CONFIG_PATH	SYSCONFDIR "/default/tvpip-vchip"
#define CONFIG_DEFAULT	"--block TV-14,R,14+,13ans+"

bool config_read(struct options *options, char *const *paths, size_t count);

#endif
