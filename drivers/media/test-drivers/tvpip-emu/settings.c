// SPDX-License-Identifier: GPL-2.0
/* The debugfs files that set up the source, the faults and the open readings. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "model.h"
#include "registers.h"
#include "settings.h"
#include "slot.h"

#define MAX_PPM		100000
#define HOUR_MS		3600000

struct setting {
	const char *name;
	size_t offset;
	s64 min;
	s64 max;
	int initial;
	const char *const *words;	/* written and shown in place of 0 to .max */
	void (*changed)(struct pipemu_slot *slot);
};

struct setting_file {
	struct pipemu_slot *slot;
	const struct setting *setting;
};

static const char *const standards[] = { "ntsc", "pal-m", "pal-nc", "same" };
static const char *const read_req_readings[] = { "data", "status", "timed", "vsync" };

static void retime(struct pipemu_slot *slot)
{
	pipemu_source_retime(&slot->source);
}

static void reseed(struct pipemu_slot *slot)
{
	pipemu_faults_seed(&slot->faults);
}

static void plan_hog(struct pipemu_slot *slot)
{
	pipemu_faults_plan_hog(&slot->faults, slot->source.now_ns);
}

static void brown_out(struct pipemu_slot *slot)
{
	slot->power.brownout = 0;
	pipemu_registers_reset(&slot->chip);
}

static void apply_gates(struct pipemu_slot *slot)
{
	pipemu_registers_apply_gates(&slot->chip);
}

/* Each file has the name of the member that it sets. */
#define SETTING(file, member, low, high) \
	.name = (file), .offset = offsetof(struct pipemu_slot, member), .min = (low), .max = (high)
#define SOURCE(member, ...)	SETTING(#member, source.member, __VA_ARGS__)
#define FAULT(member, ...)	SETTING(#member, faults.member, __VA_ARGS__)
#define POWER(member, ...)	SETTING(#member, power.member, __VA_ARGS__)
#define SLICER(member, ...)	SETTING(#member, chip.slicer.member, __VA_ARGS__)
#define READING(member, ...)	SETTING(#member, chip.readings.member, __VA_ARGS__)

static const struct setting settings[] = {
	{ SOURCE(signal, 0, 1), .initial = 1 },
	{ SOURCE(main_signal, 0, 1), .initial = 1 },
	{ SOURCE(color, 0, 1), .initial = 1 },
	{ SOURCE(standard, 0, PIPEMU_PAL_NC), .words = standards, .changed = retime },
	{ SOURCE(main_standard, 0, PIPEMU_SAME_STANDARD), .words = standards,
	  .initial = PIPEMU_SAME_STANDARD },
	{ SOURCE(clock_ppm, -MAX_PPM, MAX_PPM), .changed = retime },
	{ SOURCE(wander_ppm, 0, MAX_PPM), .changed = retime },
	{ SOURCE(wander_period_ms, 0, HOUR_MS), .initial = 2000, .changed = retime },
	{ SOURCE(phase_jump_us, -USEC_PER_SEC, USEC_PER_SEC), .changed = retime },

	{ SETTING("bus_khz", bus_khz, 1, PIPEMU_MAX_KHZ), .initial = 100 },
	{ FAULT(seed, 0, U32_MAX), .initial = 1, .changed = reseed },
	{ FAULT(nack_permille, 0, 1000) },
	{ FAULT(fail_nth, 0, INT_MAX) },
	{ FAULT(fail_count, 1, INT_MAX), .initial = 1 },
	{ FAULT(fail_timeout, 0, 1) },
	{ FAULT(timeout_ms, 0, 60 * MSEC_PER_SEC) },
	{ FAULT(timeout_spins, 0, 1) },
	{ FAULT(latency_us, 0, USEC_PER_SEC) },
	{ FAULT(jitter_us, 0, USEC_PER_SEC) },
	{ FAULT(ignores_rev_dir, 0, 1) },
	{ FAULT(fail_bytes, 0, U16_MAX) },
	{ FAULT(dead, 0, 1) },
	{ FAULT(hog_us, 0, 60 * USEC_PER_SEC), .changed = plan_hog },
	{ FAULT(hog_period_ms, 0, HOUR_MS), .changed = plan_hog },

	{ POWER(brownout, 1, 1), .changed = brown_out },
	{ POWER(suspend_cuts_power, 0, 1) },
	{ POWER(reset_release_ms, 0, HOUR_MS) },

	{ SLICER(read_req, 0, PIPEMU_CLEARED_BY_VSYNC), .words = read_req_readings },
	{ SLICER(read_req_us, 1, USEC_PER_SEC), .initial = PIPEMU_NTSC_FIELD_NS / NSEC_PER_USEC },
	{ SLICER(swap_bytes, 0, 1) },
	{ SLICER(reverse_bits, 0, 1) },

	{ READING(max_khz, 1, PIPEMU_MAX_KHZ), .initial = PIPEMU_MAX_KHZ },
	{ READING(readback, 0, 1) },
	{ READING(both_reads, 0, 1) },
	{ READING(auto_window, 0, 1), .initial = 1, .changed = apply_gates },
	{ READING(caption_line, 0, 31), .initial = 0x11 },
	{ READING(eds_ack, 0, 1), .initial = 1 },
	{ READING(needs_vchip_only, 0, 1) },
	{ READING(other_tint_code, 0, 1) },
	{ READING(other_y_offset_code, 0, 1) },
	{ READING(hxa_step_ns, 1, 1000), .initial = 280 },
	{ READING(reverse_fill, 0, 1) },
};

static int *value_of(struct pipemu_slot *slot, const struct setting *setting)
{
	return (void *)slot + setting->offset;
}

void pipemu_settings_init(struct pipemu_slot *slot)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(settings); i++)
		*value_of(slot, &settings[i]) = settings[i].initial;

	slot->chip.readings.readback = slot->chip.model->reads_back;
	slot->power.reset_release_ms = slot->chip.model->reset_release_ms;
}

static int setting_show(struct seq_file *s, void *unused)
{
	const struct setting_file *file = s->private;
	const struct setting *setting = file->setting;
	int value;

	pipemu_slot_lock(file->slot);
	value = *value_of(file->slot, setting);
	pipemu_slot_unlock(file->slot);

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

	pipemu_slot_lock(file->slot);
	*value_of(file->slot, setting) = value;
	if (setting->changed)
		setting->changed(file->slot);
	pipemu_slot_unlock(file->slot);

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

int pipemu_settings_add_files(struct pipemu_slot *slot, struct device *dev, struct dentry *dir)
{
	struct setting_file *files;
	unsigned int i;

	files = devm_kcalloc(dev, ARRAY_SIZE(settings), sizeof(*files), GFP_KERNEL);
	if (!files)
		return -ENOMEM;

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		files[i] = (struct setting_file) { slot, &settings[i] };
		debugfs_create_file(settings[i].name, 0644, dir, &files[i], &setting_fops);
	}

	return 0;
}
