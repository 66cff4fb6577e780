/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of one chip, and the calls between the files of the core.
 *
 * Locks nest in this order: node_lock, event_lock, lock, vbi.lock.
 */

#ifndef TVPIP_CORE_H
#define TVPIP_CORE_H

#include <linux/bitmap.h>
#include <linux/hrtimer.h>
#include <linux/kfifo.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include <media/media-device.h>
#include <media/v4l2-ctrls.h>
#include <media/v4l2-dev.h>
#include <media/v4l2-device.h>
#include <media/v4l2-subdev.h>
#include <media/videobuf2-v4l2.h>

#include "tvpip-chip.h"
#include "tvpip-pacer.h"

#define TVPIP_FIRST_CONTROL	TVPIP_ENABLE
#define TVPIP_FIRST_PROPERTY	TVPIP_RGB_OUTPUT
#define TVPIP_NUM_CONTROLS	(TVPIP_FIRST_PROPERTY - TVPIP_FIRST_CONTROL)

#define TVPIP_CAPTION_LINE	21
#define TVPIP_BUFFER_SIZE	(2 * sizeof(struct v4l2_sliced_vbi_data))
/* A second's worth, so that a reader can pause without owning many buffers. */
#define TVPIP_BACKLOG_FRAMES	32

/* Pads are numbered like the devicetree's ports. A slicer's pad follows them. */
enum {
	TVPIP_PAD_INSET,
	TVPIP_PAD_OUTPUT,
	TVPIP_PAD_MAIN,
	TVPIP_MAX_PADS = TVPIP_PAD_MAIN + 2
};

/* Who wants the chip's video, and with it the captions. */
#define TVPIP_STREAM_VBI	BIT(0)
#define TVPIP_STREAM_BRIDGE	BIT(1)

struct tvpip_settings {
	s16 value[TVPIP_NUM_SETTINGS];
};

/**
 * struct tvpip_poller - the periodic work
 * @timer: queues @work
 * @work: one poll
 * @streams: TVPIP_STREAM_VBI and TVPIP_STREAM_BRIDGE
 * @subscribers: subscriptions to V4L2_EVENT_SOURCE_CHANGE
 * @signal_due: when to read the status next
 * @witness_due: when to look for a reset next
 * @repair_until: how long to keep retrying failed writes for their own sake
 * @failures: length of the current run of failed polls
 * @bus_dead: that run has been reported
 * @polls: times that @work has run
 */
struct tvpip_poller {
	struct hrtimer timer;
	struct work_struct work;
	unsigned int streams;
	unsigned int subscribers;
	ktime_t signal_due;
	ktime_t witness_due;
	ktime_t repair_until;
	unsigned int failures;
	bool bus_dead;
	u32 polls;
};

/**
 * struct tvpip_vbi - the sliced-VBI node
 * @vdev: the node
 * @pad: its sink pad
 * @queue: its buffers
 * @lock: protects @buffers, @backlog and @first_sequence
 * @buffers: empty buffers
 * @backlog: frames that wait for a buffer
 * @first_sequence: the pacer's number for this capture's first frame
 * @dropped: frames that @backlog had no room for
 */
struct tvpip_vbi {
	struct video_device vdev;
	struct media_pad pad;
	struct vb2_queue queue;
	spinlock_t lock; /* See above. */
	struct list_head buffers;

	DECLARE_KFIFO(backlog, struct tvpip_frame, TVPIP_BACKLOG_FRAMES);
	u32 first_sequence;
	u32 dropped;
};

/**
 * struct tvpip - one chip; lives until its last open file is closed
 * @chip: what it is
 * @dev: its device
 * @client: its I2C client; like @regmap, @supply and @reset, invalid once @gone
 * @regmap: its bus
 * @supply: optional
 * @reset: optional
 * @fitted: the standards that the board has crystals for
 * @bridged: the sub-device belongs to a bridge, not to @v4l2_dev
 * @v4l2_dev: parent of the VBI node; its reference count is this structure's
 * @mdev: the media device, unless @bridged
 * @sd: the sub-device
 * @pads: its pads
 * @ctrls: the controls of both nodes
 * @cluster: all controls that hold a value
 * @ctrl: each setting's control, or NULL
 * @vbi: unused without a slicer
 * @debugfs: the chip's directory
 * @node_lock: serialises the ioctls of both nodes, and unbinding with them
 * @node_fops: the sub-device node's file operations, with open() guarded
 * @node_open: the V4L2 core's open() for that node
 * @node_release: the V4L2 core's release for that node
 * @event_lock: keeps @attached true while an event is sent
 * @attached: @sd is registered with a V4L2 device
 * @lock: protects the bus, the controls and everything below
 * @gone: the driver is unbound
 * @suspended: the chip may have no power
 * @powered: the chip has been powered and let out of reset
 * @settings: what the chip should be doing
 * @updating_ctrls: the controls are being brought into line with @settings
 * @detecting: callers that have turned automatic detection on for a while
 * @regs: what each register held when last written or read
 * @unsure: registers that may not hold what @regs says
 * @reads_back: the witness registers can be read
 * @out_of_step: the chip may not match @settings
 * @decoder_reset_due: the colour decoder awaits its reset pulse
 * @last_write: when the chip was last written
 * @last_answer: when a read last succeeded
 * @status: the status registers, decoded
 * @announced: @status as subscribers last knew it
 * @source_changed: an event waits to be sent
 * @poller: the periodic work
 * @pacer: the slicer's timing
 * @bridge_pairs: captions that the bridge has yet to fetch
 * @bus_errors: failed transfers
 * @resets: resets behind the driver's back
 */
struct tvpip {
	const struct tvpip_chip *chip;
	struct device *dev;
	struct i2c_client *client;
	struct regmap *regmap;
	struct regulator *supply;
	struct gpio_desc *reset;
	v4l2_std_id fitted;
	bool bridged;

	struct v4l2_device v4l2_dev;
	struct media_device mdev;
	struct v4l2_subdev sd;
	struct media_pad pads[TVPIP_MAX_PADS];
	struct v4l2_ctrl_handler ctrls;
	struct v4l2_ctrl *cluster[TVPIP_NUM_CONTROLS];
	struct v4l2_ctrl *ctrl[TVPIP_FIRST_PROPERTY];
	struct tvpip_vbi vbi;
	struct dentry *debugfs;

	struct mutex node_lock; /* See above. */
	struct v4l2_file_operations node_fops;
	int (*node_open)(struct file *file);
	void (*node_release)(struct video_device *vdev);

	struct mutex event_lock; /* See above. */
	bool attached;

	struct mutex lock; /* See above. */
	bool gone;
	bool suspended;
	bool powered;
	struct tvpip_settings settings;
	bool updating_ctrls;
	unsigned int detecting;
	u8 regs[TVPIP_NUM_REGS];
	DECLARE_BITMAP(unsure, TVPIP_NUM_REGS);
	bool reads_back;
	bool out_of_step;
	bool decoder_reset_due;
	ktime_t last_write;
	ktime_t last_answer;
	u8 status[TVPIP_NUM_STATUS];
	u8 announced[TVPIP_NUM_STATUS];
	bool source_changed;
	struct tvpip_poller poller;
	struct tvpip_pacer pacer;

	DECLARE_KFIFO(bridge_pairs[2], u16, TVPIP_BACKLOG_FRAMES);
	u32 bus_errors;
	u32 resets;
};

static inline struct tvpip *sd_to_tvpip(struct v4l2_subdev *sd)
{
	return container_of(sd, struct tvpip, sd);
}

/* For either node: they share the controls. */
static inline struct tvpip *vdev_to_tvpip(struct video_device *vdev)
{
	return container_of(vdev->ctrl_handler, struct tvpip, ctrls);
}

static inline bool tvpip_in_range(struct tvpip_range range, unsigned int reg)
{
	return reg >= range.first && reg < range.first + range.count;
}

static inline const struct tvpip_field *tvpip_next_field(const struct tvpip_field *field)
{
	return field[1].name ? &field[1] : field[1].more;
}

static inline const struct tvpip_report *tvpip_next_report(const struct tvpip_report *report)
{
	return report[1].name ? &report[1] : report[1].more;
}

/* These declare "field" and "report". */
#define tvpip_for_each_field(chip) \
	for (const struct tvpip_field *field = (chip)->fields; field; \
	     field = tvpip_next_field(field))

#define tvpip_for_each_report(chip) \
	for (const struct tvpip_report *report = (chip)->reports; report; \
	     report = tvpip_next_report(report))

/* tvpip-fields.c: settings to register values. Needs no lock after probe. */
enum tvpip_setting tvpip_field_home(const struct tvpip *pip, const struct tvpip_field *field);
bool tvpip_has(const struct tvpip *pip, enum tvpip_setting setting);
void tvpip_limits(const struct tvpip *pip, enum tvpip_setting setting, int *min, int *max);
bool tvpip_accepts(const struct tvpip *pip, enum tvpip_setting setting, int value);
int tvpip_default(const struct tvpip *pip, enum tvpip_setting setting);
void tvpip_render(const struct tvpip *pip, const struct tvpip_settings *settings,
		  u8 regs[TVPIP_NUM_REGS]);

/* tvpip-bus.c */
int tvpip_bus_init(struct tvpip *pip);
int tvpip_bus_read(struct tvpip *pip, unsigned int reg, u8 *values, unsigned int count);
int tvpip_bus_write(struct tvpip *pip, unsigned int reg, const u8 *values, unsigned int count);

/* tvpip-regs.c: keeping the chip in step with the settings. Call with the lock held. */
int tvpip_sync(struct tvpip *pip);
int tvpip_apply(struct tvpip *pip, const struct tvpip_settings *settings);
int tvpip_reset_decoder(struct tvpip *pip);
void tvpip_forget_regs(struct tvpip *pip);
int tvpip_test_witness(struct tvpip *pip);
int tvpip_check_witness(struct tvpip *pip);
int tvpip_get_register(struct tvpip *pip, u64 reg, u8 *value);
int tvpip_set_register(struct tvpip *pip, u64 reg, u64 value);

/* tvpip-board.c */
int tvpip_board_parse(struct tvpip *pip);
const char *tvpip_property_name(const struct tvpip *pip, enum tvpip_setting setting,
				char *name, size_t size);

/* tvpip-power.c */
int tvpip_power_init(struct tvpip *pip);
int tvpip_power_on(struct tvpip *pip);
void tvpip_power_off(struct tvpip *pip);

/* tvpip-ctrls.c */
int tvpip_ctrls_init(struct tvpip *pip);
int tvpip_ctrls_apply(struct tvpip *pip, const struct tvpip_settings *settings);
int tvpip_select_input(struct tvpip *pip, unsigned int input);

static inline bool tvpip_holds_value(const struct v4l2_ctrl *ctrl)
{
	return ctrl && ctrl->type != V4L2_CTRL_TYPE_BUTTON;
}

static inline unsigned int tvpip_num_inputs(const struct tvpip *pip)
{
	return pip->ctrl[TVPIP_INPUT] ? pip->ctrl[TVPIP_INPUT]->maximum + 1 : 1;
}

/* tvpip-window.c. Call with the lock held. */
struct v4l2_rect tvpip_screen(const struct tvpip *pip);
struct v4l2_rect tvpip_window(const struct tvpip *pip, const struct tvpip_settings *settings);
void tvpip_fit_window(const struct tvpip *pip, const struct v4l2_rect *wanted, u32 flags,
		      struct tvpip_settings *settings);

/* tvpip-std.c */
enum tvpip_system tvpip_system_for(v4l2_std_id std);
v4l2_std_id tvpip_std(const struct tvpip *pip);
int tvpip_g_std(struct v4l2_subdev *sd, v4l2_std_id *std);
int tvpip_s_std(struct v4l2_subdev *sd, v4l2_std_id std);
int tvpip_querystd(struct v4l2_subdev *sd, v4l2_std_id *std);

static inline bool tvpip_is_625(const struct tvpip *pip)
{
	return pip->settings.value[TVPIP_SYSTEM] == TVPIP_PAL_N;
}

/* tvpip-signal.c */
u8 tvpip_report_value(const u8 *regs, const struct tvpip_report *report);
void tvpip_signal_decode(struct tvpip *pip);
int tvpip_signal_read(struct tvpip *pip);
void tvpip_signal_compare(struct tvpip *pip);
void tvpip_signal_announce(struct tvpip *pip);
int tvpip_g_input_status(struct v4l2_subdev *sd, u32 *status);
int tvpip_subscribe_event(struct v4l2_fh *fh, const struct v4l2_event_subscription *sub);

/* tvpip-poll.c */
void tvpip_poll_init(struct tvpip *pip);
void tvpip_poll_kick(struct tvpip *pip);
void tvpip_poll_cancel(struct tvpip *pip);
void tvpip_poll_repair(struct tvpip *pip);
int tvpip_poll_watch(struct tvpip *pip);
int tvpip_poll_start_stream(struct tvpip *pip, unsigned int stream);

static inline bool tvpip_is_slicing(const struct tvpip *pip)
{
	return pip->chip->slicer && pip->poller.streams;
}

/* tvpip-slicer.c */
int tvpip_slicer_start(struct tvpip *pip);
int tvpip_slicer_poll(struct tvpip *pip, bool with_signal, ktime_t *next);
void tvpip_slicer_format(struct tvpip *pip, struct v4l2_sliced_vbi_format *format);
void tvpip_slicer_cap(struct tvpip *pip, struct v4l2_sliced_vbi_cap *cap);
extern const struct v4l2_subdev_vbi_ops tvpip_subdev_vbi_ops;

/* tvpip-vbi.c */
int tvpip_vbi_register(struct tvpip *pip);
void tvpip_vbi_unregister(struct tvpip *pip);
void tvpip_vbi_deliver(struct tvpip *pip, const struct tvpip_frame *frame);

/* tvpip-subdev.c */
int tvpip_subdev_init(struct tvpip *pip);

/* tvpip-node.c */
void tvpip_guard_node(struct tvpip *pip, struct video_device *vdev);

/* tvpip-log.c */
int tvpip_log_status(struct v4l2_subdev *sd);

/* tvpip-debugfs.c */
void tvpip_debugfs_add(struct tvpip *pip);

#endif /* TVPIP_CORE_H */
