/* SPDX-License-Identifier: GPL-2.0 */
/*
 * When to poll the slicer, which latches to read, and which frame each pair
 * belongs to. The pacer touches no hardware and reads no clock.
 *
 * One poll is:
 *
 *	tvpip_pacer_flags(pacer, now, flags);
 *	while ((field = tvpip_pacer_wanted(pacer)) >= 0)
 *		tvpip_pacer_pair(pacer, now, field, pair);
 *	next_poll = tvpip_pacer_finish(pacer);
 *
 * where each "now" is taken after the read. A poll that a bus error cuts
 * short is simply begun again.
 */

#ifndef TVPIP_PACER_H
#define TVPIP_PACER_H

#include <linux/ktime.h>
#include <linux/types.h>

#define TVPIP_FIELD_525_NS	16683333
#define TVPIP_FIELD_625_NS	20000000

/**
 * struct tvpip_frame - the captions of one frame
 * @time: when its second field's pair arrived, or would have
 * @sequence: frames since the start, lost ones included
 * @pair: each field's two bytes
 * @has_pair: whether that field carried any
 */
struct tvpip_frame {
	ktime_t time;
	u32 sequence;
	u8 pair[2][2];
	bool has_pair[2];
};

/* The datasheets do not say what clears a request flag, so the pacer finds out. */
enum tvpip_flag_life {
	TVPIP_FLAG_UNKNOWN,
	TVPIP_FLAG_UNTIL_READ,
	TVPIP_FLAG_TIMED,
};

enum tvpip_want {
	TVPIP_WANT_NOT,
	TVPIP_WANT_FLAGGED,
	TVPIP_WANT_PERHAPS,	/* The flag cannot tell whether there is a new pair. */
};

/**
 * struct tvpip_latch - what is known of one field's latch
 * @want: whether, and why, it is to be read
 * @earliest: its latest pair arrived after this
 * @latest: and not after this
 * @stale_until: until then, a flag still set is taken for that same pair's
 * @pair: the bytes last read
 * @known: @pair is valid
 * @active: the field carried a pair in its last frame
 */
struct tvpip_latch {
	enum tvpip_want want;
	ktime_t earliest;
	ktime_t latest;
	ktime_t stale_until;
	u8 pair[2];
	bool known;
	bool active;
};

/**
 * struct tvpip_pacer - the poller's model of the source
 * @deliver: takes each finished frame
 * @period: length of a field, in ns
 * @field: the field awaited
 * @due: when to look for its pair first
 * @hits: fields in a row whose pair was there at the first look
 * @alert: frames for which more captions still count as likely
 * @sampled: when the flags were last read
 * @caught_up: @sampled of the last poll that ran to its end
 * @drain_from: unless 0, pairs are discarded until a poll after this has ended
 * @recheck: read the flags again at once, to learn @flag_life
 * @flag_life: what clears a flag
 * @latch: one for each field
 * @frame: the frame being put together
 * @lost: frames lost because polling was held up
 */
struct tvpip_pacer {
	void (*deliver)(struct tvpip_pacer *pacer, const struct tvpip_frame *frame);
	u32 period;
	unsigned int field;
	ktime_t due;
	unsigned int hits;
	unsigned int alert;
	ktime_t sampled;
	ktime_t caught_up;
	ktime_t drain_from;
	bool recheck;
	enum tvpip_flag_life flag_life;
	struct tvpip_latch latch[2];
	struct tvpip_frame frame;
	u32 lost;
};

void tvpip_pacer_start(struct tvpip_pacer *pacer, ktime_t now, u32 period,
		       void (*deliver)(struct tvpip_pacer *, const struct tvpip_frame *));
void tvpip_pacer_skip(struct tvpip_pacer *pacer, ktime_t now);
void tvpip_pacer_flags(struct tvpip_pacer *pacer, ktime_t now, const bool flagged[2]);
int tvpip_pacer_wanted(const struct tvpip_pacer *pacer);
void tvpip_pacer_pair(struct tvpip_pacer *pacer, ktime_t now, unsigned int field,
		      const u8 pair[2]);
ktime_t tvpip_pacer_finish(struct tvpip_pacer *pacer);

#endif /* TVPIP_PACER_H */
