/* SPDX-License-Identifier: GPL-2.0 */
/* tvpip-doctor --report: all that a maintainer needs to know of a board, in one file. */
#ifndef TVPIP_DOCTOR_GATHER_H
#define TVPIP_DOCTOR_GATHER_H

#include "doctor.h"

int gather(const char *path, const struct doctor *doctor, int (*examine)(struct doctor *doctor));

#endif
