#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make demo, make run and make shell, as a user types them.
# shellcheck disable=SC1003,SC2016
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/endings.sh"

user_make() {
	make -s 'LAB_OPTIONS=--virtual-time --timeout 120' "$@"
}

is_png() {
	expect "$(head -c 4 "$1" | tail -c 3)" PNG
}

demo_shows_the_job() {
	local output before after

	# The manual's examples run the demo too.
	lock "$WORK/snapshots"
	rm -f build/lab/m65665-{before,after}.png
	output=$(user_make demo)
	expect_match "$output" '^\$ v4l2-ctl .*pip_freeze=1$'
	expect_match "$output" '^ +register 00h +WEN +1 -> 0$'
	expect_match "$output" 'HELLO FROM THE INSET PICTURE\.'
	expect_match "$output" 'RATING: TV-14'
	before=$(sed -n 's/^before: *//p' <<<"$output")
	after=$(sed -n 's/^after: *//p' <<<"$output")
	is_png "$before"
	is_png "$after"
	expect_failure differ cmp "$before" "$after"
}

demo_without_slicer() {
	local output

	output=$(user_make demo CHIP=mc44460)
	expect_match "$output" '^ +register 04h +STIL0 +0 -> 1$'
	expect_match "$output" 'has no caption slicer'
}

runs_an_awkward_command() {
	local captions=$SCRATCH/"it's \$5 \"a\" \$(day).scc" said

	printf 'Scenarist_SCC V1.0\r\n\r\n00:00:09:00\tc849 c849\r\n' >"$captions"
	printf 'Scenarist_SCC V1.0\n00:00:08:28 0185 c846 8f5d\n' >"$SCRATCH/earlier.scc"
	rm -f build/lab/from-run.png
	said=$(user_make run CHIP=m65669 "CAPTIONS=$captions" "CAPTIONS2=$SCRATCH/earlier.scc" CMD='
		cat /bin/bash
		exec >/dev/stderr
		x="a  b"; echo "$x" '\''$(x) "#" \'\'' "$CHIP" "$(cat "$EMU/chip")"
		od -An -v -tx1 -w64 -N 1280 /dev/vbi0
		echo "field 0:$(od -An -tx1 -N 6 /run/lab/captions0)"
		touch written; echo fresh >/tmp/lab-test && cat /tmp/lab-test
		snapshot from-run
		make -s run CMD=true
		sleep 1000 &
		exit 7' 2>&1 >"$SCRATCH/stdout") || true
	for wanted in 'Error 7' '^a  b \$\(x\) "#" \\ m65669 m65669$' ' c8 49 ' \
		'^field 0: 80 80 80 80 c8 49$' 'written.: Read-only' '^fresh$' 'in the lab already'; do
		expect_match "$said" "$wanted"
	done
	cmp /bin/bash "$SCRATCH/stdout"
	is_png build/lab/from-run.png
}

# script(1) gives the shell a terminal. Each line waits for the answer to the last.
shell_is_interactive() {
	local line

	rm -f build/lab/typed.png
	coproc script -qec "make -s shell CHIP=m65617 'LAB_OPTIONS=--timeout 120'" /dev/null
	exec 3<&"${COPROC[0]}" 4>&"${COPROC[1]}"
	line=$COPROC_PID
	await '^  exit'
	echo 'sh -c "echo started-\$((6 * 7)); exec sleep 500"' >&4
	await started-42
	printf '\003' >&4
	await '\^C'
	echo 'ls "${MANPATH%:}"/man1/*ctl*' >&4
	await 'man1/tvpip-ctl\.1'
	echo 'snapshot typed; false; exit' >&4
	await 'build/lab/typed\.png'
	wait "$line"
	is_png build/lab/typed.png
}

await() {
	local line

	while IFS= read -r -u 3 line; do
		echo "$line"
		[[ $line =~ $1 ]] && return
	done
	return 1
}

# With no kernel source, so that it must come before any boot.
bad_input_is_named() {
	export KSRC=/nonexistent
	printf 'Scenarist_SCC V1.0\n\n00:00:00:00\t9420 94zz\n' >"$SCRATCH/broken line.scc"
	expect_failure 'broken line\.scc:3' user_make demo "CAPTIONS=$SCRATCH/broken line.scc"
	expect_failure "unknown chip 'm65666': choose one of m65664 " user_make demo CHIP=m65666
	expect_failure 'no kernel headers in /nonexistent|path with spaces' make -s KDIR=/nonexistent
	expect_failure 'unknown variable chip: write CHIP' user_make demo chip=m65617
	expect_failure 'unknown variable CAPTION: write CAPTIONS' user_make run CMD=true CAPTION=a.scc
	expect_failure 'unknown variable KDRI: write KDIR' make -n KDRI=/usr
	expect "$(make -s help CC=cc W=1 https_proxy= VENDOR_TREE=/usr JOBS=1 2>&1)" "$(make -s help)"
}

main() {
	"$LAB/packages" bsdutils diffutils || return

	check "make demo shows registers, captions, a rating and two pictures" demo_shows_the_job
	check "make demo says so when a chip has no slicer" demo_without_slicer
	check "make run passes on quotes, captions, output and status, and keeps the host read-only" \
		runs_an_awkward_command
	check "make shell has a terminal, Ctrl-C and a snapshot command" shell_is_interactive
	check "make names bad captions, a wrong chip or a mistyped variable" bad_input_is_named
	check "the lab stops a run that never ends" \
		expect_failure 'past its limit of 1 s' "$LAB/lab" --timeout 1 -- sleep 500
	check "no process of the lab outlives a killed make" leaves_nothing uml killed-make
}

suite_main "$@"
