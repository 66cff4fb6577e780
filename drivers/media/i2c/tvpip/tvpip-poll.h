/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_POLL_H
#define TVPIP_POLL_H

#include <linux/spinlock.h>
#include <linux/wait.h>

#include "tvpip-stalls.h"
#include "tvpip-watch.h"
#include "tvpip-work.h"

#define TVPIP_STALL_MS	700

/* What someone wants of the poller. Each includes the one before. */
enum tvpip_wish {
	TVPIP_WISH_STATUS,
	TVPIP_WISH_CAPTIONS,
	TVPIP_WISH_STREAM,	/* Captions, in a standard that does not change. */
	TVPIP_NUM_WISHES
};

struct tvpip_poller;

/**
 * struct tvpip_poll_ops - what the poller has to tell; none of these may sleep
 * @frame: a frame of captions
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
 * @lost: those lost, by cause
 * @active: each field has captions
 * @flag_life: what clears a request flag
 */
struct tvpip_poll_report {
	u32 polls;
	bool slicing;
	u32 sequence;
	u32 frames;
	u32 lost[TVPIP_NUM_CAUSES];
	bool active[2];
	enum tvpip_flag_life flag_life;
};

/**
 * struct tvpip_poller - the periodic work
 * @regs: the registers, whose lock it never takes
 * @slicer: the slicer, and through it the status
 * @watch: acts on its findings
 * @ops: where its results go
 * @work: one poll
 * @watchdog: goes off if no frame comes
 * @status_due: when to read the status next. Down to @lock, all is @work's own.
 * @first_status: the next status is the first for a while
 * @witness_due: when to look for a reset next
 * @witnessed: how many of the witness registers that look has covered
 * @failures: length of the current run of failed polls
 * @failing_since: when that run began
 * @dead: it has been reported
 * @first_frame: the number of the first frame since the slicer was started
 * @stalls: what has held the polls up
 * @lock: protects all that follows
 * @closed: 0, or why @work must not be queued, as an error
 * @wishes: how many have each wish
 * @starting: what the next poll has to start afresh
 * @slicing_since: when captions were first wished for
 * @planned: when @work should run next
 * @asked: counts the wishes that wait for a poll
 * @answered: @asked at the start of the last poll that has ended
 * @error: that poll's result
 * @waiting: how many of those wishes are still waiting
 * @answer: where those wishes wait
 * @report: for the status log
 */
struct tvpip_poller {
	struct tvpip_regs *regs;
	struct tvpip_slicer *slicer;
	struct tvpip_watch *watch;
	const struct tvpip_poll_ops *ops;
	struct tvpip_work work;
	struct hrtimer watchdog;

	ktime_t status_due;
	bool first_status;
	ktime_t witness_due;
	unsigned int witnessed;
	unsigned int failures;
	ktime_t failing_since;
	bool dead;
	u32 first_frame;
	struct tvpip_stalls stalls;

	spinlock_t lock; /* See above. */
	int closed;
	unsigned int wishes[TVPIP_NUM_WISHES];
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
int tvpip_poll_wish(struct tvpip_poller *poller, enum tvpip_wish wish);
void tvpip_poll_unwish(struct tvpip_poller *poller, enum tvpip_wish wish);
bool tvpip_poll_is_streaming(struct tvpip_poller *poller);
struct tvpip_poll_report tvpip_poll_report(struct tvpip_poller *poller);

#endif /* TVPIP_POLL_H */
