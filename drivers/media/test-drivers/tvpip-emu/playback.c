// SPDX-License-Identifier: GPL-2.0
/* The captions that the source carries: a looping track for each field. */

#include <linux/log2.h>
#include <linux/mm.h>
#include <linux/slab.h>

#include "playback.h"

/* Three reads of 20h this close together are a poller, not a status query. */
#define POLLING_WINDOW_NS	(250 * NSEC_PER_MSEC)

static void rewind_playback(struct pipemu_playback *playback)
{
	playback->tracks[0].position = 0;
	playback->tracks[1].position = 0;
	playback->state = PIPEMU_WAITING;
	playback->start_ns = 0;
	memset(playback->polls_ns, 0, sizeof(playback->polls_ns));
}

void pipemu_playback_clear(struct pipemu_playback *playback, unsigned int field)
{
	struct pipemu_track *track = &playback->tracks[field];

	kvfree(track->data);
	*track = (struct pipemu_track) { };
	rewind_playback(playback);
}

int pipemu_playback_append(struct pipemu_playback *playback, unsigned int field, const u8 *data,
			   size_t size)
{
	struct pipemu_track *track = &playback->tracks[field];

	if (size > PIPEMU_MAX_CAPTIONS - track->size)
		return -EFBIG;

	if (track->size + size > track->capacity) {
		size_t capacity = roundup_pow_of_two(track->size + size);
		u8 *grown = kvmalloc(capacity, GFP_KERNEL);

		if (!grown)
			return -ENOMEM;
		if (track->data)
			memcpy(grown, track->data, track->size);
		kvfree(track->data);
		track->data = grown;
		track->capacity = capacity;
	}

	memcpy(track->data + track->size, data, size);
	track->size += size;
	rewind_playback(playback);
	return 0;
}

/* The pair on the caption line of the field that is arriving, or NULL. */
const u8 *pipemu_playback_next(struct pipemu_playback *playback, unsigned int field, u64 field_ns)
{
	struct pipemu_track *track = &playback->tracks[field];
	const u8 *pair;

	if (playback->state == PIPEMU_CUED && !field) {
		playback->state = PIPEMU_PLAYING;
		playback->start_ns = field_ns;
	}

	if (playback->state != PIPEMU_PLAYING || track->size < 2)
		return NULL;

	if (track->position + 2 > track->size)
		track->position = 0;
	pair = track->data + track->position;
	track->position += 2;

	return pair[0] || pair[1] ? pair : NULL;
}

/* Playback waits for a poller, so that it gets the captions from their start. */
void pipemu_playback_polled(struct pipemu_playback *playback, u64 now_ns)
{
	u64 *polls_ns = playback->polls_ns;

	if (playback->state != PIPEMU_WAITING ||
	    !(playback->tracks[0].size || playback->tracks[1].size))
		return;

	if (polls_ns[1] && now_ns - polls_ns[1] <= POLLING_WINDOW_NS)
		playback->state = PIPEMU_CUED;

	polls_ns[1] = polls_ns[0];
	polls_ns[0] = now_ns;
}
