#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-vchip against the real driver, judged by the emulated chip's mute bit.
# shellcheck source=tools/tests/lib.sh disable=SC2153
. "$(dirname "$0")/../lib.sh"

LOG=/dev/shm/vchip.log

# The two characters of a content advisory packet.
declare -A CODES=(
	[TV-Y]='48 41' [TV-Y7]='48 42' [TV-Y7-FV]='48 62' [TV-G]='48 43' [TV-PG]='48 44'
	[TV-PG-D]='68 44' [TV-PG-L]='48 4c' [TV-PG-S]='48 54' [TV-PG-V]='48 64' [TV-14]='48 45'
	[TV-14-DLSV]='68 7d' [TV-MA]='48 46' [TV-MA-S]='48 56'
	[MPAA:G]='41 40' [MPAA:PG]='42 40' [MPAA:PG-13]='43 40' [MPAA:R]='44 40'
	[MPAA:NC-17]='55 40' [MPAA:X]='46 40'
	[CA-EN:Exempt]='58 40' [CA-EN:C]='58 41' [CA-EN:C8+]='58 42' [CA-EN:G]='58 43'
	[CA-EN:PG]='58 44' [CA-EN:14+]='58 45' [CA-EN:18+]='58 46'
	[CA-FR:Exempt]='78 40' [CA-FR:G]='78 41' [CA-FR:8ans+]='78 42' [CA-FR:13ans+]='78 43'
	[CA-FR:16ans+]='78 44' [CA-FR:18ans+]='78 45'
	[tv-none]='48 40' [mpaa-not-rated]='47 40' [reserved-level]='58 47' [reserved-system]='58 4e'
)

# Waits without starting a process.
nap() {
	read -rt "$1" -u "$silence" || true
}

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

# add_rating NAME [CLASS]
add_rating() {
	local packet=("${2:-01}" 05 "${CODES[$1]% *}" "${CODES[$1]#* }")

	add "${packet[@]}"
	add_end "${packet[@]}"
}

add_padding() {
	local frames

	printf -v frames "%$1s" ''
	track+=${frames// /\\x80\\x80}
}

# Puts $track on air, over and over, and gives it time to pass once.
play() {
	printf %b "$track" >"$EMU/captions1"
	track=
	nap "${1:-0.4}"
}

broadcast() {
	add_rating "$1"
	add_padding 27
	play 0.25
}

go_quiet() {
	add_padding 1
	play "$1"
}

inset_is() {
	local state=shown

	[[ $(<"$EMU/fields") != *'00 BGCS 1'* ]] || state=blanked
	expect "$state" "$1"
}

user_mutes() {
	v4l2-ctl -d /dev/v4l-subdev0 --set-ctrl "pip_mute=$1"
	nap 0.1
}

log_is() {
	local IFS=$'\n'

	expect "$(<"$LOG")" "$*"
}

stop() {
	kill "-${1:-TERM}" "$vchip" 2>/dev/null || true
	wait "$vchip" 2>/dev/null || true
}

clean_up() {
	stop KILL
	echo "its log: $(<"$LOG")"
	echo 0 >"$EMU/dead"
	echo 1 >"$EMU/signal"
	inset_is shown 2>/dev/null || user_mutes 0
}

launch() {
	go_quiet 0.01
	tvpip-vchip "$@" >"$LOG" 2>&1 &
	vchip=$!
	trap clean_up EXIT
	# Playback starts once the slicer is being polled.
	for _ in {1..50}; do
		nap 0.1
		[[ $(<"$EMU/playback_start_ns") == 0 ]] || return 0
	done
	echo "it did not start capturing: $(<"$LOG")"
	return 1
}

# Begins a case afresh, also after another in the same check.
start() {
	echo "case: ${FUNCNAME[1]} $*"
	[[ -z ${vchip-} ]] || clean_up
	launch "$@"
}

ends_with_status() {
	local status=0

	wait "$vchip" || status=$?
	expect "$status" "$1"
}

# judges 'OPTIONS' 'ALLOWED RATINGS' 'BLOCKED RATINGS'
judges() {
	local name

	# shellcheck disable=SC2086
	start $1
	for name in $2; do
		broadcast "$name"
		inset_is shown
		expect_match "$(<"$LOG")" "^${name//+/\\+}: allowed"
	done
	for name in $3; do
		broadcast "$name"
		inset_is blanked
		expect_match "$(<"$LOG")" "^${name//+/\\+}: blocked"
	done
}

# The kernel stamps the control's event once the chip has taken the write.
blanks_in_time() {
	local last_pair_ns late_us watcher

	start --block TV-14
	v4l2-ctl -d /dev/v4l-subdev0 --wait-for-event ctrl=pip_mute >/dev/shm/event &
	watcher=$!
	nap 0.2
	add_padding 10
	add_rating TV-14
	add_padding 100
	play 1
	inset_is blanked
	wait "$watcher"

	[[ $(</dev/shm/event) =~ ([0-9]+)\.([0-9]{6}): ]]
	# Frame 12, and 263 lines into it.
	last_pair_ns=$(($(<"$EMU/playback_start_ns") + (12 * 525 + 263) * 572000 / 9))
	late_us=$((10#${BASH_REMATCH[1]}${BASH_REMATCH[2]} - last_pair_ns / 1000))
	echo "# blanked $late_us us after the last pair, in simulated time" >&"$results"
	((late_us > 0 && late_us <= 100000))
}

logs_only_changes() {
	start --block TV-14
	broadcast TV-G
	nap 3
	broadcast TV-14
	nap 3
	broadcast TV-MA
	broadcast TV-PG
	inset_is shown
	log_is 'TV-G: allowed' 'TV-14: blocked, inset blanked' 'TV-MA: blocked' \
		'TV-PG: allowed, inset unblanked'
}

# Each is put after both of a rating's first two pairs: CC3 text, a title, a weather bulletin.
interleaved() {
	local between

	start --block TV-14
	for between in '15 25 15 25 48 43' '01 03 48 43' '09 01 48 43'; do
		# shellcheck disable=SC2086
		add 01 05 $between 02 05 48 46 $between 02 05
		add_end 01 05 48 46
		add_padding 100
		play 0.6
		inset_is blanked
		broadcast TV-G
		inset_is shown
	done
}

ignores_damage() {
	local byte good

	start --block TV-14 --timeout 60
	broadcast TV-MA
	add_rating TV-G
	good=$track track=
	for byte in 0 1 2 3 4 5; do
		printf -v track '%s%s\\x%02x%s' "$track" "${good:0:4*byte}" \
			$((0x${good:4*byte+2:2} ^ 0x80)) "${good:4*byte+4}"
	done
	add 01 05 48 43
	add_end 01 05 48 44
	add 01 05 48 43 48 43
	add_end 01 05 48 43 48 43
	add_rating TV-G 03
	add_rating reserved-level
	add_rating reserved-system
	play 2.5
	inset_is blanked
	log_is 'TV-MA: blocked, inset blanked'
}

ignores_field_0() {
	start --block TV-14
	add_rating TV-MA
	printf %b "$track" >"$EMU/captions0"
	nap 1
	: >"$EMU/captions0"
	log_is ''
}

blocks_unrated() {
	start --block TV-MA --block-unrated --timeout 2
	inset_is blanked
	broadcast TV-G
	broadcast tv-none
	broadcast CA-EN:Exempt
	broadcast mpaa-not-rated
	broadcast TV-G
	go_quiet 2.5
	log_is 'no rating yet: blocked, inset blanked' 'TV-G: allowed, inset unblanked' \
		'unrated: blocked, inset blanked' 'CA-EN:Exempt: allowed, inset unblanked' \
		'unrated: blocked, inset blanked' 'TV-G: allowed, inset unblanked' \
		'the rating stopped coming: blocked, inset blanked'
}

times_out() {
	start --block TV-14
	broadcast TV-MA
	nap 11
	go_quiet 9
	inset_is blanked
	nap 1.5
	log_is 'TV-MA: blocked, inset blanked' 'the rating stopped coming: allowed, inset unblanked'
}

lose_signal() {
	echo 0 >"$EMU/signal"
}

switch_input() {
	v4l2-ctl -d /dev/vbi0 --set-input 1
}

forgets_after() {
	start --block TV-14
	broadcast TV-MA
	go_quiet 0.1
	"$1"
	nap 0.3
	log_is 'TV-MA: blocked, inset blanked' 'the source changed: allowed, inset unblanked'
}

ignores_main_picture() {
	start --block TV-14
	broadcast TV-MA
	echo 0 >"$EMU/main_signal"
	nap 0.5
	echo 1 >"$EMU/main_signal"
	nap 0.5
	log_is 'TV-MA: blocked, inset blanked'
}

keeps_users_mute() {
	start --block TV-14
	user_mutes 1
	broadcast TV-MA
	broadcast TV-G
	inset_is blanked
	expect_match "$(<"$LOG")" '^TV-G: allowed, inset left as someone else blanked it$'
}

blanks_again() {
	start --block TV-14
	broadcast TV-MA
	user_mutes 0
	inset_is blanked
	broadcast TV-G
	log_is 'TV-MA: blocked, inset blanked' 'TV-MA: blocked, inset blanked' \
		'TV-G: allowed, inset unblanked'
}

yields_to_a_later_mute() {
	start --block TV-14
	broadcast TV-MA
	kill -STOP "$vchip"
	user_mutes 0
	user_mutes 1
	kill -CONT "$vchip"
	broadcast TV-G
	inset_is blanked
	expect_match "$(<"$LOG")" '^TV-G: allowed'
}

outlasts_a_stall() {
	start --block TV-14 --timeout 3
	broadcast TV-MA
	kill -STOP "$vchip"
	nap 8
	kill -CONT "$vchip"
	nap 2
	log_is 'TV-MA: blocked, inset blanked'
}

stays_blanked_after() {
	start --block TV-14
	broadcast TV-MA
	stop "$1"
	inset_is blanked
	launch --block TV-14
	broadcast TV-G
	inset_is blanked
}

# One transfer is lost while it starts, and then the very write that blanks.
survives_bus_errors() {
	echo 1 >"$EMU/fail_nth"
	start --block TV-14
	kill -STOP "$vchip"
	broadcast TV-MA
	echo 1 >"$EMU/dead"
	kill -CONT "$vchip"
	nap 0.05
	inset_is shown
	echo 0 >"$EMU/dead"
	nap 0.3
	inset_is blanked
	expect_match "$(<"$LOG")" 'cannot set pip_mute, trying again.*TV-MA: blocked, inset blanked$'
}

dead_bus() {
	start --block TV-14
	broadcast TV-MA
	echo 1 >"$EMU/dead"
	ends_with_status 1
	inset_is blanked
	expect_match "$(<"$LOG")" 'vbi0: .*; leaving the inset blanked$'
}

device_goes_away() {
	local device driver=/sys/bus/i2c/drivers/$CHIP

	device=$(<"$EMU/bus")-0012
	start --block TV-14
	broadcast TV-MA
	echo "$device" >"$driver/unbind"
	ends_with_status 1
	trap - EXIT
	inset_is blanked
	expect_match "$(<"$LOG")" 'vbi0: .*; leaving the inset blanked$'
	exits 3 'no tvpip VBI node' --block TV-14
}

# exits STATUS REGEX ARGUMENT...
exits() {
	local output status=0

	tvpip-vchip "${@:3}" >"$SCRATCH/output" 2>&1 || status=$?
	output=$(<"$SCRATCH/output")
	expect_match "$output" "$2"
	expect "$status" "$1"
}

two_chips() {
	cat "$SCRATCH/second.dtbo" >"${EMU%/*}/overlay"
	# The last check took the first chip away, so it comes back as the second.
	echo "$(<"$EMU/bus")-0012" >"/sys/bus/i2c/drivers/$CHIP/bind"
	exits 2 'chips at /dev/vbi0 and /dev/vbi1' --block TV-14
	start --block TV-14 --device /dev/vbi1
	trap stop EXIT
	broadcast TV-MA
	inset_is blanked
}

demo_captions() {
	local shown

	shown=$(exec timeout 1 zvbi-ntsc-cc -S -d /dev/vbi0 -c -p -x) || expect $? 124
	expect_match "$shown" '^HELLO FROM THE INSET PICTURE\.$'
	expect_match "$shown" 'RATING: TV-14 .* LANGUAGE$'
	expect_match "$shown" 'TITLE: The Inset Show$'
	timeout 2 tvpip-vchip --block TV-MA >"$LOG" || expect $? 124
	log_is 'TV-14-L: allowed'
}

# A check in the lab costs more than a case does, so each has all the cases of one subject.
us_ratings() {
	judges '--block TV-14' \
		'TV-Y TV-Y7 TV-Y7-FV TV-G TV-PG TV-PG-V MPAA:X CA-EN:18+' 'TV-14 TV-14-DLSV TV-MA'
	judges '-b tv-pg-sd -b TV-MA' \
		'TV-PG TV-PG-L TV-PG-V TV-14' 'TV-PG-D TV-PG-S TV-14-DLSV TV-MA TV-MA-S'
	judges '-b TV-Y7-FV' 'TV-Y7 TV-G TV-PG-L' 'TV-Y7-FV TV-PG-V'
}

other_ratings() {
	judges '-b R,14+ -b 13ans+' \
		'MPAA:G MPAA:PG-13 CA-EN:Exempt CA-EN:C CA-EN:C8+ CA-EN:PG CA-FR:Exempt CA-FR:8ans+ TV-MA' \
		'MPAA:R MPAA:NC-17 MPAA:X CA-EN:14+ CA-EN:18+ CA-FR:13ans+ CA-FR:16ans+ CA-FR:18ans+'
	judges '-b PG -b CA-FR:G' 'MPAA:G CA-EN:G CA-FR:Exempt TV-PG' 'MPAA:PG CA-EN:PG CA-FR:G'
}

false_ratings() {
	ignores_damage
	ignores_field_0
}

forgetting() {
	times_out
	forgets_after lose_signal
	forgets_after switch_input
	ignores_main_picture
}

sharing_the_control() {
	keeps_users_mute
	blanks_again
	yields_to_a_later_mute
}

dying() {
	outlasts_a_stall
	stays_blanked_after TERM
	stays_blanked_after KILL
}

failing_devices() {
	survives_bus_errors
	exits 3 'vbi0: another program is capturing' --block R
	exits 3 'not a tvpip VBI node' --block R --device /dev/v4l-subdev0
	dead_bus
	device_goes_away
}

with_the_driver() {
	track=
	mkfifo /dev/shm/silence
	exec {silence}<>/dev/shm/silence {results}>&1

	check "vchip: the demo's words and rating come within a second" demo_captions
	check "vchip: blanks within 100 ms of the first rating's last pair" blanks_in_time
	check "vchip: US TV ratings and content flags" us_ratings
	check "vchip: MPAA and both Canadian systems" other_ratings
	check "vchip: logs only changes, and unblanks" logs_only_changes
	check "vchip: ratings interleaved with CC3 and other packets" interleaved
	check "vchip: damaged, reserved, future and field 0 ratings change nothing" false_ratings
	check "vchip: --block-unrated" blocks_unrated
	check "vchip: forgets a rating that stops, or whose source changes" forgetting
	check "vchip: never unblanks what the user blanked" sharing_the_control
	check "vchip: a block outlives a stall, death and a restart" dying
	check "vchip: a block outlives bus errors and the device" failing_devices
	check "vchip: asks which of two chips, and guards that one" two_chips
}

refuses_ratings() {
	local name

	for name in TV-15 TV-G-V TV-MA-D TV-14- R-V MPAA:14+ Exempt '' 'R,' "$(printf %099d 0)"; do
		exits 2 'unknown rating .*NC-17.*TV-MA.*C8\+.*18ans\+' --block "$name"
	done
}

bad_usage() {
	exits 2 'nothing to block'
	exits 2 'timeout takes 1 to 3600' --block R --timeout 0
	exits 2 'unexpected argument "R"' --block G R
	exits 3 'absent: No such file' --block R --device "$SCRATCH/absent"
}

documents_options() {
	local option page

	page=$(<tools/programs/vchip/tvpip-vchip.1)
	exits 0 '^Usage: ' --help
	for option in $(tvpip-vchip --help | grep -oE -- '--[a-z-]+'); do
		expect_match "${page//\\-/-}" "$option"
	done
}

# The unit's own command line gets as far as looking for the device.
unit_runs() {
	local unit=tools/programs/vchip/tvpip-vchip.service options

	options=$(sed -n 's/^Environment="OPTIONS=\(.*\)"$/\1/p' "$unit")
	# shellcheck disable=SC2016
	grep -qx 'ExecStart=/usr/bin/tvpip-vchip $OPTIONS' "$unit"
	# shellcheck disable=SC2086
	exits 3 'No such file' $options --device "$SCRATCH/absent"
}

main() {
	check "vchip: an unknown rating is refused with the valid ones" refuses_ratings
	check "vchip: bad usage" bad_usage
	check "vchip: the manual page has every option" documents_options
	check "vchip: the unit's options are valid" unit_runs
	dtc -q -O dtb -o "$SCRATCH/second.dtbo" <<-EOF
		/dts-v1/;
		/plugin/;
		&{/} {
			i2c-second {
				compatible = "tvpip,i2c-emulator";
				tvpip,chip = "m65665";
				#address-cells = <1>;
				#size-cells = <0>;
				pip@12 { compatible = "mitsubishi,m65665"; reg = <0x12>; };
			};
		};
	EOF
	in_lab --chip m65665 --captions tools/captions/demo.scc \
		--captions2 tools/captions/demo-xds.scc -- with_the_driver
}

suite_main "$@"
