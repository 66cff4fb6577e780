#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2016,SC2034,SC2119,SC2154
# Captions on a busy board: a shared bus, a loaded CPU, muxes, and past the limit.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"
. "$ROOT/tools/tests/scenarios.sh"

bears() {
	keeps_promise "$1" "$2" 100
	# A task of normal priority can be kept from the CPU while it has the bus.
	[[ $1 == *tasks*controls* ]] || holds 'hold_us <= 3000'
}

queues_once_a_poll() {
	local before

	before=$(polls)
	emu neighbour_bytes=64
	captures_whole -n 100
	emu neighbour_bytes=0
	holds "$(<"$EMU/holds") == $(polls) - before"
}

# Buffers and events show the same losses, and about as many as there were.
owns_up() {
	play_scenario "$@" 150 "$seed" -e -E
	kept_promise "$@"
	holds 'wait_ms < 1000 && stalled == 0'
	[[ $1 == *@(runs|bursts|silent)* ]] && return
	holds 'lost <= shown + 2 && shown <= lost + lost / 10 + 8'
	# A subscriber sees no skip before its first event.
	holds 'lost - lost_first <= event_shown + 2 && event_shown <= shown + 2'
	holds 'event_pairs + 2 >= pairs'
}

# Until the kind of flag is known, the first four frames can show losses that did not happen.
identical_pairs_survive_long_transfers() {
	bears '|neighbour_bytes=256|-0 runs||100' "$1"
	holds 'pairs >= 100 && shown <= 8'
}

# says_why SETTING LOG_TEXT STATUS_TEXT [SECONDS]: once in the kernel's log, and in the status log.
says_why() {
	start_reader
	emu "$1"
	sleep "${4:-2}"
	emu "${1%=*}=0"
	sleep 0.2
	expect_match "$(dmesg | grep 'captions are being lost')" "^[^"$'\n'"]*: $2\$"
	expect "$(status_log | grep -oE 'Lost .*: [1-9]' | cut -d : -f 1)" "Lost $3"
}

matches_a_fixed_pause() {
	use_realtime 0
	share_the_cpu "$1" data
	holds 'arrived > 5000 && arrived >= fixed_arrived - 300'
}

# A pause runs from the end of one poll to the time for which the next was planned.
keeps_the_fixed_pause() {
	local tracing=/sys/kernel/tracing shortest longest count

	# The default clock counts only ticks under UML. Changing it also empties the trace.
	echo mono >"$tracing/trace_clock"
	emu "busy_tasks=$1"
	echo 1 >"$tracing/events/tvpip/tvpip_poll/enable"
	capture -n 200 -e
	echo 0 >"$tracing/events/tvpip/tvpip_poll/enable"
	emu busy_tasks=0
	read -r shortest longest count < <(awk -F '[ =]+' '/tvpip_poll:/ {
		ended = $(NF - 10) * 1e6
		if (last)
			printf "%d\n", ended - $(NF - 6) - $(NF - 4) - $(NF - 2) - last
		last = ended
	}' "$tracing/trace" | sort -n | sed -n '1p; $p; $=' | xargs)
	holds 'count > 20 && shortest > FIXED_PAUSE_US - 50 && longest < FIXED_PAUSE_US + 50'
}

# a_reader_hears_of_a_held_bus FROM: the hold begins that many seconds into the capture.
a_reader_hears_of_a_held_bus() {
	(sleep "$1" && emu hog_us=5000000) &
	capture -n 300 -e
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
}

# the_thread_rests SETTING...: it does not ask for the bus again and again.
the_thread_rests() {
	local before

	start_reader
	emu "$@"
	before=$(polls)
	sleep 2
	holds "$(polls) - before < 700"
}

# of_threads COLUMNS: from /proc, for the threads that are named after the chip.
of_threads() {
	cat /proc/[0-9]*/stat 2>/dev/null | awk '$2 ~ /^\(tvpip\// { print '"$1"' }'
}

# As i2c-imx does, each transfer keeps the CPU until it times out.
the_thread_leaves_the_cpu_on_a_stuck_bus() {
	local ticks

	sd --poll-for-event source_change &
	sleep 0.2
	emu dead=1 fail_timeout=1 timeout_ms=500 timeout_spins=1
	sleep 60
	ticks=$(of_threads '$14 + $15')
	emu dead=0
	holds 'ticks > 100 && ticks <= 600'
}

# runs_on POLICY_AND_PRIORITY
runs_on() {
	expect "$(of_threads '$41, $40')" "$1"
}

# in_mode REALTIME READING...
in_mode() {
	local reading row

	use_realtime "$1"
	check "realtime=$1: the work runs where it should" runs_on "$( (($1)) && echo 1 1)"
	check "realtime=$1: a poll queues for the bus once" queues_once_a_poll
	for row in "${LOADS[@]}"; do
		# The workqueue makes no promise for a busy CPU.
		[[ $1 == 1 || $row != *tasks* ]] || continue
		for reading in "${@:2}"; do
			check "realtime=$1, READ_REQ $reading, ${row%%|*}: nothing is lost" \
				bears "$row" "$reading"
		done
	done
	for row in "${STRAINS[@]}"; do
		for reading in "${@:2}"; do
			check "realtime=$1, READ_REQ $reading, ${row%%|*}: enough arrives, and losses show" \
				owns_up "$row" "$reading"
		done
	done
	check "realtime=$1, READ_REQ $2, 256-byte neighbour, identical pairs: every pair arrives" \
		identical_pairs_survive_long_transfers "$2"
	check "realtime=$1: the log blames the bus for losses to a neighbour" says_why \
		neighbour_bytes=600 'a poll waited [0-9]+ ms for the bus' 'waiting for the bus'
	check "realtime=$1: the log blames errors for losses to a chip that is silent for 200 ms" \
		says_why dead=1 '[12][0-9][0-9] ms of bus errors' 'to bus errors' 0.2
	check "realtime=$1: a control returns promptly beside long transfers" \
		a_control_returns_promptly
	check "realtime=$1: a reader hears of a bus that is held for 5 s" a_reader_hears_of_a_held_bus 1
	check "realtime=$1: a reader hears of a bus that is held from the start" \
		a_reader_hears_of_a_held_bus 0.0013
}

both_modes() {
	local tasks

	in_mode 0 status
	check 'realtime=0: the log blames the CPU for losses to busy tasks' says_why \
		busy_tasks=8 'a poll waited [0-9]+ ms for the CPU' 'waiting for the CPU'
	for tasks in 1 3 8; do
		check "realtime=0, busy_tasks=$tasks: each poll is followed by the fixed pause" \
			keeps_the_fixed_pause "$tasks"
	done
	in_mode 1 data vsync
	check 'the thread takes at most a tenth of the CPU on a stuck bus that busy-waits' \
		the_thread_leaves_the_cpu_on_a_stuck_bus
	check 'the thread rests with flags that never clear' \
		the_thread_rests read_req=timed read_req_us=1000000
	check 'the thread rests on a bus that refuses much' the_thread_rests nack_permille=400
	check 'the thread rests on a very slow bus' the_thread_rests bus_khz=2
}

# behind KIND BYTES: with a neighbour on the parent bus.
behind() {
	local reading

	for reading in "${READINGS[@]}"; do
		check "behind a $1 mux, READ_REQ $reading: nothing is lost" \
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
	# Seven minutes of captures would take too long under KASAN.
	in_lab --kernel fast -- check \
		'realtime=0, 4 busy tasks: as many pairs arrive as with a fixed pause' \
		matches_a_fixed_pause 4
	in_lab --unbound --overlay "$ROOT/dt-bindings/overlays/two-chips-mux.dtso" \
		--property 'status = "disabled"' \
		--emu-property 'tvpip,switch = "pca9543"; tvpip,chip = "m65665", "mc44460"' -- two_chips
}

suite_main "$@"
