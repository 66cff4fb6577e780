// SPDX-License-Identifier: GPL-2.0
/* The captions that the source carries, and the two latches that catch them. */

#include <linux/bitrev.h>
#include <linux/log2.h>
#include <linux/mm.h>
#include <linux/slab.h>

#include "emu.h"

/* Three reads of 20h this close together are a poller, not a status query. */
#define POLLING_WINDOW_NS	(100 * NSEC_PER_MSEC)

static void rewind_playback(struct pipemu_playback *playback)
{
	playback->tracks[0].position = 0;
	playback->tracks[1].position = 0;
	playback->state = PIPEMU_WAITING;
	playback->start_ns = 0;
	memset(playback->polls_ns, 0, sizeof(playback->polls_ns));
}

void pipemu_playback_clear(struct pipemu *emu, unsigned int field)
{
	struct pipemu_track *track = &emu->playback.tracks[field];

	kvfree(track->data);
	*track = (struct pipemu_track) { };
	rewind_playback(&emu->playback);
}

int pipemu_playback_append(struct pipemu *emu, unsigned int field, const u8 *data, size_t size)
{
	struct pipemu_track *track = &emu->playback.tracks[field];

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
	rewind_playback(&emu->playback);
	return 0;
}

/* The pair on the caption line of the field that is arriving, or NULL. */
const u8 *pipemu_playback_next(struct pipemu *emu)
{
	struct pipemu_playback *playback = &emu->playback;
	unsigned int field = emu->source.field & 1;
	struct pipemu_track *track = &playback->tracks[field];
	const u8 *pair;

	if (playback->state == PIPEMU_CUED && !field) {
		playback->state = PIPEMU_PLAYING;
		playback->start_ns = emu->source.field_ns;
	}

	if (playback->state != PIPEMU_PLAYING || track->size < 2)
		return NULL;

	if (track->position + 2 > track->size)
		track->position = 0;
	pair = track->data + track->position;
	track->position += 2;

	return pair[0] || pair[1] ? pair : NULL;
}

static void cue_if_polled(struct pipemu *emu)
{
	struct pipemu_playback *playback = &emu->playback;
	u64 *polls_ns = playback->polls_ns;

	if (playback->state != PIPEMU_WAITING ||
	    !(playback->tracks[0].size || playback->tracks[1].size))
		return;

	if (polls_ns[1] && emu->now_ns - polls_ns[1] <= POLLING_WINDOW_NS)
		playback->state = PIPEMU_CUED;

	polls_ns[1] = polls_ns[0];
	polls_ns[0] = emu->now_ns;
}

/* An empty line, @pair being NULL, leaves the last pair and its request standing. */
void pipemu_slicer_latch(struct pipemu *emu, unsigned int field, const u8 *pair)
{
	struct pipemu_latch *latch = &emu->chip.latches[field];
	unsigned int i;

	latch->line_had_data = pair;
	if (!pair)
		return;

	for (i = 0; i < 2; i++)
		latch->pair[i ^ emu->set.swap_bytes] =
			emu->set.reverse_bits ? bitrev8(pair[i]) : pair[i];
	latch->requesting = true;
	latch->filled_ns = emu->now_ns;
}

bool pipemu_slicer_requesting(const struct pipemu *emu, unsigned int field)
{
	const struct pipemu_latch *latch = &emu->chip.latches[field];

	if (emu->set.read_req == PIPEMU_CLEARED_BY_TIME &&
	    emu->now_ns - latch->filled_ns >= (u64)emu->set.read_req_us * NSEC_PER_USEC)
		return false;

	return latch->requesting;
}

void pipemu_slicer_status_read(struct pipemu *emu)
{
	cue_if_polled(emu);

	if (emu->set.read_req == PIPEMU_CLEARED_BY_STATUS) {
		emu->chip.latches[0].requesting = false;
		emu->chip.latches[1].requesting = false;
	}
}

void pipemu_slicer_data_read(struct pipemu *emu, unsigned int field)
{
	if (emu->set.read_req == PIPEMU_CLEARED_BY_DATA)
		emu->chip.latches[field].requesting = false;
}
