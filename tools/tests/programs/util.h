/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the test programs share. A failure ends the program with a message.
 */

#ifndef TVPIP_TESTS_UTIL_H
#define TVPIP_TESTS_UTIL_H

#include <err.h>
#include <stddef.h>

#include "programs/lib/util.h"

#define NS_PER_SECOND	1000000000LL

__s64 now_ns(void);
void sleep_until(__s64 ns);
long number(const char *text);
int open_or_die(int flags, const char *format, ...);

/* These return false if the kernel refuses the write. */
bool put_text(int fd, const char *text);
bool put_number(int fd, long long value);

/* A file in the emulator's directory, $EMU. */
int emu_open(const char *name, int flags);
long long emu_get(const char *name);
void emu_set(const char *name, long long value);
void emu_text(const char *name, char *text, size_t size);

#endif /* TVPIP_TESTS_UTIL_H */
