# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Runs tvpip-vchip against the real driver, and judges it by the emulated chip's mute bit.
. "$ROOT/tools/tests/boards.sh"
. "$ROOT/tools/tests/on-air.sh"

LOG=/dev/shm/vchip.log
BLANKED='TV-MA: blocked, inset blanked'
SHOWN='allowed, inset unblanked'
HELD='TV-MA before the restart: blocked'
LEFT='inset left as someone else blanked it'

# guard_check NAME COMMAND...: a failure shows the log.
guard_check() {
	check "vchip: $1" with_log "${@:2}"
}

with_log() {
	: >"$LOG"
	trap '(($? == 0)) || cat "$LOG"' EXIT
	"$@"
}

inset_is() {
	local state=shown

	[[ ! $(<"$EMU/fields") =~ \ (BGCS|bgcs|PBL0)\ 1 ]] || state=blanked
	expect "$state" "$1"
}

status_is() {
	expect "$(tvpip-vchip --status)" "$1"
}

# stays_blocked SECONDS: and nothing has been written to the register of the mute bit.
stays_blocked() {
	emu writes=0
	sleep "$1"
	status_is 'blocked: TV-MA'
	inset_is blanked
	[[ $'\n'$(<"$EMU/writes") != *$'\n00:'* ]]
}

user_mutes() {
	sd --set-ctrl "pip_mute=$1"
	sleep 0.1
}

start() {
	tvpip-vchip "$@" >>"$LOG" 2>&1 &
	vchip=$!
}

launch() {
	go_quiet 0.01
	start "$@"
	[[ $VBI ]] || return 0
	until_playing
}

# while_stopped STEPS
while_stopped() {
	kill -STOP "$vchip"
	eval "$1"
	kill -CONT "$vchip"
}

# The mute bit is written once, at the end.
restart() {
	end_by "$1" "$vchip"
	inset_is blanked
	emu writes=0
	launch --block TV-14 --timeout 2
	sleep 1
	expect "$(<"$EMU/writes")" ''
}

# story NAME OPTIONS STEPS LOG_LINE...: the guard says just that, in lines that are
# patterns, and leaves the inset as its last line does.
story() {
	guard_check "$1" tell_story "${@:2}"
}

tell_story() {
	local IFS=$' \n' wanted line said='' state=shown

	# shellcheck disable=SC2086
	launch $1
	eval "$2"
	printf -v wanted '%s\n' "${@:3}"
	while read -r line; do
		[[ $line == 'tvpip-vchip: '@(limits:|no limit for)' '* ]] || said+=${said:+$'\n'}$line
	done <"$LOG"
	# shellcheck disable=SC2053
	[[ $said == ${wanted%$'\n'} ]] || expect "$said" "$wanted"
	[[ ${*: -1} != *@(blocked|$LEFT|leaving)* ]] || state=blanked
	inset_is "$state"
}
