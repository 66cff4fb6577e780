/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_STD_H
#define TVPIP_STD_H

#include "tvpip-regs.h"
#include "tvpip-signal.h"

/**
 * struct tvpip_std - the TV standard; under the registers' lock
 * @regs: the settings
 * @signal: the status
 * @detected: the standard in use while the chip follows the source
 * @main_known: there has been a main picture
 * @main_625: it had 625 lines
 * @followed: when the status that told of these was read
 * @settled: a status older than this may show a detection that is over
 * @format_625: the formats are those of 625 lines
 * @holds: buffers and streams, which keep the formats as they are. It needs no
 *	lock, as videobuf2 counts buffers under a lock that this one cannot nest in.
 */
struct tvpip_std {
	struct tvpip_regs *regs;
	struct tvpip_signal *signal;
	enum tvpip_system detected;
	bool main_known;
	bool main_625;
	ktime_t followed;
	ktime_t settled;
	bool format_625;
	atomic_t holds;
};

enum tvpip_system tvpip_std_in_use(const struct tvpip_std *std);
bool tvpip_std_main_is_625(const struct tvpip_std *std);
bool tvpip_std_is_settled(const struct tvpip_std *std, const struct tvpip_sensed *sensed);
void tvpip_std_follow(struct tvpip_std *std, const struct tvpip_sensed *sensed);
enum tvpip_system tvpip_std_sense_source(struct tvpip_std *std);
bool tvpip_std_sense_main(struct tvpip_std *std);
int tvpip_std_set(struct tvpip_std *std, v4l2_std_id id);
int tvpip_std_query(struct tvpip_std *std, v4l2_std_id *id);
void tvpip_std_update_format(struct tvpip_std *std);

/* Without the registers' lock. */
bool tvpip_std_start_stream(struct tvpip_std *std);

static inline void tvpip_std_hold(struct tvpip_std *std)
{
	atomic_inc(&std->holds);
}

static inline void tvpip_std_release(struct tvpip_std *std)
{
	atomic_dec(&std->holds);
}

#endif /* TVPIP_STD_H */
