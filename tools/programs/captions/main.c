// SPDX-License-Identifier: GPL-2.0
/* tvpip-captions: write the inset's closed captions as text or as a subtitle file. */
#include <err.h>
#include <signal.h>
#include <stdlib.h>

#include "live.h"
#include "replay.h"

int main(int argc, char **argv)
{
	unsigned long header_pieces;
	struct recorder recorder;
	struct request request;
	struct live live = {};
	struct replay replay;
	struct output output;

	request_parse(&request, argc, argv);
	if (request.input)
		replay_open(&replay, &request);
	else
		live_open(&live, &request);

	/* A limit on the file's size is then an error like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
	/* Only now, so that a run which cannot start leaves an earlier recording alone. */
	output_open(&output, request.path);
	recorder_init(&recorder, &output, &request.format, request.channel);
	header_pieces = output.pieces;
	if (request.input)
		replay_record(&replay, &recorder);
	else
		live_record(&live, &recorder);
	recorder_finish(&recorder);

	if (live.lost)
		warnx("%llu %s lost; some text may be missing", live.lost,
		      live.lost == 1 ? "frame was" : "frames were");
	if (recorder.damaged)
		warnx("%llu %s had bad parity", recorder.damaged,
		      recorder.damaged == 1 ? "pair" : "pairs");
	if (output.cut_off)
		warnx("the captions that the offset puts before time zero are left out");
	else if (output.pieces == header_pieces && !live.ever_blocked)
		warnx("no captions came on CC%d", request.channel + 1);
	output_close(&output);
	if (live.error)
		errx(EXIT_FAILURE, "%s: %s", live.device.vbi, device_strerror(live.error));
	return EXIT_SUCCESS;
}
