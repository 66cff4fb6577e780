#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Failing transfers and allocations, vanishing devices, and random ioctls.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"

FAILSLAB=/sys/kernel/debug/failslab
KMEMLEAK=/sys/kernel/debug/kmemleak

# sweep bus|memory OPERATION [DIRECTION TEXT]
sweep() {
	local score

	score=$(tvpip-faults "$@")
	echo "$score"
	eval "$score"
}

every_transfer_fails() {
	local bytes

	# With a byte or two delivered first, a write fails half way.
	for bytes in 0 2; do
		emu "fail_bytes=$bytes" fail_timeout=0 fail_count=1
		sweep bus "$1"
		holds 'faults > 0 && errors == 0'
		# A slow timeout is tried only once more. Waits for a reset or a busy chip add tries.
		# Both together end before the 0.5 s for which a new user waits for its first poll.
		emu fail_timeout=1 timeout_ms=220 fail_count=2
		sweep bus "$1"
		holds '2 * errors > faults'
	done
}

a_slow_first_failure_reaches_the_reader() {
	exec 5<"$VBI"
	emu fail_timeout=1 timeout_ms=400 fail_count=2 fail_nth=1
	expect_failure 'Input/output error' timeout 5 cat <&5
	exec 5<&-
	captures_whole
}

# outlives_a_timeout MILLISECONDS
outlives_a_timeout() {
	emu fail_timeout=1 "timeout_ms=$1" fail_nth=100
	capture -n 150 -e
	holds 'lost > 0 && shown > 0 && pairs + lost == 300 && repeated + wrong + malformed == 0'
	expect_match "$(status_log)" 'Lost to bus errors: [1-9]'
}

every_allocation_fails() {
	echo 0 | tee "$FAILSLAB"/{ignore-gfp-wait,verbose} >/dev/null
	sweep memory "$1"
	holds 'errors > 0'
}

# Linux ignores a failed allocation inside __video_register_device() and follows
# the NULL pointer later. So this goes from the first allocation on to the first
# node's, and from the last one back to the last node's.
every_allocation_of_probe_fails() {
	echo 2 >"$FAILSLAB/verbose"
	echo 0 | tee "$FAILSLAB"/{ignore-gfp-wait,verbose_ratelimit_interval_ms} >/dev/null
	sweep memory probe forwards __video_register_device
	holds 'errors > 100'
	sweep memory probe backwards media_create_pad_link
	holds 'errors > 0'
	echo 0 >"$FAILSLAB/verbose"
}

the_controls_win_after_an_outage() {
	local before

	before=$(registers)
	# The change fails half way, and so does undoing it.
	emu writes=0 nack_permille=0
	(until read -r _ <"$EMU/writes"; do sleep 0.0001; done && emu dead=1) &
	expect_failure 'failed|Error' sd -c pip_enable=1,pip_size=1,saturation=9,hue=3
	wait $!
	sleep "$1"
	emu dead=0
	"${@:2}"
	sleep 0.3
	expect "$(registers)" "$before"
}

a_dead_bus_ends_the_capture() {
	local before

	before=$(registers)
	start_reader
	dmesg -C
	emu dead=1 brownout=1 transfers=0
	ends_within 1 "$reader"
	expect_match "$(</tmp/reader-error)" 'Input/output error'
	holds "$(<"$EMU/transfers") < 40"
	emu dead=0
	sleep 0.3
	expect "$(registers)" "$before"
	expect_match "$(dmesg)" 'the chip has stopped answering'
	captures_whole
}

a_dead_bus_is_polled_calmly() {
	timeout 70 v4l2-ctl -d "$SUBDEV" --wait-for-event source_change &
	sleep 0.1
	dmesg -C
	emu dead=1 transfers=0
	sleep 60
	holds "$(<"$EMU/transfers") < 700 && $(dmesg | wc -l) < 20"
	sd --log-status >/dev/null
	expect_match "$(dmesg)" 'Signal: unknown'
	emu dead=0 signal=0
	wait $!
}

# vanishes NODE_NUMBER COMMAND...: with a reader blocked and the other nodes open.
vanishes() {
	local n=$1

	exec 5<"/dev/v4l-subdev$n" 6<"/dev/media$n" 7<"/dev/vbi$n"
	v4l2-ctl -d "/dev/v4l-subdev$n" --poll-for-event source_change >/dev/null 2>&1 &
	subscriber=$!
	VBI=/dev/vbi$n start_reader
	"${@:2}"
	ends_within 0.1 "$reader"
	[[ ! -e /dev/vbi$n && ! -e /dev/v4l-subdev$n && ! -e /dev/media$n ]]
	expect_failure 'No such process' kill "$subscriber"
	expect_failure 'No such device' cat <&7
	exec 5<&- 6<&- 7<&-
}

put() {
	echo "$1" >"$2"
}

survives_unbinding() {
	vanishes 0 put "$DEVICE" "$DRIVER/unbind"
	put "$DEVICE" "$DRIVER/bind"
	captures_whole -n 30
}

survives_losing_the_adapter() {
	vanishes 0 put i2c-board "$EMULATOR/unbind"
	put i2c-board "$EMULATOR/bind"
	captures_whole -n 30
}

survives_losing_the_overlay() {
	cat "$SCRATCH/more-chips.dtbo" >"${EMU%/*}/overlay"
	vanishes 9 put 1 "${EMU%/*}/overlay_remove"
}

an_open_node_pins_the_module() {
	local node

	for node in "$VBI" "$SUBDEV" /dev/media0; do
		# shellcheck disable=SC2094
		expect_failure 'in use' rmmod "$CHIP" 5<"$node"
	done
	rmmod "$CHIP"
}

# A fresh chip given the same controls must end up with the same registers.
a_random_walk_leaves_the_chip_matching() {
	local nodes=("$SUBDEV") pids=() seed pid walked controls standard

	! has_slicer || nodes+=("$VBI")
	emu nack_permille=20
	for seed in 11 12 13; do
		tvpip-stress walk "$seed" 1000 "${nodes[@]}" &
		pids+=($!)
	done
	for pid in "${pids[@]}"; do
		wait "$pid"
	done
	emu nack_permille=0
	sleep 1

	walked=$(registers)
	controls=$(sd -l | sed -nE '/button|read-only/!s/^ *([a-z0-9_]+) 0x.* value=(-?[0-9]+).*/\1=\2/p')
	standard=$(sd --get-standard | grep -oE '0x[0-9a-f]+')
	rebind
	[[ $(registers) != "$walked" ]]
	sd --set-standard "$standard" -c "${controls//$'\n'/,}"
	expect "$(registers)" "$walked"
}

an_adapter_ignores_the_expanded_read() {
	echo "$DEVICE" >"$DRIVER/unbind"
	emu ignores_rev_dir=1
	expect_failure 'not supported' put "$DEVICE" "$DRIVER/bind"
	expect_match "$(dmesg)" 'expanded-read gives only FFh; adapter .* may ignore I2C_M_REV_DIR_ADDR'
	# To the chip, such a read is a malformed one.
	emu violations=0
}

nothing_leaked() {
	# An object counts as leaked once it is old, and two scans find it unchanged.
	sleep 6
	echo scan >"$KMEMLEAK"
	echo scan >"$KMEMLEAK"
	expect "$(<"$KMEMLEAK")" ''
}

one_chip() {
	check "$CHIP: each transfer of probe fails in turn" every_transfer_fails probe
	check "$CHIP: each transfer of a control change fails in turn" every_transfer_fails control
	check "$CHIP: each transfer of a query fails in turn" every_transfer_fails query
	check "$CHIP: a random walk leaves the chip matching" a_random_walk_leaves_the_chip_matching
	[[ $CHIP != m65665 ]] || in_depth
}

in_depth() {
	check 'a capture outlives a timeout of 0.5 s' outlives_a_timeout 500
	check 'a capture outlives a timeout of 2 s' outlives_a_timeout 2000
	check 'each transfer of stream start fails in turn' every_transfer_fails stream
	check 'a first poll that takes 0.8 s to fail gives the reader an error' \
		a_slow_first_failure_reaches_the_reader
	check 'each allocation of probe fails in turn' every_allocation_of_probe_fails
	check 'each allocation of a control change fails in turn' every_allocation_fails control
	check 'each allocation of stream start fails in turn' every_allocation_fails stream
	check 'the controls win after a short outage' the_controls_win_after_an_outage 1 true
	check 'the controls win after a long outage' the_controls_win_after_an_outage 60 sd -C hue
	check 'a dead bus ends the capture within a second' a_dead_bus_ends_the_capture
	check 'a dead bus is polled calmly' a_dead_bus_is_polled_calmly
	check 'unbinding wakes a blocked reader and a subscriber' survives_unbinding
	check 'removing the overlay wakes a blocked reader and a subscriber' survives_losing_the_overlay
	check 'removing the adapter wakes a blocked reader and a subscriber' survives_losing_the_adapter
	check 'the chip binds and unbinds while in use' "$ROOT/tools/tests/guest/unbind-stress" 1
	check 'the chip binds and unbinds 1,000 times' tvpip-stress rebind "$DRIVER" "$DEVICE" 1000 0
}

expanded_read() {
	check 'expanded-read is refused on an adapter that ignores its flag' \
		an_adapter_ignores_the_expanded_read
}

# Last, because KASAN under UML cannot cope with loading a module again.
at_the_end() {
	check 'an open node pins the module' an_open_node_pins_the_module
	check 'kmemleak finds nothing after the faults' nothing_leaked
}

main() {
	compile_overlay more-chips "$SCRATCH/more-chips.dtbo"
	board m65665 "$ALL_CRYSTALS" -- one_chip
	board m65617 -- one_chip
	board mc44460 -- one_chip
	board m65617 'BUS_PROPERTIES=tvpip,expanded-read;' 'PROPERTIES=mitsubishi,expanded-read;' \
		-- expanded_read
	board m65664 -- at_the_end
	LAB_KMEMLEAK=1 run_boards
}

suite_main "$@"
