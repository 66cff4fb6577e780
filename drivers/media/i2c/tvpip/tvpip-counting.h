/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_COUNTING_H
#define TVPIP_COUNTING_H

#include "tvpip-reading.h"

/* One field can run ahead of the other, whose pair may be held back for a round. */
#define TVPIP_OPEN_FRAMES	4

/**
 * struct tvpip_frame - the captions of one frame
 * @time: when its second field's pair came, or would have
 * @sequence: frames since the start, lost ones included
 * @pair: each field's two bytes
 * @has_pair: the field carried a pair
 * @lost: the field may have carried a pair that was not read
 */
struct tvpip_frame {
	ktime_t time;
	u32 sequence;
	u8 pair[2][2];
	bool has_pair[2];
	bool lost[2];
};

/**
 * struct tvpip_counting - the source's frame clock
 * @finished: takes each frame, in order
 * @field_ns: the length of a field
 * @due: when field 0's pair comes in the oldest open frame
 * @sequence: that frame's number
 * @open: it and the frames after it
 * @filled: for each field, the open frames up to and including its last pair;
 *	0 if that was in the frame before them, and -1 if earlier
 * @empty_frames: frames finished since the last pair
 */
struct tvpip_counting {
	void (*finished)(struct tvpip_counting *counting, struct tvpip_frame *frame);
	u32 field_ns;
	ktime_t due;
	u32 sequence;
	struct tvpip_frame open[TVPIP_OPEN_FRAMES];
	int filled[2];
	u32 empty_frames;
};

void tvpip_counting_start(struct tvpip_counting *counting, ktime_t now, u32 sequence);
unsigned int tvpip_counting_round(struct tvpip_counting *counting,
				  const struct tvpip_latch latch[2]);

#endif /* TVPIP_COUNTING_H */
