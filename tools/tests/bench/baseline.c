// SPDX-License-Identifier: GPL-2.0
/*
 * The obvious poller, for the driver to be measured against: one burst over
 * 1Fh-24h, then 10 ms of sleep. It goes through i2c-dev while the driver is idle.
 */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tests/programs/script.h"

#define FIRST_REG	0x1f
#define SLEEP_NS	10000000

struct burst {
	__u8 signal;
	__u8 flags;
	__u8 even[2];
	__u8 odd[2];
};

int main(int argc, char **argv)
{
	static struct script script;
	long frames, frame, polls = 0;
	long long bytes;
	__s64 began;
	int bus;

	if (argc != 2)
		errx(2, "usage: tvpip-baseline FRAMES");
	frames = number(argv[1]);

	bus = open_or_die(O_RDWR, "/dev/i2c-%lld", emu_get("bus"));
	if (ioctl(bus, I2C_SLAVE_FORCE, 0x12))
		err(1, "I2C_SLAVE_FORCE");

	script_load(&script, 1);
	bytes = emu_get("bytes");
	began = now_ns();

	while (script_progress(&script) < frames) {
		const __u8 reg = FIRST_REG;
		struct burst burst;
		__s64 now;

		if (write(bus, &reg, 1) != 1 || read(bus, &burst, sizeof(burst)) != sizeof(burst))
			err(1, "reading the slicer");
		now = now_ns();

		/* The first burst empties the latches, as the driver's first poll does. */
		if (polls++ && burst.flags & 1)
			script_take(&script, 0, burst.odd);
		if (polls > 1 && burst.flags & 2) {
			frame = script_take(&script, 1, burst.even);
			if (frame >= 0)
				script_time(&script, frame, now);
		}
		sleep_until(now + SLEEP_NS);
	}

	script_report(&script);
	printf(" frames=%ld polls=%ld bytes=%lld ms=%lld\n", frames, polls,
	       emu_get("bytes") - bytes, (now_ns() - began) / 1000000);

	return 0;
}
