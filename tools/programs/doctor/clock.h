/* SPDX-License-Identifier: GPL-2.0 */
/* Monotonic time in microseconds. */
#ifndef TVPIP_DOCTOR_CLOCK_H
#define TVPIP_DOCTOR_CLOCK_H

#include <time.h>

#include "programs/lib/util.h"

#define SECOND_US	1000000LL
#define FRAME_US	33367

static inline s64 now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND_US + now.tv_nsec / 1000;
}

static inline void sleep_until_us(s64 time)
{
	struct timespec until = { time / SECOND_US, time % SECOND_US * 1000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

static inline void sleep_us(s64 duration)
{
	sleep_until_us(now_us() + duration);
}

#endif
