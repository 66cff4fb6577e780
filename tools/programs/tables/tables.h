/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers' own chip tables, for programs. */
#ifndef TVPIP_TABLES_H
#define TVPIP_TABLES_H

#include "tvpip-fields.h"

/* Every chip that has a driver, in the manual's order and ending in NULL. */
extern const struct tvpip_chip *tables_chips[];

const struct tvpip_chip *tables_find(const char *name);
const char *tables_names(void);
void tables_defaults(const struct tvpip_variant *variant, struct tvpip_settings *settings);

#endif
