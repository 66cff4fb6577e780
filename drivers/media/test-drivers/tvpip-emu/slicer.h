/* SPDX-License-Identifier: GPL-2.0 */
/* The two latches that catch caption pairs. */
#ifndef PIPEMU_SLICER_H
#define PIPEMU_SLICER_H

#include <linux/types.h>

enum pipemu_read_req {
	PIPEMU_CLEARED_BY_DATA,
	PIPEMU_CLEARED_BY_STATUS,
	PIPEMU_CLEARED_BY_TIME,
	PIPEMU_CLEARED_BY_VSYNC,
};

struct pipemu_latch {
	u8 pair[2];
	bool requesting;
	bool line_had_data;
	u64 filled_ns;
};

struct pipemu_slicer {
	/* Settings */
	int read_req;
	int read_req_us;
	int swap_bytes;
	int reverse_bits;

	struct pipemu_latch latches[2];
};

void pipemu_slicer_reset(struct pipemu_slicer *slicer);
void pipemu_slicer_latch(struct pipemu_slicer *slicer, unsigned int field, const u8 *pair,
			 u64 now_ns);
bool pipemu_slicer_requesting(const struct pipemu_slicer *slicer, unsigned int field, u64 now_ns);
u8 pipemu_slicer_byte(const struct pipemu_slicer *slicer, unsigned int field, unsigned int index,
		      u64 now_ns);
void pipemu_slicer_status_read(struct pipemu_slicer *slicer);
void pipemu_slicer_data_read(struct pipemu_slicer *slicer, unsigned int field);

#endif
