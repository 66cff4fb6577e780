/* SPDX-License-Identifier: GPL-2.0 */
/* Blanking the inset, and telling other programs of it. */
#ifndef TVPIP_VCHIP_INSET_H
#define TVPIP_VCHIP_INSET_H

#include "programs/lib/block.h"

struct inset {
	const struct device *device;
	/* The block in force; without a reason if there is none. */
	struct block block;
	bool muted;		/* pip_mute, as last set or reported */
	bool muted_by_us;
	bool control_failing;
	bool record_failing;
};

void inset_take_over(struct inset *inset, const struct device *device);
void inset_mute_changed(struct inset *inset);
bool inset_block(struct inset *inset, const char *reason, u32 slicer);
bool inset_allow(struct inset *inset);
[[gnu::noreturn]]
void inset_lose(const struct inset *inset);

#endif
