// SPDX-License-Identifier: GPL-2.0
/*
 * The sliced-VBI capture node: one buffer a frame, one packet a field.
 */

#include <media/v4l2-ioctl.h>
#include <media/videobuf2-vmalloc.h>

#include "tvpip-vbi.h"
#include "tvpip-video.h"

struct tvpip_buffer {
	struct vb2_v4l2_buffer vb;
	struct list_head list;
};

static void fill_buffer(struct vb2_v4l2_buffer *vb, const struct tvpip_frame *frame)
{
	struct v4l2_sliced_vbi_data *packets = vb2_plane_vaddr(&vb->vb2_buf, 0);

	memset(packets, 0, TVPIP_BUFFER_SIZE);
	for (unsigned int field = 0; field < 2; field++) {
		if (!frame->has_pair[field])
			continue;

		packets[field].id = V4L2_SLICED_CAPTION_525;
		packets[field].field = field;
		packets[field].line = TVPIP_CAPTION_LINE;
		memcpy(packets[field].data, frame->pair[field], sizeof(frame->pair[field]));
	}

	vb2_set_plane_payload(&vb->vb2_buf, 0, TVPIP_BUFFER_SIZE);
	vb->vb2_buf.timestamp = ktime_to_ns(frame->time);
	vb->sequence = frame->sequence;
	vb->field = V4L2_FIELD_NONE;
}

static void finish_buffer(struct tvpip_buffer *buffer, enum vb2_buffer_state state)
{
	list_del(&buffer->list);
	vb2_buffer_done(&buffer->vb.vb2_buf, state);
}

static void drain_backlog(struct tvpip_vbi *vbi)
{
	struct tvpip_buffer *buffer;
	struct tvpip_frame frame;

	lockdep_assert_held(&vbi->lock);

	/* A start that may yet fail must be able to give every buffer back unused. */
	while (vbi->polling && !list_empty(&vbi->buffers) && kfifo_get(&vbi->backlog, &frame)) {
		buffer = list_first_entry(&vbi->buffers, struct tvpip_buffer, list);
		fill_buffer(&buffer->vb, &frame);
		finish_buffer(buffer, frame.lost[0] || frame.lost[1] ? VB2_BUF_STATE_ERROR :
								       VB2_BUF_STATE_DONE);
	}
}

static void take_frame(struct tvpip_vbi *vbi, const struct tvpip_frame *frame)
{
	lockdep_assert_held(&vbi->lock);

	if (!vbi->capturing || (s32)(frame->sequence - vbi->last.sequence) <= 0)
		return;

	vbi->last = *frame;
	if (kfifo_is_full(&vbi->backlog)) {
		kfifo_skip(&vbi->backlog);
		WRITE_ONCE(vbi->dropped, vbi->dropped + 1);
	}
	kfifo_put(&vbi->backlog, *frame);
	drain_backlog(vbi);
}

void tvpip_vbi_frame(struct tvpip_vbi *vbi, const struct tvpip_frame *frame)
{
	struct tvpip_frame own = *frame;

	spin_lock_irq(&vbi->lock);
	own.sequence -= vbi->first_sequence;
	if (vbi->no_service)
		memset(own.has_pair, 0, sizeof(own.has_pair));
	take_frame(vbi, &own);
	spin_unlock_irq(&vbi->lock);
}

/* A frame that is surely lost, under any standard, wakes the reader with a buffer marked bad. */
void tvpip_vbi_stalled(struct tvpip_vbi *vbi)
{
	struct tvpip_frame frame = { .lost = { true, true } };
	unsigned long flags;
	int waited_ns, frames;

	spin_lock_irqsave(&vbi->lock, flags);
	/* The capture may have started during the stall, or a frame may just have ended it. */
	waited_ns = min_t(s64, ktime_get() - vbi->last.time, TVPIP_STALL_MS * NSEC_PER_MSEC);
	frames = waited_ns / (2 * TVPIP_FIELD_625_NS) - 2;
	frame.sequence = vbi->last.sequence + frames;
	frame.time = vbi->last.time + frames * TVPIP_FRAME_NS;
	if (vbi->polling && frames > 0)
		take_frame(vbi, &frame);
	spin_unlock_irqrestore(&vbi->lock, flags);
}

/* A @fatal stop also fails the reader, who must then start again. */
static void stop_capturing(struct tvpip_vbi *vbi, bool fatal)
{
	bool polling;

	spin_lock_irq(&vbi->lock);
	polling = vbi->polling;
	if (polling && fatal)
		vb2_queue_error(&vbi->queue);
	if (polling || !fatal)
		vbi->capturing = false;
	vbi->polling = false;
	spin_unlock_irq(&vbi->lock);

	if (polling)
		tvpip_poll_put(vbi->poller, TVPIP_POLL_CAPTIONS);
}

void tvpip_vbi_dead(struct tvpip_vbi *vbi)
{
	stop_capturing(vbi, true);
}

static void return_buffers(struct tvpip_vbi *vbi, enum vb2_buffer_state state)
{
	struct tvpip_buffer *buffer, *next;

	stop_capturing(vbi, false);

	spin_lock_irq(&vbi->lock);
	list_for_each_entry_safe(buffer, next, &vbi->buffers, list)
		finish_buffer(buffer, state);
	kfifo_reset(&vbi->backlog);
	spin_unlock_irq(&vbi->lock);
}

static int tvpip_queue_setup(struct vb2_queue *queue, unsigned int *num_buffers,
			     unsigned int *num_planes, unsigned int sizes[],
			     struct device *alloc_devs[])
{
	if (*num_planes)
		return sizes[0] < TVPIP_BUFFER_SIZE ? -EINVAL : 0;

	*num_planes = 1;
	sizes[0] = TVPIP_BUFFER_SIZE;

	return 0;
}

static int tvpip_buf_init(struct vb2_buffer *vb)
{
	struct tvpip_vbi *vbi = vb2_get_drv_priv(vb->vb2_queue);

	tvpip_std_hold(vbi->std);

	return 0;
}

static void tvpip_buf_cleanup(struct vb2_buffer *vb)
{
	struct tvpip_vbi *vbi = vb2_get_drv_priv(vb->vb2_queue);

	tvpip_std_release(vbi->std);
}

static void tvpip_buf_queue(struct vb2_buffer *vb)
{
	struct tvpip_buffer *buffer = container_of(vb, struct tvpip_buffer, vb.vb2_buf);
	struct tvpip_vbi *vbi = vb2_get_drv_priv(vb->vb2_queue);

	spin_lock_irq(&vbi->lock);
	list_add_tail(&buffer->list, &vbi->buffers);
	drain_backlog(vbi);
	spin_unlock_irq(&vbi->lock);
}

static int tvpip_start_streaming(struct vb2_queue *queue, unsigned int count)
{
	struct tvpip_vbi *vbi = vb2_get_drv_priv(queue);
	bool is_625 = tvpip_std_start_stream(vbi->std);
	/* Others may have had the slicer running for a while. */
	u32 sequence = tvpip_poll_report(vbi->poller).sequence;
	int ret;

	spin_lock_irq(&vbi->lock);
	vbi->capturing = true;
	vbi->no_service = is_625;
	vbi->first_sequence = sequence;
	vbi->last.sequence = -1;
	vbi->last.time = ktime_get();
	WRITE_ONCE(vbi->dropped, 0);
	spin_unlock_irq(&vbi->lock);

	/* A read() can get this far after an unbind, and nothing would wake it. */
	ret = video_is_registered(&vbi->vdev) ? tvpip_poll_get(vbi->poller, TVPIP_POLL_CAPTIONS) :
						-ENODEV;
	if (ret) {
		return_buffers(vbi, VB2_BUF_STATE_QUEUED);
		return ret;
	}

	spin_lock_irq(&vbi->lock);
	vbi->polling = true;
	drain_backlog(vbi);
	spin_unlock_irq(&vbi->lock);

	return 0;
}

static void tvpip_stop_streaming(struct vb2_queue *queue)
{
	return_buffers(vb2_get_drv_priv(queue), VB2_BUF_STATE_ERROR);
}

static const struct vb2_ops tvpip_queue_ops = {
	.queue_setup = tvpip_queue_setup,
	.buf_init = tvpip_buf_init,
	.buf_cleanup = tvpip_buf_cleanup,
	.buf_queue = tvpip_buf_queue,
	.start_streaming = tvpip_start_streaming,
	.stop_streaming = tvpip_stop_streaming,
	TVPIP_VB2_WAIT_OPS
};

static struct v4l2_subdev *file_to_sd(struct file *file)
{
	struct tvpip_vbi *vbi = video_drvdata(file);

	return vbi->sd;
}

static int vbi_querycap(struct file *file, void *fh, struct v4l2_capability *cap)
{
	struct tvpip_vbi *vbi = video_drvdata(file);
	const struct tvpip_regs *regs = vbi->ctrls->regs;

	strscpy(cap->driver, "tvpip", sizeof(cap->driver));
	strscpy(cap->card, regs->variant->chip->name, sizeof(cap->card));
	snprintf(cap->bus_info, sizeof(cap->bus_info), "I2C:%s", dev_name(regs->dev));

	return 0;
}

static int vbi_format(struct file *file, void *fh, struct v4l2_format *format)
{
	return v4l2_subdev_call(file_to_sd(file), vbi, g_sliced_fmt, &format->fmt.sliced);
}

static int vbi_g_sliced_vbi_cap(struct file *file, void *fh, struct v4l2_sliced_vbi_cap *cap)
{
	if (cap->type != V4L2_BUF_TYPE_SLICED_VBI_CAPTURE)
		return -EINVAL;

	return v4l2_subdev_call(file_to_sd(file), vbi, g_sliced_vbi_cap, cap);
}

static int vbi_g_std(struct file *file, void *fh, v4l2_std_id *std)
{
	return v4l2_subdev_call(file_to_sd(file), video, g_std, std);
}

static int vbi_s_std(struct file *file, void *fh, v4l2_std_id std)
{
	return v4l2_subdev_call(file_to_sd(file), video, s_std, std);
}

/* Detection can take half a second, for which the other ioctls need not wait. */
static int vbi_querystd(struct file *file, void *fh, v4l2_std_id *std)
{
	struct tvpip_vbi *vbi = video_drvdata(file);
	int ret;

	mutex_unlock(&vbi->ioctl_lock);
	ret = v4l2_subdev_call(vbi->sd, video, querystd, std);
	mutex_lock(&vbi->ioctl_lock);

	return ret;
}

static unsigned int current_input(const struct tvpip_ctrls *ctrls)
{
	return ctrls->ctrl[TVPIP_INPUT] ? v4l2_ctrl_g_ctrl(ctrls->ctrl[TVPIP_INPUT]) : 0;
}

static int vbi_enum_input(struct file *file, void *fh, struct v4l2_input *input)
{
	struct tvpip_vbi *vbi = video_drvdata(file);
	const struct tvpip_variant *variant = vbi->ctrls->regs->variant;

	if (input->index >= tvpip_num_inputs(vbi->ctrls))
		return -EINVAL;

	strscpy(input->name, variant->chip->inputs[input->index], sizeof(input->name));
	input->type = V4L2_INPUT_TYPE_CAMERA;
	input->std = variant->fitted;

	/* The chip knows nothing of the inputs that it is not looking at. */
	if (input->index != current_input(vbi->ctrls))
		return 0;

	return v4l2_subdev_call(vbi->sd, video, g_input_status, &input->status);
}

static int vbi_g_input(struct file *file, void *fh, unsigned int *input)
{
	struct tvpip_vbi *vbi = video_drvdata(file);

	*input = current_input(vbi->ctrls);

	return 0;
}

static int vbi_s_input(struct file *file, void *fh, unsigned int input)
{
	return v4l2_subdev_call(file_to_sd(file), video, s_routing, input, 0, 0);
}

static int vbi_log_status(struct file *file, void *fh)
{
	return v4l2_subdev_call(file_to_sd(file), core, log_status);
}

static int vbi_subscribe_event(struct v4l2_fh *fh, const struct v4l2_event_subscription *sub)
{
	struct tvpip_vbi *vbi = video_get_drvdata(fh->vdev);

	return tvpip_events_subscribe(vbi->events, fh, sub);
}

static const struct v4l2_ioctl_ops tvpip_ioctl_ops = {
	.vidioc_querycap = vbi_querycap,
	.vidioc_g_fmt_sliced_vbi_cap = vbi_format,
	.vidioc_try_fmt_sliced_vbi_cap = vbi_format,
	.vidioc_s_fmt_sliced_vbi_cap = vbi_format,
	.vidioc_g_sliced_vbi_cap = vbi_g_sliced_vbi_cap,
	.vidioc_g_std = vbi_g_std,
	.vidioc_s_std = vbi_s_std,
	.vidioc_querystd = vbi_querystd,
	.vidioc_enum_input = vbi_enum_input,
	.vidioc_g_input = vbi_g_input,
	.vidioc_s_input = vbi_s_input,
	.vidioc_log_status = vbi_log_status,
	.vidioc_subscribe_event = vbi_subscribe_event,
	.vidioc_unsubscribe_event = v4l2_event_unsubscribe,
	.vidioc_reqbufs = vb2_ioctl_reqbufs,
	.vidioc_create_bufs = vb2_ioctl_create_bufs,
	.vidioc_prepare_buf = vb2_ioctl_prepare_buf,
	.vidioc_querybuf = vb2_ioctl_querybuf,
	.vidioc_qbuf = vb2_ioctl_qbuf,
	.vidioc_dqbuf = vb2_ioctl_dqbuf,
	.vidioc_expbuf = vb2_ioctl_expbuf,
	.vidioc_streamon = vb2_ioctl_streamon,
	.vidioc_streamoff = vb2_ioctl_streamoff,
};

/* A chip that does not answer must not keep its owner from the status log. */
static int vbi_open(struct file *file)
{
	struct tvpip_vbi *vbi = video_drvdata(file);
	struct tvpip_regs *regs = vbi->ctrls->regs;

	mutex_lock(&regs->lock);
	tvpip_regs_verify(regs);
	mutex_unlock(&regs->lock);

	return v4l2_fh_open(file);
}

static const struct v4l2_file_operations tvpip_fops = {
	.owner = THIS_MODULE,
	.open = vbi_open,
	.release = vb2_fop_release,
	.read = vb2_fop_read,
	.poll = vb2_fop_poll,
	.mmap = vb2_fop_mmap,
	.unlocked_ioctl = video_ioctl2,
};

void tvpip_vbi_init(struct tvpip_vbi *vbi)
{
	mutex_init(&vbi->ioctl_lock);
	mutex_init(&vbi->queue_lock);
	spin_lock_init(&vbi->lock);
	INIT_LIST_HEAD(&vbi->buffers);
	INIT_KFIFO(vbi->backlog);
}

static int init_queue(struct tvpip_vbi *vbi, struct device *dev)
{
	struct vb2_queue *queue = &vbi->queue;

	queue->type = V4L2_BUF_TYPE_SLICED_VBI_CAPTURE;
	queue->io_modes = VB2_MMAP | VB2_READ;
	queue->timestamp_flags = V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC;
	queue->buf_struct_size = sizeof(struct tvpip_buffer);
	queue->ops = &tvpip_queue_ops;
	queue->mem_ops = &vb2_vmalloc_memops;
	queue->drv_priv = vbi;
	queue->lock = &vbi->queue_lock;
	queue->dev = dev;

	return vb2_queue_init(queue);
}

/* Does nothing for a chip without a slicer. Links the node if @v4l2_dev has a media device. */
int tvpip_vbi_register(struct tvpip_vbi *vbi, struct v4l2_device *v4l2_dev)
{
	const struct tvpip_variant *variant = vbi->ctrls->regs->variant;
	struct media_entity *source = &vbi->sd->entity;
	struct video_device *vdev = &vbi->vdev;
	struct device *dev = v4l2_dev->dev;
	int ret;

	if (!variant->chip->slicer)
		return 0;

	snprintf(vdev->name, sizeof(vdev->name), "%s %s vbi", variant->chip->name, dev_name(dev));
	vdev->v4l2_dev = v4l2_dev;
	vdev->device_caps = V4L2_CAP_SLICED_VBI_CAPTURE | V4L2_CAP_STREAMING | V4L2_CAP_READWRITE;
	vdev->fops = &tvpip_fops;
	vdev->ioctl_ops = &tvpip_ioctl_ops;
	vdev->ctrl_handler = &vbi->ctrls->handler;
	vdev->tvnorms = variant->fitted;
	vdev->queue = &vbi->queue;
	vdev->lock = &vbi->ioctl_lock;
	/* The node holds a reference to v4l2_dev, whose release frees it. */
	vdev->release = video_device_release_empty;
	video_set_drvdata(vdev, vbi);
	vbi->pad.flags = MEDIA_PAD_FL_SINK;

	ret = init_queue(vbi, dev) ?: media_entity_pads_init(&vdev->entity, 1, &vbi->pad);
	if (ret)
		return ret;

	/* An open file must pin the chip's module, which has the tables. */
	ret = __video_register_device(vdev, VFL_TYPE_VBI, -1, 1, dev->driver->owner);
	if (ret || !v4l2_dev->mdev)
		return ret;

	return media_create_pad_link(source, source->num_pads - 1, &vdev->entity, 0,
				     MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE);
}

/* Stops a capture and wakes its reader. Does nothing if there is no node. */
void tvpip_vbi_unregister(struct tvpip_vbi *vbi)
{
	if (!video_is_registered(&vbi->vdev))
		return;

	/*
	 * Not vb2_video_unregister_device(): it passes over a queue with no
	 * owner, and on older kernels a first read() blocks before it is one.
	 */
	video_unregister_device(&vbi->vdev);
	mutex_lock(&vbi->queue_lock);
	vb2_queue_release(&vbi->queue);
	vbi->queue.owner = NULL;
	mutex_unlock(&vbi->queue_lock);

	/* Lets an ioctl that is under way finish with the sub-device. */
	mutex_lock(&vbi->ioctl_lock);
	mutex_unlock(&vbi->ioctl_lock);
}
