// SPDX-License-Identifier: GPL-2.0
/*
 * The record of a block is a file that outlives the guard, as the blanking
 * does. That a guard is running shows in a lock on the chip's node, which
 * cannot outlive it.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "block.h"
#include "control.h"
#include "file.h"

#define PATH_SIZE	(sizeof(BLOCK_DIRECTORY "/.block") + DEVICE_NAME_SIZE)
#define TEXT_SIZE	128

static const char *const blankers[] = {
	[BLANKED_BY_GUARD] = "guard",
	[BLANKED_BY_VIEWER] = "viewer",
	[BLANKED_BY_NOBODY] = "nobody",
};

/* Returns false if another process is the guard. Lasts until the node is closed. */
bool block_become_guard(const struct device *device)
{
	struct flock lock = { .l_type = F_WRLCK };

	return !fcntl(device->fd, F_OFD_SETLK, &lock) || (errno != EAGAIN && errno != EACCES);
}

bool block_has_guard(const struct device *device)
{
	struct flock lock = { .l_type = F_WRLCK };

	return !fcntl(device->fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
}

static const char *record_path(const struct device *device, char path[PATH_SIZE])
{
	snprintf(path, PATH_SIZE, BLOCK_DIRECTORY "/%s.block", device->name);
	return path;
}

/* Returns false if there is no record. A garbled one is still a block. */
bool block_read(const struct device *device, struct block *block)
{
	char path[PATH_SIZE], text[TEXT_SIZE] = "", blanker[8] = "";
	int fd = open(record_path(device, path), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		return false;
	*block = (struct block){ "unknown", BLANKED_BY_VIEWER };
	if (read(fd, text, sizeof(text) - 1) > 0 &&
	    sscanf(text, "reason=%47[ -~] blanked_by=%7s", block->reason, blanker) == 2)
		for (size_t i = 0; i < ARRAY_SIZE(blankers); i++)
			if (!strcmp(blanker, blankers[i]))
				block->blanked_by = i;
	close(fd);
	return true;
}

/* Once its guard has gone, a block lasts until someone unblanks the inset. */
bool block_in_force(const struct device *device, struct block *block)
{
	int muted;

	return block_read(device, block) &&
	       (block_has_guard(device) || control_get(device->fd, V4L2_CID_TVPIP_MUTE, &muted) ||
		muted);
}

int block_write(const struct device *device, const struct block *block)
{
	char path[PATH_SIZE], text[TEXT_SIZE];

	snprintf(text, sizeof(text), "reason=%s\nblanked_by=%s\n", block->reason,
		 blankers[block->blanked_by]);
	return file_make_directory(BLOCK_DIRECTORY, device->fd) ?:
	       file_replace(record_path(device, path), text, 0644);
}

int block_remove(const struct device *device)
{
	char path[PATH_SIZE];

	return unlink(record_path(device, path)) && errno != ENOENT ? -1 : 0;
}
