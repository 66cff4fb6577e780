/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_READING_H
#define TVPIP_READING_H

#include <linux/ktime.h>

/* More rounds in one poll would keep the bus from others for too long. */
#define TVPIP_MAX_ROUNDS	2

/* Something happened between these two times. */
struct tvpip_span {
	ktime_t from;
	ktime_t to;
};

/* Two caption bytes in the order of their registers, and when they came. */
struct tvpip_pair {
	u8 bytes[2];
	struct tvpip_span came;
};

/**
 * struct tvpip_latch - what is known of one field's two data registers
 * @found: the new pairs that the latest round gave, oldest first
 * @count: how many
 * @known: no pair that came before this is still to be found
 * @missed: pairs that came before this may have been lost
 * @flagged: the flag was set in the latest round
 * @unread: when the pair came whose flag has been seen, if that has yet to be read
 * @may_repeat: that flag may be the timed one of @last
 * @last: the pair that was read last
 * @read: when that read began
 * @unconfirmed: the chip may have replaced @last during that read
 */
struct tvpip_latch {
	struct tvpip_pair found[2];
	unsigned int count;
	ktime_t known;
	ktime_t missed;

	bool flagged;
	struct tvpip_span unread;
	bool may_repeat;
	struct tvpip_pair last;
	ktime_t read;
	bool unconfirmed;
};

/**
 * struct tvpip_reading - both latches
 * @latch: one for each field
 * @flags_read: when the latest read of the flags began; 0 to drain the latches
 * @timed_votes: evidence that the chip clears its flags itself; negative if against
 */
struct tvpip_reading {
	struct tvpip_latch latch[2];
	ktime_t flags_read;
	int timed_votes;
};

enum tvpip_flag_kind {
	TVPIP_FLAG_UNKNOWN,
	TVPIP_FLAG_UNTIL_READ,
	TVPIP_FLAG_TIMED,
};

enum tvpip_flag_kind tvpip_reading_flag_kind(const struct tvpip_reading *reading);
void tvpip_reading_restart(struct tvpip_reading *reading, ktime_t missed);

/* One round. A set of fields has a bit for each. */
unsigned int tvpip_reading_flags(struct tvpip_reading *reading, unsigned int flags,
				 struct tvpip_span when);
void tvpip_reading_pair(struct tvpip_reading *reading, unsigned int field, const u8 bytes[2],
			struct tvpip_span when);
bool tvpip_reading_wants_round(const struct tvpip_reading *reading);

#endif /* TVPIP_READING_H */
