# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Ends a running lab in each way that a user can, and looks for survivors.

family() {
	local child

	echo "$1"
	for child in $(pgrep -P "$1"); do
		family "$child"
	done
}

# leaves_nothing BACKEND closed-pipe|closed-terminal|SIGNAL-to-{job,make,lab}
leaves_nothing() {
	local line make processes left tries
	local run=(make -s run "BACKEND=$1" 'LAB_OPTIONS=--unbound --timeout 300'
		'CMD=echo up; sleep 500')

	[[ $2 != closed-terminal ]] || run=(env SHELL=/bin/bash script -qc "exec ${run[*]@Q}" /dev/null)
	# A process group of its own and a SIGINT that works, as at a prompt.
	exec 3< <(exec setsid env --default-signal "${run[@]}" </dev/null)
	make=$!
	read -r -u 3 line
	expect "${line%$'\r'}" up
	mapfile -t processes < <(family "$make")
	expect_match "$(ps -o comm= "${processes[@]}")" '^(linux|qemu-system.*)$'

	case $2 in
	closed-pipe) exec 3<&- ;;
	closed-terminal) kill -KILL "$make" ;;
	*-job) kill -s "${2%%-*}" -- "-$make" ;;
	*-make) kill -s "${2%%-*}" "$make" ;;
	*-lab) kill -s "${2%%-*}" "$(pgrep -g "$make" -of '^/bin/bash tools/lab/lab')" ;;
	esac
	for ((tries = 300; tries; tries--)); do
		left=$(ps -o pid=,state=,comm= "${processes[@]}" | sed '/ Z /d')
		[[ $left ]] || return 0
		sleep 0.1
	done
	echo "still running: $left"
	kill -KILL "${processes[@]}"
	return 1
}

# check_endings BACKEND ENDING...
check_endings() {
	local ending

	"$LAB/packages" procps bsdutils || return
	for ending in "${@:2}"; do
		check "$1: no process outlives $ending" leaves_nothing "$1" "$ending"
	done
}
