// SPDX-License-Identifier: GPL-2.0
/*
 * Two caption channels, two text services and XDS take turns in a field, and a
 * character belongs to whichever sent the last control code. Where damage may
 * have hidden such a code, characters are dropped until the next one, rather
 * than given to the wrong channel.
 */
#include <libzvbi.h>

#include "channel.h"
#include "codes.h"

#define XDS_END	0x0f

static void miss(struct channel *channel, unsigned int pairs)
{
	channel->missing += pairs;
	channel->last_code[0] = 0;
	if (channel->field_is_shared && channel->missing > channel->codes_come_twice)
		channel->selected = false;
}

static bool is_own_code(const struct channel *channel, u8 first)
{
	return !!(first & SECOND_CHANNEL) == channel->second;
}

/* The first byte has bad parity, and @second is -1 if the other has too. */
static void take_damaged(struct channel *channel, const struct pair *pair, int second)
{
	bool twice = channel->last_damaged && second == channel->last_second && second;
	bool like_code = is_control(pair->bytes[0] & 0x7f) && second;
	bool like_own_code = like_code && !channel->field_is_shared &&
			     is_own_code(channel, pair->bytes[0]);

	if (pair->field && second > 0 && second < ' ')
		channel->in_xds = true;
	else if (twice ? !like_own_code : like_code && !channel->codes_come_twice)
		channel->selected = false;
}

static bool take_code(struct channel *channel, u8 first, int second)
{
	enum command command = second < 0 ? NO_COMMAND : command_of(first, second);

	channel->in_xds = false;
	channel->selected = is_own_code(channel, first);
	if (!channel->selected) {
		channel->field_is_shared = true;
		return false;
	}
	if (command == TEXT_RESTART || command == RESUME_TEXT) {
		channel->in_text_mode = true;
		channel->field_is_shared = true;
	} else if (sets_style(command) || command == END_OF_CAPTION) {
		channel->in_text_mode = false;
	}
	return second >= ' ' &&
	       (!channel->in_text_mode || command == ERASE_SHOWN || command == ERASE_HIDDEN);
}

static bool take_pair(struct channel *channel, const struct pair *pair, int first, int second)
{
	u8 last[2] = { channel->last_code[0], channel->last_code[1] };

	/* A code is sent twice in case one copy is damaged, and counts once. */
	channel->last_code[0] = 0;
	if (last[0] && (first == last[0] || second == last[1]) &&
	    (first == last[0] || first < 0) && (second == last[1] || second < 0)) {
		channel->codes_come_twice = true;
		return false;
	}

	if (first < 0) {
		take_damaged(channel, pair, second);
		return false;
	}
	if (is_control(first)) {
		if (second >= 0) {
			channel->last_code[0] = first;
			channel->last_code[1] = second;
		}
		return take_code(channel, first, second);
	}
	if (pair->field && first && first <= XDS_END) {
		channel->in_xds = first != XDS_END;
		channel->field_is_shared = true;
		return false;
	}
	return channel->selected && !channel->in_text_mode && !channel->in_xds;
}

/*
 * Returns whether @pair has something for this channel, and puts that in @sound:
 * without parity, and with zero for a damaged character.
 */
bool channel_filter(struct channel *channel, const struct pair *pair, u8 sound[2])
{
	int first = vbi_unpar8(pair->bytes[0]), second = vbi_unpar8(pair->bytes[1]);
	bool ours;

	if (pair->lost || !pair->present)
		miss(channel, pair->lost + !pair->present);
	if (!pair->present)
		return false;
	channel->missing = 0;

	first = first < 0 ? -1 : first;
	second = second < 0 ? -1 : second;
	ours = take_pair(channel, pair, first, second);
	channel->damaged += first < 0 || second < 0;
	channel->last_damaged = first < 0;
	channel->last_second = second;

	/* The partner of a damaged first byte may be half of a code, so it goes too. */
	sound[0] = first;
	sound[1] = second < 0 ? 0 : second;
	return ours;
}
