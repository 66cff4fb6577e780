#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2154
# The busy board, in both modes and under each reading of READ_REQ.
. "${0%/*}/common.sh"
. "$ROOT/tools/tests/scenarios.sh"

# Transfers that a neighbour would make in $ms, with the bus to itself at 100 kHz.
neighbour_loss() {
	[[ $1 =~ neighbour_bytes=([0-9]+) && $1 != *duty* ]] || return 0
	echo ", the neighbour loses $(ratio \
		"100 * (1000 * ms - neighbour_transfers * (90 * BASH_REMATCH[1] + 110))" '1000 * ms') %"
}

# row MODE READING ROW
row() {
	local name

	play_scenario "$3" "$2" "$MINUTE" $((2000 + checks)) >/dev/null
	name="$1, ${3%%|*}: $pairs of $((2 * MINUTE)) pairs arrive, $repeated twice;"
	name+=" longest hold $(ratio hold_us 1000) ms$(neighbour_loss "$3")"
	if is_promised "$3" "$2" && [[ $3 != 600-* ]]; then
		check "$name" holds 'pairs > 0 && lost + repeated + wrong + gaps + malformed == 0'
	else
		check "$name (past the limit)" holds 'repeated + wrong + malformed == 0 && wait_ms < 1000'
	fi
}

# largest READING SETTING FIRST STEP LAST: the last value, going up, at which nothing is lost.
largest() {
	local value

	for ((value = $3; value <= $5; value += $4)); do
		play_scenario "|$2=$value|-e -0 runs|" "$1" 600 "$value" >/dev/null
		((lost + repeated + wrong + gaps + malformed == 0)) || break
	done
	echo "$((value - $4))$( ((value <= $5)) || echo ' or more')"
}

starts() {
	local started=0 try

	emu "read_req=$2" nack_permille=143
	for try in {1..20}; do
		! tvpip-capture -n 5 -s "$try" >/dev/null || ((++started))
	done
	emu "${CALM[@]}"
	check "$1, one transfer in 7 refused: $started of 20 captures start" holds 'started == 20'
}

# in_mode REALTIME
in_mode() {
	local reading mode load

	use_realtime "$1"
	for reading in "${READINGS[@]}"; do
		mode="realtime=$1, READ_REQ $reading"
		for load in "${LOADS[@]}" 'source 2 % fast|clock_ppm=20000||' \
			'600-byte neighbour|neighbour_bytes=600||'; do
			row "$mode" "$reading" "${load%|*} -e|${load##*|}"
		done
		starts "$mode" "$reading"
		echo "# $mode: nothing is lost up to $(largest "$reading" neighbour_bytes 16 16 400) bytes," \
			"and up to $(largest "$reading" busy_tasks 1 $((1 + 14 * $1)) 16) busy tasks"
	done
}

main() {
	bench -- in_mode 1
	bench -- in_mode 0
}

suite_main "$@"
