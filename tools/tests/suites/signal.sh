#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Standards, inputs, signal status and its events.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"

# event_follows NODE COMMAND...: COMMAND causes a source change within 250 ms.
event_follows() {
	local wait

	for wait in 0.31 0.37 0.43; do
		timeout 2 v4l2-ctl -d "$1" --wait-for-event source_change &
		sleep "$wait"
		kill -0 $!
		"${@:2}"
		sleep 0.25
		kill $! 2>/dev/null && expect 'no event' 'an event within 250 ms'
		wait $!
	done
}

toggle() {
	emu "$1=$((!$(<"$EMU/$1")))"
}

signal_changes_are_events() {
	event_follows "$1" toggle signal
	emu signal=1
}

the_signal_decides_querystd() {
	emu signal=0
	expect_match "$(sd --get-detected-standard)" '= 0x00000000'
	emu signal=1
	expect_match "$(sd --get-detected-standard)" '= 0x00001000'
}

only_ntsc_without_crystals() {
	expect "$(sd --list-standards | grep -c Name)" 1
	expect_failure 'Invalid argument' sd --set-standard pal-M
}

one_chip() {
	check "$CHIP: a change of signal is an event" signal_changes_are_events "$SUBDEV"
	check "$CHIP: the signal decides QUERYSTD" the_signal_decides_querystd
	check "$CHIP: only NTSC without further crystals" only_ntsc_without_crystals
	check "$CHIP: polling ends with the last subscriber" bus_is_silent
	if has_slicer; then
		check "$CHIP: a change of signal is an event on the VBI node" \
			signal_changes_are_events "$VBI"
		check "$CHIP: losing colour is no change of resolution" event_says 0 0 color
	fi
	if [[ $(type -t "${CHIP}_only") ]]; then
		"${CHIP}_only"
	fi
}

events_come_while_capturing() {
	start_reader
	signal_changes_are_events "$SUBDEV"
	stop "$reader"
}

input_status_tells() {
	expect_match "$(vbi -I)" 'Composite: ok'
	emu color=0
	expect_match "$(vbi -I)" 'no color.*color kill'
	emu color=1 signal=0
	expect_match "$(vbi -I)" 'no signal'
	emu signal=1
}

next_input() {
	vbi -i $((++input % 3))
}

inputs_are_selectable() {
	local input=0

	vbi -i 1
	expect "$(field INPUT_SEL) $(sd -C pip_input)" '0 pip_input: 1 (S-Video)'
	sd -c pip_input=2
	expect "$(field INPUT_SEL) $(vbi -I)" '3 Video input : 2 (Component: ok)'
	expect_failure 'Invalid argument' vbi -i 3
	event_follows "$VBI" next_input
}

# event_says ID TEXT SETTING: what a subscriber with that ID gets when SETTING is toggled.
event_says() {
	timeout 2 v4l2-ctl -d "$VBI" --wait-for-event "source_change=$1" >/tmp/event &
	sleep 0.3
	toggle "$3"
	wait $!
	toggle "$3"
	expect_match "$(</tmp/event)" "source_change: pad/input=$1 changes: $2\$"
}

events_name_the_input() {
	vbi -i 2
	event_says 2 1 signal
	event_says 0 1 signal
	vbi -i 0
}

m65665_only() {
	check 'm65665: an event has the ID of the input, and ID 0 still hears' events_name_the_input
	check 'm65665: events come while capturing' events_come_while_capturing
	check 'm65665: input status tells of colour and signal' input_status_tells
	check 'm65665: inputs are selectable on both nodes' inputs_are_selectable
}

inputs_swap() {
	sd -c pip_swap=1
	expect "$(field MSEL0) $(field PSEL0)" '1 0'
	expect "$(sd -C pip_input)" 'pip_input: 0 (Video 1)'
}

mc44460_only() {
	check 'mc44460: the inputs swap' inputs_swap
}

a_new_source_resets_the_decoder() {
	local before

	emu signal=0
	before=$(<"$EMU/decoder_resets")
	timeout 2 v4l2-ctl -d "$SUBDEV" --wait-for-event source_change &
	sleep 0.1
	emu signal=1
	wait $!
	expect "$(<"$EMU/decoder_resets")" $((before + 1))
}

m65617_only() {
	check 'm65617: a new source resets the decoder' a_new_source_resets_the_decoder
}

detects_each_standard() {
	local row before

	before=$(registers)
	for row in pal-m:00000100 pal-nc:00000400 ntsc:00001000; do
		emu "standard=${row%:*}"
		expect_match "$("$1" --get-detected-standard)" "= 0x${row#*:}"
		expect "$(registers)" "$before"
	done
}

detection_is_no_source_change() {
	emu standard=pal-m
	sleep 1
	timeout 2 v4l2-ctl -d "$SUBDEV" --wait-for-event source_change &
	sleep 0.1
	expect_match "$(sd --get-detected-standard)" PAL-M
	sleep 1
	kill -0 $!
	emu standard=ntsc
	wait $!
}

pal_nc_has_576_lines_and_no_captions() {
	emu standard=pal-nc
	sd --set-standard pal-Nc
	expect_match "$(vbi --get-standard)" PAL-Nc
	expect_match "$(sd --get-subdev-selection pad=0,target=compose_bounds)" 'Height 576'
	expect_match "$(vbi --get-fmt-sliced-vbi)" 'Service Set +: *$'
	capture -n 100 -0 silent -1 silent
	holds 'ms > 3950 && ms < 4100'
	emu standard=ntsc
	vbi --set-standard ntsc
	expect_match "$(vbi --get-fmt-sliced-vbi)" 'Service Set +: cc$'
}

the_standard_is_busy_while_capturing() {
	start_reader
	expect_failure 'busy' sd --set-standard pal-M
	expect_failure 'busy' vbi --set-standard pal-M
	sd --set-standard ntsc
	stop "$reader"
	sd --set-standard pal-M
}

several_standards_mean_automatic() {
	sd --set-standard 0x1500
	emu standard=pal-m
	sleep 1
	expect_match "$(vbi -I)" ': ok'
	captures_whole -n 30
}

the_rest_follows_detection() {
	local row name lines service

	sd --set-standard 0x1500
	expect_match "$(sd -C pip_standards)" ': (5376|0x0*1500)$'
	for row in 'pal-nc 576 PAL-Nc' 'pal-m 480 PAL-M cc' 'ntsc 480 NTSC-M cc'; do
		read -r row lines name service <<<"$row"
		emu "standard=$row"
		sleep 1
		expect "$(sd --get-standard | tail -n +2 | xargs)" "$name"
		expect_match "$(sd --get-subdev-fmt 0)" "720/$lines"
		expect_match "$(vbi --get-fmt-sliced-vbi)" "Service Set +: *$service\$"
		expect_match "$(status_log)" "Standard: automatic, now $name"
	done
	emu standard=pal-nc
	sleep 1
	capture -n 100 -0 silent -1 silent
	holds 'ms > 3950 && ms < 4100'
	emu standard=ntsc
	sd --set-standard ntsc
}

formats() {
	sd --get-subdev-fmt 0 | grep Height
	vbi --get-fmt-sliced-vbi | grep 'Service Set'
}

formats_hold_during_a_capture() {
	local before

	sd --set-standard 0x1500
	before=$(formats)
	start_reader
	stdbuf -oL v4l2-ctl -d "$VBI" --poll-for-event source_change >/tmp/events &
	sleep 0.1
	emu standard=pal-nc
	sleep 1.5
	expect_match "$(</tmp/events)" 'changes: 1$'
	expect "$(formats)" "$before"
	stop "$reader"
	expect_match "$(formats)" '720/576.*Service Set +: *$'
}

# Without colour, QUERYSTD tries each crystal in turn for half a second.
a_capture_waits_for_querystd() {
	local before

	before=$(registers)
	emu color=0
	sd --get-detected-standard &
	sleep 0.1
	head -c 128 "$VBI" >/dev/null
	expect "$(registers)" "$before"
}

# The bridge is still being told of one change when the signal drops out and the board sleeps.
a_change_outlasts_sleep() {
	local bridge=/sys/kernel/debug/tvpip_bridge

	echo 1 >"$bridge/stream"
	echo 2000 >"$bridge/notify_ms"
	sd -c pip_input=1
	sleep 0.05
	emu signal=0
	sleep 0.3
	emu signal=1
	suspend_devices
	sleep 5
	expect_match "$(<"$bridge/report")" '^events 3 '
}

bridged() {
	check 'a source change that is pending at suspend comes after resume' a_change_outlasts_sleep
}

# bounds_are MAIN INSET LINES
bounds_are() {
	emu "main_standard=$1" "standard=$2"
	sd --set-standard "${2/pal-nc/pal-Nc}"
	expect_match "$(sd --get-subdev-selection pad=0,target=compose_bounds)" "Height $3"
	expect_match "$(sd --get-subdev-fmt 1)" "720/$3"
	emu main_standard=same standard=ntsc
	sd --set-standard ntsc
}

# querystd_lets_others_in sd|vbi: without colour it searches for half a second.
querystd_lets_others_in() {
	local began

	emu color=0
	"$1" --get-detected-standard &
	sleep 0.1
	began=${EPOCHREALTIME/./}
	sd -c pip_x=40
	vbi -c pip_x=41
	holds "${EPOCHREALTIME/./} - $began < 50000"
	kill -0 $!
	wait $!
	emu color=1
}

three_crystals() {
	check "$CHIP: lists three standards" expect "$(vbi --list-standards | grep -c Name)" 3
	check "$CHIP: the sub-device detects each standard" detects_each_standard sd
	check "$CHIP: the VBI node detects each standard" detects_each_standard vbi
	check "$CHIP: detection is no source change" detection_is_no_source_change
	check "$CHIP: PAL-Nc has 576 lines and no captions" pal_nc_has_576_lines_and_no_captions
	check "$CHIP: the standard is busy while capturing" the_standard_is_busy_while_capturing
	check "$CHIP: several standards mean automatic" several_standards_mean_automatic
	check "$CHIP: G_STD, formats and services follow detection" the_rest_follows_detection
	check "$CHIP: formats hold during a capture, and an event tells" formats_hold_during_a_capture
	check "$CHIP: a capture waits for QUERYSTD to end" a_capture_waits_for_querystd
	check "$CHIP: the bounds are a 625-line main picture's" bounds_are pal-nc ntsc 576
	check "$CHIP: the bounds are a 525-line main picture's" bounds_are ntsc pal-nc 480
	check "$CHIP: QUERYSTD on the sub-device blocks nobody" querystd_lets_others_in sd
	check "$CHIP: QUERYSTD on the VBI node blocks nobody" querystd_lets_others_in vbi
}

main() {
	local chip

	for chip in "${CHIPS[@]}"; do
		[[ $chip == m6566[49] ]] || board "$chip" -- one_chip
	done
	board m65665 "$ALL_CRYSTALS" -- three_crystals
	board m65665 BRIDGED=1 -- bridged
	run_boards
	rm "$SCRATCH/plan"
	# These run the M65665's code on other tables, so they can do without KASAN.
	for chip in m65664 m65669; do
		board "$chip" -- one_chip
		board "$chip" "$ALL_CRYSTALS" -- three_crystals
	done
	in_lab --kernel fast --unbound -- follow_plan
}

suite_main "$@"
