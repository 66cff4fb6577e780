#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Each chip, bound from its overlay and driven by the real tools.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"

# The emulator's name for each chip's horizontal position, and for tint.
declare -A X_FIELD=([m65617]=hxa [mc44460]=XPS)
declare -A HUE_FIELD=([m65617]=tint [mc44460]=T)
declare -A HUE_CODE=([mc44460]=27)

has_its_nodes() {
	local wanted="/dev/media0 $SUBDEV"

	! has_slicer || wanted+=" $VBI"
	shopt -s nullglob
	expect "$(echo /dev/media* /dev/v4l-subdev* /dev/vbi*)" "$wanted"
}

# v4l2-compliance 1.22 fails this line on Linux 6.12 for the kernel's own drivers too.
is_compliant() {
	local report excused=0

	report=$(v4l2-compliance -m /dev/media0 -s 5) || true
	echo "$report"
	[[ $report != 'v4l2-compliance 1.22.'* ]] ||
		excused=$(grep -c 'fail: .*check_0(crbufs.reserved' <<<"$report") || true
	expect_match "$report" "^Grand Total .* Failed: $excused, Warnings: 0$"
	expect_match "$report" "^Total for tvpip device $SUBDEV"
	! has_slicer || expect_match "$report" 'test MMAP \(select(, REQBUFS)?\): OK$'
}

is_compliant_when_cropped() {
	sd --set-subdev-selection pad=0,target=crop,left=100,top=60,width=340,height=300
	is_compliant
}

obeys_v4l2_ctl() {
	emu writes=0
	sd -c pip_x=41,pip_y=42
	expect "$(field "${X_FIELD[$CHIP]:-HXA}")" 41
	expect "$(grep -oE ' [0-9a-f]{2}' "$EMU/writes" | sort | tr -d '\n')" ' 29 2a'
	sd -c hue=-5
	expect "$(field "${HUE_FIELD[$CHIP]:-TINT}")" "${HUE_CODE[$CHIP]:-59}"
}

shared_registers_take_one_write() {
	local writes

	emu writes=0
	if [[ $CHIP == m65617 ]]; then
		sd -c pip_freeze=1,pip_border=0
	else
		sd -c pip_freeze=1,pip_size=1
	fi
	writes=$(<"$EMU/writes")
	[[ $writes =~ ^0[04]:\ [0-9a-f]{2}$ ]] || expect "$writes" 'one write of one register'
}

# The emulator's tables were written apart from the drivers', so after random
# settings they agree only if both have the bits right.
agrees_with_the_emulator() {
	local -A emulated=()
	local seed register name value home compared=0

	for seed in 1 2 3 4; do
		tvpip-stress walk "$seed" 400 "$SUBDEV"
		while read -r register name value; do
			emulated[${register}h ${name,,}]=$value
		done <"$EMU/fields"
		while read -r register _ name value home; do
			# Behind a shut gate the emulated chip picks the window itself.
			[[ $value == *h && $name != [HV]YA ]] || continue
			[[ ${emulated[${register,,} ${name,,}]-} ]] || continue
			expect "$name ($home) $((16#${value%h}))" \
				"$name ($home) ${emulated[${register,,} ${name,,}]}"
			((++compared))
		done <"/sys/kernel/debug/tvpip-$DEVICE/fields"
	done
	holds "$compared >= 4 * $(grep -c 'h  *\(control\|property\)' \
		"/sys/kernel/debug/tvpip-$DEVICE/fields")"
}

the_manual_lists_its_fields() {
	tvpip-registers | sed -n "/^${CHIP^^}\$/,/^M[0-9C]*\$/s/^   \(..h \)/\1/p" |
		diff - "/sys/kernel/debug/tvpip-$DEVICE/fields"
}

the_manual_lists_its_controls() {
	local manual controls name id

	manual=$(<"$ROOT/Documentation/controls.rst")
	controls=$(sd -l)
	expect_match "$controls" pip_enable
	while read -r name id _; do
		[[ $id != 0x* || $manual == *"\`\`$name\`\`"* ]] || expect '' "$name"
	done <<<"$controls"
}

tries_a_window_without_moving() {
	local window=pad=0,target=compose,left=450,top=300,width=160,height=110

	emu writes=0
	expect_match "$(sd --verbose --try-subdev-selection $window)" 'Left 45[01], Top 300, Width 15'
	expect "$(<"$EMU/writes")" ''
	sd --set-subdev-selection $window
	expect_match "$(sd --get-subdev-selection pad=0,target=compose)" 'Left 45[01], Top 300'
	expect "$(sd -C pip_size)" 'pip_size: 1 (1/16)'
}

tries_a_crop_without_cropping() {
	local crop=pad=0,target=crop,left=100,top=60,width=338,height=301

	emu writes=0
	expect_match "$(sd --verbose --try-subdev-selection $crop)" 'Left 100, Top 60, Width 340, Height 300'
	expect "$(<"$EMU/writes")" ''
	expect_match "$(sd --get-subdev-selection pad=0,target=crop)" 'Top 36, Width 6.., Height 408'
}

crops_625_lines() {
	emu standard=pal-nc
	vbi -s pal-Nc
	expect_match "$(sd --get-subdev-selection pad=0,target=crop_bounds)" 'Left 0, Top 0, Width 720, Height 576'
	expect_match "$(sd --get-subdev-selection pad=0,target=crop_default)" 'Left 26, Top 36, Width 612, Height 408'
}

sends_control_events() {
	timeout 5 v4l2-ctl -d "$SUBDEV" --wait-for-event ctrl=pip_y &
	sleep 0.1
	sd --set-subdev-selection pad=0,target=compose,left=100,top=100,width=200,height=140
	wait $!
}

gives_register_access() {
	local dbg=(v4l2-dbg -d "$SUBDEV" -c subdev0)

	"${dbg[@]}" -s 0x08 0x15
	expect_match "$(registers)" '^08 15$'
	expect_match "$("${dbg[@]}" -g 0x08)" ' = 15h '
	expect_match "$("${dbg[@]}" -s 0x24 0 2>&1)" 'Invalid argument'
	expect_match "$("${dbg[@]}" -g 0x25 2>&1)" 'failed'
}

logs_its_status() {
	local log

	sd -c pip_enable=1,pip_size=1
	emu signal=0
	log=$(status_log)
	expect_match "$log" "$CHIP $DEVICE: Inset: shown, 15[18]x10[28] at"
	expect_match "$log" "$CHIP $DEVICE: Signal: none"
	expect_match "$log" "$CHIP $DEVICE: PIP Size: 1/16"
}

# One step further, written past the driver's guard, shows that the emulator would tell.
spares_the_main_sync() {
	local size register beyond

	while read -r size register beyond; do
		sd -c "pip_enable=1,pip_width=0,pip_x=255,pip_y=255,pip_size=$size"
		expect "$(<"$EMU/covers_sync")" 0
		v4l2-dbg -d "$SUBDEV" -c subdev0 -s "$register" "$beyond"
		expect "$(<"$EMU/covers_sync")" 1
	done < <(printf '%s\n' '0 0x0c 127' '1 0x0c 142' '0 0x0a 179' '1 0x0a 196')
}

shows_in_i2cdetect() {
	expect_match "$(i2cdetect -y "${DEVICE%-*}" 0x10 0x1f)" "^10: -- -- $1( --){13}"
}

names_a_missing_chip() {
	shows_in_i2cdetect UU
	echo "$DEVICE" >"$DRIVER/unbind"
	shows_in_i2cdetect 12
	emu dead=1
	shows_in_i2cdetect --
	expect_failure 'No such device' tee "$DRIVER/bind" <<<"$DEVICE"
	expect_match "$(dmesg)" "no $CHIP answers at address 0x12"
	[[ ! -e $SUBDEV ]]
}

through_the_core() {
	check "$CHIP: trying a window writes nothing, and setting it moves the inset" tries_a_window_without_moving
	[[ $CHIP == mc44460 ]] || check "$CHIP: trying a crop rounds it and writes nothing" tries_a_crop_without_cropping
	check "$CHIP: a new window sends control events" sends_control_events
	check "$CHIP: v4l2-dbg reads and writes its registers, and no others" gives_register_access
	check "$CHIP: the status log has the window, the signal and the controls" logs_its_status
}

one_chip() {
	check "$CHIP: has its nodes" has_its_nodes
	check "$CHIP: the manual's table of registers is the one in debugfs" the_manual_lists_its_fields
	check "$CHIP: the manual lists its controls" the_manual_lists_its_controls
	check "$CHIP: v4l2-ctl sets the position and the tint" obeys_v4l2_ctl
	check "$CHIP: controls that share a register take one write" shared_registers_take_one_write
	# The M65665 stands for its family in what their tables share.
	[[ $CHIP == m6566[49] ]] || through_the_core
	[[ $CHIP != m65617 ]] || check "$CHIP: spares the main picture's sync" spares_the_main_sync
	check "$CHIP: passes v4l2-compliance" is_compliant
	[[ $CHIP != m65617 ]] || check "$CHIP: passes v4l2-compliance with a crop" is_compliant_when_cropped
	check "$CHIP: agrees with the emulator on its fields after random settings" agrees_with_the_emulator
	check "$CHIP: leaves the bus silent with no node open" bus_is_silent
	check "$CHIP: shows in i2cdetect, and names the cause when it does not" names_a_missing_chip
}

every_standard() {
	check "$CHIP: a source with 625 lines has its own crop bounds" crops_625_lines
	check "$CHIP: passes v4l2-compliance with three crystals and a crop" is_compliant_when_cropped
}

main() {
	local chip

	for chip in "${ALL_CHIPS[@]}"; do
		board "$chip" -- one_chip
	done
	board m65665 "$ALL_CRYSTALS" -- every_standard
	run_boards
}

suite_main "$@"
