// SPDX-License-Identifier: GPL-2.0
/*
 * Fails each bus transfer, or each allocation, of one operation in turn. After
 * every failure the chip must be as it was, and the next try must work.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/videodev2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/tvpip.h>

#include "util.h"

#define CAPTURE		V4L2_BUF_TYPE_SLICED_VBI_CAPTURE
#define REGISTERS_SIZE	512
#define NEVER		100000

static const char usage[] =
	"usage: tvpip-faults bus|memory probe|control|query|stream [forwards|backwards TEXT]\n"
	"  With TEXT, stop after the first fault that puts it in the kernel's log.";

struct operation {
	const char *name;
	/* The node to open, if any. */
	const char *node;
	bool (*attempt)(void);
	void (*undo)(void);
};

static int node, bind_fd, unbind_fd;
static char device[32];
static bool on_bus;

static bool probe(void)
{
	return put_text(bind_fd, device);
}

static void unbind(void)
{
	if (!put_text(unbind_fd, device))
		err(1, "unbind");
}

/* Enough controls for several transfers, and for the V4L2 core to allocate. */
static bool set_controls(int value)
{
	struct v4l2_ext_control list[] = {
		{ .id = V4L2_CID_TVPIP_ENABLE, .value = value },
		{ .id = V4L2_CID_TVPIP_SIZE, .value = value },
		{ .id = V4L2_CID_TVPIP_X, .value = 10 + value },
		{ .id = V4L2_CID_TVPIP_Y, .value = 20 + value },
		{ .id = V4L2_CID_SATURATION, .value = 30 + value },
		{ .id = V4L2_CID_HUE, .value = value },
	};
	struct v4l2_ext_controls controls = { .count = ARRAY_SIZE(list), .controls = list };

	return !ioctl(node, VIDIOC_S_EXT_CTRLS, &controls);
}

static bool change_controls(void)
{
	return set_controls(1);
}

static void restore_controls(void)
{
	if (!set_controls(0))
		err(1, "restoring the controls");
}

/* Each of these reads the status. */
static bool query(void)
{
	struct v4l2_event_subscription sub = { .type = V4L2_EVENT_SOURCE_CHANGE };
	v4l2_std_id std;

	return !ioctl(node, VIDIOC_QUERYSTD, &std) && !ioctl(node, VIDIOC_SUBSCRIBE_EVENT, &sub);
}

static void unsubscribe(void)
{
	struct v4l2_event_subscription sub = { .type = V4L2_EVENT_ALL };

	if (ioctl(node, VIDIOC_UNSUBSCRIBE_EVENT, &sub))
		err(1, "unsubscribing");
}

static bool start_stream(void)
{
	struct v4l2_requestbuffers request = {
		.count = 2, .type = CAPTURE, .memory = V4L2_MEMORY_MMAP
	};
	struct v4l2_buffer buffer = { .type = CAPTURE, .memory = V4L2_MEMORY_MMAP };
	int type = CAPTURE;

	return !ioctl(node, VIDIOC_REQBUFS, &request) && !ioctl(node, VIDIOC_QBUF, &buffer) &&
	       !ioctl(node, VIDIOC_STREAMON, &type);
}

static void finish_stream(void)
{
	struct v4l2_buffer buffer = { .type = CAPTURE, .memory = V4L2_MEMORY_MMAP };
	int type = CAPTURE;

	if (ioctl(node, VIDIOC_DQBUF, &buffer) || ioctl(node, VIDIOC_STREAMOFF, &type))
		err(1, "the stream that started gives no frame");
}

static const struct operation operations[] = {
	{ "probe", NULL, probe, unbind },
	{ "control", "/dev/v4l-subdev0", change_controls, restore_controls },
	{ "query", "/dev/v4l-subdev0", query, unsubscribe },
	{ "stream", "/dev/vbi0", start_stream, finish_stream },
};

/* The registers that the driver writes; the status comes and goes. */
static void get_registers(char *text)
{
	char *status;

	emu_text("registers", text, REGISTERS_SIZE);
	status = strstr(text, "\n1f ");
	if (status)
		*status = 0;
}

static void expect_registers(const char *wanted, long nth, const char *when)
{
	char found[REGISTERS_SIZE];

	get_registers(found);
	if (strcmp(found, wanted))
		errx(1, "fault %ld: wrong registers %s:\n%s\nwanted:\n%s",
		     nth, when, found, wanted);
}

static void expect_old_controls(long nth)
{
	struct v4l2_control size = { .id = V4L2_CID_TVPIP_SIZE };

	if (ioctl(node, VIDIOC_G_CTRL, &size) || size.value)
		errx(1, "fault %ld: the failed change shows in the controls", nth);
}

/* Attempts the operation with its @nth step failing. Sets @left to the steps it fell short by. */
static bool attempt_with_fault(const struct operation *operation, long nth, long *left)
{
	int fault = on_bus ? emu_open("fail_nth", O_RDWR) :
			     open_or_die(O_RDWR, "/proc/self/fail-nth");
	char text[24] = "";
	bool worked;

	put_number(fault, nth);
	worked = operation->attempt();
	if (pread(fault, text, sizeof(text) - 1, 0) <= 0 || !put_number(fault, 0))
		err(1, "disarming the fault");
	close(fault);
	*left = strtol(text, NULL, 10);

	return worked;
}

static bool was_logged(int log, const char *text)
{
	char line[1024];
	bool found = false;
	ssize_t length;

	while ((length = read(log, line, sizeof(line))) > 0)
		found |= text && memmem(line, length, text, strlen(text));

	return found;
}

static void sweep(const struct operation *operation, bool backwards, const char *stop_text)
{
	char before[REGISTERS_SIZE], after[REGISTERS_SIZE];
	int log = open_or_die(O_RDONLY | O_NONBLOCK, "/dev/kmsg");
	long faults = 0, errors = 0, left, steps;

	if (!attempt_with_fault(operation, NEVER, &left))
		err(1, "%s, with no fault", operation->name);
	steps = NEVER - left;
	get_registers(after);
	operation->undo();
	get_registers(before);
	lseek(log, 0, SEEK_END);

	for (long i = 0; i < steps && !was_logged(log, stop_text); i++) {
		long nth = backwards ? steps - i : i + 1;
		bool worked = attempt_with_fault(operation, nth, &left);

		faults += !left;
		if (!worked) {
			errors++;
			if (left)
				errx(1, "fault %ld: an error with no cause", nth);
			if (operation->node) {
				expect_registers(before, nth, "after the error");
				expect_old_controls(nth);
			}
			if (!operation->attempt())
				err(1, "fault %ld: the next try", nth);
		}
		expect_registers(after, nth, "after success");
		operation->undo();
	}

	printf("steps=%ld faults=%ld errors=%ld\n", steps, faults, errors);
}

int main(int argc, char **argv)
{
	const struct operation *operation = operations;
	const char *chip = getenv("CHIP");

	if ((argc != 3 && argc != 5) || !chip ||
	    (strcmp(argv[1], "bus") && strcmp(argv[1], "memory")))
		errx(2, "%s", usage);
	while (strcmp(operation->name, argv[2]))
		if (++operation == operations + ARRAY_SIZE(operations))
			errx(2, "%s", usage);

	snprintf(device, sizeof(device), "%lld-0012", emu_get("bus"));
	bind_fd = open_or_die(O_WRONLY, "/sys/bus/i2c/drivers/%s/bind", chip);
	unbind_fd = open_or_die(O_WRONLY, "/sys/bus/i2c/drivers/%s/unbind", chip);
	if (operation->node)
		node = open_or_die(O_RDWR, "%s", operation->node);
	else
		unbind();

	on_bus = !strcmp(argv[1], "bus");
	sweep(operation, argc == 5 && !strcmp(argv[3], "backwards"), argc == 5 ? argv[4] : NULL);

	if (!operation->node && !probe())
		err(1, "the last probe");

	return 0;
}
