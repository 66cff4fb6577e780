/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPIP_LIB_TEXT_H
#define TVPIP_LIB_TEXT_H

#include <stddef.h>

#include "util.h"

char *text_put_utf8(char *out, u32 character);
char *text_normalize(const char *file, size_t size);

#endif
