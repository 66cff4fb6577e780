#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# ARM boards with their own I2C controllers, BusyBox and the cross-built programs.
# $BOARDS picks some. A name that ends in -rt boots the PREEMPT_RT kernel.
status=0
for board in ${BOARDS:-orangepi-pc sabrelite vexpress-a9 raspi3b orangepi-pc-rt}; do
	"$(dirname "$0")/../boards/boot" "$board" || status=1
done
exit "$status"
