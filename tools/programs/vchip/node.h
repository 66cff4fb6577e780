/* SPDX-License-Identifier: GPL-2.0 */
/* Finding and opening the chip's VBI node. */
#ifndef TVPIP_VCHIP_NODE_H
#define TVPIP_VCHIP_NODE_H

#define EXIT_USAGE	2
#define EXIT_NO_DEVICE	3

const char *node_find(void);
int node_open(const char *path);

#endif
