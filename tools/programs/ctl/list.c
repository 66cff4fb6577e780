// SPDX-License-Identifier: GPL-2.0
/* tvpip-ctl list. */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "programs/lib/block.h"
#include "programs/lib/source.h"
#include "commands.h"
#include "standard.h"

static void print_nodes(const struct device *device)
{
	const char *const nodes[] = { device->subdev, device->vbi, device->media };

	printf("  nodes:   ");
	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++)
		if (*nodes[i])
			printf(" %s", nodes[i]);
	putchar('\n');
}

static const char *describe_signal(u32 status)
{
	if (status & V4L2_IN_ST_NO_SIGNAL)
		return "none";
	if (status & (V4L2_IN_ST_NO_STD_LOCK | V4L2_IN_ST_NO_COLOR | V4L2_IN_ST_COLOR_KILL))
		return "present, without colour";
	return "present";
}

int list_chip(const struct device *device)
{
	char names[STANDARD_NAMES_SIZE];
	v4l2_std_id in_use, chosen;
	struct v4l2_input input;
	struct block block;

	printf("%s: %s\n  bus:      i2c-%lu\n", device->name, device->chip,
	       strtoul(device->name, NULL, 10));
	print_nodes(device);
	if (source_input(device, &input) || ioctl(device->fd, VIDIOC_G_STD, &in_use) ||
	    source_standards(device, &chosen)) {
		const char *why = device_strerror(errno);

		fflush(stdout);
		warnx("%s: %s", device->name, why);
		return EXIT_FAILURE;
	}

	printf("  input:    %s\n  standard: %s", input.name, standard_names(in_use, names));
	if (chosen != in_use)
		printf(" (automatic: %s)", standard_names(chosen, names));
	printf("\n  signal:   %s\n", describe_signal(input.status));
	if (block_in_force(device, &block))
		printf("  blocked:  %s\n", block.reason);
	return EXIT_SUCCESS;
}
