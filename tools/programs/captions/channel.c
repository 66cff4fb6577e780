// SPDX-License-Identifier: GPL-2.0
/*
 * Two caption channels, two text services and XDS take turns in a field, and a
 * character belongs to whichever sent the last control code. Where damage may
 * have hidden a change of channel, characters are dropped until the next code,
 * rather than given to the wrong one. Otherwise damage costs only what it hit.
 */
#include <string.h>

#include "channel.h"

#define XDS_END		0x0f
/* A change of frame rate can put fillers between the two copies of a code. */
#define MAX_FILLERS	3

static const u8 filler[2] = { 0x80, 0x80 };

static int bits_apart(u8 one, u8 other)
{
	return __builtin_popcount(one ^ other);
}

/* Sound bytes differ in at least two bits, so one bit apart is the same byte, damaged. */
static bool resembles(const u8 one[2], const u8 other[2])
{
	return bits_apart(one[0], other[0]) <= 1 && bits_apart(one[1], other[1]) <= 1;
}

static bool looks_like_code(const struct pair *pair)
{
	return is_control(pair->bytes[0] & 0x7f) && strip_parity(pair->bytes[1]) >= ' ';
}

static bool is_own_code(const struct channel *channel, u8 first)
{
	return !!(first & SECOND_CHANNEL) == channel->second;
}

static void miss(struct channel *channel, unsigned int pairs)
{
	channel->missing += pairs;
	channel->unread += pairs;
	channel->fillers += pairs;
	if (channel->field_is_shared && channel->missing > channel->codes_come_twice)
		channel->selected = false;
}

/* A code is sent twice in case one copy is damaged, and counts once. */
static bool repeats_last_code(const struct channel *channel, const struct pair *pair)
{
	const u8 *code = channel->last_code;

	if (!code[0] || channel->fillers > MAX_FILLERS)
		return false;
	/* Where codes come once, two may be meant. But no caption is meant to flash by. */
	if (channel->fillers && (!channel->codes_come_twice || channel->some_come_once) &&
	    command_of(code[0], code[1]) != END_OF_CAPTION)
		return false;
	return resembles(pair->bytes, code) ||
	       (pair->bytes[1] == code[1] && strip_parity(pair->bytes[0]) == DAMAGED &&
		(pair->bytes[0] & 0x7f) < ' ');
}

/* For a pair whose first byte is damaged. If it was no code, it is shown as characters. */
static bool was_a_code(struct channel *channel, const struct pair *pair, const struct pair *next)
{
	bool like_code = looks_like_code(pair);
	u8 next_first = next->present ? strip_parity(next->bytes[0]) : 0;

	/* The sound copy follows. */
	if (is_control(next_first) && resembles(pair->bytes, next->bytes) &&
	    (like_code || channel->codes_come_twice))
		return true;

	/* Both copies are damaged. */
	if (next_first == DAMAGED && next->bytes[1] == pair->bytes[1] &&
	    (like_code || looks_like_code(next))) {
		channel->skip_next = true;
		if (channel->field_is_shared ||
		    !(is_own_code(channel, pair->bytes[0]) || is_own_code(channel, next->bytes[0])))
			channel->selected = false;
		return true;
	}

	/* It may have been the only copy to arrive of a code for the other channel. */
	if (like_code && channel->field_is_shared &&
	    (!channel->codes_come_twice || channel->unread || !next->present)) {
		channel->selected = false;
		return true;
	}
	return false;
}

static bool take_code(struct channel *channel, u8 first, u8 second)
{
	enum command command = command_of(first, second);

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
	return second >= ' ' && second != DAMAGED &&
	       (!channel->in_text_mode || command == ERASE_SHOWN || command == ERASE_HIDDEN);
}

/* Whether more went unread before a code than its own first copy. */
static bool follows_a_gap(const struct channel *channel, const struct pair *pair,
			  const struct pair *next)
{
	bool is_second_copy = channel->codes_come_twice && next->present &&
			      !resembles(pair->bytes, next->bytes);

	return channel->unread > is_second_copy;
}

/* Characters that run into the end of an XDS packet are that packet's. */
static bool leads_to_xds_end(const struct pair *ahead, unsigned int count)
{
	for (unsigned int i = 0; i < count && ahead[i].present && !ahead[i].lost; i++) {
		u8 first = strip_parity(ahead[i].bytes[0]);

		if (first == DAMAGED || (first && first < ' '))
			return first == XDS_END;
	}
	return false;
}

/* XDS belongs in field 1, but a file does not say which field it holds. */
static bool take_xds_code(struct channel *channel, const struct pair *pair, u8 first, u8 second)
{
	bool has_type = second && second < ' ';

	if (first == DAMAGED ? !(pair->field && has_type) :
	    !first || first > XDS_END || !(pair->field || has_type || channel->in_xds))
		return false;
	channel->in_xds = first != XDS_END;
	return true;
}

/*
 * Returns whether @pair has something for this channel, and puts that in @token.
 * @ahead are the @count pairs after it, which are needed only after damage.
 */
bool channel_filter(struct channel *channel, const struct pair *pair, const struct pair *ahead,
		    unsigned int count, struct token *token)
{
	u8 first = strip_parity(pair->bytes[0]), second = strip_parity(pair->bytes[1]);
	struct pair next = count && !ahead->lost ? *ahead : (struct pair){};
	bool skip = channel->skip_next, repeat;

	channel->skip_next = false;
	if (pair->lost || !pair->present)
		miss(channel, pair->lost + !pair->present);
	if (!pair->present)
		return false;
	channel->missing = 0;

	if (resembles(pair->bytes, filler)) {
		channel->fillers++;
		channel->unread += !is_sound(pair);
		return false;
	}

	repeat = repeats_last_code(channel, pair);
	if (!repeat && channel->last_code[0] && !channel->unread && is_sound(pair))
		channel->some_come_once = true;
	channel->last_code[0] = 0;
	if (repeat) {
		channel->codes_come_twice = true;
		return false;
	}
	if (skip || take_xds_code(channel, pair, first, second))
		return false;
	if (first == DAMAGED && was_a_code(channel, pair, &next)) {
		channel->unread++;
		return false;
	}

	*token = (struct token){ .first = first, .second = second };
	if (is_control(first)) {
		token->after_gap = follows_a_gap(channel, pair, &next);
		channel->unread = second == DAMAGED ? channel->unread + 1 : 0;
		channel->fillers = 0;
		if (second != DAMAGED)
			memcpy(channel->last_code, pair->bytes, sizeof(channel->last_code));
		return take_code(channel, first, second);
	}

	if (pair->field && (channel->unread || first == DAMAGED) && leads_to_xds_end(ahead, count))
		channel->in_xds = true;
	channel->unread = 0;
	/* Unless the text goes on, a zero was the filler after an odd number of characters. */
	if (!pair->bytes[1] && !(next.present && (next.bytes[0] & 0x7f) >= ' '))
		token->second = 0;
	return channel->selected && !channel->in_text_mode && !channel->in_xds;
}
