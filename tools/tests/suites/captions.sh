#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Captions from the slicer to the reader.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"
. "$ROOT/tools/tests/scenarios.sh"

# KUnit and the benchmark have the other two readings.
scenarios() {
	local reading row

	for reading in data vsync; do
		for row in "${SCENARIOS[@]}"; do
			check "READ_REQ $reading, ${row%%|*}: nothing is lost or repeated" \
				keeps_promise "$row" "$reading" 150
		done
	done
}

a_minute_arrives() {
	captures_whole -r -n 1800
	holds 'pairs == 2 * 1800 && slips == 0'
}

timestamps_mark_the_second_pair() {
	captures_whole -n 100
	holds 'stamp_us < 1500'
}

# starts_on_a_noisy_bus SETTING
starts_on_a_noisy_bus() {
	local start

	emu nack_permille=143 "$1"
	for start in {1..10}; do
		captures_whole -r -n 5 -s "$start"
	done
}

starts_on_either_field() {
	local start

	for start in {1..8}; do
		sleep "0.00$start"
		captures_whole -n 10 -s "$start"
		holds 'slips == 0 && pairs == 20'
	done
}

# empty_frames_keep_coming SETTING
empty_frames_keep_coming() {
	emu "$1"
	capture -n 300 -0 silent -1 silent
	holds 'pairs + gaps + malformed == 0 && ms > 9950 && ms < 10100'
	holds 'bytes < 22 * frames'
}

a_stall_shows() {
	emu "read_req=$1" hog_us=100000 hog_period_ms=2000
	capture -n 300
	holds 'lost > 0 && gaps > 0 && repeated + wrong + slips + malformed == 0'
	expect_match "$(status_log "$VBI")" 'lost to a stall [1-9]'
}

a_stopped_reader_shows() {
	capture -n 300 -p 3000
	holds 'gaps > 0 && lost == 2 * gaps && repeated + wrong + slips + malformed == 0'
	expect_match "$(status_log "$VBI")" 'dropped for a slow reader [1-9]'
}

# follows SETTING CONTROL: the chip differs from an assumption, and a control mends it.
follows() {
	emu "$1"
	expect_failure 'captions stopped coming|^not true' captures_whole -n 20
	vbi -c "$2"
	captures_whole -n 20
}

# Each pair that is delivered or lost leaves one line.
tracepoints_tell() {
	local tracing=/sys/kernel/tracing trace

	emu neighbour_bytes=600
	echo 1 >"$tracing/events/tvpip/enable"
	capture -n 60
	echo 0 >"$tracing/events/tvpip/enable"
	trace=$(<"$tracing/trace")
	expect_match "$trace" "tvpip_poll: $DEVICE cpu_wait_us=[0-9]+ bus_wait_us=5[0-9]{4} "
	# The driver may finish another frame after the reader's last.
	# shellcheck disable=SC2154
	trace=$(awk -F 'frame=' -v "last=$sequence" '$2 + 0 <= last' <<<"$trace")
	holds "$(grep -c "tvpip_pair: $DEVICE frame=" <<<"$trace") == pairs && pairs > 40"
	holds "$(grep -c "tvpip_loss: $DEVICE frame=" <<<"$trace") == shown && shown > 0"
}

allocates_nothing_per_frame() {
	local failslab=/sys/kernel/debug/failslab times

	start_reader
	# Every allocation is counted, by failing it. Only builtins run meanwhile.
	exec 5<>"$failslab/probability"
	echo 0 | tee "$failslab"/{ignore-gfp-wait,verbose} >/dev/null
	echo 1000 >"$failslab/times"
	echo 100 >&5
	sleep 10
	echo 0 >&5
	times=$(<"$failslab/times")
	stop "$reader"
	expect "$times" 1000
}

zvbi_decodes_them() {
	tvpip-scc "$ROOT/tools/captions/demo.scc" >"$EMU/captions0"
	tvpip-scc "$ROOT/tools/captions/demo-xds.scc" >"$EMU/captions1"
	timeout 10 stdbuf -oL zvbi-ntsc-cc -d "$VBI" -S -c -x >/tmp/decoded || true
	# It misreads the level of a conforming rating.
	expect_match "$(</tmp/decoded)" 'RATING: '
	expect_match "$(</tmp/decoded)" 'TITLE: The Inset Show'
	expect_match "$(</tmp/decoded)" '[Pp]icture|PICTURE'
}

one_chip() {
	check "$CHIP: zvbi-ntsc-cc prints captions and a rating" zvbi_decodes_them
	check "$CHIP: both fields arrive whole" captures_whole -n 30
	check "$CHIP: the bus is silent after a capture" bus_is_silent
}

in_depth() {
	local reading

	check 'a minute of captions arrives whole by read()' a_minute_arrives
	check 'a capture has one buffer a frame, whichever field comes first' starts_on_either_field
	check "a buffer's timestamp marks its second pair" timestamps_mark_the_second_pair
	check 'with one transfer in 7 refused, every capture starts' \
		starts_on_a_noisy_bus fail_timeout=0
	check 'with one transfer in 7 refused by a quick ETIMEDOUT, every capture starts' \
		starts_on_a_noisy_bus fail_timeout=1
	check 'without captions, empty frames keep coming cheaply' empty_frames_keep_coming signal=1
	check 'without signal, empty frames keep coming cheaply' empty_frames_keep_coming signal=0
	for reading in "${READINGS[@]}"; do
		check "READ_REQ $reading: a long stall shows, and capture recovers" \
			a_stall_shows "$reading"
	done
	check 'a reader that stops sees the gap, and capture recovers' a_stopped_reader_shows
	check 'slicer_swap_bytes mends the byte order' follows swap_bytes=1 slicer_swap_bytes=1
	check 'slicer_reverse_bits mends the bit order' follows reverse_bits=1 slicer_reverse_bits=1
	check 'slicer_line mends the line' follows caption_line=16 slicer_line=16
	check 'tracepoints show each poll, pair and loss' tracepoints_tell
	check 'a capture allocates nothing per frame' allocates_nothing_per_frame
	scenarios
}

over_smbus() {
	check 'captions arrive whole over an SMBus-only adapter' captures_whole
}

main() {
	local chip

	for chip in "${SLICER_CHIPS[@]}"; do
		board "$chip" -- one_chip
	done
	board m65665 -- in_depth
	board m65669 'BUS_PROPERTIES=tvpip,smbus-only;' -- over_smbus
	run_boards
}

suite_main "$@"
