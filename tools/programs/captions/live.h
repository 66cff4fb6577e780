/* SPDX-License-Identifier: GPL-2.0 */
/* Records from a chip. */
#ifndef TVPIP_CAPTIONS_LIVE_H
#define TVPIP_CAPTIONS_LIVE_H

#include "recorder.h"
#include "request.h"

struct live {
	const struct request *request;
	struct device device;
	struct pairs pairs;
	u64 lost;
	bool blocked, ever_blocked;
	int error;		/* of the device, while it gives no pairs */
};

void live_open(struct live *live, const struct request *request);
void live_record(struct live *live, struct recorder *recorder);

#endif
