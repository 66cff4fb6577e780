# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the programs' suites: puts ratings on the emulated chip's air. Source driver-lib.sh first.

# The two characters of a content advisory packet.
declare -A CODES=(
	[TV-Y]='48 41' [TV-Y7]='48 42' [TV-Y7-FV]='48 62' [TV-G]='48 43' [TV-PG]='48 44'
	[TV-PG-D]='68 44' [TV-PG-L]='48 4c' [TV-PG-S]='48 54' [TV-PG-V]='48 64' [TV-14]='48 45'
	['TV-14-D,L,S,V']='68 7d' [TV-MA]='48 46' [TV-MA-S]='48 56'
	[MPAA:G]='41 40' [MPAA:PG]='42 40' [MPAA:PG-13]='43 40' [MPAA:R]='44 40'
	[MPAA:NC-17]='55 40' [MPAA:X]='46 40'
	[CA-EN:Exempt]='58 40' [CA-EN:C]='58 41' [CA-EN:C8+]='58 42' [CA-EN:G]='58 43'
	[CA-EN:PG]='58 44' [CA-EN:14+]='58 45' [CA-EN:18+]='58 46'
	[CA-FR:Exempt]='78 40' [CA-FR:G]='78 41' [CA-FR:8ans+]='78 42' [CA-FR:13ans+]='78 43'
	[CA-FR:16ans+]='78 44' [CA-FR:18ans+]='78 45'
	[tv-none]='48 40' [mpaa-not-rated]='47 40' [reserved-system]='58 4e'
)
track=

# add HEX...: appends characters to $track, with odd parity.
add() {
	local char ones

	for char; do
		ones=$((0x$char ^ 0x$char >> 4))
		printf -v char '\\x%02x' $((0x$char | (0x9669 >> (ones & 15) & 1) << 7))
		track+=$char
	done
}

# add_end HEX...: the pair that closes a packet of these characters.
add_end() {
	local char sum=15

	for char; do
		sum=$((sum + 0x$char))
	done
	printf -v char %x $((-sum & 127))
	add 0f "$char"
}

add_packet() {
	add "$@"
	add_end "$@"
}

add_rating() {
	add_packet 01 05 "${CODES[$1]% *}" "${CODES[$1]#* }"
}

add_padding() {
	local frames

	printf -v frames "%$1s" ''
	track+=${frames// /\\x80\\x80}
}

# play [SECONDS]: puts $track on air in field 1, over and over, and gives it time to pass.
play() {
	printf %b "$track" >"$EMU/captions1"
	track=
	sleep "${1:-0.4}"
}

# broadcast RATING...: one after the other. The last stays on air.
broadcast() {
	local name

	for name; do
		add_rating "$name"
		add_padding 27
		play 0.25
	done
}

go_quiet() {
	add_padding 1
	play "$1"
}

# Playback starts once the slicer is being polled.
until_playing() {
	for _ in {1..50}; do
		sleep 0.1
		[[ $(<"$EMU/playback_start_ns") == 0 ]] || return 0
	done
	return 1
}

# end_by SIGNAL PID
end_by() {
	kill "-$1" "$2"
	wait "$2" 2>/dev/null || true
}

# exits STATUS REGEX COMMAND...
exits() {
	local output status=0

	output=$("${@:3}" 2>&1) || status=$?
	expect_match "$output" "$2"
	expect "$status" "$1"
}
