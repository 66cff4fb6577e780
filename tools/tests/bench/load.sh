#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2154
# Every scenario for a minute, with the driver's timing and with a fixed pause in its place.
. "${0%/*}/common.sh"
. "$ROOT/tools/tests/scenarios.sh"

# beside_a_fixed_pause ROW READING: leaves the driver's score in the variables.
beside_a_fixed_pause() {
	local fixed_pairs fixed_sent

	use_pause "$FIXED_PAUSE_US"
	play_scenario "$1" "$2" "$MINUTE" "$seed" -e
	fixed_pairs=$pairs fixed_sent=$((pairs + lost))
	use_pause 0
	play_scenario "$1" "$2" "$MINUTE" "$seed" -e
	echo >&3 "# $check_name: $(ratio '100 * pairs' 'pairs + lost') % arrive, and" \
		"$(ratio "100 * $fixed_pairs" "$fixed_sent") % with a fixed pause;" \
		"$((repeated + wrong)) false; longest hold $(ratio hold_us 1000) ms"
	holds '10000 * pairs / (pairs + lost) >= 10000 * fixed_pairs / fixed_sent - 300'
}

meets_its_target() {
	beside_a_fixed_pause "$@"
	kept_promise "$@"
}

with_busy_tasks() {
	share_the_cpu "$@"
	echo >&3 "# $check_name: $(ratio arrived 100) % arrive, and $(ratio fixed_arrived 100) %" \
		"with a fixed pause; $false_pairs false"
	holds 'arrived >= fixed_arrived - 300'
	holds 'false_pairs == 0 && most_astray <= 1'
}

# The emulator starts to play only once it is polled promptly, so these start during the capture.
with_late_busy_tasks() {
	LATE_SETTING=busy_tasks=$1 beside_a_fixed_pause '|||' "$2"
	was_honest busy
}

# in_mode REALTIME
in_mode() {
	local reading row tasks rows=("${LOADS[@]}")

	exec 3>&1
	use_realtime "$1"
	((!$1)) || rows+=("${SCENARIOS[@]}")
	for reading in "${READINGS[@]}"; do
		for row in "${rows[@]}" "${STRAINS[@]}"; do
			[[ $1 == 1 || $row != *tasks* ]] || continue
			check "realtime=$1, READ_REQ $reading, ${row%%|*}" meets_its_target "$row" "$reading"
		done
		((!$1)) || continue
		for tasks in 1 2 3 4 8; do
			check "realtime=0, READ_REQ $reading, $tasks busy tasks" with_busy_tasks "$tasks" "$reading"
		done
		check "realtime=0, READ_REQ $reading, 16 busy tasks" with_late_busy_tasks 16 "$reading"
	done
}

main() {
	bench -- in_mode 1
	bench -- in_mode 0
}

suite_main "$@"
