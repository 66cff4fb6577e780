/* SPDX-License-Identifier: GPL-2.0 */
/* Writing files. These return 0, or -1 with errno set. */
#ifndef TVPIP_LIB_FILE_H
#define TVPIP_LIB_FILE_H

#include <stdbool.h>
#include <sys/types.h>

int file_write(int fd, const char *text);
int file_replace(const char *path, const char *text, mode_t mode);
int file_save(const char *path, const char *text, mode_t new_mode, bool shared_directory);
int file_make_directory(const char *path, int node_fd);

#endif
