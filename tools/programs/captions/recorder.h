/* SPDX-License-Identifier: GPL-2.0 */
/* Turns pairs into one of the formats. It knows no device and no clock. */
#ifndef TVPIP_CAPTIONS_RECORDER_H
#define TVPIP_CAPTIONS_RECORDER_H

#include "programs/lib/xds.h"
#include "channel.h"
#include "cues.h"
#include "scc.h"
#include "transcript.h"

enum format { FORMAT_TEXT, FORMAT_SRT, FORMAT_VTT, FORMAT_SCC };

struct recorder {
	enum format format;
	unsigned int field;
	u64 frames;		/* up to and with the last pair */
	struct channel channel;
	struct screen screen;
	struct transcript transcript;
	struct cues cues;
	struct scc scc;
	struct xds xds;
	char told_title[XDS_TEXT_SIZE];
	char told_rating[RATING_NAME_SIZE];
};

void recorder_init(struct recorder *recorder, struct output *output, enum format format,
		   unsigned int channel);
void recorder_feed(struct recorder *recorder, const struct pair *pair, bool withhold);
void recorder_feed_xds(struct recorder *recorder, const struct pair *pair);
void recorder_source_changed(struct recorder *recorder);
void recorder_finish(struct recorder *recorder);

#endif
