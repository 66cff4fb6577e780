#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The lab's own commands as a user types them.
# shellcheck disable=SC1003,SC2016
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/endings.sh"

OPTIONS=(--virtual-time --timeout 120)

user_make() {
	make -s "LAB_OPTIONS=${OPTIONS[*]}" "$@"
}

lab() {
	"$LAB/lab" "${OPTIONS[@]}" "$@"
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

# refused REGEX COMMAND...: one line, and no kernel was looked for.
refused() {
	local output

	export KSRC=/nonexistent
	expect_failure "$1" "${@:2}"
	output=$("${@:2}" 2>&1 | grep -v '^make.*Error [0-9]*$')
	expect "$(wc -l <<<"$output")" 1
}

bad_captions_are_refused() {
	printf 'Scenarist_SCC V1.0\n\n00:00:00:00\t9420 94zz\n' >"$SCRATCH/broken line.scc"
	refused 'broken line\.scc:3' user_make demo "CAPTIONS=$SCRATCH/broken line.scc"
	refused 'COPYING' user_make run CMD=true CAPTIONS2=COPYING
	refused 'absent\.scc.*No such file' user_make shell CAPTIONS=absent.scc
}

bad_arguments_are_refused() {
	refused "unknown chip 'm65666': choose one of m65664 " user_make demo CHIP=m65666
	refused "unknown back end 'xen'" user_make demo BACKEND=xen
	refused 'say what to run' user_make run
	refused 'KSRC=/nonexistent is not a kernel source tree' user_make demo
	refused 'no kernel headers in /nonexistent|path with spaces' make -s KDIR=/nonexistent
	refused '--chip needs a value' lab --chip
	refused "unknown option '--fast'" lab --fast -- true
	refused 'absent.dtso: no such overlay' lab --overlay absent.dtso -- true
}

mistyped_variables_are_named() {
	refused 'unknown variable chip: write CHIP' user_make demo chip=m65617
	refused 'unknown variable CAPTION: write CAPTIONS' user_make run CMD=true CAPTION=a.scc
	refused 'unknown variable SUITE: write SUITES' make -n test SUITE=scc
	refused 'unknown variable destdir: write DESTDIR' make -n install destdir=/nonexistent
	refused 'unknown variable KDRI: write KDIR' make -n KDRI=/usr
	expect "$(make -s help CC=cc W=1 https_proxy= VENDOR_TREE=/usr JOBS=1 2>&1)" "$(make -s help)"
}

# takes TARBALL OTHER...: when all are installed, and apt offers nothing.
takes() {
	local CACHE

	. "$LAB/kernel-source.sh"
	CACHE=$(mktemp -d "$SCRATCH/src.XXXX")
	TARBALLS=$CACHE
	eval 'offered_packages() { :; }'
	mkdir "$CACHE/linux-source-6.8.0"
	env -C "$CACHE" touch "${@/#/linux-source-}"
	expect "$(source_tarball)" "$CACHE/linux-source-$1"
}

chooses_a_kernel_source() {
	takes 6.12.tar.xz {6.1,7.2}.tar.xz
	takes 7.10.tar.xz {6.19,7.2}.tar.xz
	takes 6.8.0/linux-source-6.8.0.tar.bz2 5.15.tar.xz
}

main() {
	"$LAB/packages" bsdutils diffutils || return

	check "make demo shows registers, captions, a rating and two pictures" demo_shows_the_job
	check "make demo says so when a chip has no slicer" demo_without_slicer
	check "make run passes on quotes, captions, output and status, and keeps the host read-only" \
		runs_an_awkward_command
	check "make shell has a terminal, Ctrl-C and a snapshot command" shell_is_interactive
	check "bad captions get one message before any boot" bad_captions_are_refused
	check "bad arguments get one message before any boot" bad_arguments_are_refused
	check "a wrong --emu setting is named, and a right one is not" \
		expect_failure 'does not take busy_task=8' lab --emu neighbour_bytes=64 --emu busy_task=8 -- true
	check "mistyped variables are named" mistyped_variables_are_named
	check "files that will not be kept get a notice" \
		expect_failure 'not kept: .* --out' lab --unbound -- sh -c ': >"$LAB_OUT/file"; false'
	check "a bad property is named" \
		expect_failure '--property .*does not compile' lab --property 'reg = <' -- true
	check "a run that never ends is stopped" \
		expect_failure 'past its limit of 1 s' lab --real-time --timeout 1 -- sleep 500
	check "no process of the lab outlives a closed pipe" leaves_nothing uml closed-pipe
	check "no process of the lab outlives a killed make" leaves_nothing uml killed-make
	check "the kernel source is 6.12, or else the newest, in Debian's or Ubuntu's layout" \
		chooses_a_kernel_source
}

suite_main "$@"
