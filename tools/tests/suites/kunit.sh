#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The KUnit suites, loaded as a module into the lab's kernel.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/driver-lib.sh"

# Each case that KUnit reports becomes one result; a whole suite is one too.
run_suites() {
	local line

	modprobe tvpip-kunit
	dmesg -t >/tmp/log
	grep -A3 -E 'EXPECTATION|ASSERTION' /tmp/log | head -n 100 | sed 's/^/# /'
	while IFS= read -r line; do
		[[ ! $line =~ ^\ {4}((not )?ok)\ [0-9]+\ (.*) ]] ||
			echo "${BASH_REMATCH[1]} - KUnit: ${BASH_REMATCH[3]}"
	done </tmp/log
	check 'KUnit: every suite ran and passed' expect "$(grep -c '^ok ' /tmp/log)" \
		"$(cat "$ROOT"/kunit/*.c | grep -c '^kunit_test_suite(')"
}

main() {
	in_lab --unbound -- run_suites
}

suite_main "$@"
