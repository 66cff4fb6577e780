#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-ctl's commands for the inset, and the README's example for a board, on every chip.
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/boards.sh"
. "$ROOT/tools/tests/on-air.sh"

# corners SIZE LEFT RIGHT TOP BOTTOM: the inset's left and top edge in each corner.
corners() {
	local -A at=([left]=$2 [right]=$3 [top]=$4 [bottom]=$5)
	local corner

	sd -c "pip_size=$1"
	for corner in "${@:6}"; do
		tvpip-ctl corner "$corner"
		expect_match "$(sd --get-subdev-selection target=compose)" \
			"Left ${at[${corner#*-}]}, Top ${at[${corner%-*}]},"
	done
}

# By the manual's formulas, the nearest steps within 36 to 684 and 24 to 456.
finds_corners() {
	case $CHIP in
	mc44460) corners 0 45 461 30 308 top-left bottom-right; corners 1 45 518 30 345 top-right bottom-left ;;
	m65617) corners 0 51 474 24 320 top-left bottom-right; corners 1 51 531 24 354 top-right bottom-left ;;
	*) corners 0 51 478 24 320 top-left bottom-right; corners 1 51 531 24 354 top-right bottom-left ;;
	esac
}

lists() {
	local nodes="$SUBDEV ${VBI:+$VBI }$MEDIA" input=Composite

	[[ $CHIP != mc44460 ]] || input='Video 2'
	expect "$(tvpip-ctl list)" "$DEVICE: $CHIP
  bus:      i2c-$BUS
  nodes:    $nodes
  input:    $input
  standard: NTSC-M
  signal:   present"
	emu signal=0
	expect_match "$(tvpip-ctl list)" 'signal: +none$'
}

# The example ends with a command that runs until it is stopped.
readme_works() {
	local line example

	example=$(sed -n 's/^\$ \(tvpip-\|v4l2-ctl\)/\1/p' README.md)
	while read -r line; do
		# The status reads of earlier commands could set the programme going too soon.
		cat "$SCRATCH/demo" >"$EMU/captions0"
		cat "$SCRATCH/demo-xds" >"$EMU/captions1"
		case $line in
		tvpip-vchip*)
			[[ $VBI ]] || continue
			exits 124 'TV-14-L: blocked' timeout 2 bash -c "$line"
			expect_fields '00 BGCS 1'
			;;
		tvpip-captions*) [[ -z $VBI ]] || exits 0 'RATING: TV-14-L.*HELLO FROM THE INSET' eval "$line" ;;
		*) eval "$line" ;;
		esac
	done <<<"$example"
	expect_match "$(<"$EMU/fields")" '^.. (DISP|disp|PON0) 1$'
	expect_match "$(sd --get-subdev-selection target=compose)" 'Left 4[67]., Top (24|30),'
	expect "$(sd -C pip_mute)" 'pip_mute: 0'
	[[ $VBI ]] || exits 3 'has no slicer' tvpip-captions
}

shows_and_hides() {
	tvpip-ctl show
	expect_fields '.. (DISP|disp|PON0) 1'
	tvpip-ctl hide
	expect_fields '.. (DISP|disp|PON0) 0'
}

# What get and v4l2-ctl print, set takes.
gets_and_sets() {
	local before lines

	tvpip-ctl set pip_x=33,hue=-5 'PIP Size = 1/16' pip_freeze=on
	expect "$(sd -C pip_x,hue,pip_size,pip_freeze | sort | xargs)" \
		'hue: -5 pip_freeze: 1 pip_size: 1 (1/16) pip_x: 33'
	expect "$(tvpip-ctl get pip_size standard hue)" $'pip_size = 1  # 1/16\nstandard = NTSC-M\nhue = -5'
	before=$(registers)
	for lines in "$(tvpip-ctl get)" "$(sd -C pip_x,hue,pip_size,pip_freeze)"; do
		sd -c pip_x=8,hue=0,pip_size=0,pip_freeze=0
		tvpip-ctl set "$lines"
		expect "$(registers)" "$before"
	done
}

presses_a_button() {
	tvpip-ctl set pip_input='Video 2' pip_main_input='Video 1'
	tvpip-ctl set pip_swap=1
	expect "$(tvpip-ctl get pip_input)" 'pip_input = 0  # Video 1'
}

each_chip() {
	use_bus "$EMU"
	check "$CHIP: the README's example for a board works as typed" readme_works
	check "ctl: $CHIP: list shows the nodes, the input, the standard and the signal" lists
	check "ctl: $CHIP: show and hide switch the inset" shows_and_hides
	check "ctl: $CHIP: set takes what get and v4l2-ctl print" gets_and_sets
	[[ $CHIP != mc44460 ]] || check "ctl: $CHIP: set presses a button" presses_a_button
	check "ctl: $CHIP: the corners are just inside the safe area" finds_corners
}

follows_the_main_picture() {
	emu main_standard=pal-nc
	sleep 0.5
	corners 0 41 479 30 410 top-left bottom-right
}

bad_values_change_nothing() {
	emu writes=0
	exits 2 'pip_input takes 0 \(Composite\), 1 \(S-Video\) or 2 \(Component\), not "RGB"' \
		tvpip-ctl set pip_x=1 pip_input=RGB
	exits 2 'this m65665 has no setting "chip"' tvpip-ctl set chip=m65665
	exits 2 'expected "NAME=VALUE", not "hue"' tvpip-ctl set hue 5
	exits 2 'hue is given two values' tvpip-ctl set hue=1 hue=2
	exits 2 'pip_standards is read-only' tvpip-ctl set pip_standards=0x1000
	exits 2 'no setting "pip_z"' tvpip-ctl get pip_z
	exits 2 'pip_rewrite is a button' tvpip-ctl get pip_rewrite
	expect "$(<"$EMU/writes")" ''
}

sets_several_standards() {
	tvpip-ctl set standard=NTSC,PAL-M,hue=0
	expect "$(tvpip-ctl get standard)" 'standard = NTSC-M, PAL-M'
}

several_chips() {
	local name

	cat "$SCRATCH/other-chips.dtbo" >"$BUSES/overlay"
	expect "$(tvpip-ctl list | grep -c -- -0012:)" 5
	exits 2 'choose with --device' tvpip-ctl corner top-left
	exits 3 'no chip "9-0012"' tvpip-ctl -d 9-0012 list
	for name in "$DEVICE" "$SUBDEV" "$VBI" "$MEDIA"; do
		expect "$(tvpip-ctl list -d "$name" | grep -- -0012:)" "$DEVICE: $CHIP"
	done
}

with_crystals() {
	use_bus "$EMU"
	check "ctl: the corners are those of a main picture with 625 lines" follows_the_main_picture
	check "ctl: a wrong name or value for get or set is named, and changes nothing" bad_values_change_nothing
	check "ctl: set tells the commas in a standard from those between settings" sets_several_standards
	check "ctl: one of several chips is chosen by its name or by any of its nodes" several_chips
}

# documented NAME
documented() {
	local option page

	page=$(<"tools/programs/$1/tvpip-$1.1")
	exits 0 '^Usage: ' "tvpip-$1" --help
	for option in $("tvpip-$1" --help | grep -oE -- '--[a-z-]+'); do
		[[ ${page//\\-/-} == *"$option"* ]] || expect '' "$option in the manual page"
	done
	expect "$("tvpip-$1" --version)" "tvpip-$1 $(tools/version)"
}

bad_usage() {
	exits 2 'give a command' tvpip-ctl
	exits 2 'unknown command "store"' tvpip-ctl store
	exits 2 'corner takes top-left' tvpip-ctl corner middle
	exits 2 'set takes NAME=VALUE' tvpip-ctl set
	exits 2 'unexpected argument "now"' tvpip-ctl show now
	exits 2 'unexpected argument "b"' tvpip-ctl save a b
}

main() {
	local name

	for name in ctl captions vchip doctor; do
		check "tvpip-$name has --help, --version and every option in its manual page" documented "$name"
	done
	check "ctl: bad usage is named" bad_usage
	tvpip-scc tools/captions/demo.scc >"$SCRATCH/demo"
	tvpip-scc tools/captions/demo-xds.scc >"$SCRATCH/demo-xds"
	compile_overlay other-chips "$SCRATCH/other-chips.dtbo"
	for name in "${CHIPS[@]}"; do
		board "$name" -- each_chip
	done
	board m65665 "$ALL_CRYSTALS" -- with_crystals
	in_lab --kernel fast --unbound -- follow_plan
}

suite_main "$@"
