/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the slicer's flags and bytes mean: whether a latch holds a new pair,
 * and between which times it came.
 */

#ifndef TVPIP_LATCH_H
#define TVPIP_LATCH_H

#include <linux/ktime.h>
#include <linux/types.h>

/* The datasheets do not say what clears a request flag, so the driver finds out. */
enum tvpip_flag_life {
	TVPIP_FLAG_UNKNOWN,
	TVPIP_FLAG_UNTIL_READ,
	TVPIP_FLAG_TIMED,
};

/**
 * struct tvpip_look - one read of the flags
 * @before: when it began
 * @after: when it had ended
 * @request: each field's request flag
 * @ack: each field's flag for "the line had data"
 */
struct tvpip_look {
	ktime_t before;
	ktime_t after;
	bool request[2];
	bool ack[2];
};

enum tvpip_latch_state {
	TVPIP_LATCH_EMPTY,
	TVPIP_LATCH_WANTED,	/* Its bytes are to be read. */
	TVPIP_LATCH_SUSPECT,	/* They may have been changing: read the flags, */
	TVPIP_LATCH_REREAD,	/* and then the bytes again. */
	TVPIP_LATCH_READ,
};

/* Whether a latch's next pair should come at the time for which it is due. */
enum tvpip_expectation {
	TVPIP_EXPECT_NONE,	/* Its line has been empty. */
	TVPIP_EXPECT_ROUGHLY,	/* Polls have been too late to pin that time down. */
	TVPIP_EXPECT_ON_TIME,
};

enum tvpip_catch_kind {
	TVPIP_CATCH_NOTHING,
	TVPIP_CATCH_PAIR,
	TVPIP_CATCH_GLIMPSE,	/* A pair was seen arriving; its bytes are still to be read. */
	TVPIP_CATCH_UNKNOWN,	/* There may have been a pair, and no one can tell. */
};

/**
 * struct tvpip_catch - what a latch held
 * @kind: whether that was a new pair
 * @pair: its bytes
 * @since: any pair that it overwrote came after this
 * @earliest: the pair itself came after this
 * @latest: and not after this
 * @overrun: there was time for it to overwrite another
 */
struct tvpip_catch {
	enum tvpip_catch_kind kind;
	u8 pair[2];
	ktime_t since;
	ktime_t earliest;
	ktime_t latest;
	bool overrun;
};

/**
 * struct tvpip_latch - what is known of one field's latch
 * @state: how far the reading of a pair has got
 * @announced: a request flag vouches for that pair
 * @catch: that pair
 * @request: the request flag, as last seen
 * @ack: the other flag, likewise
 * @raised: when @request was first seen set for the last pair
 * @blind_from: a timed flag may have come and gone unseen after this,
 * @blind_to: and before this; 0 if none can have since the bytes were last read
 * @last_pair: the bytes of the pair before
 * @last_ack: @ack at that pair
 */
struct tvpip_latch {
	enum tvpip_latch_state state;
	bool announced;
	struct tvpip_catch catch;

	bool request;
	bool ack;
	ktime_t raised;
	ktime_t blind_from;
	ktime_t blind_to;

	u8 last_pair[2];
	bool last_ack;
};

/**
 * struct tvpip_latches - both latches, and what they have shown of the chip
 * @latch: one for each field
 * @looked: when the last read of the flags began
 * @timed_votes: evidence that the chip clears its flags itself; negative if against
 * @ack_lingers: an ack has been seen to outlive its request
 */
struct tvpip_latches {
	struct tvpip_latch latch[2];
	ktime_t looked;
	int timed_votes;
	bool ack_lingers;
};

enum tvpip_flag_life tvpip_latches_flag_life(const struct tvpip_latches *latches);
bool tvpip_latches_are_timed(const struct tvpip_latches *latches);
void tvpip_latches_look(struct tvpip_latches *latches, const struct tvpip_look *look);
void tvpip_latches_search(struct tvpip_latches *latches, unsigned int field);
void tvpip_latches_empty(struct tvpip_latches *latches);
bool tvpip_latches_want(const struct tvpip_latches *latches, unsigned int field);
void tvpip_latches_read(struct tvpip_latches *latches, unsigned int field, const u8 pair[2],
			ktime_t now);
bool tvpip_latches_want_flags(const struct tvpip_latches *latches);
bool tvpip_latches_hold(const struct tvpip_latches *latches, unsigned int field);
bool tvpip_latches_unfinished(const struct tvpip_latches *latches);
struct tvpip_catch tvpip_latches_take(struct tvpip_latches *latches, unsigned int field,
				      enum tvpip_expectation expectation, ktime_t due);

#endif /* TVPIP_LATCH_H */
