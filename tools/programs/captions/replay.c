// SPDX-License-Identifier: GPL-2.0
/* Records from a saved SCC file. A file with one track stands for whichever field is wanted. */
#include <err.h>
#include <stdlib.h>

#include "replay.h"

/* Ends the program if the file is bad. */
void replay_open(struct replay *replay, const struct request *request)
{
	replay->request = request;
	scc_load(request->input, request_fields(request), replay->fields);
	if (replay->fields[request->channel / 2].parity_added)
		warnx("%s: the text has no parity bits, so parity was added", request->input);
}

static struct pair pair_at(const struct replay *replay, unsigned int field, size_t index)
{
	const struct scc_pairs *pairs = &replay->fields[field];
	const u8 *bytes = pairs->bytes + 2 * index;

	return (struct pair){
		.frame = pairs->first_frame + index,
		.field = field,
		.present = bytes[0] || bytes[1],
		.bytes = { bytes[0], bytes[1] },
	};
}

void replay_record(struct replay *replay, struct recorder *recorder)
{
	for (size_t i = 0; i < replay->fields[recorder->field].frames; i++) {
		struct pair pair = pair_at(replay, recorder->field, i);

		if (request_ends_before(replay->request, pair.frame))
			break;
		recorder_feed(recorder, &pair, false);
		if (replay->request->xds) {
			pair = pair_at(replay, XDS_FIELD, i);
			recorder_feed_xds(recorder, &pair);
		}
	}
	free(replay->fields[0].bytes);
	free(replay->fields[1].bytes);
}
