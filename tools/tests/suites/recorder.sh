#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-captions against the real driver. What needs no chip is in the suites
# "subtitles" and "native".
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/boards.sh"
. "$ROOT/tools/tests/on-air.sh"

STYLES=tools/tests/captions/styles.scc
ROWS='♪ CAFÉ OPEN
<b>TEA & CAKE</b>
1
00:00:01,000 --> 00:00:09,000
ROLLING ONE
ROLLING TWO
PAINTED'
FIRST_CUE=$'^1\n00:00:01,... --> 00:00:0.,...\n♪ CAFÉ OPEN\n[^\n]*CAKE[^\n]*'

# The captions start afresh, after a few frames in which every reader can start.
rewind() {
	cat "$SCRATCH/styles" >"$EMU/captions0"
}

# record OPTION...: in the background, as $recorder.
record() {
	rewind
	tvpip-captions "$@" 2>/dev/shm/errors &
	recorder=$!
}

start_guard() {
	tvpip-vchip --block TV-14 >/dev/shm/guard &
	guard=$!
}

ends_with() {
	local status=0

	wait "$recorder" || status=$?
	expect "$status" "$1"
	expect_match "$(</dev/shm/errors)" "$2"
}

all_at_once() {
	local format readers=() reader

	broadcast TV-G
	rewind
	start_guard
	for format in txt srt scc; do
		tvpip-captions --seconds 10 -o "$SCRATCH/recorded.$format" 2>>/dev/shm/quiet &
		readers+=($!)
	done
	exits 124 'CAFE OPEN.*CAKE.*ROLLING ONE' timeout 10 stdbuf -oL zvbi-ntsc-cc -d "$VBI" -S -c -p
	for reader in "${readers[@]}"; do
		wait "$reader"
	done
	expect "$(</dev/shm/quiet)$(</dev/shm/guard)" 'TV-G: allowed'
	expect "$(<"$SCRATCH/recorded.txt")" "$ROWS"
	cmp <(tvpip-scc "$SCRATCH/recorded.scc") <(tvpip-scc "$STYLES")
	expect "$(tvpip-captions -i "$SCRATCH/recorded.scc" -f srt | sed /--\>/d)" \
		"$(sed /--\>/d "$SCRATCH/recorded.srt")"
}

either_may_leave() {
	record --seconds 10 -o /dev/shm/text
	sleep 0.5
	start_guard
	sleep 2
	end_by KILL "$guard"
	start_guard
	ends_with 0 '^$'
	expect "$(</dev/shm/text)" "$ROWS"

	record -o /dev/shm/text
	sleep 1
	end_by KILL "$recorder"
	broadcast TV-MA
	expect_fields '00 BGCS 1'
}

withholds() {
	start_guard
	broadcast TV-MA
	record --seconds 10 -o /dev/shm/text
	expect "$(tvpip-captions --seconds 2 --show-blocked)" "${ROWS%%$'\n'1*}"
	sleep 2.3
	# The block ends once its guard and its blanking have gone.
	stop "$guard"
	sleep 0.2
	sd -c pip_mute=0
	ends_with 0 'withholding the captions of a blocked programme \(TV-MA\)'
	expect "$(</dev/shm/text)" "ROLLING${ROWS#*ROLLING}"
}

# ends_well STEPS STATUS MESSAGE: the caption on the screen is in the file.
ends_well() {
	record -o /dev/shm/cut.srt
	sleep 2
	eval "$1"
	ends_with "$2" "$3"
	expect_match "$(</dev/shm/cut.srt)" "$FIRST_CUE\$"
}

signals() {
	local signal

	for signal in INT TERM HUP; do
		ends_well "kill -$signal \$recorder" 0 '^$'
	done
}

subscribers_cost_nothing() {
	local alone

	captures_whole -n 300
	# shellcheck disable=SC2154
	alone=$bytes
	tvpip-captions --seconds 11 --format scc >/dev/null 2>&1 &
	tvpip-captions --seconds 11 --channel CC3 >/dev/null 2>&1 &
	captures_whole -n 300
	wait
	holds "100 * bytes <= 101 * $alone"
}

# loss_shifts_nothing STEPS
loss_shifts_nothing() {
	rewind
	tvpip-captions --seconds 10 -o /dev/shm/whole.srt
	record --seconds 10 -o /dev/shm/holed.srt
	sleep 1.5
	eval "$1"
	ends_with 0 '[0-9]+ frames were lost'
	holds "(apart = $(shown_after /dev/shm/whole.srt) - $(shown_after /dev/shm/holed.srt)) * apart <= 1"
}

# The driver counts a frame as lost if either of its pairs is.
keeps_half_frames() {
	local channel ms pairs=0 frames count

	emu_captions AB AB
	for channel in CC1 CC3; do
		tvpip-captions -c $channel --seconds 4 -f scc 2>>/dev/shm/losses >/dev/null &
	done
	for ms in 40 48 56 64 72 80; do
		sleep 0.5
		emu fail_timeout=1 timeout_ms=$ms fail_nth=1
	done
	wait
	while read -r _ count _; do
		pairs=$((pairs + count))
	done </dev/shm/losses
	[[ $(status_log) =~ lost\ to\ a\ stall\ ([0-9]+) ]]
	frames=${BASH_REMATCH[1]}
	holds "$frames > 0 && $frames <= pairs && pairs < 2 * $frames"
}

# The milliseconds from the first cue's start to the last one's.
shown_after() {
	[[ $(<"$1") =~ ^1.00:00:0(.),(...).*00:00:0(.),(...)\ --\>[^$'\n']*.PAINTED$ ]]
	echo $((10#${BASH_REMATCH[3]}${BASH_REMATCH[4]} - 10#${BASH_REMATCH[1]}${BASH_REMATCH[2]}))
}

other_channels() {
	emu_captions '\x80\x80' ''
	add 1d 25 1d 25 48 49
	add_padding 100
	play 0.01
	expect "$(tvpip-captions --channel cc4 --seconds 1)" HI
	exits 0 '^tvpip-captions: no captions came on CC1$' tvpip-captions --seconds 1
}

vanishes() {
	ends_well "echo $DEVICE >$DRIVER/unbind" 1 'vbi0: the device went away'
	exits 3 'no tvpip chip' tvpip-captions -o /dev/shm/cut.srt
	expect_match "$(</dev/shm/cut.srt)" "$FIRST_CUE\$"
}

with_the_driver() {
	check "recorder: three formats, the guard and zvbi-ntsc-cc run at once" all_at_once
	check "recorder: starts before or after the guard, and each survives the other" either_may_leave
	check "recorder: withholds a blocked programme, unless told otherwise" withholds
	check "recorder: reads field 1, and says when nothing came" other_channels
	check "recorder: a signal leaves a complete file" signals
	check "recorder: a stall of its own is told, and shifts nothing" \
		loss_shifts_nothing "kill -STOP \$recorder; sleep 4; kill -CONT \$recorder"
	check "recorder: a dead bus is told, and shifts nothing" \
		loss_shifts_nothing 'emu dead=1; sleep 3; emu dead=0'
	check "recorder: a bus timeout is told, and shifts nothing" \
		loss_shifts_nothing 'emu fail_timeout=1 timeout_ms=2000 fail_nth=1'
	check "recorder: keeps the good field of a frame that lost the other" keeps_half_frames
	check "recorder: subscribers cost the bus and the capture nothing" subscribers_cost_nothing
	check "recorder: a vanished device leaves a complete file, and so does a run that finds none" vanishes
}

main() {
	{ printf '\x80\x80%.0s' {1..6} && tvpip-scc "$STYLES"; } >"$SCRATCH/styles"
	board m65665 -- with_the_driver
	in_lab --kernel fast --unbound -- follow_plan
}

suite_main "$@"
