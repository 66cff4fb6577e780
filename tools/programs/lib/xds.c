// SPDX-License-Identifier: GPL-2.0
/*
 * The rating and title of the programme on air, by CEA-608's section 9.5.1 and
 * Annex L.
 *
 * libzvbi's demultiplexer checks parity and checksums and separates XDS from
 * CC3. Its vbi_decode() would also read the rating, but tells of one only when
 * it comes a second time, seconds too late, and never that it is still coming.
 */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "xds.h"

#define START_CURRENT		0x01
#define CONTINUE_CURRENT	0x02
#define LAST_HEADER		0x0e
#define END			0x0f

#define COMPOSITE_1		0x0c
#define COMPOSITE_RATING	5
#define COMPOSITE_TITLE		10

#define MAX_EMPTY_FRAMES	45

static void forget(struct xds *xds, const char *why)
{
	xds->settled = true;
	if (xds->why_unknown)
		return;
	xds->why_unknown = why;
	xds->rating = (struct rating){};
}

static void take_rating(struct xds *xds, const struct rating *rating)
{
	xds->rating = *rating;
	xds->why_unknown = NULL;
	xds->settled = true;
	xds->frames_left = xds->timeout_frames;
}

static void take_id(struct xds *xds, const char *id)
{
	if (*xds->id && strcmp(id, xds->id))
		forget(xds, "the programme changed");
	snprintf(xds->id, sizeof(xds->id), "%.*s", XDS_TEXT_SIZE - 1, id);
}

/*
 * A composite packet has room for only the start of a long title. That is no
 * other title, or a station that sends both kinds would lift every block.
 */
static void take_title(struct xds *xds, const char *title, bool may_go_on)
{
	size_t length = strnlen(title, XDS_TEXT_SIZE - 1), known = strlen(xds->title);

	while (length && title[length - 1] == ' ')
		length--;
	if (!length || (may_go_on && !strncmp(title, xds->title, length)))
		return;
	if (known && (strncmp(title, xds->title, known) ||
		      (length != known && !xds->title_may_go_on)))
		forget(xds, "the programme changed");
	snprintf(xds->title, sizeof(xds->title), "%.*s", (int)length, title);
	xds->title_may_go_on = may_go_on;
}

/* Its rating is the first character of a content advisory packet, so MPAA alone fits. */
static void take_composite(struct xds *xds, const char *text, size_t size)
{
	struct rating rating;

	if (size <= COMPOSITE_RATING || text[COMPOSITE_RATING] & BIT(3) ||
	    !rating_from_xds(&rating, text[COMPOSITE_RATING], BIT(6)))
		return;
	if (size > COMPOSITE_TITLE)
		take_title(xds, text + COMPOSITE_TITLE, size == XDS_TEXT_SIZE - 1 &&
			   (text[size - 1] != ' ' || text[size - 2] != ' '));
	take_rating(xds, &rating);
}

static vbi_bool take_packet(vbi_xds_demux *demux, const vbi_xds_packet *packet, void *context)
{
	const char *text = (const char *)packet->buffer;
	struct xds *xds = context;
	struct rating rating;

	switch ((int)packet->xds_subclass) {
	case VBI_XDS_PROGRAM_ID:
		if (packet->buffer_size == 4)
			take_id(xds, text);
		break;
	case VBI_XDS_PROGRAM_NAME:
		take_title(xds, text, false);
		break;
	case VBI_XDS_PROGRAM_RATING:
		if (packet->buffer_size == 2 && rating_from_xds(&rating, text[0], text[1]))
			take_rating(xds, &rating);
		break;
	case COMPOSITE_1:
		take_composite(xds, text, packet->buffer_size);
		break;
	}
	return TRUE;
}

void xds_init(struct xds *xds, unsigned int timeout_seconds)
{
	unsigned int frames = timeout_seconds * SECOND_TICKS / FRAME_TICKS + 1;

	*xds = (struct xds){
		.demux = vbi_xds_demux_new(take_packet, xds),
		.why_unknown = "no rating yet",
		.timeout_frames = frames,
		.frames_left = frames,
	};
	if (!xds->demux)
		errx(EXIT_FAILURE, "out of memory");
}

void xds_free(struct xds *xds)
{
	vbi_xds_demux_delete(xds->demux);
}

/*
 * Shields libzvbi from two things. It throws a half-received packet away if one
 * of a class that it does not know interrupts it, though not if a caption does.
 * And it overruns its buffer if a packet goes on after a padding character.
 */
static void demultiplex(struct xds *xds, const u8 *bytes)
{
	static const u8 caption_code[2] = { 0x15, 0x20 };
	int first = vbi_unpar8(bytes[0]), second = vbi_unpar8(bytes[1]);

	if (first >= START_CURRENT && first <= LAST_HEADER) {
		vbi_xds_demux_feed(xds->demux, caption_code);
		xds->receiving = 0;
		if (first > CONTINUE_CURRENT || second < 0 || second > COMPOSITE_1)
			return;
		xds->receiving = BIT(second);
		if (first == START_CURRENT)
			xds->padded &= ~xds->receiving;
	} else if (first >= ' ') {
		if (xds->padded & xds->receiving)
			return;
		if (!second)
			xds->padded |= xds->receiving;
	} else if (first >= END) {
		xds->receiving = 0;
	}
	vbi_xds_demux_feed(xds->demux, bytes);
}

/* Only frames that were really seen count, so a stalled device or process cannot lift a block. */
void xds_feed(struct xds *xds, const struct pair *pair)
{
	if (xds->frames_left && !--xds->frames_left)
		forget(xds, "the rating stopped coming");

	if (pair->present && vbi_unpar8(pair->bytes[0]) >= 0 && vbi_unpar8(pair->bytes[1]) >= 0)
		xds->empty_frames = 0;
	else if (++xds->empty_frames == MAX_EMPTY_FRAMES)
		forget(xds, "the caption line fell silent");

	if (pair->present)
		demultiplex(xds, pair->bytes);
}

/* The new source's first title is no change of programme, or it would undo its rating. */
void xds_source_changed(struct xds *xds)
{
	vbi_xds_demux_reset(xds->demux);
	*xds->title = '\0';
	*xds->id = '\0';
	forget(xds, "the source changed");
}
