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

/* A reader, and the disk after a power cut, has either the old text or the new. */
int file_replace(const char *path, const char *text, mode_t mode)
{
	char draft[PATH_MAX + sizeof(".XXXXXX")];
	int fd, error = 0;

	snprintf(draft, sizeof(draft), "%s.XXXXXX", path);
	fd = mkostemp(draft, O_CLOEXEC);
	if (fd < 0)
		return -1;
	/* Some file systems have no modes. */
	fchmod(fd, mode);
	if (file_write(fd, text) || fsync(fd) || rename(draft, path)) {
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

/* For where systemd-tmpfiles has not: whoever may use the node may write there. */
int file_make_directory(const char *path, int node_fd)
{
	struct stat node;

	if (!access(path, F_OK))
		return 0;
	if (mkdir(path, 0755))
		return errno == EEXIST ? 0 : -1;
	if (!fstat(node_fd, &node) && !chown(path, -1, node.st_gid))
		chmod(path, 02775);
	return 0;
}
