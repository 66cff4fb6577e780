// SPDX-License-Identifier: GPL-2.0
/*
 * The record of a block is a file that outlives the guard, as the blanking
 * does. That a guard is running shows in a lock on the chip's node, which
 * cannot outlive it. The lock's length tells its verdict, so that is known even
 * where no record can be written.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "block.h"
#include "control.h"
#include "file.h"

#define PATH_SIZE	(sizeof(BLOCK_DIRECTORY "/.block") + DEVICE_NAME_SIZE)
#define TEXT_SIZE	256

/* From UNDECIDED on, these are the lock's length, where 0 is the whole file. */
enum guard_state { NO_GUARD = -1, UNDECIDED, ALLOWING, BLOCKING };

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

void block_announce(const struct device *device, bool blocking)
{
	struct flock kept = { .l_type = F_WRLCK, .l_len = blocking ? BLOCKING : ALLOWING };
	struct flock rest = { .l_type = F_UNLCK, .l_start = kept.l_len };

	fcntl(device->fd, F_OFD_SETLK, &kept);
	fcntl(device->fd, F_OFD_SETLK, &rest);
}

static enum guard_state guard_state(const struct device *device)
{
	struct flock lock = { .l_type = F_WRLCK };

	if (fcntl(device->fd, F_OFD_GETLK, &lock) || lock.l_type == F_UNLCK)
		return NO_GUARD;
	return lock.l_len;
}

bool block_has_guard(const struct device *device)
{
	return guard_state(device) != NO_GUARD;
}

/* The kernel makes the link to the driver anew at each binding, with a new inode number. */
static unsigned long long binding(const struct device *device)
{
	char path[sizeof(DEVICE_SYSFS "//driver") + DEVICE_NAME_SIZE];
	struct stat link;

	snprintf(path, sizeof(path), DEVICE_SYSFS "/%s/driver", device->name);
	return lstat(path, &link) ? 0 : link.st_ino;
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

	*block = (struct block){ .reason = "unknown", .blanked_by = BLANKED_BY_VIEWER };
	if (fd < 0)
		return false;
	if (read(fd, text, sizeof(text) - 1) > 0 &&
	    sscanf(text, "reason=%47[ -~] blanked_by=%7s slicer=%x binding=%llu", block->reason,
		   blanker, &block->slicer, &block->binding) >= 2)
		for (size_t i = 0; i < ARRAY_SIZE(blankers); i++)
			if (!strcmp(blanker, blankers[i]))
				block->blanked_by = i;
	close(fd);
	return true;
}

/* An inset that was blanked since the last rebind can only have been unblanked by its owner. */
static bool was_blanked_in_this_binding(const struct device *device, const struct block *block)
{
	return block->blanked_by != BLANKED_BY_NOBODY &&
	       (!block->binding || block->binding == binding(device));
}

/* Removes the record of a block that the owner has ended, or a rebind would bring it back. */
void block_forget_ended(const struct device *device)
{
	struct block block;
	int muted;

	flock(device->fd, LOCK_EX);
	if (!block_has_guard(device) && block_read(device, &block) &&
	    was_blanked_in_this_binding(device, &block) &&
	    !control_get(device->fd, V4L2_CID_TVPIP_MUTE, &muted) && !muted)
		block_remove(device);
	flock(device->fd, LOCK_UN);
}

/* Once its guard has gone, a block lasts until someone unblanks the inset. */
bool block_in_force(const struct device *device, struct block *block)
{
	enum guard_state state = guard_state(device);
	int muted;

	if (state == ALLOWING)
		return false;
	if (!block_read(device, block))
		return state == BLOCKING;
	if (state != NO_GUARD || control_get(device->fd, V4L2_CID_TVPIP_MUTE, &muted) || muted)
		return true;
	block_forget_ended(device);
	return false;
}

static int resume(const struct device *device, struct block *block)
{
	int muted;

	if (!block_read(device, block))
		return 0;
	if (control_get(device->fd, V4L2_CID_TVPIP_MUTE, &muted))
		return -1;
	if (was_blanked_in_this_binding(device, block))
		return muted;

	if (control_set(device->fd, V4L2_CID_TVPIP_MUTE, 1))
		return -1;
	block->blanked_by = muted ? BLANKED_BY_VIEWER : BLANKED_BY_GUARD;
	/* If this fails, the next guard leaves the blanking for the viewer to lift. */
	block_write(device, block);
	return 1;
}

/*
 * A driver that is bound anew starts unblanked, and that must not end a block.
 * Blanks the inset again if so. Returns 1 if a block is in force, 0 if there is
 * none or the owner has ended it, or -1 with errno set.
 */
int block_resume(const struct device *device, struct block *block)
{
	int result;

	/* A guard and a restore may start together. This lock is apart from the guard's. */
	flock(device->fd, LOCK_EX);
	result = resume(device, block);
	flock(device->fd, LOCK_UN);
	return result;
}

int block_write(const struct device *device, const struct block *block)
{
	char path[PATH_SIZE], text[TEXT_SIZE];

	snprintf(text, sizeof(text), "reason=%s\nblanked_by=%s\nslicer=%x\nbinding=%llu\n",
		 block->reason, blankers[block->blanked_by], block->slicer, binding(device));
	return file_make_directory(BLOCK_DIRECTORY, device->fd) ?:
	       file_replace(record_path(device, path), text, 0644);
}

int block_remove(const struct device *device)
{
	char path[PATH_SIZE];

	return unlink(record_path(device, path)) && errno != ENOENT ? -1 : 0;
}
