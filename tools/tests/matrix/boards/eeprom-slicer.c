// SPDX-License-Identifier: GPL-2.0
/*
 * Makes an EEPROM at the chip's address stand in for the M65665's caption slicer, by
 * writing a flag and a pair into it in each field. An EEPROM cannot tell that it was
 * read, so the flags are of the timed kind: each lasts until the next field.
 *
 * Like the emulator, this plays $EMU/captions0 and $EMU/captions1 over and over.
 */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tests/programs/util.h"

#define ADDRESS		0x12
#define FIELD_NS	(1001 * NS_PER_SECOND / 60000)
#define FLAGS_REGISTER	0x20
#define SIGNAL_OK	0x04
#define READ_REQ(field)	(0x01 << (field))
#define EDS_ACK(field)	(0x08 << (field))

static bool next_pair(int file, __u8 pair[2])
{
	if (read(file, pair, 2) == 2)
		return true;
	lseek(file, 0, SEEK_SET);

	return read(file, pair, 2) == 2;
}

int main(void)
{
	/* Above the driver's thread, and above the interrupt threads of PREEMPT_RT. */
	const struct sched_param priority = { .sched_priority = 60 };
	int files[] = { emu_open("captions0", O_RDONLY), emu_open("captions1", O_RDONLY) };
	int bus = open_or_die(O_RDWR, "/dev/i2c-%lld", emu_get("bus"));
	struct {
		__u8 first_register;
		__u8 flags;
		__u8 pairs[2][2];	/* Field 1 comes first. */
	} message = { .first_register = FLAGS_REGISTER };
	__s64 due = now_ns();
	__u8 acks = 0;

	if (ioctl(bus, I2C_SLAVE_FORCE, ADDRESS))
		err(1, "cannot address the EEPROM");
	if (sched_setscheduler(0, SCHED_FIFO, &priority))
		err(1, "cannot run in real time");

	for (unsigned int field = 0;; field = !field) {
		bool has_pair = next_pair(files[field], message.pairs[!field]);

		acks = has_pair ? acks | EDS_ACK(field) : acks & ~EDS_ACK(field);
		message.flags = SIGNAL_OK | acks | (has_pair ? READ_REQ(field) : 0);
		due += FIELD_NS;
		sleep_until(due);
		/* One transfer, so that the driver never sees a flag without its pair. */
		if (write(bus, &message, sizeof(message)) != sizeof(message))
			err(1, "cannot write to the EEPROM");
	}
}
