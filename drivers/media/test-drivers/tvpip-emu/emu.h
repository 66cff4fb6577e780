/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An emulated I2C bus with a picture-in-picture chip, or with two behind a switch.
 *
 * A chip does not run by itself. Whoever takes the lock first brings the model
 * up to the present, and a transfer then moves it on byte by byte. All times
 * are CLOCK_MONOTONIC nanoseconds.
 */
#ifndef PIPEMU_EMU_H
#define PIPEMU_EMU_H

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/mutex.h>
#include <linux/prandom.h>
#include <linux/sizes.h>
#include <linux/types.h>

#include "load.h"
#include "model.h"
#include "neighbour.h"
#include "switch.h"

#define PIPEMU_ADDRESS		0x12
#define PIPEMU_MAX_KHZ		3400
#define PIPEMU_MAX_CAPTIONS	SZ_8M
#define PIPEMU_NTSC_FIELD_NS	16683333
/* What the master reads when nothing drives the data line. */
#define PIPEMU_FLOATING		0xff

struct dentry;
struct seq_file;

/* The first three are numbered as in SYSTEM_MODE and SYSTEM_STATE. */
enum pipemu_standard {
	PIPEMU_NTSC,
	PIPEMU_PAL_M,
	PIPEMU_PAL_NC,
	PIPEMU_SAME_STANDARD,
};

enum pipemu_read_req {
	PIPEMU_CLEARED_BY_DATA,
	PIPEMU_CLEARED_BY_STATUS,
	PIPEMU_CLEARED_BY_TIME,
};

/* Reasons for the chip to be down. */
enum pipemu_outage {
	PIPEMU_RESET_LOW = BIT(0),
	PIPEMU_SUPPLY_OFF = BIT(1),
	PIPEMU_SUSPEND_CUT = BIT(2),
};

/* Each is a debugfs file of the same name. */
struct pipemu_settings {
	int signal;
	int main_signal;
	int color;
	int standard;
	int main_standard;
	int clock_ppm;
	int wander_ppm;
	int wander_period_ms;
	int phase_jump_us;

	int bus_khz;
	int seed;
	int nack_permille;
	int fail_nth;
	int fail_count;
	int fail_bytes;
	int dead;
	int hog_us;
	int hog_period_ms;

	int brownout;
	int suspend_cuts_power;

	int max_khz;
	int reset_release_ms;
	int readback;
	int both_reads;
	int auto_window;
	int read_req;
	int read_req_us;
	int swap_bytes;
	int reverse_bits;
	int caption_line;
	int eds_ack;
	int needs_vchip_only;
	int other_tint_code;
	int other_y_offset_code;
	int hxa_step_ns;
	int reverse_fill;
};

struct pipemu_source {
	u64 field;		/* the next to come; even numbers are field 0 */
	u64 field_ns;		/* when it comes */
	u64 base_field;		/* later fields are timed from this one */
	u64 base_ns;
};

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

struct pipemu_latch {
	u8 pair[2];
	bool requesting;
	bool line_had_data;
	u64 filled_ns;
};

/* What the field memory holds. */
struct pipemu_picture {
	u64 field;
	u8 input;
	bool signal;
	bool color;
};

/* Everything that a reset wipes. */
struct pipemu_chip {
	u8 stored[PIPEMU_MAX_REGS];
	u8 effective[PIPEMU_MAX_REGS];
	u8 pointer;
	bool decoder_initialized;
	struct pipemu_picture memory;

	/* M65664, M65665 and M65669 */
	struct pipemu_latch latches[2];
	u8 detected_standard;
	u8 fields_undetected;
	u8 fields_in_bad_mode;

	/* MC44460 */
	bool busy;
	bool bare_subaddress;
	u64 written_ns;
};

/* The part of a transfer since the last START. */
struct pipemu_wire {
	bool read_address;
	unsigned int written;
	unsigned int read;
};

struct pipemu_faults {
	struct rnd_state nack_random;
	struct rnd_state hog_random;
	u64 hog_start_ns;
	u64 hog_end_ns;
	u64 next_period_ns;
	unsigned int failures_left;
};

struct pipemu_log {
	char *text;
	size_t length;
	bool line_open;
	bool overflowed;
};

struct pipemu {
	struct device *dev;
	const struct pipemu_model *model;
	struct i2c_adapter *adapter;
	struct dentry *debugfs;
	bool expanded_read;

	struct mutex lock;	/* guards all that follows */
	u64 now_ns;
	struct pipemu_settings set;
	struct pipemu_source source;
	struct pipemu_playback playback;
	struct pipemu_chip chip;
	struct pipemu_wire wire;
	struct pipemu_faults faults;
	unsigned int outages;
	u64 ready_ns;

	u64 violations;
	u64 bytes;
	u64 transfers;
	u64 decoder_resets;
	struct pipemu_log violation_log;
	struct pipemu_log write_log;
};

/* How the adapter's lock has been held by those who talked to a chip. */
struct pipemu_holds {
	u64 taken_ns;
	bool for_chip;
	u32 count;
	u32 longest_us;
};

struct pipemu_board {
	struct i2c_adapter adapter;
	struct pipemu_holds holds;
	struct pipemu_switch sw;
	struct pipemu_neighbour neighbour;
	struct pipemu_load load;
	unsigned int num_chips;
	struct pipemu chips[PIPEMU_CHANNELS];
};

/* Names some bits of a register for pipemu_get(). */
#define PIPEMU_BITS(reg, mask)	((reg) << 8 | (mask))

/* The value that the chip is using, that is, after the gates. */
static inline u8 pipemu_get(const struct pipemu *emu, u16 bits)
{
	u8 mask = bits & 0xff;

	return (emu->chip.effective[bits >> 8] & mask) >> __ffs(mask);
}

/* bus.c */
int pipemu_bus_add(struct pipemu_board *board, struct device *dev);
void pipemu_bus_add_files(struct pipemu_board *board, struct dentry *dir);

/* chip.c */
void pipemu_chip_reset(struct pipemu *emu);
void pipemu_chip_apply_gates(struct pipemu *emu);
void pipemu_chip_write(struct pipemu *emu, u8 reg, u8 value);
u8 pipemu_chip_read(struct pipemu *emu, u8 reg);

/* core.c */
void pipemu_lock(struct pipemu *emu);
void pipemu_unlock(struct pipemu *emu);

/* debugfs.c */
int pipemu_debugfs_add(struct pipemu *emu, struct dentry *root);

/* faults.c */
void pipemu_faults_seed(struct pipemu *emu);
void pipemu_faults_plan_hog(struct pipemu *emu);
u64 pipemu_faults_bus_free_ns(struct pipemu *emu);
bool pipemu_faults_strike(struct pipemu *emu, unsigned int *bytes_first);

/* log.c */
int pipemu_log_init(struct device *dev, struct pipemu_log *log);
void pipemu_log_clear(struct pipemu_log *log);
__printf(2, 3) void pipemu_log_add(struct pipemu_log *log, const char *format, ...);
void pipemu_log_end_line(struct pipemu_log *log);
void pipemu_log_show(const struct pipemu_log *log, struct seq_file *s);
__printf(2, 3) void pipemu_violation(struct pipemu *emu, const char *format, ...);

/* overlay.c */
#ifdef CONFIG_OF_OVERLAY
void pipemu_overlay_init(struct dentry *root);
void pipemu_overlay_exit(void);
#else
static inline void pipemu_overlay_init(struct dentry *root) { }
static inline void pipemu_overlay_exit(void) { }
#endif

/* pins.c */
#ifdef CONFIG_GPIOLIB
int pipemu_pins_add(struct pipemu *emu);
#else
static inline int pipemu_pins_add(struct pipemu *emu)
{
	return dev_err_probe(emu->dev, -ENODEV, "gpio-controller needs CONFIG_GPIOLIB\n");
}
#endif

/* power.c */
extern const struct dev_pm_ops pipemu_pm_ops;
void pipemu_power_set_outage(struct pipemu *emu, enum pipemu_outage outage, bool active);
bool pipemu_power_is_on(const struct pipemu *emu);
bool pipemu_power_is_running(const struct pipemu *emu);

/* settings.c */
void pipemu_settings_init(struct pipemu *emu);
int pipemu_settings_add_files(struct pipemu *emu, struct dentry *dir);

/* slicer.c */
void pipemu_playback_clear(struct pipemu *emu, unsigned int field);
int pipemu_playback_append(struct pipemu *emu, unsigned int field, const u8 *data, size_t size);
const u8 *pipemu_playback_next(struct pipemu *emu);
void pipemu_slicer_latch(struct pipemu *emu, unsigned int field, const u8 *pair);
bool pipemu_slicer_requesting(const struct pipemu *emu, unsigned int field);
void pipemu_slicer_status_read(struct pipemu *emu);
void pipemu_slicer_data_read(struct pipemu *emu, unsigned int field);

/* source.c */
void pipemu_source_init(struct pipemu *emu);
void pipemu_source_retime(struct pipemu *emu);
void pipemu_source_advance(struct pipemu *emu, u64 to_ns);
enum pipemu_standard pipemu_source_main_standard(const struct pipemu *emu);

#endif
