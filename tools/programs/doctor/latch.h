/* SPDX-License-Identifier: GPL-2.0 */
/* The slicer's two latches, and the READ_REQ flags that announce a pair. */
#ifndef TVPIP_DOCTOR_LATCH_H
#define TVPIP_DOCTOR_LATCH_H

#include "doctor.h"
#include "order.h"

void latch_listen(struct doctor *doctor, struct sample *sample, unsigned int frames);
void latch_check_flag(struct doctor *doctor, unsigned int field);

#endif
