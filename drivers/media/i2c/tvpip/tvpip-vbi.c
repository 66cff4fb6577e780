// SPDX-License-Identifier: GPL-2.0
/*
 * The sliced-VBI capture node: one buffer a frame, one packet a field.
 */

#include <media/v4l2-event.h>
#include <media/v4l2-ioctl.h>
#include <media/videobuf2-vmalloc.h>

#include "tvpip-core.h"

struct tvpip_buffer {
	struct vb2_v4l2_buffer vb;
	struct list_head list;
};

static void fill_buffer(struct tvpip_vbi *vbi, struct vb2_v4l2_buffer *vb,
			const struct tvpip_frame *frame)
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
	vb->sequence = frame->sequence - vbi->first_sequence;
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

	while (!list_empty(&vbi->buffers) && kfifo_get(&vbi->backlog, &frame)) {
		buffer = list_first_entry(&vbi->buffers, struct tvpip_buffer, list);
		fill_buffer(vbi, &buffer->vb, &frame);
		finish_buffer(buffer, VB2_BUF_STATE_DONE);
	}
}

void tvpip_vbi_deliver(struct tvpip *pip, const struct tvpip_frame *frame)
{
	struct tvpip_vbi *vbi = &pip->vbi;

	spin_lock(&vbi->lock);
	if (kfifo_is_full(&vbi->backlog)) {
		kfifo_skip(&vbi->backlog);
		vbi->dropped++;
	}
	kfifo_put(&vbi->backlog, *frame);
	drain_backlog(vbi);
	spin_unlock(&vbi->lock);
}

static void return_buffers(struct tvpip_vbi *vbi, enum vb2_buffer_state state)
{
	struct tvpip_buffer *buffer, *next;

	spin_lock(&vbi->lock);
	list_for_each_entry_safe(buffer, next, &vbi->buffers, list)
		finish_buffer(buffer, state);
	kfifo_reset(&vbi->backlog);
	spin_unlock(&vbi->lock);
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

static void tvpip_buf_queue(struct vb2_buffer *vb)
{
	struct tvpip_buffer *buffer = container_of(vb, struct tvpip_buffer, vb.vb2_buf);
	struct tvpip *pip = vb2_get_drv_priv(vb->vb2_queue);

	spin_lock(&pip->vbi.lock);
	list_add_tail(&buffer->list, &pip->vbi.buffers);
	drain_backlog(&pip->vbi);
	spin_unlock(&pip->vbi.lock);
}

static int tvpip_start_streaming(struct vb2_queue *queue, unsigned int count)
{
	struct tvpip *pip = vb2_get_drv_priv(queue);
	int ret = -ENODEV;

	mutex_lock(&pip->lock);
	/* A read() can get this far after an unbind, and nothing would wake it. */
	if (video_is_registered(&pip->vbi.vdev))
		ret = tvpip_poll_start_stream(pip, TVPIP_STREAM_VBI);
	/* A bridge may have had the slicer running for a while. */
	pip->vbi.first_sequence = pip->pacer.frame.sequence;
	pip->vbi.dropped = 0;
	mutex_unlock(&pip->lock);

	if (ret)
		return_buffers(&pip->vbi, VB2_BUF_STATE_QUEUED);

	return ret;
}

static void tvpip_stop_streaming(struct vb2_queue *queue)
{
	struct tvpip *pip = vb2_get_drv_priv(queue);

	mutex_lock(&pip->lock);
	pip->poller.streams &= ~TVPIP_STREAM_VBI;
	mutex_unlock(&pip->lock);

	return_buffers(&pip->vbi, VB2_BUF_STATE_ERROR);
}

static const struct vb2_ops tvpip_queue_ops = {
	.queue_setup = tvpip_queue_setup,
	.buf_queue = tvpip_buf_queue,
	.start_streaming = tvpip_start_streaming,
	.stop_streaming = tvpip_stop_streaming,
	TVPIP_VB2_WAIT_OPS
};

static int vbi_querycap(struct file *file, void *fh, struct v4l2_capability *cap)
{
	struct tvpip *pip = video_drvdata(file);

	strscpy(cap->driver, "tvpip", sizeof(cap->driver));
	strscpy(cap->card, pip->chip->name, sizeof(cap->card));
	strscpy(cap->bus_info, pip->mdev.bus_info, sizeof(cap->bus_info));

	return 0;
}

static int vbi_format(struct file *file, void *fh, struct v4l2_format *format)
{
	tvpip_slicer_format(video_drvdata(file), &format->fmt.sliced);

	return 0;
}

static int vbi_g_sliced_vbi_cap(struct file *file, void *fh, struct v4l2_sliced_vbi_cap *cap)
{
	if (cap->type != V4L2_BUF_TYPE_SLICED_VBI_CAPTURE)
		return -EINVAL;

	tvpip_slicer_cap(video_drvdata(file), cap);

	return 0;
}

static struct v4l2_subdev *file_to_sd(struct file *file)
{
	struct tvpip *pip = video_drvdata(file);

	return &pip->sd;
}

static int vbi_g_std(struct file *file, void *fh, v4l2_std_id *std)
{
	return tvpip_g_std(file_to_sd(file), std);
}

static int vbi_s_std(struct file *file, void *fh, v4l2_std_id std)
{
	return tvpip_s_std(file_to_sd(file), std);
}

static int vbi_querystd(struct file *file, void *fh, v4l2_std_id *std)
{
	return tvpip_querystd(file_to_sd(file), std);
}

static unsigned int current_input(struct tvpip *pip)
{
	return pip->ctrl[TVPIP_INPUT] ? v4l2_ctrl_g_ctrl(pip->ctrl[TVPIP_INPUT]) : 0;
}

static int vbi_enum_input(struct file *file, void *fh, struct v4l2_input *input)
{
	struct tvpip *pip = video_drvdata(file);

	if (input->index >= tvpip_num_inputs(pip))
		return -EINVAL;

	strscpy(input->name, pip->chip->inputs[input->index], sizeof(input->name));
	input->type = V4L2_INPUT_TYPE_CAMERA;
	input->std = pip->fitted;

	/* The chip knows nothing of the inputs that it is not looking at. */
	if (input->index != current_input(pip))
		return 0;

	return tvpip_g_input_status(&pip->sd, &input->status);
}

static int vbi_g_input(struct file *file, void *fh, unsigned int *input)
{
	*input = current_input(video_drvdata(file));

	return 0;
}

static int vbi_s_input(struct file *file, void *fh, unsigned int input)
{
	return tvpip_select_input(video_drvdata(file), input);
}

static int vbi_log_status(struct file *file, void *fh)
{
	return tvpip_log_status(file_to_sd(file));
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
	.vidioc_subscribe_event = tvpip_subscribe_event,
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

static const struct v4l2_file_operations tvpip_fops = {
	.owner = THIS_MODULE,
	.open = v4l2_fh_open,
	.release = vb2_fop_release,
	.read = vb2_fop_read,
	.poll = vb2_fop_poll,
	.mmap = vb2_fop_mmap,
	.unlocked_ioctl = video_ioctl2,
};

static int init_queue(struct tvpip *pip)
{
	struct vb2_queue *queue = &pip->vbi.queue;

	spin_lock_init(&pip->vbi.lock);
	INIT_LIST_HEAD(&pip->vbi.buffers);
	INIT_KFIFO(pip->vbi.backlog);

	queue->type = V4L2_BUF_TYPE_SLICED_VBI_CAPTURE;
	queue->io_modes = VB2_MMAP | VB2_READ;
	queue->timestamp_flags = V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC;
	queue->buf_struct_size = sizeof(struct tvpip_buffer);
	queue->ops = &tvpip_queue_ops;
	queue->mem_ops = &vb2_vmalloc_memops;
	queue->drv_priv = pip;
	queue->lock = &pip->node_lock;
	queue->dev = pip->dev;

	return vb2_queue_init(queue);
}

int tvpip_vbi_register(struct tvpip *pip)
{
	struct video_device *vdev = &pip->vbi.vdev;
	int ret;

	if (!pip->chip->slicer)
		return 0;

	snprintf(vdev->name, sizeof(vdev->name), "%s %s vbi", pip->chip->name, dev_name(pip->dev));
	vdev->v4l2_dev = &pip->v4l2_dev;
	vdev->device_caps = V4L2_CAP_SLICED_VBI_CAPTURE | V4L2_CAP_STREAMING | V4L2_CAP_READWRITE;
	vdev->fops = &tvpip_fops;
	vdev->ioctl_ops = &tvpip_ioctl_ops;
	vdev->ctrl_handler = &pip->ctrls;
	vdev->tvnorms = pip->fitted;
	vdev->queue = &pip->vbi.queue;
	vdev->lock = &pip->node_lock;
	/* The node holds a reference to v4l2_dev, whose release frees it. */
	vdev->release = video_device_release_empty;
	video_set_drvdata(vdev, pip);
	pip->vbi.pad.flags = MEDIA_PAD_FL_SINK;

	ret = init_queue(pip) ?: media_entity_pads_init(&vdev->entity, 1, &pip->vbi.pad);
	if (ret)
		return ret;

	/* An open file must pin the chip's module, which has the tables. */
	ret = __video_register_device(vdev, VFL_TYPE_VBI, -1, 1, pip->dev->driver->owner);
	if (ret || pip->bridged)
		return ret;

	return media_create_pad_link(&pip->sd.entity, pip->sd.entity.num_pads - 1, &vdev->entity, 0,
				     MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE);
}

/* Stops a capture and wakes its reader. Does nothing if there is no node. */
void tvpip_vbi_unregister(struct tvpip *pip)
{
	if (!video_is_registered(&pip->vbi.vdev))
		return;

	/*
	 * Not vb2_video_unregister_device(): it passes over a queue with no
	 * owner, and on older kernels a first read() blocks before it is one.
	 */
	video_unregister_device(&pip->vbi.vdev);
	mutex_lock(&pip->node_lock);
	vb2_queue_release(&pip->vbi.queue);
	pip->vbi.queue.owner = NULL;
	mutex_unlock(&pip->node_lock);
}
