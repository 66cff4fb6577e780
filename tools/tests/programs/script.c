// SPDX-License-Identifier: GPL-2.0

#include <endian.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "script.h"

#define DELAY_BIN_NS	10000
/* How far ahead to look for a pair that comes too soon. Further on, a false pair might match. */
#define SEARCH_FRAMES	300

static void compose(__u16 *pairs, enum script_style style, unsigned int *seed)
{
	__u16 pair = rand_r(seed) | 1;
	bool paused = false;
	int run = 0;

	for (int frame = 0; frame < SCRIPT_FRAMES; frame++) {
		if (!run--) {
			run = rand_r(seed) % (style == SCRIPT_BURSTS ? 40 : 4);
			paused = frame && style == SCRIPT_BURSTS && !paused;
		}
		/* This generator visits every 16-bit value before it repeats one. */
		if (style != SCRIPT_RUNS || !run)
			do
				pair = pair * 25173 + 13849;
			while (!(pair >> 8) || !(pair & 0xff));
		pairs[frame] = style == SCRIPT_SILENT || paused ? 0 : htobe16(pair);
	}
}

void script_load(struct script *script, unsigned int seed)
{
	static const char * const names[] = { "captions0", "captions1" };

	for (unsigned int field = 0; field < 2; field++) {
		const char *bytes = (const char *)script->pairs[field];
		size_t left = sizeof(script->pairs[field]);
		int fd = emu_open(names[field], O_WRONLY);
		ssize_t done;

		compose(script->pairs[field], script->style[field], &seed);
		for (; left; left -= done, bytes += done) {
			done = write(fd, bytes, left);
			if (done <= 0)
				err(1, "writing %s", names[field]);
		}
		close(fd);
	}
}

static __u16 pair_at(const struct script *script, unsigned int field, long frame)
{
	return be16toh(script->pairs[field][frame % SCRIPT_FRAMES]);
}

/* Scores one pair. Returns the frame that it belongs to, or -1. */
long script_take(struct script *script, unsigned int field, const __u8 pair[2])
{
	__u16 got = pair[0] << 8 | pair[1];
	long *next = &script->next[field];
	long passed = 0;

	script->received++;
	for (long frame = *next; got && frame < *next + SEARCH_FRAMES; frame++) {
		if (pair_at(script, field, frame) == got) {
			script->lost += passed;
			script->lost_first += *next ? 0 : passed;
			*next = frame + 1;
			return frame;
		}
		passed += !!pair_at(script, field, frame);
	}

	if (!script->repeated && !script->wrong)
		warnx("frame %ld, field %u: sent %04x, got %04x", *next, field,
		      pair_at(script, field, *next), got);
	if (*next && pair_at(script, field, *next - 1) == got)
		script->repeated++;
	else
		script->wrong++;

	return -1;
}

/* The frames that every field with captions has got through; LONG_MAX if none has any. */
long script_progress(const struct script *script)
{
	long least = LONG_MAX;

	for (unsigned int field = 0; field < 2; field++)
		if (script->style[field] != SCRIPT_SILENT && script->next[field] < least)
			least = script->next[field];

	return least;
}

/* When a steady source latches a frame's second pair: 263 of its 525 lines in. */
__s64 script_arrival(struct script *script, long frame)
{
	if (!script->start_ns)
		script->start_ns = emu_get("playback_start_ns");

	return script->start_ns + (frame * 525LL + 263) * 1001000000 / (30 * 525);
}

void script_time(struct script *script, long frame, __s64 now)
{
	__u64 bin = (now - script_arrival(script, frame)) / DELAY_BIN_NS;
	__u64 last = ARRAY_SIZE(script->delays) - 1;

	script->delays[bin < last ? bin : last]++;
}

/* Rounds up to the end of a bin. */
static long delay_us(const struct script *script, int percentile)
{
	long total = 0, seen = 0;
	unsigned int bin;

	for (bin = 0; bin < ARRAY_SIZE(script->delays); bin++)
		total += script->delays[bin];
	for (bin = 0; seen * 100 < total * percentile; bin++)
		seen += script->delays[bin];

	return bin * DELAY_BIN_NS / 1000;
}

void script_report(const struct script *script)
{
	printf("pairs=%ld lost=%ld repeated=%ld wrong=%ld median_us=%ld p99_us=%ld",
	       script->received, script->lost, script->repeated, script->wrong,
	       delay_us(script, 50), delay_us(script, 99));
	printf(" lost_first=%ld", script->lost_first);
}
