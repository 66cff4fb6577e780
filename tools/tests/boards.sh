# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Runs a suite's functions on many boards in one boot, by swapping overlays.
# A boot costs as much as dozens of checks.

. "$ROOT/tools/tests/driver-lib.sh"

boards=0

# compile_overlay NAME OUTPUT [CPP OPTION...]: without symbols, which could not be removed again.
compile_overlay() {
	: "${DT_INCLUDE:=$("$ROOT/tools/lab/kernel" source)/include}"
	cpp -nostdinc -undef -x assembler-with-cpp -I "$DT_INCLUDE" "${@:3}" \
		"$ROOT/tools/tests/overlays/$1.dtso" | dtc -q -o "$2"
}

# board CHIP [NAME=VALUE...] -- FUNCTION ARGUMENT...: plan to run FUNCTION on a
# board. The names are those of overlays/board.dtso.
board() {
	local chip=$1 defines=()

	while shift && [[ $1 != -- ]]; do
		defines+=("-D$1")
	done
	compile_overlay board "$SCRATCH/$((++boards)).dtbo" "-DCHIP=\"$chip\"" \
		"-DCOMPATIBLE=\"$(compatible_of "$chip")\"" "${defines[@]}"
	echo "on_board $boards $chip $(printf '%q ' "${@:2}")" >>"$SCRATCH/plan"
}

plug_board() {
	dmesg -C
	cat "$board_overlay" >"$BUSES/overlay" || exit
	# A probe that had to wait for a regulator or a bridge goes on in the background.
	sleep 2
	board_is_used=0
}

# A check may have left overlays of its own on top.
unplug_board() {
	# Linux does not order the removal of an overlay's regulator and its user.
	[[ ! -e $DRIVER/$DEVICE ]] || echo "$DEVICE" >"$DRIVER/unbind"
	echo 1 >"$BUSES/overlay_remove" || exit
	while echo 1 >"$BUSES/overlay_remove"; do :; done 2>/dev/null
}

# Gives the check a new board, and notes what a new board does not bring back.
before_check() {
	local file

	[[ ${board_overlay-} ]] || return 0
	if ((board_is_used)); then
		unplug_board
		plug_board
	fi
	board_is_used=1
	declare -gA old_parameters=() old_files=()
	for file in /sys/module/tvpip_core/parameters/*; do
		old_parameters[$file]=$(<"$file")
	done
	for file in /tmp/* /run/*; do
		old_files[$file]=1
	done
	mapfile -t old_mounts </proc/mounts
}

after_check() {
	local file mounts new_files=()

	[[ ${board_overlay-} ]] || return 0
	for file in "${!old_parameters[@]}"; do
		[[ $(<"$file") == "${old_parameters[$file]}" ]] || echo "${old_parameters[$file]}" >"$file"
	done
	mapfile -t mounts </proc/mounts
	while ((${#mounts[@]} > ${#old_mounts[@]})); do
		read -r _ file _ <<<"${mounts[-1]}"
		umount -l "$file"
		unset 'mounts[-1]'
	done
	for file in /tmp/* /run/*; do
		[[ ${old_files[$file]-} ]] || new_files+=("$file")
	done
	((${#new_files[@]} == 0)) || rm -rf --one-file-system "${new_files[@]}"
}

on_board() {
	local board_overlay=$SCRATCH/$1.dtbo board_is_used

	export CHIP=$2
	DRIVER=/sys/bus/i2c/drivers/$CHIP
	plug_board
	"${@:3}"
	unplug_board
}

follow_plan() {
	echo i2c >"$EMULATOR/unbind" || exit
	modprobe -a "${ALL_CHIPS[@]}" tvpip-bridge || exit
	# shellcheck source=/dev/null
	. "$SCRATCH/plan"
}

run_boards() {
	in_lab --unbound -- follow_plan
}
