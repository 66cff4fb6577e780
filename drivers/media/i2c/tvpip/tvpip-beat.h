/* SPDX-License-Identifier: GPL-2.0 */
/*
 * When the source's fields arrive, as far as polling has shown. All times are
 * those at which a poll would have to start.
 */

#ifndef TVPIP_BEAT_H
#define TVPIP_BEAT_H

#include <linux/ktime.h>
#include <linux/types.h>

#define TVPIP_FIELD_525_NS	16683333
#define TVPIP_FIELD_625_NS	20000000

/**
 * struct tvpip_beat - the source's field clock
 * @period: nominal length of a field, in ns
 * @drift: how much longer this source's fields are
 * @due: the last moment that is too early for the awaited field's pair
 * @hits: pairs since a poll last came too early, up to @patience
 * @patience: @hits after which to make sure that the pairs do not come earlier
 * @depth: probes in a row that have found the pair there
 * @locked: @due has been seen, not just assumed
 */
struct tvpip_beat {
	u32 period;
	s32 drift;
	ktime_t due;
	unsigned int hits;
	unsigned int patience;
	unsigned int depth;
	bool locked;
};

/* When the field @ahead of the awaited one is due. */
static inline ktime_t tvpip_beat_due(const struct tvpip_beat *beat, int ahead)
{
	return beat->due + (s64)ahead * ((s32)beat->period + beat->drift);
}

void tvpip_beat_coast(struct tvpip_beat *beat);
void tvpip_beat_observe(struct tvpip_beat *beat, int ahead, ktime_t earliest, ktime_t latest,
			bool prompt);
ktime_t tvpip_beat_aim(const struct tvpip_beat *beat, int ahead, bool probe);

#endif /* TVPIP_BEAT_H */
