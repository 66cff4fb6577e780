/* SPDX-License-Identifier: GPL-2.0 */
/* What the board declares at address 0x12, from sysfs and without touching a bus. */
#ifndef TVPIP_DOCTOR_BOARD_H
#define TVPIP_DOCTOR_BOARD_H

#include "programs/tables/tables.h"

const struct tvpip_chip *board_chip(unsigned int bus);
unsigned int board_find_buses(unsigned int *first);
bool board_has_property(unsigned int bus, const char *property);

#endif
