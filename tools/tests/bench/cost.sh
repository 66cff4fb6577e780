#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2034,SC2154
# What the poller costs beside the baseline, and its long runs under hard conditions.
. "${0%/*}/common.sh"
. "$ROOT/tools/tests/scenarios.sh"

TEN_CHIPS=(--overlay "$ROOT/tools/tests/overlays/more-chips.dtso")

show() {
	echo "# $1: $(ratio '100 * lost' '2 * frames') % lost, $(ratio bytes frames) bytes a frame," \
		"delay $(ratio median_us 1000) ms median and $(ratio p99_us 1000) ms at 99 %," \
		"$(ratio '1000 * polls' ms) wake-ups a second"
}

# measure NAME OPTION...
measure() {
	rebind
	capture -n $((10 * MINUTE)) "${@:2}" >/dev/null
	polls=$(polls)
	show "$1"
}

beside_the_baseline() {
	eval "$(tvpip-baseline $((10 * MINUTE)))"
	show baseline
	measure driver
	check "median delay $(ratio median_us 1000) ms (target 1.2)" holds 'median_us <= 1200'
	check "$(ratio bytes frames) bytes a frame (target 18.7)" holds '10 * bytes <= 187 * frames'
	measure 'driver, no captions' -0 silent -1 silent
	echo 0 >"$REALTIME"
	measure 'driver, realtime=0'
	check "realtime=0: $lost lost, delay and bytes as above" \
		holds 'lost == 0 && median_us <= 1200 && 10 * bytes <= 187 * frames'
	echo 1 >"$REALTIME"
	emu bus_khz=400
	measure 'driver, 400 kHz'
}

hard_conditions() {
	local reading row

	for reading in "${READINGS[@]}"; do
		for row in "${SCENARIOS[@]}"; do
			play_scenario "$row" "$reading" $((5 * MINUTE)) $((1000 + checks)) >/dev/null
			check "READ_REQ $reading, ${row%%|*}: $lost lost, $repeated repeated of $pairs" \
				holds 'pairs > 0 && lost + repeated + wrong + gaps + malformed == 0'
		done
	done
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
	check "$(ratio 'kib - before' 10) KiB a chip while capturing (target 64)" \
		holds 'kib > before && kib - before <= 640'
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
	check "ten chips: ${ten[3]} lost or repeated of ${ten[2]} pairs (target 0)" \
		holds "${ten[3]} == 0 && ${ten[2]} == 10 * ${one[2]}"
	# To two places: where a capture starts in the frame moves the counts by a few.
	check "ten chips: $(ratio "${ten[0]}" "${one[0]}") times the bytes of one (target 10)" \
		holds "${ten[0]} * 100 < ${one[0]} * 1000 + ${one[0]} / 2"
	check "ten chips: $(ratio "${ten[1]}" "${one[1]}") times the wake-ups of one (target 10)" \
		holds "${ten[1]} * 100 < ${one[1]} * 1000 + ${one[1]} / 2"
}

main() {
	bench -- beside_the_baseline
	bench "${TEN_CHIPS[@]}" --unbound -- memory
	ten_chips
	bench -- hard_conditions
}

suite_main "$@"
