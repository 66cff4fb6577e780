#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# One proof that each of the harness's own verdicts can be a failure.
# shellcheck disable=SC2016
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"

leave_a_mess() {
	start_reader
	emu dead=1
	echo 1 >/sys/module/tvpip_core/parameters/input_bridge
	mkdir /{run,tmp}/mess
	mount -t tmpfs tmpfs /tmp/mess
	echo mess >/dev/kmsg
	"$1"
	true
}

starts_clean() {
	expect "$(compgen -G '/[rt]??/mess'; dmesg | grep ' mess$')" ''
	expect "$(</sys/module/tvpip_core/parameters/input_bridge)" N
	captures_whole -n 10
}

misbehave() {
	check "fails half way" leave_a_mess false
	check "passes untidily" leave_a_mess true
	check "starts clean" starts_clean
	check "warns" eval 'echo "WARNING: planted" >/dev/kmsg; echo 512 >/proc/sys/kernel/tainted'
	check "passes after a warning" true
	# A repeated START is not what the sheets allow.
	check "violates" i2ctransfer -f -y 0 w1@0x12 0x1f r1
	check "mistypes" holds '1 || lsot == 0'
	check "reads no variable" eval 'expect "$lsot" ""'
	check "runs no command" eval 'expect "$(lsot)" ""'
	check "cannot fail" false || true
}

checks_notice_trouble() {
	local output

	board m65665 -- misbehave
	output=$(in_lab --kernel fast --unbound -- follow_plan 2>&1) && return 1
	expect "$(sed -n 's/ok - //p' <<<"$output" | cut -d : -f 1 | head -n 10)" "$(printf '%s\n' \
		'not fails half way' 'passes untidily' 'starts clean' 'not warns' 'passes after a warning' \
		'not violates' 'not mistypes' 'not reads no variable' 'not runs no command' 'not cannot fail')"
	expect_match "$output" '^#   tools/tests/suites/harness.sh:[0-9]+: status 1 from: "\$1"$'
	expect_match "$output" '^lab: the kernel warned'
}

runner_counts() {
	echo ". ${ROOT@Q}/tools/tests/lib.sh; main() { check one true; check \"it's (2)\" false; }; suite_main" \
		>"$SCRATCH/fails.sh"
	echo 'echo "ok - one"; exit 3' >"$SCRATCH/dies.sh"
	echo true >"$SCRATCH/mute.sh"
	expect_failure '^2 passed, 3 failed$' tools/tests/run "$SCRATCH"/{fails,dies,mute}.sh
	expect_failure '^# again: (.*)' bash "$SCRATCH/fails.sh"
	expect_failure '^0 passed, 1 failed$' eval "${BASH_REMATCH[1]}"
}

shows_output_without_awk() {
	cat >"$SCRATCH/unended.sh" <<-END
		. ${ROOT@Q}/tools/tests/lib.sh
		awk() { return 127; }
		main() { check one eval 'printf cause; exit 1'; check two true; }
		suite_main
	END
	expect_failure $'\n#   cause\nok - two' bash "$SCRATCH/unended.sh"
}

main() {
	check "a failed step, a warning, a violation or an unknown name fails its check alone" \
		checks_notice_trouble
	check "a suite that fails, dies or says nothing is counted, and a failure can be repeated" \
		runner_counts
	check "a failure's output shows without awk, and its last line is ended" shows_output_without_awk
}

suite_main "$@"
