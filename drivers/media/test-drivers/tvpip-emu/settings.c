// SPDX-License-Identifier: GPL-2.0
/* The debugfs files that set up the source, the faults and the open readings. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "emu.h"

#define MAX_PPM		100000
#define HOUR_MS		3600000

struct setting {
	const char *name;
	size_t offset;
	s64 min;
	s64 max;
	int initial;
	const char *const *words;	/* written and shown in place of 0 to .max */
	void (*changed)(struct pipemu *emu);
};

struct setting_file {
	struct pipemu *emu;
	const struct setting *setting;
};

static const char *const standards[] = { "ntsc", "pal-m", "pal-nc", "same" };
static const char *const read_req_readings[] = { "data", "status", "timed" };

static void brown_out(struct pipemu *emu)
{
	emu->set.brownout = 0;
	pipemu_chip_reset(emu);
}

static void end_failures(struct pipemu *emu)
{
	emu->faults.failures_left = 0;
}

#define RANGE(member, low, high) \
	.name = #member, .offset = offsetof(struct pipemu_settings, member), \
	.min = (low), .max = (high)
#define SWITCH(member) RANGE(member, 0, 1)

static const struct setting settings[] = {
	{ SWITCH(signal), .initial = 1 },
	{ SWITCH(main_signal), .initial = 1 },
	{ SWITCH(color), .initial = 1 },
	{ RANGE(standard, 0, PIPEMU_PAL_NC), .words = standards, .changed = pipemu_source_retime },
	{ RANGE(main_standard, 0, PIPEMU_SAME_STANDARD), .words = standards,
	  .initial = PIPEMU_SAME_STANDARD },
	{ RANGE(clock_ppm, -MAX_PPM, MAX_PPM), .changed = pipemu_source_retime },
	{ RANGE(wander_ppm, 0, MAX_PPM), .changed = pipemu_source_retime },
	{ RANGE(wander_period_ms, 0, HOUR_MS), .initial = 2000, .changed = pipemu_source_retime },
	{ RANGE(phase_jump_us, -USEC_PER_SEC, USEC_PER_SEC), .changed = pipemu_source_retime },

	{ RANGE(bus_khz, 1, PIPEMU_MAX_KHZ), .initial = 100 },
	{ RANGE(seed, 0, U32_MAX), .initial = 1, .changed = pipemu_faults_seed },
	{ RANGE(nack_permille, 0, 1000) },
	{ RANGE(fail_nth, 0, INT_MAX), .changed = end_failures },
	{ RANGE(fail_count, 1, INT_MAX), .initial = 1 },
	{ RANGE(fail_bytes, 0, U16_MAX) },
	{ SWITCH(dead) },
	{ RANGE(hog_us, 0, 60 * USEC_PER_SEC), .changed = pipemu_faults_plan_hog },
	{ RANGE(hog_period_ms, 0, HOUR_MS), .changed = pipemu_faults_plan_hog },

	{ RANGE(brownout, 1, 1), .changed = brown_out },
	{ SWITCH(suspend_cuts_power) },

	{ RANGE(max_khz, 1, PIPEMU_MAX_KHZ), .initial = PIPEMU_MAX_KHZ },
	{ RANGE(reset_release_ms, 0, HOUR_MS) },
	{ SWITCH(readback) },
	{ SWITCH(both_reads) },
	{ SWITCH(auto_window), .initial = 1, .changed = pipemu_chip_apply_gates },
	{ RANGE(read_req, 0, PIPEMU_CLEARED_BY_TIME), .words = read_req_readings },
	{ RANGE(read_req_us, 1, USEC_PER_SEC), .initial = PIPEMU_NTSC_FIELD_NS / NSEC_PER_USEC },
	{ SWITCH(swap_bytes) },
	{ SWITCH(reverse_bits) },
	{ RANGE(caption_line, 0, 31), .initial = 0x11 },
	{ SWITCH(eds_ack), .initial = 1 },
	{ SWITCH(needs_vchip_only) },
	{ SWITCH(other_tint_code) },
	{ SWITCH(other_y_offset_code) },
	{ RANGE(hxa_step_ns, 1, 1000), .initial = 280 },
	{ SWITCH(reverse_fill) },
};

static int *value_of(struct pipemu *emu, const struct setting *setting)
{
	return (void *)&emu->set + setting->offset;
}

void pipemu_settings_init(struct pipemu *emu)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(settings); i++)
		*value_of(emu, &settings[i]) = settings[i].initial;

	emu->set.readback = emu->model->reads_back;
	emu->set.reset_release_ms = emu->model->reset_release_ms;
}

static int setting_show(struct seq_file *s, void *unused)
{
	const struct setting_file *file = s->private;
	const struct setting *setting = file->setting;
	int value;

	pipemu_lock(file->emu);
	value = *value_of(file->emu, setting);
	pipemu_unlock(file->emu);

	if (setting->words)
		seq_printf(s, "%s\n", setting->words[value]);
	else if (setting->min < 0)
		seq_printf(s, "%d\n", value);
	else
		seq_printf(s, "%u\n", value);

	return 0;
}

static int parse(const struct setting *setting, const char *text, s64 *value)
{
	int ret;

	if (setting->words) {
		*value = __sysfs_match_string(setting->words, setting->max + 1, text);
		return *value < 0 ? -EINVAL : 0;
	}

	ret = kstrtos64(text, 0, value);
	if (ret)
		return ret;

	return *value < setting->min || *value > setting->max ? -ERANGE : 0;
}

static ssize_t setting_write(struct file *filp, const char __user *buf, size_t size, loff_t *pos)
{
	const struct setting_file *file = file_inode(filp)->i_private;
	const struct setting *setting = file->setting;
	char text[24] = "";
	s64 value;
	int ret;

	if (size >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, buf, size))
		return -EFAULT;

	ret = parse(setting, text, &value);
	if (ret)
		return ret;

	pipemu_lock(file->emu);
	*value_of(file->emu, setting) = value;
	if (setting->changed)
		setting->changed(file->emu);
	pipemu_unlock(file->emu);

	return size;
}

static int setting_open(struct inode *inode, struct file *filp)
{
	return single_open(filp, setting_show, inode->i_private);
}

static const struct file_operations setting_fops = {
	.owner = THIS_MODULE,
	.open = setting_open,
	.read = seq_read,
	.write = setting_write,
	.llseek = seq_lseek,
	.release = single_release,
};

int pipemu_settings_add_files(struct pipemu *emu, struct dentry *dir)
{
	struct setting_file *files;
	unsigned int i;

	files = devm_kcalloc(emu->dev, ARRAY_SIZE(settings), sizeof(*files), GFP_KERNEL);
	if (!files)
		return -ENOMEM;

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		files[i] = (struct setting_file) { emu, &settings[i] };
		debugfs_create_file(settings[i].name, 0644, dir, &files[i], &setting_fops);
	}

	return 0;
}
