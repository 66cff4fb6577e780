// SPDX-License-Identifier: GPL-2.0
/* Writing files. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

/* As many as Linux follows. */
#define MAX_LINKS	40
#define ANY_OWNER	((uid_t)-1)
#define ANY_GROUP	((gid_t)-1)

int file_write(int fd, const char *text)
{
	for (size_t left = strlen(text); left;) {
		ssize_t written = write(fd, text, left);

		if (written < 0)
			return -1;
		text += written;
		left -= written;
	}
	return 0;
}

static int close_after(int fd, int result)
{
	int error = errno;

	if (!result)
		return close(fd);
	close(fd);
	errno = error;
	return result;
}

static int replace(const char *path, const char *text, mode_t mode, uid_t owner, gid_t group)
{
	char draft[PATH_MAX + sizeof(".XXXXXX")];
	int fd, error = 0;

	snprintf(draft, sizeof(draft), "%s.XXXXXX", path);
	fd = mkostemp(draft, O_CLOEXEC);
	if (fd < 0)
		return -1;
	/* Some file systems have no modes. */
	fchmod(fd, mode);
	if ((owner != ANY_OWNER && fchown(fd, owner, group)) ||
	    file_write(fd, text) || fsync(fd) || rename(draft, path)) {
		error = errno;
		unlink(draft);
	}
	close(fd);

	/* The rename is on the disk only once the directory is. */
	fd = open(dirname(draft), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
	errno = error;
	return error ? -1 : 0;
}

/* A reader, and the disk after a power cut, has either the old text or the new. */
int file_replace(const char *path, const char *text, mode_t mode)
{
	return replace(path, text, mode, ANY_OWNER, ANY_GROUP);
}

/* The room is claimed first, so that a full disk leaves the old text. */
static int overwrite(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_NOFOLLOW | O_CLOEXEC);
	off_t size = strlen(text);

	if (fd < 0)
		return -1;
	if (fallocate(fd, FALLOC_FL_KEEP_SIZE, 0, size) && (errno == ENOSPC || errno == EDQUOT))
		return close_after(fd, -1);
	return close_after(fd, file_write(fd, text) ?: ftruncate(fd, size) ?: fsync(fd));
}

/*
 * Unlike realpath(), this finds a target that does not exist yet. If @distrust is
 * set, a link that neither root nor the caller made may lead only to its maker's file.
 */
static int follow_links(const char *path, char target[PATH_MAX], bool distrust)
{
	uid_t maker = ANY_OWNER;
	char link[PATH_MAX];
	struct stat status;
	size_t kept = 0;

	for (int links = 0; links <= MAX_LINKS; links++) {
		const char *slash;
		ssize_t length;
		bool exists;

		if (kept + strlen(path) >= PATH_MAX) {
			errno = ENAMETOOLONG;
			return -1;
		}
		stpcpy(target + kept, path);
		exists = !lstat(target, &status);
		if (maker != ANY_OWNER && (!exists || status.st_uid != maker)) {
			errno = EACCES;
			return -1;
		}
		if (!exists || !S_ISLNK(status.st_mode))
			return 0;
		if (distrust && status.st_uid && status.st_uid != geteuid())
			maker = status.st_uid;

		length = readlink(target, link, sizeof(link) - 1);
		if (length < 0)
			return -1;
		link[length] = '\0';
		path = link;
		slash = strrchr(target, '/');
		kept = slash && *link != '/' ? slash + 1 - target : 0;
	}
	errno = ELOOP;
	return -1;
}

/*
 * Writes a user's file. Links stay links, and a file keeps its owner and mode. It is
 * replaced in one step where that is possible, and otherwise overwritten. In a
 * @shared_directory, one user's link cannot make another overwrite some other file.
 */
int file_save(const char *path, const char *text, mode_t new_mode, bool shared_directory)
{
	char target[PATH_MAX];
	struct stat old;
	int fd;

	if (follow_links(path, target, shared_directory))
		return -1;
	/* The links in /dev/fd name no file if they stand for a pipe, so this asks for @path. */
	if (stat(path, &old))
		return file_replace(target, text, new_mode);
	if (!S_ISREG(old.st_mode)) {
		fd = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
		return fd < 0 ? -1 : close_after(fd, file_write(fd, text));
	}

	if (access(target, W_OK))
		return -1;
	if (old.st_nlink > 1)
		return overwrite(target, text);
	if (!replace(target, text, old.st_mode & 0777, old.st_uid, old.st_gid))
		return 0;
	/* The file is another user's, its directory is read-only, or it is a mount point. */
	if (errno == EPERM || errno == EACCES || errno == EROFS || errno == EBUSY)
		return overwrite(target, text);
	return -1;
}

/* For where systemd-tmpfiles has not: whoever may use the node may write there. */
int file_make_directory(const char *path, int node_fd)
{
	char target[PATH_MAX];
	struct stat node;

	if (!access(path, F_OK))
		return 0;
	if (follow_links(path, target, true))
		return -1;
	if (mkdir(target, 0755))
		return errno == EEXIST ? 0 : -1;
	if (!fstat(node_fd, &node) && !chown(target, ANY_OWNER, node.st_gid))
		chmod(target, 02775);
	return 0;
}
