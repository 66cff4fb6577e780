/* SPDX-License-Identifier: GPL-2.0 */
/* What the command line asks for. */
#ifndef TVPIP_CAPTIONS_REQUEST_H
#define TVPIP_CAPTIONS_REQUEST_H

#include "programs/lib/xds.h"
#include "format.h"

struct request {
	const char *device, *input, *path;
	struct format format;
	int channel;		/* 0 for CC1 */
	unsigned int seconds;
	bool xds, show_blocked;
};

/* A bit for each field that has to be read. */
static inline unsigned int request_fields(const struct request *request)
{
	return BIT(request->channel / 2) | (request->xds ? BIT(XDS_FIELD) : 0);
}

static inline bool request_ends_before(const struct request *request, u64 frame)
{
	return request->seconds && frame * FRAME_TICKS >= (u64)request->seconds * SECOND_TICKS;
}

void request_parse(struct request *request, int argc, char **argv);

#endif
