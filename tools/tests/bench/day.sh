#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2154
# A day of captions in both fields, at 100 kHz.
. "${0%/*}/common.sh"

day() {
	capture -r -n $(($1 * 60 * MINUTE)) >/dev/null
	check "$1 hours: $lost lost and $repeated repeated of $pairs pairs (target 0)" \
		holds 'pairs == 2 * frames && lost + repeated + wrong == 0'
	check "$1 hours: $(ratio bytes frames) bytes a frame (target 18.7, floor 18)" \
		holds '10 * bytes <= 187 * frames'
}

main() {
	[[ ${HOURS:=24} =~ ^[1-9][0-9]*$ ]] || die "HOURS must be a whole number, not '$HOURS'"
	bench -- day "$HOURS"
}

suite_main "$@"
