# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# What every test suite sources, on the host and again inside the lab.
#
# A suite defines main() for the host side and ends with: suite_main "$@"

SUITE=$(cd "${0%/*}" && pwd -P)/${0##*/}
ROOT=$(cd "${BASH_SOURCE[0]%/*}/../.." && pwd -P)
. "$ROOT/tools/lab/chip-list.sh"
. "$ROOT/tools/lab/guest/health.sh"

# TAINT_BAD_PAGE, which KASAN sets, TAINT_DIE and TAINT_WARN.
COMPLAINT_TAINTS=$((1 << 5 | 1 << 7 | 1 << 9))

inside_lab=0

# is_wanted NAME: it contains $ONLY, as text or as an extended regular expression.
is_wanted() {
	[[ $1 == *"${ONLY-}"* || $1 =~ ${ONLY-} ]]
}

# check NAME COMMAND...: one result. COMMAND runs in a subshell with errexit on, and
# with $seed made from NAME. Whatever it leaves running is killed.
# Bash ignores errexit to the left of && and || and in conditions, so call
# check, and whatever calls it, as a plain statement.
check() {
	is_wanted "$1" || return 0
	setup "$@"
}

# setup NAME COMMAND...: a check that later ones depend on, so ONLY= does not skip it.
setup() {
	local - check_name=$1 check_log=$CHECK_LOGS/$BASHPID check_status check_violations
	local check_depth=$((BASH_SUBSHELL + 1)) check_can_fail=0 check_mark check_start

	set +e
	shift
	# The ERR trap is ignored wherever errexit is.
	trap 'check_can_fail=1' ERR
	false
	trap - ERR
	if ((!check_can_fail)); then
		echo "not ok - $check_name: called from a condition, where it could not fail"
		return
	fi
	before_check
	if ((inside_lab)); then
		count_violations
		check_violations=$violations check_start="lab: a check starts at $EPOCHREALTIME"
		echo "$check_start" >/dev/kmsg
	fi
	exec {check_mark}>"$check_log"
	(
		set -eE
		[[ $SUITE != */suites/* ]] || set -u
		shopt -s inherit_errexit
		seed_from "$check_name"
		unset ONLY
		trap 'report_error $? "$BASH_COMMAND"' ERR
		"$@"
	) >&"$check_mark" 2>&1
	check_status=$?
	exec {check_mark}>&-
	kill_holders "$check_mark" "$check_log"
	if [[ -e $check_log.unknown ]]; then
		cat "$check_log.unknown" >>"$check_log"
		rm "$check_log.unknown"
		check_status=1
	fi
	if ((inside_lab)); then
		lab_stayed_healthy "$check_violations" "$check_start" >>"$check_log" || check_status=1
	fi

	after_check
	if ((check_status == 0)); then
		echo "ok - $check_name"
	else
		echo "not ok - $check_name"
		# Not every guest has awk, and sed would leave a last line without its newline.
		grep -a '' "$check_log" | sed 's/^/#   /'
	fi
}

# A suite may redefine these, to undo what a check can leave behind.
before_check() { :; }
after_check() { :; }

# seed_from TEXT: sets $seed, from 1 to 999,983, and seeds $RANDOM.
seed_from() {
	local at code

	for ((at = seed = 0; at < ${#1}; at++)); do
		LC_ALL=C printf -v code %d "'${1:at:1}"
		seed=$(((seed * 131 + code) % 999983))
	done
	RANDOM=$((++seed))
}

# kill_holders DESCRIPTOR FILE: ends each process that has inherited it, and waits.
# This finds orphans and other process groups too, and starts no process.
kill_holders() {
	local link process

	for link in /proc/[0-9]*/fd/"$1"; do
		[[ $link -ef $2 ]] || continue
		process=${link%/fd/*}
		kill -KILL "${process#/proc/}" || continue
		while grep -q '^State:.[^ZX]' "$process/status"; do
			sleep 0.01
		done
		# It may have forked meanwhile.
		kill_holders "$@"
	done 2>/dev/null
}

# report_error STATUS COMMAND: say where a check ended, and through which calls. Its
# subshells keep quiet, because their output may be what is being checked.
report_error() {
	local frame file what="status $1 from: $2"

	((BASH_SUBSHELL == check_depth)) || return 0
	for ((frame = 1; frame < ${#BASH_SOURCE[@]}; frame++)); do
		[[ ${BASH_SOURCE[frame]} != */lib.sh ]] || continue
		# In the lab, a checkout in /tmp has two paths.
		file=${BASH_SOURCE[frame]/#*\/tools\/tests\//tools/tests/}
		echo "$file:${BASH_LINENO[frame - 1]}: $what" >&2
		[[ ${FUNCNAME[frame - 1]} != @(check|setup) ]] || break
		what="called ${FUNCNAME[frame]}"
	done
}

# A mistyped command fails its check even inside $(...), a condition or expect_failure.
command_not_found_handle() {
	echo "$1: command not found" >&2
	[[ -z ${check_log-} ]] || echo "$1: command not found" >>"$check_log.unknown"
	return 127
}

# lab_stayed_healthy VIOLATIONS_BEFORE FIRST_LINE_OF_LOG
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
	[[ $log =~ "$2"(.*) ]] && log=${BASH_REMATCH[1]}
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

	[[ $1 =~ ${2:?would match anything} ]] && return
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

# holds EXPRESSION: the arithmetic EXPRESSION is true, and each name in it holds a number.
holds() {
	local holds_rest=$1 holds_name holds_values=''

	while [[ $holds_rest =~ (^|[^[:alnum:]_#])([[:alpha:]_][[:alnum:]_]*)(.*) ]]; do
		holds_name=${BASH_REMATCH[2]} holds_rest=${BASH_REMATCH[3]}
		[[ $1 != *"($holds_name = "* ]] || continue
		if [[ ${!holds_name-} != ?(-)[0-9]* ]]; then
			echo "$holds_name holds no number, in: $1" >&2
			return 1
		fi
		holds_values+=" $holds_name=${!holds_name}"
	done
	(($1)) && return
	echo "not true: $1${holds_values:+, with$holds_values}" >&2
	return 1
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

# Copies the results, gives each failure the command that repeats it, and fails if one did.
report_results() {
	local line name again status=0

	case $SUITE in
	*/suites/*) again="make test SUITES=$(basename "$SUITE" .sh)" ;;
	*/parts/*) again="make test-matrix PARTS=$(basename "$SUITE" .sh)" ;;
	*) again="make test SUITES=${SUITE#"$ROOT"/}" ;;
	esac
	while IFS= read -r line || [[ $line ]]; do
		name=${line#*ok - }
		[[ $line != 'ok - '* ]] || is_wanted "$name" || continue
		echo "$line"
		case $line in
		'not ok - the lab runs '*) echo "# again: $again" ;;
		'not ok - '*) echo "# again: $again ONLY=${name@Q}" ;;
		*) continue ;;
		esac
		status=1
	done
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
	main "$@" | report_results
	((PIPESTATUS[0] == 0 && PIPESTATUS[1] == 0))
}
