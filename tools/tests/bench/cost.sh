#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2034,SC2154
# What the poller costs on a quiet board, beside a fixed pause.
. "${0%/*}/common.sh"
. "$ROOT/tools/tests/scenarios.sh"

TEN_CHIPS=(--overlay "$ROOT/tools/tests/overlays/more-chips.dtso")

# measure NAME PAUSE OPTION...
measure() {
	rebind
	use_pause "$2"
	capture -n $((10 * MINUTE)) "${@:3}" >/dev/null
	echo "# $1: $lost lost, $(ratio bytes frames) bytes a frame," \
		"delay $(ratio median_us 1000) ms median and $(ratio p99_us 1000) ms at 99 %," \
		"$(ratio "1000 * $(polls)" ms) wake-ups a second"
}

quiet_board() {
	local realtime

	for realtime in 0 1; do
		echo "$realtime" >"$REALTIME"
		measure "realtime=$realtime" 0
		check "realtime=$realtime: none is lost, at 19 bytes a frame and 1.2 ms at most" \
			holds 'lost == 0 && median_us <= 1200 && bytes <= 19 * frames'
	done
	measure 'no captions' 0 -0 silent -1 silent
	measure 'fixed pause' "$FIXED_PAUSE_US"
	measure 'fixed pause, no captions' "$FIXED_PAUSE_US" -0 silent -1 silent
	emu bus_khz=400
	measure '400 kHz' 0
}

# Sets $kib to the kernel's slabs and vmalloc pages, starting no process.
kernel_memory() {
	local name size

	kib=0
	while read -r name size _; do
		[[ ! $name =~ ^(Slab|VmallocUsed|Percpu):$ ]] || ((kib += size))
	done </proc/meminfo
}

memory() {
	local before device node fd

	echo 0 >/sys/bus/i2c/drivers_autoprobe
	modprobe "$CHIP"
	sleep 1
	kernel_memory
	before=$kib
	for device in /sys/bus/i2c/devices/*-0012; do
		echo "${device##*/}" >"$DRIVER/bind"
	done
	for node in /dev/vbi*; do
		exec {fd}<"$node"
		read -rd '' -u "$fd"
	done
	sleep 1
	kernel_memory
	echo "# $(ratio 'kib - before' 10) KiB a chip"
	check 'a capturing chip takes 64 KiB at most' holds 'kib > before && kib - before <= 640'
}

# Every chip captures for ten minutes. Leaves the sums in $SCRATCH/sums.
all_chips() {
	local dir node pids=() all_bytes=0 all_pairs=0 all_faults=0

	for dir in "${EMU%/*}"/[0-9]*; do
		node=(/sys/bus/i2c/devices/"$(<"$dir/bus")"-0012/video4linux/vbi*)
		EMU=$dir tvpip-capture -r -d "/dev/${node[0]##*/}" -n $((10 * MINUTE)) \
			>"/tmp/score${dir##*/}" &
		pids+=($!)
	done
	wait "${pids[@]}"
	for dir in /tmp/score*; do
		eval "$(<"$dir")"
		((all_bytes += bytes, all_pairs += pairs, all_faults += lost + repeated + wrong))
	done
	echo "$all_bytes $(polls /dev/vbi*) $all_pairs $all_faults" >"$SCRATCH/sums"
}

ten_chips() {
	local one ten

	bench -- all_chips && read -ra one <"$SCRATCH/sums"
	bench "${TEN_CHIPS[@]}" -- all_chips && read -ra ten <"$SCRATCH/sums"
	echo "# bytes, wake-ups, pairs and faults: ${one[*]} for one chip, ${ten[*]} for ten"
	check 'ten chips lose and repeat nothing' holds "${ten[3]} == 0 && ${ten[2]} == 10 * ${one[2]}"
	# To two places: where a capture starts in the frame moves the counts by a few.
	check 'ten chips take ten times the bytes of one at most' \
		holds "${ten[0]} * 100 < ${one[0]} * 1000 + ${one[0]} / 2"
	check 'ten chips wake ten times as often as one at most' \
		holds "${ten[1]} * 100 < ${one[1]} * 1000 + ${one[1]} / 2"
}

main() {
	bench -- quiet_board
	bench "${TEN_CHIPS[@]}" --unbound -- memory
	ten_chips
}

suite_main "$@"
