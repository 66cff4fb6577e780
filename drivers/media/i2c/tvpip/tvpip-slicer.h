/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_SLICER_H
#define TVPIP_SLICER_H

#include "tvpip-fields.h"
#include "tvpip-reading.h"
#include "tvpip-signal.h"

/**
 * struct tvpip_slicer - the caption slicer; all but @mode is the poller's alone
 * @signal: the registers that it shares with the status
 * @mode: a copy of the settings that matter here, which needs no lock
 * @reading: what is known of its latches
 */
struct tvpip_slicer {
	struct tvpip_signal *signal;
	unsigned int mode;
	struct tvpip_reading reading;
};

void tvpip_slicer_configure(struct tvpip_slicer *slicer, const struct tvpip_settings *settings,
			    bool is_625);
bool tvpip_slicer_is_625(const struct tvpip_slicer *slicer);
int tvpip_slicer_read(struct tvpip_slicer *slicer, bool with_status);
void tvpip_slicer_decode(const struct tvpip_slicer *slicer, u8 pair[2]);

#endif /* TVPIP_SLICER_H */
