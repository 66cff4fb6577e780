#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2034,SC2119,SC2154
# Captions on a busy board: a shared bus, a loaded CPU, muxes, and past the limit.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"
. "$ROOT/tools/tests/scenarios.sh"

bears() {
	loses_nothing "$1" "$2" 100 "$checks"
	# A task of normal priority can be kept from the CPU while it has the bus.
	[[ $1 == *tasks*controls* ]] || holds 'hold_us <= 3000'
}

queues_once_a_poll() {
	local before

	before=$(polls)
	emu neighbour_bytes=64
	captures_whole -n 100
	emu "${CALM[@]}"
	holds "$(<"$EMU/holds") == $(polls) - before"
}

# says_why CAUSE: once in the kernel's log, and in the status log.
says_why() {
	expect "$(dmesg | grep 'captions are being lost' | grep -oE '[a-zA-Z]+$')" "$1"
	expect "$(status_log | grep -oE 'Lost .*: [1-9]' | cut -d : -f 1)" "Lost waiting for the $1"
}

# is_honest READING CAUSE SETTING
is_honest() {
	dmesg -C
	play_scenario "|$3|-e|" "$1" 300 "$checks"
	holds 'gaps > 0 && repeated + wrong + malformed == 0 && spread <= 1 && wait_ms < 1000'
	# What went before the first flag that is seen cannot be counted exactly.
	holds 'lost <= 2 * (gaps + stalled) + 5'
	[[ $2 == CPU ]] || holds 'pairs > 100 && stalled == 0'
	says_why "$2"
}

# a_reader_hears_of_a_held_bus FROM: the hold begins that many seconds into the capture.
a_reader_hears_of_a_held_bus() {
	(sleep "$1" && emu hog_us=5000000) &
	capture -n 300 -e
	wait $!
	emu "${CALM[@]}"
	holds 'stalled >= 5 && wait_ms < 1000 && repeated + wrong + slips + malformed == 0'
}

a_control_returns_promptly() {
	local began

	start_reader
	emu neighbour_bytes=600
	began=${EPOCHREALTIME/./}
	sd -c pip_x=50,hue=3,pip_border_y=2
	# Opening, checking and writing each wait for one transfer of 54 ms at most.
	holds "${EPOCHREALTIME/./} - began < 200000"
	emu "${CALM[@]}"
	stop "$reader"
}

# the_thread_rests SETTING...: it does not ask for the bus again and again.
the_thread_rests() {
	local before

	start_reader
	emu "$@"
	before=$(polls)
	sleep 2
	holds "$(polls) - before < 700"
	emu "${CALM[@]}" read_req=data read_req_us=16683
	stop "$reader"
}

# runs_on POLICY_AND_PRIORITY: of the threads named after the chip.
runs_on() {
	expect "$(cat /proc/[0-9]*/stat 2>/dev/null | awk '$2 ~ /^\(tvpip\// { print $41, $40 }')" "$1"
}

# in_mode REALTIME
in_mode() {
	local reading row

	use_realtime "$1"
	check "realtime=$1: the work runs where it should" runs_on "$( (($1)) && echo 1 1)"
	check "realtime=$1: a poll queues for the bus once" queues_once_a_poll
	for reading in "${READINGS[@]}"; do
		for row in "${LOADS[@]}"; do
			is_promised "$row" "$reading" || continue
			check "realtime=$1, READ_REQ $reading, ${row%%|*}: nothing lost" \
				bears "$row" "$reading"
		done
		check "realtime=$1, READ_REQ $reading: losses to 600-byte transfers are owned up to" \
			is_honest "$reading" bus neighbour_bytes=600
	done
	check "realtime=$1: a control returns promptly" a_control_returns_promptly
	check "realtime=$1: a reader hears of a bus that is held for 5 s" a_reader_hears_of_a_held_bus 1
	check "realtime=$1: also if it is held from the start" a_reader_hears_of_a_held_bus 0.0013
}

both_modes() {
	in_mode 0
	check 'realtime=0: losses to a busy CPU are owned up to' is_honest data CPU busy_tasks=4
	in_mode 1
	check 'the thread rests with flags that never clear' \
		the_thread_rests read_req=timed read_req_us=1000000
	check 'the thread rests on a bus that refuses much' the_thread_rests nack_permille=400
	check 'the thread rests on a very slow bus' the_thread_rests bus_khz=2
}

# behind KIND BYTES: with a neighbour on the parent bus.
behind() {
	local reading

	for reading in "${READINGS[@]}"; do
		check "behind a $1 mux, READ_REQ $reading: nothing lost" \
			bears "tasks, controls|neighbour_bytes=$2 busy_tasks=4||busy" "$reading"
	done
}

both_chips_work() {
	local other=(v4l2-ctl -d /dev/v4l-subdev1) x

	expect_match "$(</sys/class/video4linux/v4l-subdev1/name)" '^mc44460 '
	for x in {1..20}; do
		sleep 0.1 && "${other[@]}" -c "pip_x=$x"
	done &
	captures_whole -n 100
	wait $!
	EMU=$BUSES/1 expect_fields '06 XPS 20'
	expect_fields '02 HXA 32'
}

two_chips() {
	modprobe m65665 && modprobe mc44460 || return
	check 'two-chips-mux.dtso: one chip captures while the other is moved' both_chips_work
	behind parent-locked 128
}

main() {
	board m65665 -- both_modes
	board m65665 MUX_LOCKED -- behind mux-locked 16
	run_boards
	in_lab --unbound --overlay "$ROOT/dt-bindings/overlays/two-chips-mux.dtso" \
		--property 'status = "disabled"' \
		--emu-property 'tvpip,switch = "pca9543"; tvpip,chip = "m65665", "mc44460"' -- two_chips
}

suite_main "$@"
