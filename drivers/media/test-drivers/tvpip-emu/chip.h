/* SPDX-License-Identifier: GPL-2.0 */
/* One chip: what it remembers, and what it is connected to. */
#ifndef PIPEMU_CHIP_H
#define PIPEMU_CHIP_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "log.h"
#include "playback.h"
#include "slicer.h"
#include "source.h"

#define PIPEMU_MAX_REGS		0x25
/* What the master reads when nothing drives the data line. */
#define PIPEMU_FLOATING		0xff

/* Settings for what the sheets leave open. */
struct pipemu_readings {
	int max_khz;
	int readback;
	int both_reads;
	int auto_window;
	int caption_line;
	int eds_ack;
	int needs_vchip_only;

	/* Only tvpip-screen acts on these. */
	int other_tint_code;
	int other_y_offset_code;
	int hxa_step_ns;
	int reverse_fill;
};

/* What the field memory holds. */
struct pipemu_picture {
	u64 field;
	u8 input;
	bool signal;
	bool color;
};

/* What a reset wipes, with the slicer's latches. */
struct pipemu_state {
	u8 stored[PIPEMU_MAX_REGS];
	u8 effective[PIPEMU_MAX_REGS];
	u8 pointer;
	bool decoder_initialized;
	struct pipemu_picture memory;

	/* M65664, M65665 and M65669 */
	u8 detected_standard;
	u8 fields_undetected;
	u8 fields_in_bad_mode;

	/* MC44460 */
	bool busy;
	bool bare_subaddress;
	u64 written_ns;
};

struct pipemu_chip {
	const struct pipemu_model *model;
	const struct pipemu_source *source;
	struct pipemu_playback *playback;
	bool expanded_read;

	struct pipemu_readings readings;
	struct pipemu_state state;
	struct pipemu_slicer slicer;

	u64 decoder_resets;
	struct pipemu_violations violations;
	struct pipemu_log write_log;
};

/* Names some bits of a register for pipemu_get(). */
#define PIPEMU_BITS(reg, mask)	((reg) << 8 | (mask))

/* The value that the chip is using, that is, after the gates. */
static inline u8 pipemu_get(const struct pipemu_chip *chip, u16 bits)
{
	u8 mask = bits & 0xff;

	return (chip->state.effective[bits >> 8] & mask) >> __ffs(mask);
}

#endif
