/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_POLL_H
#define TVPIP_POLL_H

#include <linux/spinlock.h>
#include <linux/wait.h>

#include "tvpip-counting.h"
#include "tvpip-stalls.h"
#include "tvpip-timing.h"
#include "tvpip-watch.h"
#include "tvpip-work.h"

#define TVPIP_STALL_MS	700

/* What a user of the poller wants. Captions include the status. */
enum tvpip_poll_use {
	TVPIP_POLL_STATUS,
	TVPIP_POLL_CAPTIONS,
	TVPIP_NUM_POLL_USES
};

struct tvpip_poller;

/**
 * struct tvpip_poll_ops - what the poller has to tell; none of these may sleep
 * @frame: a frame of captions; called with the bus taken
 * @stalled: there has been no frame for TVPIP_STALL_MS; called from an hrtimer
 * @dead: the chip has stopped answering
 */
struct tvpip_poll_ops {
	void (*frame)(struct tvpip_poller *poller, const struct tvpip_frame *frame);
	void (*stalled)(struct tvpip_poller *poller);
	void (*dead)(struct tvpip_poller *poller);
};

/**
 * struct tvpip_poll_report - how polling is going
 * @polls: times that the work has run
 * @slicing: someone wants captions
 * @sequence: the number of the next frame
 * @frames: frames since the slicer was started, lost ones included
 * @lost: those that lost a pair, by cause
 * @active: each field has captions
 * @flag_kind: what clears a request flag
 */
struct tvpip_poll_report {
	u32 polls;
	bool slicing;
	u32 sequence;
	u32 frames;
	u32 lost[TVPIP_NUM_CAUSES];
	bool active[2];
	enum tvpip_flag_kind flag_kind;
};

/**
 * struct tvpip_poller - the periodic work
 * @regs: the registers, whose lock it never takes
 * @slicer: the slicer, and through it the status
 * @watch: acts on its findings
 * @ops: where its results go
 * @work: one poll
 * @watchdog: goes off if no frame comes
 * @pause_us: for comparisons, a fixed pause between polls in place of @timing; or 0
 * @status_due: when to read the status next. Down to @lock, all is @work's own.
 * @first_status: the next status is the first for a while
 * @readback_due: when to look for a reset next
 * @readback_done: how many of the registers that would show one have been compared
 * @failures: length of the current run of failed polls
 * @failing_since: when that run began
 * @dead: it has been reported
 * @unread_since: the slicer has not been read since this, for a reason other than delay; or 0
 * @counting: puts pairs into frames
 * @timing: plans the polls
 * @active: each field had a pair in the last frame that it did not lose
 * @newly_lost: frames that lost a pair, and are not yet in @stalls
 * @first_frame: the number of the first frame since the slicer was started
 * @stalls: what has held the polls up
 * @lock: protects all that follows
 * @closed: 0, or why @work must not be queued, as an error
 * @users: how many want each thing
 * @starting: what the next poll has to start afresh
 * @slicing_since: when captions were first wanted
 * @planned: when @work should run next
 * @asked: counts the new users that wait for a poll
 * @answered: @asked at the start of the last poll that has ended
 * @error: that poll's result
 * @waiting: how many of those users are still waiting
 * @answer: where those users wait
 * @report: for the status log
 */
struct tvpip_poller {
	struct tvpip_regs *regs;
	struct tvpip_slicer *slicer;
	struct tvpip_watch *watch;
	const struct tvpip_poll_ops *ops;
	struct tvpip_work work;
	struct hrtimer watchdog;
	u32 pause_us;

	ktime_t status_due;
	bool first_status;
	ktime_t readback_due;
	unsigned int readback_done;
	unsigned int failures;
	ktime_t failing_since;
	bool dead;
	ktime_t unread_since;
	struct tvpip_counting counting;
	struct tvpip_timing timing;
	bool active[2];
	u32 newly_lost;
	u32 first_frame;
	struct tvpip_stalls stalls;

	spinlock_t lock; /* See above. */
	int closed;
	unsigned int users[TVPIP_NUM_POLL_USES];
	unsigned int starting;
	ktime_t slicing_since;
	ktime_t planned;
	u32 asked;
	u32 answered;
	int error;
	unsigned int waiting;
	wait_queue_head_t answer;
	struct tvpip_poll_report report;
};

void tvpip_poll_init(struct tvpip_poller *poller, struct tvpip_watch *watch,
		     const struct tvpip_poll_ops *ops);
void tvpip_poll_stop(struct tvpip_poller *poller, int error);
void tvpip_poll_resume(struct tvpip_poller *poller);
int tvpip_poll_get(struct tvpip_poller *poller, enum tvpip_poll_use use);
void tvpip_poll_put(struct tvpip_poller *poller, enum tvpip_poll_use use);
struct tvpip_poll_report tvpip_poll_report(struct tvpip_poller *poller);

#endif /* TVPIP_POLL_H */
