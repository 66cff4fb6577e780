# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# What the suites that test the drivers share. Most of it works only in the lab.
# Source lib.sh first.

ALL_CHIPS=("${CHIPS[@]}")
ALL_CRYSTALS='PROPERTIES=sdtv-standards = <(SDTV_STD_NTSC | SDTV_STD_PAL_M | SDTV_STD_PAL_Nc)>;'
BUSES=/sys/kernel/debug/tvpip-emu
EMULATOR=/sys/bus/platform/drivers/tvpip-emu
SUBDEV=/dev/v4l-subdev0
VBI=/dev/vbi0
DEVICE=0-0012
DRIVER=/sys/bus/i2c/drivers/${CHIP-}

# use_bus DIRECTORY: turn to the emulated bus that has this directory in $BUSES.
# A node that its chip lacks is left empty.
use_bus() {
	local node

	EMU=$1 SUBDEV='' VBI='' MEDIA=''
	read -r CHIP <"$EMU/chip"
	read -r BUS <"$EMU/bus"
	DEVICE=$BUS-0012 DRIVER=/sys/bus/i2c/drivers/$CHIP
	for node in "/sys/bus/i2c/devices/$DEVICE"/{video4linux/*,media*}; do
		case ${node##*/} in
		v4l-subdev*) SUBDEV=/dev/${node##*/} ;;
		vbi*) VBI=/dev/${node##*/} ;;
		media[0-9]*) MEDIA=/dev/${node##*/} ;;
		esac
	done
}

sd() {
	v4l2-ctl -d "$SUBDEV" "$@"
}

vbi() {
	v4l2-ctl -d "$VBI" "$@"
}

# emu NAME=VALUE...: change the emulator's settings.
emu() {
	local setting

	for setting; do
		echo "${setting#*=}" >"$EMU/${setting%%=*}" || return
	done
}

# emu_captions FIELD_0 FIELD_1: the bytes to play in each, as printf's %b takes them.
emu_captions() {
	printf %b "$1" >"$EMU/captions0"
	printf %b "$2" >"$EMU/captions1"
}

# The registers that the driver writes, as the emulated chip holds them.
registers() {
	local all

	all=$(<"$EMU/registers")
	[[ $CHIP != m65617 ]] || all=${all%%$'\n'1c *}
	echo "${all%%$'\n'1f *}"
}

# field NAME: its value in effect on the emulated chip.
field() {
	local name value

	while read -r _ name value; do
		[[ $name == "$1" ]] && echo "$value" && return
	done <"$EMU/fields"
	echo "the emulator has no field $1" >&2
	return 1
}

# expect_fields 'REGISTER NAME VALUE'...: REGISTER may be ".." for any.
expect_fields() {
	local fields wanted

	IFS= read -rd '' fields <"$EMU/fields" || true
	for wanted; do
		[[ $'\n'$fields =~ $'\n'$wanted$'\n' ]] ||
			expect "$(grep "^${wanted% *} " <<<"$fields")" "$wanted" || return
	done
}

rebind() {
	echo "$DEVICE" >"$DRIVER/unbind"
	echo "$DEVICE" >"$DRIVER/bind"
}

# Starting a process is dear under UML, so wait on a pipe that stays empty.
if [[ ${EMU-} ]]; then
	exec {never}<> <(:)
	sleep() {
		read -rt "$1" -u "$never" || (($? > 128))
	}
fi

# status_log [NODE...]: what the driver logs for VIDIOC_LOG_STATUS.
status_log() {
	local node

	dmesg -C
	for node in "${@:-$SUBDEV}"; do
		v4l2-ctl -d "$node" --log-status >/dev/null
	done
	dmesg
}

# polls [NODE...]: the driver's wake-ups so far.
polls() {
	status_log "$@" | awk -F'Polls: ' 'NF > 1 { sum += $2 } END { print sum }'
}

bus_is_silent() {
	emu transfers=0
	sleep 10
	expect "$(<"$EMU/transfers")" 0
}

# capture OPTION...: runs tvpip-capture and sets $lost, $repeated and the rest.
capture() {
	local score

	score=$(tvpip-capture "$@")
	echo "$score"
	eval "$score"
}

captures_whole() {
	capture "$@"
	holds 'pairs > 0 && lost + repeated + wrong + gaps + malformed == 0'
}

# Reads captions in the background, as $reader.
start_reader() {
	cat "$VBI" >/dev/null 2>/tmp/reader-error &
	reader=$!
	sleep 0.2
}

# ends_within SECONDS PID: PID ends by itself, with an error.
ends_within() {
	sleep "$1"
	if kill "$2" 2>/dev/null; then
		echo "process $2 is still waiting" >&2
		return 1
	fi
	if wait "$2"; then
		echo "process $2 saw no error" >&2
		return 1
	fi
}

stop() {
	kill "$@"
	wait "$@" || true
}

# Suspends and resumes every device.
suspend_devices() {
	echo devices >/sys/power/pm_test
	echo mem >/sys/power/state
}
