// SPDX-License-Identifier: GPL-2.0
/*
 * Captions as the sub-device offers them to a bridge.
 */

#include <linux/string.h>

#include "tvpip-sliced.h"

/* Fills in the lines and returns the service set. V4L2 has no captions for 625 lines. */
u16 tvpip_sliced_services(bool is_625, u16 lines[2][24])
{
	u16 service = is_625 ? 0 : V4L2_SLICED_CAPTION_525;

	memset(lines, 0, sizeof(u16[2][24]));
	lines[0][TVPIP_CAPTION_LINE] = service;
	lines[1][TVPIP_CAPTION_LINE] = service;

	return service;
}

void tvpip_sliced_init(struct tvpip_sliced *sliced)
{
	spin_lock_init(&sliced->lock);
	INIT_KFIFO(sliced->pairs[0]);
	INIT_KFIFO(sliced->pairs[1]);
}

/* Starts or stops afresh. Returns whether it was on. */
bool tvpip_sliced_switch(struct tvpip_sliced *sliced, bool on)
{
	spin_lock(&sliced->lock);
	kfifo_reset(&sliced->pairs[0]);
	kfifo_reset(&sliced->pairs[1]);
	swap(sliced->on, on);
	spin_unlock(&sliced->lock);

	return on;
}

void tvpip_sliced_keep(struct tvpip_sliced *sliced, const struct tvpip_frame *frame)
{
	spin_lock(&sliced->lock);
	for (unsigned int field = 0; field < 2 && sliced->on; field++) {
		const u8 *pair = frame->pair[field];

		if (!frame->has_pair[field])
			continue;
		if (kfifo_is_full(&sliced->pairs[field]))
			kfifo_skip(&sliced->pairs[field]);
		kfifo_put(&sliced->pairs[field], pair[0] << 8 | pair[1]);
	}
	spin_unlock(&sliced->lock);
}

/* Gives a field's oldest pair, once. -EIO is g_vbi_data's word for none. */
int tvpip_sliced_fetch(struct tvpip_sliced *sliced, struct v4l2_sliced_vbi_data *data)
{
	bool found;
	u16 pair;

	if (data->id != V4L2_SLICED_CAPTION_525 || data->field > 1)
		return -EINVAL;

	spin_lock(&sliced->lock);
	found = kfifo_get(&sliced->pairs[data->field], &pair);
	spin_unlock(&sliced->lock);
	if (!found)
		return -EIO;

	data->line = TVPIP_CAPTION_LINE;
	data->data[0] = pair >> 8;
	data->data[1] = pair;

	return 0;
}
