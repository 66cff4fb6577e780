/* SPDX-License-Identifier: GPL-2.0 */
/* What to write. */
#ifndef TVPIP_CAPTIONS_FORMAT_H
#define TVPIP_CAPTIONS_FORMAT_H

#include "programs/lib/util.h"

enum format_type { FORMAT_TEXT, FORMAT_SRT, FORMAT_VTT, FORMAT_SCC };

struct format {
	enum format_type type;
	bool plain;		/* cues have no attributes and no position */
	bool rows_once;		/* a roll-up cue has only the newest row */
	s64 offset;		/* added to every time; SECOND_TICKS make a second */
};

#endif
