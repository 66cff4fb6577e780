#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The demo on the back end that stands in where User-Mode Linux cannot run.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/tests/endings.sh"

demo_runs() {
	local output

	output=$(make -s demo BACKEND=qemu 'LAB_OPTIONS=--timeout 600')
	expect_match "$output" '^ +register 00h +WEN +1 -> 0$'
	expect_match "$output" 'HELLO FROM THE INSET PICTURE\.'
	expect_match "$output" 'RATING: TV-14'
	expect "$(head -c 4 "$(sed -n 's/^after: *//p' <<<"$output")" | tail -c 3)" PNG
}

main() {
	check "make demo BACKEND=qemu" demo_runs
	check "no process of QEMU's lab outlives a closed pipe" leaves_nothing qemu closed-pipe
	check "no process of QEMU's lab outlives a killed make" leaves_nothing qemu killed-make
}

suite_main "$@"
