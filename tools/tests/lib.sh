# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What every test suite sources, on the host and again inside the lab.
#
# A suite defines main() for the host side and ends with: suite_main "$@"

SUITE=$(cd "${0%/*}" && pwd -P)/${0##*/}
ROOT=$(cd "${BASH_SOURCE[0]%/*}/../.." && pwd -P)
. "$ROOT/tools/lab/chip-list.sh"
. "$ROOT/tools/lab/guest/health.sh"

# TAINT_BAD_PAGE, which KASAN sets, TAINT_DIE and TAINT_WARN.
COMPLAINT_TAINTS=$((1 << 5 | 1 << 7 | 1 << 9))

checks=0
inside_lab=0

# check NAME COMMAND...: one result. COMMAND runs in a subshell with errexit on.
# Bash ignores errexit to the left of && and || and in conditions, so call
# check, and whatever calls it, as a plain statement.
check() {
	local - check_name=$1 check_log=$CHECK_LOGS/$BASHPID check_status check_violations
	local check_depth=$((BASH_SUBSHELL + 1)) check_can_fail=0

	set +e
	shift
	((++checks))
	# The ERR trap is ignored wherever errexit is.
	trap 'check_can_fail=1' ERR
	false
	trap - ERR
	if ((!check_can_fail)); then
		echo "not ok - $check_name: called from a condition, where it could not fail"
		return
	fi
	if ((inside_lab)); then
		count_violations
		check_violations=$violations
		echo "lab: check $BASHPID.$checks starts" >/dev/kmsg
	fi
	(
		set -e
		shopt -s inherit_errexit
		set -E
		trap 'report_error $? "$BASH_COMMAND"' ERR
		"$@"
	) >"$check_log" 2>&1
	check_status=$?
	if ((inside_lab)); then
		lab_stayed_healthy "$check_violations" >>"$check_log" || check_status=1
	fi

	if ((check_status == 0)); then
		echo "ok - $check_name"
	else
		echo "not ok - $check_name"
		sed 's/^/#   /' "$check_log"
	fi
}

# report_error STATUS COMMAND: say where a check ended. Its subshells keep quiet,
# because their output may be what is being checked.
report_error() {
	local frame

	((BASH_SUBSHELL == check_depth)) || return 0
	for ((frame = 1; frame < ${#BASH_SOURCE[@]}; frame++)); do
		[[ ${BASH_SOURCE[frame]} == */lib.sh ]] && continue
		[[ ${FUNCNAME[frame]} != main ]] || return 0
		echo "${BASH_SOURCE[frame]##*/}:${BASH_LINENO[frame - 1]}: status $1 from: $2" >&2
		return
	done
}

# lab_stayed_healthy VIOLATIONS_BEFORE
lab_stayed_healthy() {
	local log

	count_violations
	if ((violations > $1)); then
		show_violations
		return 1
	fi
	# Reading the log takes a process. A complaint that taints nothing still fails the boot.
	(($(</proc/sys/kernel/tainted) & COMPLAINT_TAINTS)) || return 0
	log=$(dmesg)
	[[ $log =~ $KERNEL_COMPLAINT ]] || return 0
	[[ $log =~ "lab: check $BASHPID.$checks starts"(.*) ]] && log=${BASH_REMATCH[1]}
	[[ $log =~ $KERNEL_COMPLAINT ]] || return 0
	echo "the kernel warned: $log"
	return 1
}

# expect ACTUAL WANTED
expect() {
	[[ $# == 2 && $1 == "$2" ]] && return
	printf 'got:    %s\nwanted: %s\n' "${1-}" "${*:2}" >&2
	return 1
}

# expect_match TEXT REGEX: the extended REGEX matches TEXT, or one of its lines.
expect_match() {
	local line

	[[ $1 =~ $2 ]] && return
	while IFS= read -r line; do
		[[ $line =~ $2 ]] && return
	done <<<"$1"
	printf 'got:    %s\nwanted a match for: %s\n' "$1" "$2" >&2
	return 1
}

# expect_failure REGEX COMMAND...: COMMAND fails, and says REGEX.
expect_failure() {
	local failure_regex=$1 failure_output

	shift
	if failure_output=$("$@" 2>&1); then
		printf 'should have failed: %s\n%s\n' "$*" "$failure_output" >&2
		return 1
	fi
	expect_match "$failure_output" "$failure_regex"
}

# silent COMMAND...: it succeeds, and has nothing to say. Many checkers report
# what they find with status 0.
silent() {
	local output

	output=$("$@" 2>&1) && [[ -z $output ]] && return
	echo "${output:-$1 failed}" >&2
	return 1
}

# in_lab [LAB OPTION...] -- FUNCTION ARGUMENT...: run a function of this suite in
# the debug kernel, in virtual time. $SCRATCH is the same directory on both sides.
in_lab() {
	local options=() status=0

	while [[ $1 != -- ]]; do
		options+=("$1")
		shift
	done
	shift
	"$ROOT/tools/lab/lab" --kernel debug --virtual-time --timeout "${LAB_TIMEOUT:-300}" \
		--out "$SCRATCH" "${options[@]}" -- bash "$SUITE" --inside "$@" </dev/null || status=$?
	((status == 0)) || echo "not ok - the lab runs '$*' to its end (${options[*]}): status $status"
	return "$status"
}

suite_main() {
	if [[ ${1-} == --inside ]]; then
		inside_lab=1 SCRATCH=$LAB_OUT CHECK_LOGS=/dev/shm
		"${@:2}"
		exit
	fi

	. "$ROOT/tools/lab/common.sh"
	. "$LAB/build.sh"
	build_programs || say "a program does not compile; see $PROGRAMS/log"
	PATH=$PROGRAMS/bin:$PATH
	CHECK_LOGS=$(mktemp -d -t tvpip-test.XXXXXXXX) || exit
	trap 'rm -rf "$CHECK_LOGS"' EXIT
	SCRATCH=$CHECK_LOGS/scratch
	mkdir "$SCRATCH"
	cd "$ROOT" || exit
	main "$@"
}
