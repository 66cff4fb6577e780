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
/* The packets that matter here have types below this. */
#define XDS_TYPES	13

#define XDS_FELL_SILENT		"the caption line fell silent"
#define XDS_SOURCE_CHANGED	"the source changed"

/* What a pair has brought. */
enum xds_news {
	XDS_NOTHING,
	XDS_RATING,		/* a valid one, which may be the same as the last */
	XDS_NEW_PROGRAMME,	/* another ID or title */
	XDS_SILENCE,		/* the 45th frame without valid data */
};

struct xds_packet {
	char text[XDS_TEXT_SIZE];
	u8 size;
	u8 sum;
};

struct xds {
	struct rating rating;
	/* Why the programme counts as unrated, or NULL while its rating stands. */
	const char *why_unknown;
	/* In the captions' character set, and empty until one comes. */
	char title[XDS_TEXT_SIZE];

	bool title_may_go_on;
	char id[XDS_TEXT_SIZE];
	unsigned int timeout_frames;
	unsigned int frames_left;
	unsigned int empty_frames;
	enum xds_news news;
	struct xds_packet packets[XDS_TYPES];
	u16 started;		/* a bit for each type whose packet is unfinished */
	u8 receiving;		/* the type that the next characters belong to, or 0 */
};

void xds_init(struct xds *xds, unsigned int timeout_seconds);
enum xds_news xds_feed(struct xds *xds, const struct pair *pair);
void xds_source_changed(struct xds *xds);
void xds_forget(struct xds *xds, const char *why);
void xds_drop_packets(struct xds *xds);

#endif
