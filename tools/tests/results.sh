# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Runs programs that print "ok - NAME" and "not ok - NAME", and adds them up.

# run_one LOGS PROGRAM: a program that dies or prints no result has failed.
run_one() {
	local name=${2#"$ROOT"/} log status=0 start=$SECONDS command=("$2")

	log=$1/${name//\//-}.log
	[[ $2 != *.sh ]] || command=(bash "$2")
	"${command[@]}" </dev/null >"$log" 2>&1 || status=$?
	if ((status)) && ! grep -aq '^not ok - ' "$log"; then
		printf '\nnot ok - %s ended with status %d\n' "$name" "$status" >>"$log"
	elif ! grep -aqE '^(not )?ok - ' "$log"; then
		printf '\nnot ok - %s printed no result\n' "$name" >>"$log"
	fi
	{
		flock 9
		echo "# $name ($((SECONDS - start)) s)"
		cat "$log"
	} 9>"$1/lock"
}

# run_all PROGRAM...: two at a time, or $JOBS. Fails unless everything passed.
run_all() (
	local logs program passed failed

	logs=$(mktemp -d -t tvpip-results.XXXXXXXX)
	trap 'rm -rf "$logs"' EXIT
	export -f run_one
	export ROOT
	for program; do
		printf '%s\0' "$program"
	done | xargs -0 -n 1 -P "${JOBS:-2}" bash -c 'run_one "$@"' bash "$logs" ||
		echo "not ok - every suite was run" >"$logs/runner.log"

	passed=$(cat "$logs"/*.log | grep -ac '^ok - ') || true
	failed=$(cat "$logs"/*.log | grep -ac '^not ok - ') || true
	echo
	grep -ah '^not ok - ' "$logs"/*.log || true
	echo "$passed passed, $failed failed"
	((passed > 0 && failed == 0))
)
