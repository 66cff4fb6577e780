/* SPDX-License-Identifier: GPL-2.0 */
/* Devicetree overlays at run time. */
#ifndef PIPEMU_OVERLAY_H
#define PIPEMU_OVERLAY_H

struct dentry;

#ifdef CONFIG_OF_OVERLAY
void pipemu_overlay_init(struct dentry *root);
void pipemu_overlay_exit(void);
#else
static inline void pipemu_overlay_init(struct dentry *root) { }
static inline void pipemu_overlay_exit(void) { }
#endif

#endif
