/* SPDX-License-Identifier: GPL-2.0 */
/* The captions that the source carries. */
#ifndef PIPEMU_PLAYBACK_H
#define PIPEMU_PLAYBACK_H

#include <linux/sizes.h>
#include <linux/types.h>

#define PIPEMU_MAX_CAPTIONS	SZ_8M

struct pipemu_track {
	u8 *data;
	size_t size;
	size_t capacity;
	size_t position;
};

struct pipemu_playback {
	struct pipemu_track tracks[2];
	enum { PIPEMU_WAITING, PIPEMU_CUED, PIPEMU_PLAYING } state;
	u64 polls_ns[2];	/* the last two reads of 20h, newest first */
	u64 start_ns;
};

void pipemu_playback_clear(struct pipemu_playback *playback, unsigned int field);
int pipemu_playback_append(struct pipemu_playback *playback, unsigned int field, const u8 *data,
			   size_t size);
const u8 *pipemu_playback_next(struct pipemu_playback *playback, unsigned int field, u64 field_ns);
void pipemu_playback_polled(struct pipemu_playback *playback, u64 now_ns);

#endif
