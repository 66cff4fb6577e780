#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What each stock kernel must do, with five chips on five buses.
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/driver-lib.sh"
. "$ROOT/tools/tests/matrix/checks.sh"

STRESS_SECONDS=10

is_fit_for_the_job() {
	expect "$(nproc)" 2
	expect "$(ls /sys/class/net)" lo
	expect_match "$(v4l2-ctl --version)" '^v4l2-ctl 1\.30'
	expect "$(cat "$BUSES"/*/chip | sort)" "$(printf '%s\n' "${CHIPS[@]}" | sort)"
}

controls_reach_the_chip() {
	sd --set-ctrl pip_enable=1,pip_x=40,pip_y=36,pip_size=1,pip_freeze=1
	case $CHIP in
	mc44460) expect_fields '.. '{'PON0 1','XPS 40','YPS 36','PSI90 0','STIL0 1'} ;;
	m65617) expect_fields '.. '{'hxa 40','vxa 36','size 1','wen 0'} ;;
	*) expect_fields '.. '{'DISP 1','HXA 40','VXA 36','SIZE_H 1','WEN 0'} ;;
	esac
}

captions_arrive() {
	local line text=0 rating=0

	cat /run/lab/captions0 >"$EMU/captions0"
	cat /run/lab/captions1 >"$EMU/captions1"
	exec 3< <(exec timeout 90 zvbi-ntsc-cc -d "$VBI" -S --cc --xds)
	while ((!text || !rating)) && read -r -u 3 line; do
		echo "$line"
		[[ $line != *'HELLO FROM THE INSET PICTURE.'* ]] || text=1
		[[ $line != *RATING:* ]] || rating=1
	done
	kill "$!"
	wait "$!" || true
	((text && rating))
}

# The clock counts instructions, so the busy tasks can be ordinary programs, as on a TV.
captions_survive_load() {
	local status=0 tasks=()

	for _ in {1..8}; do
		while :; do :; done &
		tasks+=($!)
	done
	emu neighbour_bytes=64
	captures_whole -d "$VBI" -n 300 || status=$?
	emu neighbour_bytes=0
	stop "${tasks[@]}"
	((status == 0)) || dmesg | grep "being lost"
	return "$status"
}

# The chip is that of absent-chip.dtso.
absent_chip_fails_cleanly() {
	local device

	device=$(basename "$CLIENTS"/*-0013)
	expect_failure 'No such device' tee /sys/bus/i2c/drivers/m65665/bind <<<"$device"
	expect_match "$(dmesg | tail)" "$device: .*no m65665 answers"
	expect "$(</sys/kernel/debug/tvpip_bridge/report)" waiting
}

# keep_only CHIP: the others go with their bus, or through sysfs as they came.
keep_only() {
	local bus adapter

	for bus in "$BUSES"/[0-9]; do
		use_bus "$bus"
		[[ $CHIP != "$1" ]] || continue
		adapter=$(readlink -f "$CLIENTS/$DEVICE/..")
		if [[ -e $CLIENTS/$DEVICE/of_node ]]; then
			basename "${adapter%/*}" >"${adapter%/*}/driver/unbind"
		else
			echo 0x12 >"$adapter/delete_device"
		fi
	done
	expect "$(cat "$CLIENTS"/*-0012/name)" "$1"
}

guest_main() {
	local kernel bus

	kernel=$(uname -r)
	[[ $kernel != @(5|6.[0-3]).* ]] || PATH=$ROOT/tools/tests/matrix/before-6.4:$PATH
	check "$kernel: two CPUs, no network, v4l-utils 1.30 and five chips" is_fit_for_the_job
	for bus in "$BUSES"/[0-9]; do
		use_bus "$bus"
		check "$kernel: $CHIP binds by its alias" is_bound
		check "$kernel: $CHIP obeys v4l2-ctl" controls_reach_the_chip
		if has_slicer; then
			check "$kernel: $CHIP delivers captions and a rating" captions_arrive
			check "$kernel: $CHIP loses no caption with both CPUs and the bus busy" \
				captions_survive_load
		fi
		check "$kernel: $CHIP passes v4l2-compliance on every node" complies
		check "$kernel: unbinding the $CHIP wakes a program that waits for events" \
			subscribers_are_woken
	done
	if [[ $ALIAS == of: ]]; then
		check "$kernel: a chip that is absent behind a bridge fails its probe" \
			absent_chip_fails_cleanly
	fi
	check "$kernel: all chips but the m65665 can be removed" keep_only m65665
	check "$kernel: the m65665 survives unbinding while both CPUs use it" \
		"$ROOT/tools/tests/guest/unbind-stress" "$STRESS_SECONDS"
}

suite_main "$@"
