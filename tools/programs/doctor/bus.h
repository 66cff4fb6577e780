/* SPDX-License-Identifier: GPL-2.0 */
/* Address 0x12 on one I2C bus, through i2c-dev. */
#ifndef TVPIP_DOCTOR_BUS_H
#define TVPIP_DOCTOR_BUS_H

#include "programs/lib/util.h"

#define BUS_ADDRESS	0x12

/*
 * The first error sticks: later transfers do nothing and read 0, so a check may
 * run to its end and ask bus_usable() once. A signal has the same effect.
 */
struct bus {
	unsigned int number;
	int fd;
	bool can_expand;	/* the adapter can do the M65617's expanded read */
	int error;
	unsigned int transfers;
};

void bus_open(struct bus *bus);
bool bus_usable(const struct bus *bus);
const char *bus_strerror(const struct bus *bus);
int bus_resume(struct bus *bus);

u8 bus_receive(struct bus *bus);
u8 bus_read(struct bus *bus, u8 reg);
u8 bus_read_expanded(struct bus *bus, u8 reg);
void bus_write(struct bus *bus, u8 reg, u8 value);

#endif
