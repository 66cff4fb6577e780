/* SPDX-License-Identifier: GPL-2.0 */
/* Turns pairs into one of the formats. It knows no device and no clock. */
#ifndef TVPIP_CAPTIONS_RECORDER_H
#define TVPIP_CAPTIONS_RECORDER_H

#include "programs/lib/xds.h"
#include "channel.h"
#include "cues.h"
#include "scc-writer.h"
#include "squelch.h"
#include "transcript.h"

struct recorder {
	enum format_type format;
	unsigned int field;
	u64 frames;		/* up to and with the last pair */
	u64 damaged;		/* pairs with bad parity */
	bool withholding;
	struct squelch squelch;
	struct channel channel;
	struct screen screen;
	struct transcript transcript;
	struct cues cues;
	struct scc_writer scc;
	struct xds xds;
	char told_title[XDS_TEXT_SIZE];
	char told_rating[RATING_NAME_SIZE];
};

void recorder_init(struct recorder *recorder, struct output *output, const struct format *format,
		   unsigned int channel);
void recorder_feed(struct recorder *recorder, const struct pair *pair, bool withhold);
void recorder_feed_xds(struct recorder *recorder, const struct pair *pair);
void recorder_source_changed(struct recorder *recorder);
void recorder_finish(struct recorder *recorder);

#endif
