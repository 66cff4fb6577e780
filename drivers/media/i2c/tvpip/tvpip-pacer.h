/* SPDX-License-Identifier: GPL-2.0 */
/*
 * When to poll the slicer, which latches to read, and which frame each pair
 * belongs to. The pacer touches no hardware and reads no clock.
 *
 * One poll is:
 *
 *	do {
 *		fields = tvpip_pacer_look(pacer, look);
 *		for each field in fields
 *			tvpip_pacer_read(pacer, field, pair, now);
 *	} while (tvpip_pacer_again(pacer));
 *	while (tvpip_pacer_next_frame(pacer, &frame))
 *		deliver it;
 *	next_poll = tvpip_pacer_plan(pacer, now);
 *
 * A poll that a bus error cuts short is simply begun again.
 */

#ifndef TVPIP_PACER_H
#define TVPIP_PACER_H

#include "tvpip-beat.h"
#include "tvpip-latch.h"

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

/**
 * struct tvpip_line - the caption line of one field
 * @active: it carried a pair in the last frame of which anything is known
 * @guessed: the place of its last pair was worked out from the time alone
 * @has_pair: @pair waits for the fields before it to be closed
 * @ahead: the place of @pair, in fields from the awaited one
 * @pair: the bytes
 * @lost_from: if it has no pair for a time after this,
 * @lost_to: and up to this, then that pair was lost
 */
struct tvpip_line {
	bool active;
	bool guessed;
	bool has_pair;
	int ahead;
	u8 pair[2];
	ktime_t lost_from;
	ktime_t lost_to;
};

/**
 * struct tvpip_pacer - the poller's model of the source
 * @beat: its field clock
 * @latches: the chip's latches
 * @line: each field's caption line
 * @field: the field awaited
 * @frame: the frame being put together
 * @frame_lost: a pair of that frame is lost
 * @lost: frames lost since the caller last cleared this
 * @undecided: unless 0, when two pairs were found of which either may be the first
 * @planned: when the next read of the flags should begin
 * @late: this poll was held up
 * @rounds: reads of the flags in this poll
 * @interrupted: the chip's latches cannot be trusted
 * @draining: this poll's pairs are of unknown age
 * @wary: polls for which being held up still counts as likely
 * @alert: frames for which more captions still count as likely
 */
struct tvpip_pacer {
	struct tvpip_beat beat;
	struct tvpip_latches latches;
	struct tvpip_line line[2];
	unsigned int field;
	struct tvpip_frame frame;
	bool frame_lost;
	u32 lost;
	ktime_t undecided;

	ktime_t planned;
	bool late;
	unsigned int rounds;
	bool interrupted;
	bool draining;
	unsigned int wary;
	unsigned int alert;
};

void tvpip_pacer_start(struct tvpip_pacer *pacer, ktime_t now, u32 period);
void tvpip_pacer_set_period(struct tvpip_pacer *pacer, u32 period);
void tvpip_pacer_interrupt(struct tvpip_pacer *pacer);
unsigned int tvpip_pacer_look(struct tvpip_pacer *pacer, const struct tvpip_look *look);
void tvpip_pacer_read(struct tvpip_pacer *pacer, unsigned int field, const u8 pair[2], ktime_t now);
bool tvpip_pacer_again(const struct tvpip_pacer *pacer);
bool tvpip_pacer_next_frame(struct tvpip_pacer *pacer, struct tvpip_frame *frame);
ktime_t tvpip_pacer_plan(struct tvpip_pacer *pacer, ktime_t now);

#endif /* TVPIP_PACER_H */
