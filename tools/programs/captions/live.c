// SPDX-License-Identifier: GPL-2.0
/* Records from a chip. */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

#include "programs/lib/block.h"
#include "programs/lib/cli.h"
#include "live.h"

static atomic_bool stopping;

static void stop(int number)
{
	stopping = true;
}

static void catch_signals(void)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2 };
	struct sigaction action = { .sa_handler = stop };

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaction(signals[i], &action, NULL);
	/* Under nohup, a hang-up is to be ignored. */
	if (signal(SIGHUP, SIG_IGN) != SIG_IGN)
		sigaction(SIGHUP, &action, NULL);
}

static bool is_blocked(struct live *live)
{
	struct block block;
	bool blocked = !live->request->show_blocked && block_in_force(&live->device, &block);

	if (blocked && !live->blocked)
		warnx("withholding the captions of a blocked programme (%s)", block.reason);
	live->blocked = blocked;
	live->ever_blocked |= blocked;
	return blocked;
}

static void take_pair(struct live *live, struct recorder *recorder, const struct pair *pair)
{
	live->error = 0;
	if (pair->field == recorder->field) {
		live->lost += pair->lost;
		recorder_feed(recorder, pair, is_blocked(live));
	}
	if (pair->field == XDS_FIELD && live->request->xds)
		recorder_feed_xds(recorder, pair);
}

static time_t now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec;
}

/* The length goes by the source's frames, and by the clock only while none come. */
void live_record(struct live *live, struct recorder *recorder)
{
	struct pairs *pairs = &live->pairs;
	u64 seconds = live->request->seconds;
	time_t start = now();
	struct pair pair;

	while (!stopping) {
		switch (pairs_next(pairs, &pair)) {
		case PAIRS_PAIR:
			if (request_ends_before(live->request, pair.frame)) {
				live->lost += pair.lost;
				return;
			}
			take_pair(live, recorder, &pair);
			continue;
		case PAIRS_NEW_SOURCE:
			recorder_source_changed(recorder);
			break;
		case PAIRS_NO_ANSWER:
			if (!live->error) {
				live->error = errno;
				warnx("%s: waiting for the chip to answer", live->device.vbi);
			}
			break;
		case PAIRS_FAILED:
			live->error = errno;
			return;
		default:
			break;
		}
		if (seconds && !pairs->pending && (u64)(now() - start) > seconds)
			return;
	}
}

/* Ends the program if there is no chip to record from. */
void live_open(struct live *live, const struct request *request)
{
	const char *why;

	*live = (struct live){ .request = request, .device = device_choose(request->device, true) };
	why = pairs_why_none(&live->device);
	if (why)
		errx(EXIT_NO_DEVICE, "%s: %s", device_node(&live->device), why);
	catch_signals();
	pairs_start(&live->pairs, &live->device, request_fields(request), false);
}
