/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_SLICER_H
#define TVPIP_SLICER_H

#include "tvpip-fields.h"
#include "tvpip-pacer.h"
#include "tvpip-signal.h"

/**
 * struct tvpip_slicer - the caption slicer; all but @mode is the poller's alone
 * @signal: the registers that it shares with the status
 * @mode: a copy of the settings that matter here, which needs no lock
 * @pacer: its timing
 */
struct tvpip_slicer {
	struct tvpip_signal *signal;
	unsigned int mode;
	struct tvpip_pacer pacer;
};

void tvpip_slicer_configure(struct tvpip_slicer *slicer, const struct tvpip_settings *settings,
			    bool is_625);
void tvpip_slicer_start(struct tvpip_slicer *slicer, ktime_t now, u32 sequence);
int tvpip_slicer_read(struct tvpip_slicer *slicer, bool with_status);

#endif /* TVPIP_SLICER_H */
