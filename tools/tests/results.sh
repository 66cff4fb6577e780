# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Runs programs that print "ok - NAME" and "not ok - NAME", and adds them up.

# run_one LOGS PROGRAM: a program that dies or prints no result has failed.
run_one() {
	local name=${2#"$ROOT"/} log status=0 command=("$2")
	local TIMEFORMAT='%0R s; CPU %1U s user, %1S s system'

	log=$1/${name//\//-}.log
	[[ $2 != *.sh ]] || command=(bash "$2")
	{ time "${command[@]}" </dev/null >"$log" 2>&1 || status=$?; } 2>"$log.time"
	if ((status)) && ! grep -aq '^not ok - ' "$log"; then
		printf '\nnot ok - %s ended with status %d\n' "$name" "$status" >>"$log"
	elif [[ -z ${ONLY-} ]] && ! grep -aqE '^(not )?ok - ' "$log"; then
		printf '\nnot ok - %s printed no result\n' "$name" >>"$log"
	fi
	{
		flock 9
		echo "# $name ($(<"$log.time"))"
		cat "$log"
	} 9>"$1/lock"
}

# run_some LOGS JOBS PROGRAM...
run_some() {
	(($# > 2)) || return 0
	printf '%s\0' "${@:3}" | xargs -0 -n 1 -P "$2" bash -c 'run_one "$@"' bash "$1" ||
		echo "not ok - every suite was run" >"$1/runner.log"
}

# run_all PROGRAM... [-- PROGRAM...]: two at a time, or $JOBS, and then those
# after "--" each alone. Fails unless everything passed.
run_all() (
	local logs together=() passed failed

	logs=$(mktemp -d -t tvpip-results.XXXXXXXX)
	trap 'rm -rf "$logs"' EXIT
	export -f run_one
	export ROOT
	while (($#)) && [[ $1 != -- ]]; do
		together+=("$1")
		shift
	done
	run_some "$logs" "${JOBS:-2}" "${together[@]}"
	run_some "$logs" 1 "${@:2}"

	passed=$(cat "$logs"/*.log | grep -ac '^ok - ') || true
	failed=$(cat "$logs"/*.log | grep -ac '^not ok - ') || true
	echo
	grep -ahE '^(not ok -|# again:) ' "$logs"/*.log || true
	((passed + failed)) || echo "no check's name matches ONLY=${ONLY-}"
	echo "$passed passed, $failed failed"
	((passed > 0 && failed == 0))
)
