#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# ARM boards with their own I2C controllers, BusyBox and the cross-built programs.
# $BOARDS picks some. A name that ends in -rt boots the PREEMPT_RT kernel.
. "$(dirname "$0")/../../lib.sh"

main() {
	local board status=0

	for board in ${BOARDS:-orangepi-pc sabrelite vexpress-a9 raspi3b orangepi-pc-rt}; do
		"$ROOT/tools/tests/matrix/boards/boot" "$board" || status=1
	done
	return "$status"
}

suite_main "$@"
