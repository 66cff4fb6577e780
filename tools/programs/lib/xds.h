/* SPDX-License-Identifier: GPL-2.0 */
/* The rating and title of the programme on air, followed through field 1's pairs. */
#ifndef TVPIP_LIB_XDS_H
#define TVPIP_LIB_XDS_H

#include "pairs.h"
#include "rating.h"

#define XDS_FIELD	1
#define XDS_TEXT_SIZE	33
/* Long enough to outlast two damaged packets when they come every three seconds. */
#define XDS_TIMEOUT	10

struct xds {
	struct rating rating;
	/* Why the programme counts as unrated, or NULL while its rating stands. */
	const char *why_unknown;
	/* There has been a rating, or something that would have ended one. */
	bool settled;
	/* In the captions' character set, and empty until one comes. */
	char title[XDS_TEXT_SIZE];

	bool title_may_go_on;
	char id[XDS_TEXT_SIZE];
	unsigned int timeout_frames;
	unsigned int frames_left;
	unsigned int empty_frames;
	vbi_xds_demux *demux;
	u16 receiving;		/* the bit of the packet type on its way */
	u16 padded;		/* the types whose last character has come */
};

void xds_init(struct xds *xds, unsigned int timeout_seconds);
void xds_free(struct xds *xds);
void xds_feed(struct xds *xds, const struct pair *pair);
void xds_source_changed(struct xds *xds);

#endif
