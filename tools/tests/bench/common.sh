# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# What the benchmark's parts share. They are suites whose checks are the targets.

. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/driver-lib.sh"

MINUTE=1799 # Frames, rounded up.

# bench [LAB OPTION...] -- FUNCTION...: in the kernel without checkers.
bench() {
	LAB_TIMEOUT=0 in_lab --kernel fast "$@"
}

# ratio A B: A / B, to two places.
ratio() {
	local hundredths=$(((($1) * 100 + ($2) / 2) / ($2)))

	printf '%d.%02d' $((hundredths / 100)) $((hundredths % 100))
}
