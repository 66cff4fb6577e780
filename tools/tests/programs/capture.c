// SPDX-License-Identifier: GPL-2.0
/*
 * Plays seeded captions on the emulator, captures them from a VBI node, and
 * prints the score as shell assignments.
 */

#include <fcntl.h>
#include <getopt.h>
#include <limits.h>
#include <linux/videodev2.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>

#include <linux/tvpip.h>

#include "script.h"

#define FRAMES_A_STALL	21
#define BUFFERS		4
#define EVENT_EVERY	100	/* Frames between pauses, and between phase jumps. */

static const char usage[] =
	"usage: tvpip-capture [-d NODE] [-n FRAMES] [-s SEED] [-0 STYLE] [-1 STYLE] [-r] [-p MS] [-j]\n"
	"                     [-e] [-E]\n"
	"  STYLE is random, runs, bursts or silent\n"
	"  -r  use read() and not mmap\n"
	"  -p  pause for MS now and then\n"
	"  -j  make the source's phase jump now and then\n"
	"  -e  expect empty buffers that are marked as bad\n"
	"  -E  also count the caption events";

struct capture {
	int fd;
	bool use_read;
	bool expect_stalls;
	struct v4l2_sliced_vbi_data *maps[BUFFERS];
	struct script script;

	long frames;
	long gaps;		/* Frames that are skipped, or have only one field left. */
	long shown;		/* Fields that the buffers show to be lost. */
	long slips;		/* Times that a pair's frame and its sequence number part ways. */
	long least_offset;
	long most_offset;
	long long offset_sum;
	long stalled;		/* Empty buffers that are marked as bad. */
	long malformed;
	long offset;
	long sequence;
	__s64 timestamp;
	__s64 stamp_error;
	__s64 longest_wait;

	long event_pairs;
	long event_shown;	/* Fields that the events skip. */
	long next_event[2];
};

static void must_ioctl(int fd, unsigned long request, void *arg, const char *what)
{
	if (ioctl(fd, request, arg))
		err(1, "%s", what);
}

static void start_mmap(struct capture *capture)
{
	int type = V4L2_BUF_TYPE_SLICED_VBI_CAPTURE;
	struct v4l2_requestbuffers request = {
		.count = BUFFERS, .type = type, .memory = V4L2_MEMORY_MMAP
	};

	must_ioctl(capture->fd, VIDIOC_REQBUFS, &request, "REQBUFS");
	for (unsigned int i = 0; i < BUFFERS; i++) {
		struct v4l2_buffer buffer = { .index = i, .type = type, .memory = request.memory };

		must_ioctl(capture->fd, VIDIOC_QBUF, &buffer, "QBUF");
		capture->maps[i] = mmap(NULL, buffer.length, PROT_READ, MAP_SHARED, capture->fd,
					buffer.m.offset);
		if (capture->maps[i] == MAP_FAILED)
			err(1, "mmap");
	}
	must_ioctl(capture->fd, VIDIOC_STREAMON, &type, "STREAMON");
}

static void dequeue(struct capture *capture, struct v4l2_sliced_vbi_data packets[2])
{
	struct v4l2_buffer buffer = {
		.type = V4L2_BUF_TYPE_SLICED_VBI_CAPTURE, .memory = V4L2_MEMORY_MMAP
	};
	__s64 timestamp;

	must_ioctl(capture->fd, VIDIOC_DQBUF, &buffer, "DQBUF");
	memcpy(packets, capture->maps[buffer.index], 2 * sizeof(*packets));

	timestamp = buffer.timestamp.tv_sec * NS_PER_SECOND + buffer.timestamp.tv_usec * 1000;
	capture->malformed += buffer.bytesused != 2 * sizeof(*packets) ||
			      timestamp <= capture->timestamp ||
			      buffer.sequence <= capture->sequence;
	if (buffer.flags & V4L2_BUF_FLAG_ERROR) {
		int left = !!packets[0].id + !!packets[1].id;

		capture->shown += 2 - left;
		capture->gaps += left;
		capture->stalled += !left;
		capture->malformed += left == 2 || !(left || capture->expect_stalls);
	}
	capture->shown += 2 * (buffer.sequence - capture->sequence - 1);
	capture->gaps += buffer.sequence - capture->sequence - 1;
	capture->sequence = buffer.sequence;
	capture->timestamp = timestamp;
	must_ioctl(capture->fd, VIDIOC_QBUF, &buffer, "QBUF");
}

static void read_frame(struct capture *capture, struct v4l2_sliced_vbi_data packets[2])
{
	struct pollfd readable = { .fd = capture->fd, .events = POLLIN };

	/* Now and then only: system calls are most of what a long run costs. */
	if (!(capture->frames % EVENT_EVERY) && poll(&readable, 1, 60000) != 1)
		errx(1, "no frame for a minute");
	if (read(capture->fd, packets, 2 * sizeof(*packets)) != 2 * sizeof(*packets))
		err(1, "read");
	capture->sequence++;
}

static void subscribe(struct capture *capture)
{
	struct v4l2_event_subscription wanted = { .type = V4L2_EVENT_TVPIP_CAPTION };

	for (wanted.id = 0; wanted.id < 2; wanted.id++)
		must_ioctl(capture->fd, VIDIOC_SUBSCRIBE_EVENT, &wanted, "SUBSCRIBE_EVENT");
}

static void count_events(struct capture *capture)
{
	struct pollfd pending = { .fd = capture->fd, .events = POLLPRI };
	struct v4l2_event_tvpip_caption caption;
	struct v4l2_event event;

	while (poll(&pending, 1, 0) == 1) {
		must_ioctl(capture->fd, VIDIOC_DQEVENT, &event, "DQEVENT");
		memcpy(&caption, event.u.data, sizeof(caption));
		capture->event_pairs += caption.present;
		if (capture->next_event[event.id])
			capture->event_shown += caption.frame - capture->next_event[event.id];
		capture->next_event[event.id] = caption.frame + 1;
	}
}

static void score_packet(struct capture *capture, unsigned int field,
			 const struct v4l2_sliced_vbi_data *packet)
{
	struct script *script = &capture->script;
	long frame;

	if (!packet->id)
		return;

	capture->malformed += packet->id != V4L2_SLICED_CAPTION_525 || packet->line != 21 ||
			      packet->field != field;
	frame = script_take(script, field, packet->data);
	if (frame < 0)
		return;

	capture->slips += script->received > 1 && capture->offset != capture->sequence - frame;
	capture->offset = capture->sequence - frame;
	capture->offset_sum += capture->offset;
	capture->least_offset = MIN(capture->least_offset, capture->offset);
	capture->most_offset = MAX(capture->most_offset, capture->offset);
	if (field && !capture->use_read) {
		script_time(script, frame, now_ns());
		capture->stamp_error = llabs(capture->timestamp - script_arrival(script, frame));
	}
}

/* The furthest that a pair was from its place, in frames. The mean offset gives the place. */
static long astray(const struct capture *capture)
{
	long pairs = capture->script.received - capture->script.wrong - capture->script.repeated;
	long range = capture->most_offset - capture->least_offset, mean;

	if (!pairs)
		return 0;
	mean = (capture->offset_sum - (long long)pairs * capture->least_offset + pairs / 2) / pairs;

	return MAX(mean, range - mean);
}

static enum script_style style_named(const char *name)
{
	static const char * const names[] = { "random", "runs", "bursts", "silent" };

	for (unsigned int style = 0; style < ARRAY_SIZE(names); style++)
		if (!strcmp(name, names[style]))
			return style;

	errx(2, "%s", usage);
}

static bool is_done(const struct capture *capture, long frames)
{
	long progress = script_progress(&capture->script);

	/* Even a capture that gets no pair at all must end. */
	if (capture->stalled * FRAMES_A_STALL > 2 * frames)
		return true;
	if (progress == LONG_MAX)
		return capture->frames >= frames;
	if (capture->frames > 2 * frames + 100)
		errx(1, "the captions stopped coming after frame %ld", progress);

	return progress >= frames;
}

int main(int argc, char **argv)
{
	static struct capture capture = {
		.sequence = -1, .least_offset = INT_MAX, .most_offset = INT_MIN
	};
	const char *node = "/dev/vbi0";
	long frames = 300, pause_ms = 0;
	unsigned int seed = 1;
	bool jumps = false, events = false;
	long long bytes;
	__s64 began, last_frame;
	int option;

	while ((option = getopt(argc, argv, "d:n:s:0:1:rp:jeE")) != -1) {
		if (option == 'd')
			node = optarg;
		else if (option == 'n')
			frames = number(optarg);
		else if (option == 's')
			seed = number(optarg);
		else if (option == '0' || option == '1')
			capture.script.style[option - '0'] = style_named(optarg);
		else if (option == 'r')
			capture.use_read = true;
		else if (option == 'p')
			pause_ms = number(optarg);
		else if (option == 'j')
			jumps = true;
		else if (option == 'e')
			capture.expect_stalls = true;
		else if (option == 'E')
			events = true;
		else
			errx(2, "%s", usage);
	}

	script_load(&capture.script, seed);
	capture.fd = open_or_die(O_RDWR, "%s", node);
	/* The holds that count are the polls', not that of open(). */
	emu_set("holds", 0);
	emu_set("longest_hold_us", 0);
	bytes = emu_get("bytes");
	began = now_ns();
	last_frame = began;
	if (!capture.use_read)
		start_mmap(&capture);
	if (events)
		subscribe(&capture);

	while (!is_done(&capture, frames)) {
		struct v4l2_sliced_vbi_data packets[2];
		__s64 now;

		(capture.use_read ? read_frame : dequeue)(&capture, packets);
		if (capture.expect_stalls) {
			now = now_ns();
			capture.longest_wait = MAX(capture.longest_wait, now - last_frame);
			last_frame = now;
		}
		if (events)
			count_events(&capture);
		score_packet(&capture, 0, &packets[0]);
		score_packet(&capture, 1, &packets[1]);

		if (++capture.frames % EVENT_EVERY)
			continue;
		if (pause_ms)
			sleep_until(now_ns() + pause_ms * 1000000);
		/* No field can follow another sooner than its 21 lines and their sync. */
		if (jumps)
			emu_set("phase_jump_us", rand_r(&seed) % 48000 - 14600);
	}

	script_report(&capture.script);
	printf(" astray=%ld stalled=%ld wait_ms=%lld", astray(&capture), capture.stalled,
	       capture.longest_wait / 1000000);
	printf(" shown=%ld event_pairs=%ld event_shown=%ld", capture.shown, capture.event_pairs,
	       capture.event_shown);
	printf(" sequence=%ld", capture.sequence);
	printf(" frames=%ld gaps=%ld slips=%ld malformed=%ld stamp_us=%lld bytes=%lld ms=%lld\n",
	       capture.frames, capture.gaps, capture.slips, capture.malformed,
	       capture.stamp_error / 1000, emu_get("bytes") - bytes,
	       (now_ns() - began) / 1000000);

	return 0;
}
