#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The driver plays a TV, with seeded properties and controls. Its writes become a waveform,
# sigrok-cli decodes that, and a board with what tvpip-doctor learnt gets the same registers.
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/boards.sh"
. "$ROOT/tools/tests/sigrok.sh"

# A flag, a number below a limit, or one of some words.
M6566X='rgb-output invert-chroma invert-inset-field invert-main-field burst-gate-start=64
	display-timing=16 free-run-trim=16 pal-m-threshold=256 pal-m-trim=16 switch-delay=16
	sync-delay=4 port-output:low,high,burst-gate'
M65669="$M6566X async-main-sync line-based-read pal-ident-threshold=64
	sync-source:digital,sync-pin,external,analog"
declare -A OFFERED=(
	[m65664]="$M65669 input-level=2"
	[m65665]="$M6566X mono-threshold=4 pal-ident-threshold=16
		sync-source:digital,auto-slice,external,analog"
	[m65669]=$M65669
	[m65617]='invert-inset-field burst-gate-output=64 burst-gate-start=64 burst-u=256 burst-v=256
		clamp-position=16 display-timing=16 expansion-port=4 main-sync-threshold=4
		switch-delay=16 burst-sync-source:hd,vd,analog main-hsync-source:hd,vd,analog
		main-vsync-source:vd,analog sync-source:digital,external,analog'
	[mc44460]='clamp-position=16 switch-delay=16 hsync-active=2 vsync-active=2'
)
# One board of each chip for each. The chips without a slicer have only the first.
STANDARDS=(0x1000 0x100 0x1500)
ROUNDS=${ROUNDS:-${#STANDARDS[@]}}

# Seeds $RANDOM, and sets $standard.
start_round() {
	RANDOM=$((${CHIP//[a-z]/} * 1000 + $1))
	standard=${STANDARDS[0]}
	! has_slicer || standard=${STANDARDS[$1 % ${#STANDARDS[@]}]}
}

seeded_properties() {
	local offer name words

	start_round "$1"
	printf 'sdtv-standards = <%s>; ' "$standard"
	for offer in ${OFFERED[$CHIP]}; do
		name=${offer%[=:]*}
		[[ $name == ?sync-active ]] || name=$(compatible_of "$CHIP") name=${name%,*},${offer%[=:]*}
		IFS=, read -ra words <<<"${offer#*:}"
		case $offer in
		*=*) printf '%s = <%d>; ' "$name" $((RANDOM % ${offer#*=})) ;;
		*:*) printf '%s = "%s"; ' "$name" "${words[RANDOM % ${#words[@]}]}" ;;
		*) ((RANDOM % 2)) || printf '%s; ' "$name" ;;
		esac
	done
}

# play_tv ROUND: some controls keep their defaults, so that some gates stay shut.
play_tv() {
	local line min max values=pip_enable=1

	use_bus "$(echo "$BUSES"/[0-9]*)"
	start_round "$1"
	while read -r line; do
		[[ $line =~ ^([a-z_0-9]+)\ .*\((int|bool|menu)\)\ *:\ (min=(-?[0-9]+)\ max=([0-9]+))? ]] ||
			continue
		min=${BASH_REMATCH[4]:-0} max=${BASH_REMATCH[5]:-1} line=${BASH_REMATCH[1]}
		[[ $line == pip_@(mute|freeze) ]] || ((RANDOM % 3 > $1 % 3)) ||
			values+=,$line=$((min + RANDOM % (max - min + 1)))
	done < <(sd --list-ctrls)
	sd --set-standard "$standard" -c "$values"
	registers >"$SCRATCH/$CHIP-$1.registers"
	sed 's/^/12 w /; s/://' "$EMU/writes" >"$SCRATCH/$CHIP-$1.bus"
}

# learn ROUND: the overlay goes on top of the lab's bus, as it is.
learn() {
	local base=$SCRATCH/$CHIP-$1 report

	report=$(decode -A i2c=addr-data <"$base.bus" |
		tvpip-doctor --learn - "$CHIP" --overlay "$base.dtso" --settings "$base.conf")
	expect_match "$report" '^registers +ok'
	expect_match "$report" '^bits +ok'
	silent dtc -@ -o "$base.dtbo" "$base.dtso"
	sed "/^&i2c1/i &{/} { i2c1: i2c-board { compatible = \"tvpip,i2c-emulator\"; \
		tvpip,chip = \"$CHIP\"; }; };" "$base.dtso" | dtc -q -o "$SCRATCH/$2.dtbo"
}

replay() {
	use_bus "$(echo "$BUSES"/[0-9]*)"
	tvpip-ctl restore "$SCRATCH/$CHIP-$1.conf"
	expect "$(registers)" "$(<"$SCRATCH/$CHIP-$1.registers")"
	expect "$(tvpip-ctl save -)" "$(<"$SCRATCH/$CHIP-$1.conf")"
}

# plan_tv ROUND
plan_tv() {
	board "$CHIP" "PROPERTIES=$(seeded_properties "$1")" -- setup "${names[0]}" play_tv "$1"
}

# plan_replay ROUND
plan_replay() {
	setup "${names[1]}" learn "$1" $((++boards))
	echo "on_board $boards $CHIP check ${names[2]@Q} replay $1" >>"$SCRATCH/plan"
}

# each_round PLANNER: plans the rounds that have a wanted check, and boots once for them.
each_round() {
	local round names

	: >"$SCRATCH/plan"
	for CHIP in "${CHIPS[@]}"; do
		for ((round = 0; round < ROUNDS; round++)); do
			names=("round trip: $CHIP, seed $round: "{'the TV is set up','every bit is learnt'}
				"round trip: $CHIP, seed $round: the learnt board has the same registers")
			if is_wanted "${names[0]}" || is_wanted "${names[1]}" || is_wanted "${names[2]}"; then
				"$1" "$round"
			fi
		done
	done
	[[ ! -s $SCRATCH/plan ]] || in_lab --kernel fast --unbound -- follow_plan
}

main() {
	"$LAB/packages" sigrok-cli || exit
	each_round plan_tv
	each_round plan_replay
}

suite_main "$@"
