/* SPDX-License-Identifier: GPL-2.0 */
/* The slicer's two latches, and the READ_REQ flags that announce a pair. */
#ifndef TVPIP_DOCTOR_LATCH_H
#define TVPIP_DOCTOR_LATCH_H

#include "bus.h"
#include "order.h"

void latch_listen(struct bus *bus, struct sample *sample, unsigned int frames);
void latch_check_flag(struct bus *bus, unsigned int field);

#endif
