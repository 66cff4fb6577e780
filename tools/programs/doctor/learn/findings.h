/* SPDX-License-Identifier: GPL-2.0 */
/* What a TV's registers say about the driver. */
#ifndef TVPIP_LEARN_FINDINGS_H
#define TVPIP_LEARN_FINDINGS_H

#include "fit.h"

void report_unset(const struct fit *fit);
void report_misses(const struct fit *fit, const struct image *tv);
void report_assumptions(const struct fit *fit, const struct traffic *traffic);

#endif
