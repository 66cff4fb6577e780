#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-doctor on a sound chip, over seeded captions that are sparse and damaged.
# shellcheck source=tools/tests/bench/common.sh
. "${0%/*}/common.sh"

# Runs of empty lines, bad parity, padding, text and control codes. The first run
# has nothing to hear, so that the doctor has to search.
stream() {
	local pairs=('\0\0' '\x4c\x6f' '\x80\x80' '\xc8\x49' '\x94\x20') runs kind blanks

	RANDOM=$1
	for ((runs = 4 + RANDOM % 20, kind = RANDOM % 2; runs; runs--, kind = RANDOM % 5)); do
		printf -v blanks '%*s' $((kind < 2 ? 30 + RANDOM % 40 : 1 + RANDOM % 40)) ''
		printf %b "${blanks// /"${pairs[kind]}"}"
	done
}

sweep() {
	local seed report wrong=() found=0

	use_bus "$EMU"
	echo "$DEVICE" >"$DRIVER/unbind"
	for ((seed = 1; seed <= $1; seed++)); do
		stream "$seed" >"$EMU/captions0"
		report=$(tvpip-doctor --listen 3)
		(($? == 0 || $? == 3)) || wrong+=("$seed")
		[[ $report != *'caption line   ok'* ]] || ((++found))
	done
	check "$1 streams: ${#wrong[@]} false mismatches (target 0), the line found in $found" \
		expect "${wrong[*]}" ''
	check "the doctor heard some of them" test "$found" -gt 0
}

main() {
	bench -- sweep "${1:-100}"
}

suite_main "$@"
