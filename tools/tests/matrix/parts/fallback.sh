#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The demo on the back end that stands in where User-Mode Linux cannot run.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/tests/endings.sh"

# The demo runs in real time here, and an emulated CPU may miss some captions.
demo_runs() {
	local output

	output=$(make -s demo BACKEND=qemu 'LAB_OPTIONS=--timeout 600')
	expect_match "$output" '^ +register 00h +WEN +1 -> 0$'
	expect_match "$output" 'HELLO|INSET|WORDS|LINE|EVERY|FRAME|REACH'
	expect "$(head -c 4 "$(sed -n 's/^after: *//p' <<<"$output")" | tail -c 3)" PNG
}

main() {
	local backend

	check "make demo BACKEND=qemu" demo_runs
	for backend in uml qemu; do
		check_endings "$backend" closed-{pipe,terminal} SIG{INT,HUP}-to-job SIGKILL-to-{job,make,lab}
	done
}

suite_main "$@"
