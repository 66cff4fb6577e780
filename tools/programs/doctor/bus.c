// SPDX-License-Identifier: GPL-2.0
/* Address 0x12 on one I2C bus, through i2c-dev. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>

#include <i2c/smbus.h>
#include <linux/i2c-dev.h>

#include "bus.h"
#include "report.h"

/* A shared bus loses a transfer now and then. */
#define ATTEMPTS	4

/* How often to ask whether a driver has bound meanwhile, besides before each write. */
#define READS_PER_CLAIM	16

/* Every adapter that can serve the drivers has these, natively or emulated. */
#define NEEDED_FUNCTIONS	(I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_WRITE_BYTE_DATA)
#define EXPANDED_FUNCTIONS	(I2C_FUNC_I2C | I2C_FUNC_NOSTART | I2C_FUNC_PROTOCOL_MANGLING)

enum operation { RECEIVE, READ, READ_EXPANDED, WRITE };

static const int stop_signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
static atomic_int caught_signal;

static void catch_signal(int number)
{
	caught_signal = number;
}

/* Ends the program, having sent nothing, if the bus is not the doctor's to use. */
void bus_open(struct bus *bus)
{
	/* No SA_RESTART: a signal must also end the wait for a typed answer. */
	struct sigaction action = { .sa_handler = catch_signal };
	unsigned int number = bus->number;
	unsigned long functions;
	char path[32];

	snprintf(path, sizeof(path), "/dev/i2c-%u", number);
	bus->fd = open(path, O_RDWR | O_CLOEXEC);
	if (bus->fd < 0 && errno == ENOENT)
		errx(EXIT_FAILED, "there is no %s: check the number, and \"modprobe i2c-dev\"",
		     path);
	if (bus->fd < 0 || ioctl(bus->fd, I2C_FUNCS, &functions))
		err(EXIT_FAILED, "%s", path);
	if (flock(bus->fd, LOCK_EX | LOCK_NB))
		errx(EXIT_FAILED, "%s is locked: is another tvpip-doctor running?", path);

	if (ioctl(bus->fd, I2C_SLAVE, BUS_ADDRESS))
		errx(EXIT_FAILED,
		     "a driver is bound; first: echo %u-0012 > %s/%u-0012/driver/unbind",
		     number, "/sys/bus/i2c/devices", number);
	if ((functions & NEEDED_FUNCTIONS) != NEEDED_FUNCTIONS)
		errx(EXIT_FAILED, "%s cannot do send-byte, receive-byte and write-byte transfers",
		     path);
	bus->can_expand = (functions & EXPANDED_FUNCTIONS) == EXPANDED_FUNCTIONS;

	for (size_t i = 0; i < ARRAY_SIZE(stop_signals); i++)
		sigaction(stop_signals[i], &action, NULL);
}

bool bus_usable(const struct bus *bus)
{
	return !bus->error && !caught_signal;
}

const char *bus_strerror(const struct bus *bus)
{
	return bus->error == EBUSY ? "a driver or another master has taken the chip" :
				     strerror(bus->error);
}

/*
 * Makes the bus usable again for cleaning up, which no further signal may cut
 * short. Returns the signal that stopped the checks, or 0.
 */
int bus_resume(struct bus *bus)
{
	int number;

	for (size_t i = 0; i < ARRAY_SIZE(stop_signals); i++)
		signal(stop_signals[i], SIG_IGN);
	number = caught_signal;
	caught_signal = 0;
	bus->error = 0;
	return number;
}

/* START, 25h, the register address from the master, then data from the chip. */
static int read_expanded(int fd, u8 reg)
{
	u8 value;
	struct i2c_msg messages[] = {
		{ BUS_ADDRESS, I2C_M_REV_DIR_ADDR, 1, &reg },
		{ BUS_ADDRESS, I2C_M_RD | I2C_M_NOSTART, 1, &value },
	};
	struct i2c_rdwr_ioctl_data transfer = { messages, ARRAY_SIZE(messages) };

	return ioctl(fd, I2C_RDWR, &transfer) < 0 ? -errno : value;
}

static int attempt(int fd, enum operation operation, u8 reg, u8 value)
{
	int result = 0;

	if (operation == WRITE)
		return i2c_smbus_write_byte_data(fd, reg, value);
	if (operation == READ_EXPANDED)
		return read_expanded(fd, reg);
	/* Two transfers, because the sheets want a STOP before the read's START. */
	if (operation == READ)
		result = i2c_smbus_write_byte(fd, reg);
	return result < 0 ? result : i2c_smbus_read_byte(fd);
}

static u8 transfer(struct bus *bus, enum operation operation, u8 reg, u8 value)
{
	int result;

	if (!bus_usable(bus))
		return 0;
	if ((operation == WRITE || !(++bus->transfers % READS_PER_CLAIM)) &&
	    ioctl(bus->fd, I2C_SLAVE, BUS_ADDRESS)) {
		bus->error = errno;
		return 0;
	}
	for (int i = 0; i < ATTEMPTS; i++) {
		result = attempt(bus->fd, operation, reg, value);
		if (result >= 0)
			return result;
	}
	bus->error = -result;
	return 0;
}

u8 bus_receive(struct bus *bus)
{
	return transfer(bus, RECEIVE, 0, 0);
}

u8 bus_read(struct bus *bus, u8 reg)
{
	return transfer(bus, READ, reg, 0);
}

u8 bus_read_expanded(struct bus *bus, u8 reg)
{
	return transfer(bus, READ_EXPANDED, reg, 0);
}

void bus_write(struct bus *bus, u8 reg, u8 value)
{
	transfer(bus, WRITE, reg, value);
}
