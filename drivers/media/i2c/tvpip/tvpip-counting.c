// SPDX-License-Identifier: GPL-2.0
/*
 * Decides by the clock which frame a pair belongs to, and which pairs were
 * lost. The clock runs at the standard's rate, and is moved only as far as it
 * takes to agree with the times between which a pair came.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "tvpip-counting.h"
#include "tvpip-video.h"

/* Enough, at each pair, to follow the fastest tape. */
#define SLEW_NS		((TVPIP_FRAME_NS - TVPIP_MIN_FRAME_NS) / 2)
/* After this many frames without a pair, the next may come at any time. */
#define UNLOCKED_FRAMES	3

void tvpip_counting_start(struct tvpip_counting *counting, ktime_t now, u32 sequence)
{
	*counting = (struct tvpip_counting){
		.finished = counting->finished,
		.field_ns = TVPIP_FIELD_525_NS,
		.due = now,
		.sequence = sequence,
		.empty_frames = UNLOCKED_FRAMES,
	};
}
EXPORT_SYMBOL_GPL(tvpip_counting_start);

static ktime_t due(const struct tvpip_counting *counting, int frame, unsigned int field)
{
	return counting->due + (2LL * frame + field) * counting->field_ns;
}

static void finish_oldest(struct tvpip_counting *counting, const struct tvpip_latch latch[2])
{
	struct tvpip_frame frame = counting->open[0];
	/* How much earlier than it is due a pair may have come. */
	u32 slack = counting->field_ns / 3;

	frame.time = due(counting, 0, 1);
	frame.sequence = counting->sequence++;
	for (unsigned int field = 0; field < 2; field++) {
		frame.lost[field] = !frame.has_pair[field] &&
				    due(counting, 0, field) - slack < latch[field].missed;
		counting->filled[field] = max(counting->filled[field] - 1, -1);
	}

	memmove(counting->open, &counting->open[1], sizeof(counting->open) - sizeof(frame));
	counting->open[TVPIP_OPEN_FRAMES - 1] = (struct tvpip_frame){ };
	counting->due = due(counting, 1, 0);
	counting->empty_frames++;

	counting->finished(counting, &frame);
}

static void place(struct tvpip_counting *counting, const struct tvpip_latch latch[2],
		  unsigned int field, const struct tvpip_pair *pair)
{
	s64 span = min_t(s64, pair->came.to - pair->came.from, TVPIP_FRAME_NS);
	ktime_t middle = pair->came.from + (span >> 1);
	int frame = max(counting->filled[field], 0);
	s64 error, limit = SLEW_NS;

	/* The nearest free frame. If two would fit, the earlier one, as that leaves no gap. */
	while (due(counting, frame, field) + counting->field_ns < middle)
		frame++;
	for (; frame >= TVPIP_OPEN_FRAMES; frame--)
		finish_oldest(counting, latch);

	/* After a gap this may be the wrong frame, and must not take the clock with it. */
	if (counting->empty_frames >= UNLOCKED_FRAMES || frame == counting->filled[field])
		limit = counting->field_ns;
	error = clamp(due(counting, frame, field), pair->came.from, pair->came.to) -
		due(counting, frame, field);
	counting->due += clamp(error, -limit, limit);

	memcpy(counting->open[frame].pair[field], pair->bytes, sizeof(pair->bytes));
	counting->open[frame].has_pair[field] = true;
	counting->filled[field] = frame + 1;
	counting->empty_frames = 0;
}

static bool is_complete(const struct tvpip_counting *counting, const struct tvpip_latch latch[2],
			unsigned int field)
{
	/* A pair that came when the other field's is due would belong to the next frame. */
	return counting->filled[field] > 0 ||
	       due(counting, 0, field + 1) - TVPIP_BRIEF_NS < latch[field].known;
}

/*
 * Takes what a round has found, and finishes the frames that can get no more.
 * Returns a bit for each field that had a pair.
 */
unsigned int tvpip_counting_round(struct tvpip_counting *counting,
				  const struct tvpip_latch latch[2])
{
	unsigned int fields = 0;

	for (unsigned int field = 0; field < 2; field++) {
		for (unsigned int i = 0; i < latch[field].count; i++) {
			place(counting, latch, field, &latch[field].found[i]);
			fields |= BIT(field);
		}
	}

	while (is_complete(counting, latch, 0) && is_complete(counting, latch, 1))
		finish_oldest(counting, latch);

	return fields;
}
EXPORT_SYMBOL_GPL(tvpip_counting_round);
