#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The chip in a media graph: behind a bridge, and beside a connector.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"

BRIDGE=/sys/kernel/debug/tvpip_bridge
BRIDGE_DRIVER=/sys/bus/platform/drivers/tvpip-bridge

# chip bind|unbind, bridge bind|unbind
chip() {
	echo "$DEVICE" >"$DRIVER/$1"
}

bridge() {
	echo bridge >"$BRIDGE_DRIVER/$1"
}

is_linked() {
	expect_match "$(<"$BRIDGE/report")" "^bound $CHIP $DEVICE pad 1$"
	expect_match "$(media-ctl -d /dev/media0 -p)" "entity .*: $CHIP $DEVICE"
	sd -c pip_x=33
}

binds_in_order() {
	chip unbind
	bridge unbind
	"$1" bind
	[[ ! -e $SUBDEV ]]
	[[ $1 != chip ]] || expect_match "$(dmesg | tail -n 3)" 'waiting for the bridge /bridge,'
	"$2" bind
	is_linked
}

survives_losing() {
	echo 1 >"$BRIDGE/stream"
	exec 5<"$SUBDEV"
	"$1" unbind
	[[ ! -e $SUBDEV ]]
	bus_is_silent
	exec 5<&-
	"$1" bind
	is_linked
	echo 1 >"$BRIDGE/stream"
	echo 0 >"$BRIDGE/stream"
}

a_file_outlives_both() {
	exec 5<"$SUBDEV"
	"$1" unbind
	"$2" unbind
	exec 5<&-
	chip bind
	bridge bind
	is_linked
}

the_bridge_hears_of_changes() {
	echo 1 >"$BRIDGE/stream"
	emu signal=0
	sleep 0.25
	expect_match "$(<"$BRIDGE/report")" '^events [1-9] 0x[0-9a-f]*[26]$'
	expect_match "$(<"$BRIDGE/report")" '^std 0x1000$'
	emu signal=1
	echo 0 >"$BRIDGE/stream"
}

# The bridge is still being told of a change when it goes.
the_bridge_goes_during_an_event() {
	echo 100 >"$BRIDGE/notify_ms"
	emu neighbour_bytes=128
	sd -c pip_input=1
	sleep 0.05
	bridge unbind
	sleep 0.3
	bridge bind
	is_linked
}

the_bridge_gets_captions() {
	local report

	printf '\x94\x20\x94\x20\xc1\xc2' >"$EMU/captions0"
	printf '\x01\x85' >"$EMU/captions1"
	echo 1 >"$BRIDGE/stream"
	sleep 0.5
	report=$(<"$BRIDGE/report")
	expect_match "$report" '^pairs0 9420 9420 c1c2 9420 '
	expect_match "$report" '^pairs1( 0185)+$'
	expect_match "$report" '^cap 0x1000$'
	expect_match "$report" '^format 0x1000 128$'
	expect_match "$(<"$BRIDGE/report")" '^pairs0$'
	# The VBI node shares the slicer, and its frames count from 0.
	capture -n 60 -0 silent -1 silent
	holds 'gaps + malformed == 0'
	echo 0 >"$BRIDGE/stream"
}

the_bridge_picks_the_input() {
	echo 1 >"$BRIDGE/input"
	expect "$(sd -C pip_input)" 'pip_input: 1 (S-Video)'
	expect_failure 'Invalid argument' tee "$BRIDGE/input" <<<3
}

bridged() {
	check "$CHIP: binds before the bridge" binds_in_order chip bridge
	check "$CHIP: binds after the bridge" binds_in_order bridge chip
	check "$CHIP: unbinds under a streaming bridge" survives_losing chip
	check "$CHIP: outlives a streaming bridge" survives_losing bridge
	check "$CHIP: an open node outlives chip, then bridge" a_file_outlives_both chip bridge
	check "$CHIP: an open node outlives bridge, then chip" a_file_outlives_both bridge chip
	check "$CHIP: the bridge hears of source changes" the_bridge_hears_of_changes
	if has_slicer; then
		check "$CHIP: the bridge gets captions" the_bridge_gets_captions
		check "$CHIP: the bridge unbinds during an event" the_bridge_goes_during_an_event
		check "$CHIP: the bridge picks the input" the_bridge_picks_the_input
		check "$CHIP: the VBI node works behind a bridge" captures_whole
	fi
}

an_input_can_be_named_a_bridge() {
	local parameter=/sys/module/tvpip_core/parameters/input_bridge

	expect_match "$(dmesg)" '/bridge is on an input.*tvpip-core.input_bridge=1'
	expect "$(grep -c '^bound' "$BRIDGE/report")" 0
	echo 1 >"$parameter"
	rebind
	echo 0 >"$parameter"
	expect_match "$(<"$BRIDGE/report")" "^bound $CHIP $DEVICE"
	sd -c pip_x=33
}

bridged_by_its_input() {
	check "$CHIP: input_bridge=1 serves a bridge on an input port" an_input_can_be_named_a_bridge
}

stands_alone() {
	use_bus "$BUSES/$1"
	expect_match "$(media-ctl -d "$MEDIA" -p)" "device node name $SUBDEV"
}

beside_sources() {
	check 'linked only to a connector, the chip stands alone' stands_alone 0
	check 'with tuners on both its inputs, the chip stands alone' stands_alone 1
}

main() {
	board m65665 BRIDGED=1 -- bridged
	board mc44460 BRIDGED=1 -- bridged
	board m65665 BRIDGED=0 -- bridged_by_its_input
	run_boards
	# At boot: Linux 6.12 would wait for the driver of a connector that came at run time.
	in_lab --overlay "$ROOT/tools/tests/overlays/sources.dtso" -- beside_sources
}

suite_main "$@"
