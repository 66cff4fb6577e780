/* SPDX-License-Identifier: GPL-2.0 */
/* Records from a saved SCC file. */
#ifndef TVPIP_CAPTIONS_REPLAY_H
#define TVPIP_CAPTIONS_REPLAY_H

#include "programs/lib/scc.h"
#include "recorder.h"
#include "request.h"

struct replay {
	const struct request *request;
	struct scc_pairs fields[2];
};

void replay_open(struct replay *replay, const struct request *request);
void replay_record(struct replay *replay, struct recorder *recorder);

#endif
