#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2154
# A day of captions in both fields, at 100 kHz.
. "${0%/*}/common.sh"

day() {
	capture -r -n $(($1 * 60 * MINUTE)) >/dev/null
	echo "# $1 hours: $pairs pairs, $lost lost, $(ratio bytes frames) bytes a frame"
	check 'a long capture loses and repeats nothing' \
		holds "pairs == $1 * 120 * MINUTE && lost + repeated + wrong + slips == 0"
	check 'a long capture takes 19 bytes a frame at most' holds 'bytes <= 19 * frames'
}

main() {
	[[ ${HOURS:=24} =~ ^[1-9][0-9]*$ ]] || die "HOURS must be a whole number, not '$HOURS'"
	bench -- day "$HOURS"
}

suite_main "$@"
