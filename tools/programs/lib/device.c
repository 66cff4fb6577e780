// SPDX-License-Identifier: GPL-2.0
/* Finding and opening chips. Whatever fails here ends the program. */
#include <dirent.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "cli.h"
#include "control.h"
#include "device.h"

/* basename() is two different functions in glibc and musl. */
static const char *last_part(const char *path)
{
	return strrchr(path, '/') + 1;
}

static void find_node(const struct device *device, const char *pattern, char *node)
{
	char path[PATH_MAX];
	glob_t found = {};

	snprintf(path, sizeof(path), DEVICE_SYSFS "/%s/%s", device->name, pattern);
	if (!glob(path, 0, NULL, &found))
		snprintf(node, DEVICE_NAME_SIZE, "/dev/%s", last_part(found.gl_pathv[0]));
	globfree(&found);
}

/* Returns false unless the I2C device @name has a driver and a V4L2 node. */
static bool describe(struct device *device, const char *name)
{
	char path[PATH_MAX], driver[PATH_MAX];

	*device = (struct device){};
	snprintf(path, sizeof(path), DEVICE_SYSFS "/%s/driver", name);
	if (!realpath(path, driver))
		return false;
	snprintf(device->name, DEVICE_NAME_SIZE, "%.*s", DEVICE_NAME_SIZE - 1, name);
	snprintf(device->chip, DEVICE_NAME_SIZE, "%s", last_part(driver));
	find_node(device, "video4linux/v4l-subdev[0-9]*", device->subdev);
	find_node(device, "video4linux/vbi[0-9]*", device->vbi);
	find_node(device, "media[0-9]*", device->media);
	return *device_node(device);
}

/* Goes by the device number, so that a link or a copy of the node will do. */
static bool has_node(const struct device *device, const char *node)
{
	char path[PATH_MAX], owner[PATH_MAX], own[PATH_MAX];
	struct stat status;

	if (stat(node, &status) || !S_ISCHR(status.st_mode))
		return false;
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u", major(status.st_rdev),
		 minor(status.st_rdev));
	if (!realpath(path, owner))
		return false;
	snprintf(path, sizeof(path), DEVICE_SYSFS "/%s", device->name);
	return realpath(path, own) && !strncmp(owner, own, strlen(own)) &&
	       owner[strlen(own)] == '/';
}

static bool is_wanted(const struct device *device, const char *wanted)
{
	return !wanted || !strcmp(wanted, device->name) || !strcasecmp(wanted, device->chip) ||
	       has_node(device, wanted);
}

/* Other drivers' private controls may have the same number, but not the same name. */
static bool is_tvpip(int fd)
{
	struct v4l2_queryctrl query = { .id = V4L2_CID_TVPIP_ENABLE };

	return !ioctl(fd, VIDIOC_QUERYCTRL, &query) && !strcmp((char *)query.name, "PIP Enable");
}

[[gnu::noreturn]]
static void report_none(const char *wanted)
{
	if (!wanted)
		errx(EXIT_NO_DEVICE, "no tvpip chip has its driver bound and a device node");
	if (!strchr(wanted, '/'))
		errx(EXIT_NO_DEVICE, "there is no chip \"%s\"; see tvpip-ctl list", wanted);
	if (access(wanted, F_OK))
		err(EXIT_NO_DEVICE, "%s", wanted);
	errx(EXIT_NO_DEVICE, "%s is not a node of a tvpip chip", wanted);
}

/*
 * Opens the chips that @wanted names, or all if it is NULL. Returns an allocated
 * array of at least one, in the order of their buses.
 */
struct device *device_find(const char *wanted, size_t *count)
{
	struct dirent **entries = NULL;
	int total = scandir(DEVICE_SYSFS, &entries, NULL, versionsort);
	struct device *devices = calloc(total > 0 ? total : 1, sizeof(*devices));
	struct device unopened = {};
	int open_error = 0;

	if (!devices)
		errx(EXIT_FAILURE, "out of memory");
	*count = 0;
	for (int i = 0; i < total; free(entries[i++])) {
		struct device *device = &devices[*count];

		if (!describe(device, entries[i]->d_name) || !is_wanted(device, wanted))
			continue;
		device->fd = open(device_node(device), O_RDWR | O_NONBLOCK | O_CLOEXEC);
		if (device->fd < 0) {
			open_error = errno;
			unopened = *device;
		} else if (is_tvpip(device->fd)) {
			++*count;
		} else {
			close(device->fd);
		}
	}
	free(entries);

	if (!*count && open_error)
		errx(EXIT_NO_DEVICE, "%s: %s%s", device_node(&unopened), strerror(open_error),
		     open_error == EACCES ? "; it is usually for the video group" : "");
	if (!*count)
		report_none(wanted);
	return devices;
}

/* With @prefer_slicer, chips that have none count only if no chip has one. */
struct device device_choose(const char *wanted, bool prefer_slicer)
{
	size_t count;
	struct device *devices = device_find(wanted, &count);
	struct device chosen = {};
	bool need_slicer = false;

	for (size_t i = 0; i < count; i++)
		need_slicer |= prefer_slicer && *devices[i].vbi;
	for (size_t i = 0; i < count; i++) {
		if (need_slicer && !*devices[i].vbi)
			close(devices[i].fd);
		else if (!*chosen.name)
			chosen = devices[i];
		else
			errx(EXIT_USAGE, "chips at %s and %s: choose with --device %s or %s",
			     device_node(&chosen), device_node(&devices[i]), chosen.name,
			     devices[i].name);
	}
	free(devices);
	return chosen;
}

/* For the errors of an open node, where the C library's words would mislead. */
const char *device_strerror(int error)
{
	switch (error) {
	case ENODEV:
		return "the device went away";
	case ENXIO:
	case EREMOTEIO:
		return "the chip does not answer";
	default:
		return strerror(error);
	}
}
