/* SPDX-License-Identifier: GPL-2.0 */
/* The rating of the programme on air, followed through field 1's pairs. */
#ifndef TVPIP_LIB_XDS_H
#define TVPIP_LIB_XDS_H

#include "rating.h"

#define XDS_FIELD	1

struct xds {
	vbi_xds_demux *demux;
	struct rating rating;
	/* Why the programme counts as unrated, or NULL while its rating stands. */
	const char *why_unknown;
	unsigned int timeout_frames;
	unsigned int frames_left;
};

void xds_init(struct xds *xds, unsigned int timeout_seconds);
void xds_feed_frame(struct xds *xds, const u8 *pair);
void xds_source_changed(struct xds *xds);

#endif
