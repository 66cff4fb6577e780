/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPIP_SCC_TEXT_H
#define TVPIP_SCC_TEXT_H

#include <stddef.h>

char *text_normalize(const char *file, size_t size);

#endif
