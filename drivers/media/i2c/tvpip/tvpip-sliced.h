/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_SLICED_H
#define TVPIP_SLICED_H

#include <linux/kfifo.h>
#include <linux/spinlock.h>
#include <linux/videodev2.h>

#include "tvpip-counting.h"

#define TVPIP_CAPTION_LINE	21
#define TVPIP_BUFFER_SIZE	(2 * sizeof(struct v4l2_sliced_vbi_data))
/* A second's worth, so that a reader can pause without owning many buffers. */
#define TVPIP_BACKLOG_FRAMES	32

/**
 * struct tvpip_sliced - captions that a bridge has yet to fetch
 * @lock: protects all that follows
 * @on: the bridge is streaming
 * @pairs: each field's
 */
struct tvpip_sliced {
	spinlock_t lock; /* See above. */
	bool on;

	DECLARE_KFIFO(pairs[2], u16, TVPIP_BACKLOG_FRAMES);
};

u16 tvpip_sliced_services(bool is_625, u16 lines[2][24]);
void tvpip_sliced_init(struct tvpip_sliced *sliced);
bool tvpip_sliced_switch(struct tvpip_sliced *sliced, bool on);
void tvpip_sliced_keep(struct tvpip_sliced *sliced, const struct tvpip_frame *frame);
int tvpip_sliced_fetch(struct tvpip_sliced *sliced, struct v4l2_sliced_vbi_data *data);

#endif /* TVPIP_SLICED_H */
