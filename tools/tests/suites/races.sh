#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Captures that start at a bad moment.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"

# Reading the flags takes over a frame, which is then finished. Reading the registers back fails.
a_slow_start_fails_cleanly() {
	exec 7<"$VBI"
	emu latency_us=40000 fail_count=8 fail_nth=3
	expect_failure 'No such device or address' head -c 128 <&7
	exec 7<&-
	emu latency_us=0
	sleep 1
	captures_whole -n 30
}

a_late_capture_keeps_time() {
	# Otherwise open() would wait for the bus.
	emu readback=0
	rebind
	echo 1 >/sys/kernel/debug/tvpip_bridge/stream
	sleep 0.2
	emu hog_us=800000
	sleep 0.5
	capture -n 60 -e
	holds 'pairs > 0 && shown > 0 && repeated + wrong + malformed == 0'
}

starts() {
	check 'a start that fails after its first frame returns no buffer' a_slow_start_fails_cleanly
	check 'a capture that starts during a stall has rising timestamps' a_late_capture_keeps_time
}

main() {
	board m65665 BRIDGED=1 -- starts
	run_boards
}

suite_main "$@"
