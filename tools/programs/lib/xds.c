// SPDX-License-Identifier: GPL-2.0
/*
 * The rating of the programme on air, followed through field 1's pairs.
 *
 * libzvbi's demultiplexer checks parity and checksums and separates XDS from
 * CC3. Its vbi_decode() would also read the rating, but tells of one only when
 * it comes a second time, seconds too late, and never that it is still coming.
 */
#include <err.h>
#include <stdlib.h>

#include "xds.h"

#define XDS_FIRST_HEADER	0x01
#define XDS_LAST_HEADER		0x0e

static vbi_bool take_packet(vbi_xds_demux *demux, const vbi_xds_packet *packet, void *context)
{
	struct xds *xds = context;

	if (packet->xds_class == VBI_XDS_CLASS_CURRENT &&
	    packet->xds_subclass == VBI_XDS_PROGRAM_RATING && packet->buffer_size == 2 &&
	    rating_from_xds(&xds->rating, packet->buffer[0], packet->buffer[1])) {
		xds->why_unknown = NULL;
		xds->frames_left = xds->timeout_frames;
	}
	return TRUE;
}

void xds_init(struct xds *xds, unsigned int timeout_seconds)
{
	*xds = (struct xds){
		.demux = vbi_xds_demux_new(take_packet, xds),
		.why_unknown = "no rating yet",
		.timeout_frames = timeout_seconds * 30000 / 1001 + 1,
	};
	if (!xds->demux)
		errx(EXIT_FAILURE, "out of memory");
}

static void forget(struct xds *xds, const char *why)
{
	if (xds->why_unknown)
		return;
	xds->why_unknown = why;
	xds->rating = (struct rating){};
}

/*
 * @pair is NULL for a frame that carried none. The timeout counts frames that
 * were really seen, so a stalled device or process cannot lift a block.
 */
void xds_feed_frame(struct xds *xds, const u8 *pair)
{
	static const u8 caption_code[2] = { 0x15, 0x20 };
	int code;

	if (xds->frames_left && !--xds->frames_left)
		forget(xds, "the rating stopped coming");
	if (!pair)
		return;

	/*
	 * libzvbi throws a half-received packet away if one of a class that it
	 * does not know, such as a weather bulletin, interrupts it. It keeps one
	 * that a caption interrupts.
	 */
	code = vbi_unpar8(pair[0]);
	if (code >= XDS_FIRST_HEADER && code <= XDS_LAST_HEADER)
		vbi_xds_demux_feed(xds->demux, caption_code);
	vbi_xds_demux_feed(xds->demux, pair);
}

void xds_source_changed(struct xds *xds)
{
	vbi_xds_demux_reset(xds->demux);
	forget(xds, "the source changed");
}
