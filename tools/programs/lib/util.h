/* SPDX-License-Identifier: GPL-2.0 */
/* What the kernel's headers would give these programs. */
#ifndef TVPIP_TOOLS_UTIL_H
#define TVPIP_TOOLS_UTIL_H

#include <stdbool.h>
#include <linux/types.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s32 s32;
typedef __s64 s64;

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1U << (n))

#endif
