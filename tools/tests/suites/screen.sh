#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# From v4l2-ctl to pixels, on all five chips. The lab only saves the emulator's
# state after each step; the host, where processes are cheap, draws and measures.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/driver-lib.sh"

STEPS=(off on small placed cropped tinted dimmed frozen still_frozen thawed muted backdrop
	pal_off pal_placed)
STATE_FILES=(chip fields picture main_signal other_tint_code other_y_offset_code
	hxa_step_ns reverse_fill)

# Left, top, width and height. The colour checks look at an inset placed at NINTH.
NINTH=(315 210 210 138)
SIXTEENTH=(490 44 154 104)
# Half the MC44460's step of 11 pixels, and a pixel for rounding.
NEAR=7

# Places within a 1/9 inset.
RED_BAR=(173 126)
SKY=(110 20)
LEFT_EDGE=(1 126)
TOP_EDGE=(110 1)

# step NAME [V4L2-CTL OPTION...]
step() {
	local file text

	(($# == 1)) || sd "${@:2}" >"$SCRATCH/$CHIP/$1/output"
	sleep 0.5
	for file in "${STATE_FILES[@]}"; do
		IFS= read -rd '' text <"$EMU/$file" || true
		printf %s "$text" >"$SCRATCH/$CHIP/$1/$file"
	done
}

# compose_step NAME LEFT TOP WIDTH HEIGHT
compose_step() {
	step "$1" --set-subdev-selection "pad=0,target=compose,left=$2,top=$3,width=$4,height=$5" \
		--get-subdev-selection pad=0,target=compose
}

default_crop() {
	sd --get-subdev-selection pad=0,target=crop_default | grep -o 'Left.*Height [0-9]*' |
		sed 's/, /,/g; s/ /=/g; s/.*/\L&/'
}

drive_chip() {
	local dim=,contrast=25 backdrop=pip_background=1

	[[ $CHIP != m65617 ]] || dim=,contrast=32
	[[ $CHIP != mc44460 ]] || dim='' backdrop=test_pattern=2

	step off
	step on -c pip_enable=1
	compose_step small "${SIXTEENTH[@]}"
	compose_step placed "${NINTH[@]}"
	if [[ $CHIP != mc44460 ]]; then
		step cropped --set-subdev-selection pad=0,target=crop,left=140,top=78,width=454,height=360 \
			--get-subdev-selection pad=0,target=compose
		sd --set-subdev-selection "pad=0,target=crop,$(default_crop)"
	fi
	step tinted -c hue=31,pip_border=0
	step dimmed -c "hue=0,pip_border=1,saturation=0$dim"
	step frozen -c pip_freeze=1
	step still_frozen
	step thawed -c pip_freeze=0
	step muted -c pip_mute=1
	step backdrop -c "pip_mute=0,$backdrop"
	[[ $CHIP == m65665 ]] || return 0

	emu standard=pal-nc
	step pal_off --set-standard pal-Nc -c pip_background=0,pip_enable=0
	sd -c pip_enable=1,pip_freeze=1
	compose_step pal_placed 400 420 204 136
	tvpip-screen "$SCRATCH/$CHIP/live.png"
}

drive_chips() {
	local directory

	for directory in "$BUSES"/[0-9]; do
		use_bus "$directory"
		setup "screen: $CHIP: v4l2-ctl takes it through each step" drive_chip
	done
}

# picture STEP: the name of its PNG file, which is drawn when it is first needed.
picture() {
	local file=$SCRATCH/$CHIP/$1.png

	[[ -e $file ]] || tvpip-screen --emulator "${file%.png}" "$file"
	echo "$file"
}

difference() {
	tvpip-pixels diff "$(picture "$1")" "$(picture "$2")"
}

# color STEP X Y: of a pixel of the placed inset.
color() {
	tvpip-pixels color "$(picture "$1")" $((left + $2)) $((top + $3)) || echo "none at $*"
}

# in_the_inset FUNCTION: with $left and $top at the placed inset's corner.
in_the_inset() {
	read -r left top _ < <(difference off placed)
	"$1"
}

# expect_near 'NUMBERS' 'WANTED NUMBERS' TOLERANCE
expect_near() {
	local got wanted i

	read -ra got <<<"$1"
	read -ra wanted <<<"$2"
	expect "${#got[@]}" "${#wanted[@]}"
	for i in "${!wanted[@]}"; do
		((got[i] >= wanted[i] - $3 && got[i] <= wanted[i] + $3)) || expect "$1" "$2, within $3"
	done
}

# The sheets' reference positions, from their formulas. The MC44460 has none.
reference_window() {
	local window

	window=$(difference off on)
	case $CHIP in
	m65617) expect "$window" '81 52 208 136' ;;
	mc44460) expect_match "$window" ' 215 142$' ;;
	*) expect "$window" '172 52 204 136' ;;
	esac
}

# lands BASE_STEP STEP RECTANGLE...: near what was asked, and where the driver says.
lands() {
	local window reported pattern='Left ([0-9]+), Top ([0-9]+), Width ([0-9]+), Height ([0-9]+)'

	window=$(difference "$1" "$2")
	expect_near "$window" "${*:3}" "$NEAR"
	reported=$(<"$SCRATCH/$CHIP/$2/output")
	[[ $reported =~ $pattern ]]
	expect_near "$window" "${BASH_REMATCH[*]:1}" 2
}

compose() {
	lands off small "${SIXTEENTH[@]}"
	lands off placed "${NINTH[@]}"
}

# In the source, the green bar ends at pixel 411 and the bars begin in row 370.
crop() {
	local x=$(((411 - 140) / 3)) y=$(((370 - 78) / 3))

	lands off cropped "$left" "$top" 151 120
	expect_near "$(color cropped $((x - 2)) $((y + 2)))" '0 191 0' 2
	expect_near "$(color cropped $((x + 2)) $((y + 2)))" '191 0 191' 2
	expect_near "$(color cropped $((x + 2)) $((y - 2)))" '12 79 134' 6
}

# The red bar is 191 0 0, whose luma is 57.
colors() {
	local red green blue grey='29 29 29'

	expect_near "$(color placed "${RED_BAR[@]}")" '191 0 0' 2
	read -r red green blue < <(color tinted "${RED_BAR[@]}")
	((red > 100 && green == 0 && blue > 20))
	[[ $CHIP != mc44460 ]] || grey='57 57 57'
	expect_near "$(color dimmed "${RED_BAR[@]}")" "$grey" 2
}

border() {
	expect "$(color placed "${LEFT_EDGE[@]}")" "$(color placed "${TOP_EDGE[@]}")"
	expect_near "$(color tinted "${LEFT_EDGE[@]}")" '191 191 191' 2
	[[ $(color tinted "${TOP_EDGE[@]}") != "$(color placed "${TOP_EDGE[@]}")" ]]
}

freeze() {
	expect "$(difference frozen still_frozen)" same
	expect_match "$(difference still_frozen thawed)" '^[0-9]'
}

mute() {
	[[ $(color thawed "${SKY[@]}") != "$(color thawed "${RED_BAR[@]}")" ]]
	expect "$(color muted "${SKY[@]}")" "$(color muted "${RED_BAR[@]}")"
	expect "$(color muted -20 -20)" "$(color off -20 -20)"
}

backdrop() {
	if [[ $CHIP == mc44460 ]]; then
		expect "$(color backdrop "${SKY[@]}")" '0 0 255'
	else
		expect "$(color backdrop -300 -200)" "$(color muted "${SKY[@]}")"
		expect "$(color backdrop "${RED_BAR[@]}")" "$(color dimmed "${RED_BAR[@]}")"
	fi
}

pal_nc() {
	expect "$(tvpip-pixels size "$(picture pal_off)")" '720 576'
	lands pal_off pal_placed 400 420 204 136
}

live_is_as_saved() {
	expect "$(difference live pal_placed)" same
}

bad_input() {
	local good=$SCRATCH/$CHIP/on bad=$SCRATCH/bad out=$SCRATCH/out.png

	expect_match "$(tvpip-screen --help)" '^Usage: tvpip-screen'
	expect_failure 'name one PNG file' tvpip-screen
	expect_failure "no emulated chip: cannot read $bad/chip" env "EMU=$bad" tvpip-screen "$out"
	expect_failure "cannot write $bad/out.png: No such file" tvpip-screen -e "$good" "$bad/out.png"
	expect_failure 'No space left' tvpip-screen -e "$good" /dev/full

	cp -r "$good" "$bad"
	sed -i /HXA/d "$bad/fields"
	expect_failure 'reports no HXA' tvpip-screen -e "$bad" "$out"
	echo z80 >"$bad/chip"
	expect_failure "unknown chip 'z80'" tvpip-screen -e "$bad" "$out"
	echo '02 HXA 999' >"$bad/fields"
	expect_failure 'fields:1: not a name and its value' tvpip-screen -e "$bad" "$out"
	[[ ! -e $out ]]
}

main() {
	for CHIP in "${CHIPS[@]}"; do
		mkdir -p "${STEPS[@]/#/$SCRATCH/$CHIP/}"
	done
	in_lab --kernel fast --chip m65665 --overlay tools/tests/overlays/other-chips.dtso \
		--property 'sdtv-standards = <(SDTV_STD_NTSC | SDTV_STD_PAL_Nc)>' -- drive_chips

	for CHIP in "${CHIPS[@]}"; do
		check "screen: $CHIP: shows the inset in its reference window" reference_window
		check "screen: $CHIP: puts a compose rectangle where it was asked" compose
		[[ $CHIP == mc44460 ]] || check "screen: $CHIP: shows the part of the source that a crop names" in_the_inset crop
		check "screen: $CHIP: shows tint, saturation and contrast" in_the_inset colors
		check "screen: $CHIP: shows the border" in_the_inset border
		check "screen: $CHIP: shows a freeze" freeze
		check "screen: $CHIP: shows a mute" in_the_inset mute
		check "screen: $CHIP: shows its background or fill" in_the_inset backdrop
	done

	CHIP=m65665
	check 'screen: a compose rectangle lands in a 625-line picture' pal_nc
	check 'screen: the live emulator and its saved state give one picture' live_is_as_saved
	check 'screen: a missing or damaged state, or a full disk, is named' bad_input
}

suite_main "$@"
