/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TVPIP_DEBUGFS_H
#define TVPIP_DEBUGFS_H

#include "tvpip-ctrls.h"
#include "tvpip-poll.h"

struct dentry *tvpip_debugfs_add(struct tvpip_ctrls *ctrls, struct tvpip_poller *poller);

#endif /* TVPIP_DEBUGFS_H */
