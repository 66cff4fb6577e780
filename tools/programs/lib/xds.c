// SPDX-License-Identifier: GPL-2.0
/*
 * The rating and title of the programme on air, by CEA-608's section 9.5.1 and
 * Annex L.
 *
 * libzvbi's demultiplexer will not do. It drops the nulls that stand in a
 * composite packet's unused places, and it joins the parts of a packet across
 * pairs that were lost.
 */
#include <string.h>

#include "xds.h"

#define START_CURRENT		0x01
#define CONTINUE_CURRENT	0x02
#define END			0x0f

#define PROGRAMME_ID		0x01
#define PROGRAMME_NAME		0x03
#define CONTENT_ADVISORY	0x05
#define COMPOSITE_1		0x0c

#define COMPOSITE_RATING	5
#define COMPOSITE_TITLE		10

#define MAX_EMPTY_FRAMES	45

/* The programme counts as unrated until its next rating. */
void xds_forget(struct xds *xds, const char *why)
{
	if (xds->why_unknown)
		return;
	xds->why_unknown = why;
	xds->rating = (struct rating){};
}

/* A checksum of seven bits is too weak to vouch for a packet that may have a hole. */
void xds_drop_packets(struct xds *xds)
{
	xds->started = 0;
	xds->receiving = 0;
}

static void end_programme(struct xds *xds)
{
	xds_forget(xds, "the programme changed");
	xds->news = XDS_NEW_PROGRAMME;
}

static void take_rating(struct xds *xds, const struct rating *rating)
{
	xds->rating = *rating;
	xds->why_unknown = NULL;
	xds->frames_left = xds->timeout_frames;
	xds->news = XDS_RATING;
}

static void take_id(struct xds *xds, const char *id)
{
	if (*xds->id && strcmp(id, xds->id))
		end_programme(xds);
	memcpy(xds->id, id, sizeof(xds->id));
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
		end_programme(xds);
	snprintf(xds->title, sizeof(xds->title), "%.*s", (int)length, title);
	xds->title_may_go_on = may_go_on;
}

/* Its rating is the first character of a content advisory packet, so MPAA alone fits. */
static void take_composite(struct xds *xds, const char *text, size_t size)
{
	struct rating rating;

	if (text[COMPOSITE_RATING] & BIT(3) ||
	    !rating_from_xds(&rating, text[COMPOSITE_RATING], BIT(6)))
		return;
	take_title(xds, text + COMPOSITE_TITLE, size == XDS_TEXT_SIZE - 1 &&
		   (text[size - 1] != ' ' || text[size - 2] != ' '));
	/* That no MPAA rating applies is no news of a programme that another system rates. */
	if (rating.system || xds->rating.system <= RATING_MPAA)
		take_rating(xds, &rating);
}

static void take_packet(struct xds *xds, unsigned int type, const struct xds_packet *packet)
{
	const char *text = packet->text;
	struct rating rating;

	switch (type) {
	case PROGRAMME_ID:
		if (packet->size == 4)
			take_id(xds, text);
		break;
	case PROGRAMME_NAME:
		take_title(xds, text, false);
		break;
	case CONTENT_ADVISORY:
		if (packet->size == 2 && rating_from_xds(&rating, text[0], text[1]))
			take_rating(xds, &rating);
		break;
	case COMPOSITE_1:
		take_composite(xds, text, packet->size);
		break;
	}
}

/* A null is padding, except before a composite packet's title. Returns false if it is full. */
static bool add_character(struct xds_packet *packet, bool composite, char character)
{
	if (!character && !(composite && packet->size < COMPOSITE_TITLE))
		return true;
	if (packet->size == XDS_TEXT_SIZE - 1)
		return false;
	packet->text[packet->size++] = character;
	packet->sum += character;
	return true;
}

static bool add_pair(struct xds_packet *packet, bool composite, char first, char second)
{
	/* Unused places follow the keywords, so nulls before a keyword were only padding. */
	if (composite && first && packet->size < COMPOSITE_RATING)
		while (packet->size && !packet->text[packet->size - 2])
			packet->size -= 2;
	return add_character(packet, composite, first) && add_character(packet, composite, second);
}

/* Any control code, of captions or of another packet, suspends the packet on its way. */
static void demultiplex(struct xds *xds, u8 first, u8 second)
{
	unsigned int type = xds->receiving;
	struct xds_packet *packet = &xds->packets[type];

	if (!first || first >= ' ') {
		if (!type || add_pair(packet, type == COMPOSITE_1, first, second))
			return;
		xds->started &= ~BIT(type);
	}
	xds->receiving = 0;

	if (first == END && type) {
		xds->started &= ~BIT(type);
		if (!((packet->sum + first + second) & 0x7f))
			take_packet(xds, type, packet);
	} else if (first == START_CURRENT && second < XDS_TYPES) {
		xds->packets[second] = (struct xds_packet){ .sum = first + second };
		xds->started |= BIT(second);
		xds->receiving = second;
	} else if (first == CONTINUE_CURRENT && second < XDS_TYPES && xds->started & BIT(second)) {
		xds->receiving = second;
	}
}

void xds_init(struct xds *xds, unsigned int timeout_seconds)
{
	*xds = (struct xds){
		.why_unknown = "no rating yet",
		.timeout_frames = timeout_seconds * SECOND_TICKS / FRAME_TICKS + 1,
	};
}

/* Only frames that were really seen count towards the timeout and the silence. */
enum xds_news xds_feed(struct xds *xds, const struct pair *pair)
{
	bool sound = is_sound(pair);

	xds->news = XDS_NOTHING;
	if (xds->frames_left && !--xds->frames_left)
		xds_forget(xds, "the rating stopped coming");
	if (!sound || pair->lost)
		xds_drop_packets(xds);
	if (sound || pair->lost)
		xds->empty_frames = 0;

	if (sound) {
		demultiplex(xds, pair->bytes[0] & 0x7f, pair->bytes[1] & 0x7f);
	} else if (++xds->empty_frames == MAX_EMPTY_FRAMES) {
		xds_forget(xds, XDS_FELL_SILENT);
		xds->news = XDS_SILENCE;
	}
	return xds->news;
}

/* The new source's first title is no change of programme, or it would undo its rating. */
void xds_source_changed(struct xds *xds)
{
	xds_drop_packets(xds);
	*xds->title = '\0';
	*xds->id = '\0';
	xds_forget(xds, XDS_SOURCE_CHANGED);
}
