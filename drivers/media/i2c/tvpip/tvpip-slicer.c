// SPDX-License-Identifier: GPL-2.0
/*
 * The caption slicer: reads what the pacer asks for, and hands the frames to
 * the VBI node and to a bridge.
 */

#include <linux/bitrev.h>
#include <linux/string.h>

#include "tvpip-core.h"

static void keep_for_bridge(struct tvpip *pip, const struct tvpip_frame *frame)
{
	for (unsigned int field = 0; field < 2; field++) {
		const u8 *pair = frame->pair[field];

		if (!frame->has_pair[field])
			continue;
		if (kfifo_is_full(&pip->bridge_pairs[field]))
			kfifo_skip(&pip->bridge_pairs[field]);
		kfifo_put(&pip->bridge_pairs[field], pair[0] << 8 | pair[1]);
	}
}

static void deliver(struct tvpip_pacer *pacer, const struct tvpip_frame *frame)
{
	struct tvpip *pip = container_of(pacer, struct tvpip, pacer);

	if (pip->poller.streams & TVPIP_STREAM_VBI)
		tvpip_vbi_deliver(pip, frame);
	if (pip->poller.streams & TVPIP_STREAM_BRIDGE)
		keep_for_bridge(pip, frame);
}

static int read_flags(struct tvpip *pip, bool with_signal)
{
	const struct tvpip_slicer *slicer = pip->chip->slicer;
	unsigned int first = with_signal ? pip->chip->status.first : slicer->request_reg;
	bool flagged[2];
	int ret;

	ret = tvpip_bus_read(pip, first, &pip->regs[first], slicer->request_reg - first + 1);
	if (ret)
		return ret;

	for (unsigned int field = 0; field < 2; field++)
		flagged[field] = pip->regs[slicer->request_reg] & slicer->request[field] &&
				 !tvpip_is_625(pip);
	tvpip_pacer_flags(&pip->pacer, ktime_get(), flagged);
	if (with_signal)
		tvpip_signal_decode(pip);

	return 0;
}

static int read_pair(struct tvpip *pip, unsigned int field)
{
	unsigned int reg = pip->chip->slicer->pair_reg[field];
	bool swapped = pip->settings.value[TVPIP_SLICER_SWAP_BYTES];
	u8 pair[2];
	int ret;

	ret = tvpip_bus_read(pip, reg, &pip->regs[reg], sizeof(pair));
	if (ret)
		return ret;

	for (unsigned int i = 0; i < sizeof(pair); i++) {
		pair[i] = pip->regs[reg + (i ^ swapped)];
		if (pip->settings.value[TVPIP_SLICER_REVERSE_BITS])
			pair[i] = bitrev8(pair[i]);
	}
	tvpip_pacer_pair(&pip->pacer, ktime_get(), field, pair);

	return 0;
}

/*
 * Flags first, then only the latches that they call for. One burst over all of
 * them would lose a pair that arrives between the flag byte and its data.
 */
int tvpip_slicer_poll(struct tvpip *pip, bool with_signal, ktime_t *next)
{
	int field, ret;

	ret = read_flags(pip, with_signal);
	while (!ret && (field = tvpip_pacer_wanted(&pip->pacer)) >= 0)
		ret = read_pair(pip, field);
	if (!ret)
		*next = tvpip_pacer_finish(&pip->pacer);

	return ret;
}

/* Empties the latches now, so that every pair from here on is delivered. */
int tvpip_slicer_start(struct tvpip *pip)
{
	ktime_t next;
	int ret;

	tvpip_pacer_start(&pip->pacer, ktime_get(),
			  tvpip_is_625(pip) ? TVPIP_FIELD_625_NS : TVPIP_FIELD_525_NS, deliver);

	ret = tvpip_slicer_poll(pip, false, &next);
	if (ret)
		dev_err_ratelimited(pip->dev, "cannot start the slicer: %pe\n", ERR_PTR(ret));

	return ret;
}

/* Fills in the lines and returns the service set. V4L2 has no captions for 625 lines. */
static u16 fill_services(struct tvpip *pip, u16 lines[2][24])
{
	u16 service;

	mutex_lock(&pip->lock);
	service = tvpip_is_625(pip) ? 0 : V4L2_SLICED_CAPTION_525;
	mutex_unlock(&pip->lock);

	memset(lines, 0, sizeof(u16[2][24]));
	lines[0][TVPIP_CAPTION_LINE] = service;
	lines[1][TVPIP_CAPTION_LINE] = service;

	return service;
}

/* Each standard has one format, so getting, trying and setting it are the same. */
void tvpip_slicer_format(struct tvpip *pip, struct v4l2_sliced_vbi_format *format)
{
	format->service_set = fill_services(pip, format->service_lines);
	format->io_size = TVPIP_BUFFER_SIZE;
	memset(format->reserved, 0, sizeof(format->reserved));
}

void tvpip_slicer_cap(struct tvpip *pip, struct v4l2_sliced_vbi_cap *cap)
{
	cap->service_set = fill_services(pip, cap->service_lines);
}

static int tvpip_sliced_fmt(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_format *format)
{
	tvpip_slicer_format(sd_to_tvpip(sd), format);

	return 0;
}

static int tvpip_g_sliced_vbi_cap(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_cap *cap)
{
	tvpip_slicer_cap(sd_to_tvpip(sd), cap);

	return 0;
}

/* Gives a field's oldest pair since s_stream, once. -EIO is this op's word for none. */
static int tvpip_g_vbi_data(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_data *data)
{
	struct tvpip *pip = sd_to_tvpip(sd);
	bool found;
	u16 pair;

	if (data->id != V4L2_SLICED_CAPTION_525 || data->field > 1)
		return -EINVAL;

	mutex_lock(&pip->lock);
	found = kfifo_get(&pip->bridge_pairs[data->field], &pair);
	mutex_unlock(&pip->lock);
	if (!found)
		return -EIO;

	data->line = TVPIP_CAPTION_LINE;
	data->data[0] = pair >> 8;
	data->data[1] = pair;

	return 0;
}

const struct v4l2_subdev_vbi_ops tvpip_subdev_vbi_ops = {
	.g_vbi_data = tvpip_g_vbi_data,
	.g_sliced_vbi_cap = tvpip_g_sliced_vbi_cap,
	.g_sliced_fmt = tvpip_sliced_fmt,
	.s_sliced_fmt = tvpip_sliced_fmt,
};
