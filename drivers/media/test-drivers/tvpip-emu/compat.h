/* SPDX-License-Identifier: GPL-2.0 */
/* Differences between the kernels that the emulator builds on. */
#ifndef PIPEMU_COMPAT_H
#define PIPEMU_COMPAT_H

#include <linux/of.h>
#include <linux/version.h>

#define PIPEMU_KERNEL_FROM(major, minor) \
	(LINUX_VERSION_MAJOR * 256 + LINUX_VERSION_PATCHLEVEL >= (major) * 256 + (minor))

#if PIPEMU_KERNEL_FROM(6, 11)
#define PIPEMU_I2C_XFER xfer
#else
#define PIPEMU_I2C_XFER master_xfer
#endif

#define PIPEMU_GPIO_SET_RETURNS_INT PIPEMU_KERNEL_FROM(6, 17)

#ifdef CONFIG_OF_OVERLAY
static inline int pipemu_of_overlay_apply(const void *blob, u32 size, int *id)
{
#if PIPEMU_KERNEL_FROM(6, 6)
	return of_overlay_fdt_apply(blob, size, id, NULL);
#else
	return of_overlay_fdt_apply(blob, size, id);
#endif
}
#endif

#endif
