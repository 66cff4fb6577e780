/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the two bytes that line 21 carries in each field, and the events around them. */
#ifndef TVPIP_LIB_PAIRS_H
#define TVPIP_LIB_PAIRS_H

#include <linux/videodev2.h>

#include "device.h"

/* An NTSC frame lasts FRAME_TICKS / SECOND_TICKS seconds. */
#define SECOND_TICKS	30000
#define FRAME_TICKS	1001

struct pair {
	u64 frame;		/* NTSC frame times since the first pair */
	u32 lost;		/* this field's pairs that went missing just before */
	unsigned int field;
	bool present;
	u8 bytes[2];		/* with their parity bits */
};

static inline bool is_sound(const struct pair *pair)
{
	return pair->present && __builtin_parity(pair->bytes[0]) &&
	       __builtin_parity(pair->bytes[1]);
}

struct pairs {
	const struct device *device;
	unsigned int field_mask;
	bool started;		/* the subscriptions have been made */
	bool captioned;		/* there is a slicer, and the standard in use has captions */
	v4l2_std_id standard;	/* the one in use */
	u32 control;		/* the ID that goes with PAIRS_CONTROL */
	unsigned int pending;	/* events that wait behind the last one */
	u64 ticks;
	u32 sequence;
	u32 field_sequence[2];
	bool field_seen[2];
};

enum pairs_event {
	PAIRS_NOTHING,		/* a signal, or a second without an event */
	PAIRS_PAIR,
	PAIRS_NEW_SOURCE,
	PAIRS_CONTROL,		/* one that the caller subscribed to has changed */
	PAIRS_NO_ANSWER,	/* from the chip, which may come back; errno is set */
	PAIRS_FAILED,		/* errno is set */
};

const char *pairs_why_none(const struct device *device);
void pairs_start(struct pairs *pairs, const struct device *device, unsigned int field_mask,
		 bool patient);
enum pairs_event pairs_next(struct pairs *pairs, struct pair *pair);

#endif
