/* SPDX-License-Identifier: GPL-2.0 */
/* tvpip-ctl's commands. Each says what went wrong, and returns an exit status. */
#ifndef TVPIP_CTL_COMMANDS_H
#define TVPIP_CTL_COMMANDS_H

#include "programs/lib/device.h"
#include "programs/lib/paths.h"

#define STORE_DIRECTORY	LOCALSTATEDIR "/lib/tvpip"

int list_chip(const struct device *device);
int move_to_corner(const struct device *device, bool right, bool bottom);

/* The lists end in NULL. Without names, all that can be set is printed. */
int values_get(const struct device *device, char *const *names);
int values_set(const struct device *device, char *const *assignments);

/* Without @path, these use the chip's own file in STORE_DIRECTORY. */
int store_save(const struct device *device, const char *path);
int store_restore(const struct device *device, const char *path);
bool store_has_file(const struct device *device);

#endif
