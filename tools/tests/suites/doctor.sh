#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-doctor against the emulator, set to each of the sheets' open readings.
# shellcheck source=tools/tests/lib.sh disable=SC2153
. "$(dirname "$0")/../lib.sh"

REPORT=/dev/shm/report
DEFAULTS=(signal=1 color=1 standard=ntsc read_req=data read_req_us=16683 swap_bytes=0
	reverse_bits=0 caption_line=17 needs_vchip_only=0 both_reads=0 nack_permille=0 dead=0
	hog_us=0 bus_khz=100)

before='' after=''

# Waits without starting a process, which is dear in the lab.
nap() {
	read -rt "$1" -u "$silence" || true
}

emulate() {
	local setting

	for setting; do
		echo "${setting#*=}" >"$EMU/${setting%=*}"
	done
}

# play FIELD_0 FIELD_1, as printf's %b takes them.
play() {
	printf %b "$1" >"$EMU/captions0"
	printf %b "${2-}" >"$EMU/captions1"
}

# scenario NAME FUNCTION ARGUMENT...: one case of a check, starting from the usual source.
scenario() {
	emulate "${DEFAULTS[@]}"
	# A pop-on caption, "HI THERE"; and a TV-14 rating.
	play '\x94\x20\x94\x20\x94\x70\x94\x70\xc8\x49\x20\x54\xc8\x45\x52\x45\x94\x2f\x94\x2f\x80\x80' \
		'\x01\x85\xc8\x45\x8f\x5e\x80\x80\x80\x80'
	echo "case: $CHIP $1"
	"${@:2}"
}

driver() {
	echo "$bus-0012" >"/sys/bus/i2c/drivers/$CHIP/$1"
}

# Points $EMU, $CHIP and $bus at the bus that has this node name in the overlay.
use_bus() {
	bus=$(<"$EMU/bus")
	[[ $# == 1 ]] || return 0
	set -- "/sys/bus/platform/devices/$1/i2c-"*
	bus=${1##*-}
	for EMU in "${EMU%/*}"/[0-9]*; do
		[[ $(<"$EMU/bus") != "$bus" ]] || break
	done
	CHIP=$(<"$EMU/chip")
}

# exits STATUS ARGUMENT...: leaves all that was printed in $report.
exits() {
	local status=0

	tvpip-doctor "${@:2}" >"$REPORT" 2>&1 || status=$?
	report=$(<"$REPORT")
	echo "$report"
	expect "$status" "$1"
}

says() {
	local regex

	for regex; do
		expect_match "$report" "$regex" 2>/dev/null || { echo "missing: $regex" && false; }
	done
}

# read_settings VARIABLE: the chip's registers, up to those of the slicer's status.
read_settings() {
	local all

	all=$(<"$EMU/registers")
	printf -v "$1" %s "${all%$'\n1f '*}"
}

is_as_before() {
	read_settings after
	expect "$after" "$before"
}

# examines STATUS ARGUMENT...: also demands that the chip ends as it began.
examines() {
	read_settings before
	exits "$@"
	is_as_before
}

# finds STATUS 'SETTING...' REGEX...
finds() {
	# shellcheck disable=SC2086
	emulate $2
	examines "$1" --listen 1 "$bus"
	says "${@:3}"
}

# hears FIELD_0 FIELD_1 STATUS 'SETTING...' REGEX...
hears() {
	play "$1" "$2"
	finds "${@:3}"
}

all_as_assumed() {
	examines 0 "$@"
	says '^answers +ok' '^read-back +ok' '^signal +ok' '^standard +ok +NTSC-M' \
		'^caption line +ok +LINE_NUM 17' '^byte order +ok' '^bit order +ok' \
		"^READ_REQ +ok +cleared by reading the field's data" '^restore +ok'
}

from_reset() {
	emulate brownout=1
	all_as_assumed "/dev/i2c-$bus" "${CHIP^^}"
	says '^set-up +note'
}

refuses_while_bound() {
	emulate transfers=0
	exits 4 "$bus"
	expect "$(<"$EMU/transfers")" 0
	[[ $report =~ 'a driver is bound; first: '(.*) ]]
	eval "${BASH_REMATCH[1]}"
	[[ ! -e /sys/bus/i2c/devices/$bus-0012/driver ]]
}

captions_are_right() {
	local shown

	shown=$(exec timeout 1 zvbi-ntsc-cc -S -d /dev/vbi0 -c -p -x) || true
	[[ $shown == *$'\nHI THERE\n'* && $shown == *RATING* ]]
}

# advice_works 'SETTING...' 'CONTROL=VALUE...'
advice_works() {
	local line advised=() fixes=()

	finds 1 "$1"
	while read -r line; do
		[[ $line != fix:* ]] || fixes+=("${line#fix: }") advised+=("${line##* }")
	done <<<"$report"
	expect "${advised[*]}" "$2"

	driver bind
	if captions_are_right; then
		echo "the captions were right without the advice"
		return 1
	fi
	for line in "${fixes[@]}"; do
		$line
	done
	captions_are_right
	driver unbind
}

noise() {
	local bytes='' byte i

	RANDOM=1
	for ((i = 0; i < 400; i++)); do
		printf -v byte '\\x%02x' $((RANDOM % 256))
		bytes+=$byte
	done
	hears "$bytes" '' 3 '' '^caption line +cannot tell +no line carries' '^byte order +cannot tell'
}

no_readback() {
	emulate readback=0
	examines 1
	says '^read-back +MISMATCH' '^caption line +cannot tell' '^byte order +ok' \
		'^restore +note +no register was written'
	emulate caption_line=18
	exits 1 --overwrite
	says '^caption line +MISMATCH +LINE_NUM 18' '^restore +note +unreadable, so not put back: 00h'
}

# Starts a search for the caption line, and waits until it has changed the chip.
start_searching() {
	read_settings before
	emulate caption_line=0
	tvpip-doctor >"$REPORT" 2>&1 &
	doctor=$!
	nap 0.2
	read_settings after
	[[ $after != "$before" ]]
}

ends_with_status() {
	local status=0

	wait "$doctor" || status=$?
	report=$(<"$REPORT")
	echo "$report"
	expect "$status" "$1"
}

# interrupted SIGNAL STATUS
interrupted() {
	start_searching
	kill "-$1" "$doctor"
	ends_with_status "$2"
	is_as_before
	says '^run +FAILED' '^restore +ok'
	[[ $report != *'caption line'* ]]
}

interrupted_at_a_question() {
	read_settings before
	tvpip-doctor --guided <&"$silence" >"$REPORT" 2>&1 &
	doctor=$!
	nap 3
	expect_match "$(<"$EMU/fields")" '^00 DISP 1$'
	exits 4
	says 'is another tvpip-doctor running'
	kill -INT "$doctor"
	ends_with_status 130
	is_as_before
}

bus_dies() {
	start_searching
	emulate dead=1
	ends_with_status 4
	says '^bus +FAILED' '^restore +FAILED +could not put back .*15h'
}

driver_binds_meanwhile() {
	start_searching
	driver bind
	read_settings before
	ends_with_status 4
	says '^bus +FAILED .*a driver'
	is_as_before
	driver unbind
}

# answering ANSWER... -- COMMAND...
answering() {
	local answers=

	while [[ $1 != -- ]]; do
		answers+=$1$'\n'
		shift
	done
	"${@:2}" <<<"$answers"
}

guided_agrees() {
	emulate writes=0
	answering y '' lots 40% '' 42 '' n '' g '' N -- examines 0 --guided "$bus"
	says 'x unit +ok +80 steps moved it 40 %' 'y unit +ok' 'tint coding +ok' \
		'tint direction +note .* greener' 'brightness +ok' 'Type a whole number'
	expect_match "$(<"$EMU/writes")" '02: 60.*01: 80.*05: bf.*05: 98.*09: 10'
}

guided_disagrees() {
	answering y '' 20 '' -40 '' y '' '' '' y -- examines 1 --guided "$bus"
	says 'x unit +MISMATCH' 'y unit +MISMATCH' 'tint coding +MISMATCH' 'fix: .* hue=-32' \
		'tint direction +cannot tell' 'brightness +MISMATCH'
}

wrong_chip_or_bus() {
	emulate transfers=0
	exits 2 "$bus" mc44460
	says "declares an $CHIP, not an mc44460"
	exits 4 99 m65665
	says 'there is no /dev/i2c-99'
	expect "$(<"$EMU/transfers")" 0
}

# A check in the lab costs more than a case does, so each has all the cases of one subject.
refusals() {
	scenario "bound" refuses_while_bound
	scenario "misnamed" wrong_chip_or_bus
	scenario "not answering" finds 4 dead=1 '^answers +FAILED' 'no register was written'
}

read_req() {
	scenario "status" finds 0 read_req=status '^READ_REQ +ok .* 20h'
	scenario "timed" finds 0 read_req=timed '^READ_REQ +ok .* itself'
	scenario "timed, long" finds 0 'read_req=timed read_req_us=30000' '^READ_REQ +ok .* itself'
	scenario "data, on a lossy, shared bus" \
		finds 0 'nack_permille=10 hog_period_ms=300 hog_us=25000' '^READ_REQ +ok .* data'
}

advice() {
	scenario "swapped" advice_works swap_bytes=1 slicer_swap_bytes=1
	scenario "reversed" advice_works reverse_bits=1 slicer_reverse_bits=1
	scenario "both, on another line" advice_works \
		'caption_line=15 swap_bytes=1 reverse_bits=1 read_req=status' \
		'slicer_line=15 slicer_swap_bytes=1 slicer_reverse_bits=1'
}

poor_captions() {
	scenario "padding" hears '' '\x80\x80' 1 reverse_bits=1 \
		'^bit order +MISMATCH' '^byte order +cannot tell'
	scenario "XDS" hears '' '\x01\x85\xc8\x45\x8f\x5e\x80\x80' 1 swap_bytes=1 \
		'^bit order +ok' '^byte order +MISMATCH'
	scenario "gaps" hears '\x94\x20\0\0' '' 3 '' '^byte order +ok' '^READ_REQ +cannot tell'
	scenario "a flag that never falls" \
		finds 3 'read_req=timed read_req_us=50000' '^READ_REQ +cannot tell'
	scenario "noise" noise
}

poor_signals() {
	scenario "none" finds 3 signal=0 '^signal +cannot tell' '^standard +cannot tell' \
		'^caption line +cannot tell' '^bit order +cannot tell' '^READ_REQ +cannot tell'
	scenario "monochrome" finds 3 color=0 '^standard +cannot tell' '^byte order +ok'
}

guided() {
	scenario "as assumed" guided_agrees
	scenario "not as assumed" guided_disagrees
}

signals() {
	scenario "SIGINT" interrupted INT 130
	scenario "SIGTERM" interrupted TERM 143
	scenario "SIGINT at a question" interrupted_at_a_question
}

not_restorable() {
	scenario "a driver binds meanwhile" driver_binds_meanwhile
	scenario "the bus dies" bus_dies
	scenario "no read-back" no_readback
}

slicer_chips() {
	emulate readback=1
	scenario "from reset" from_reset
	scenario "PAL-Nc" finds 1 standard=pal-nc '^standard +MISMATCH' sdtv-standards \
		'^caption line +cannot tell'
	use_bus smbus
	scenario "from reset, on an SMBus-only adapter" from_reset
	use_bus plain-m65669
	scenario "from reset" from_reset
	scenario "needing VCHIP_ONLY" finds 1 needs_vchip_only=1 '^VCHIP_ONLY +MISMATCH .* it is 1' \
		'slicer_vchip_only=1'
	scenario "among several" asks_which_chip
}

asks_which_chip() {
	exits 2
	says 'the board declares 6 tvpip chips'
}

# The verdict on the signal, and the same with none, and never a write.
status_only() {
	emulate writes=0
	finds 0 '' '^answers +ok' '^signal +ok' '^restore +note +no register was written' "$@"
	emulate signal=0
	examines 3 --guided "$bus"
	says '^signal +cannot tell' '^guided +cannot tell .*--overwrite'
	expect "$(<"$EMU/writes")" ''
}

m65617_guided() {
	emulate readback=1
	answering y '' 42 '' 40 '' n '' p -- examines 0 --guided "$bus"
	says '^read-back +ok +written registers read back' 'x unit +ok' '^restore +ok'
}

mc44460_guided() {
	answering y '' 37 '' 37 '' n '' p b g r -- exits 0 --guided --overwrite "$bus"
	says 'x unit +ok' 'fill +note +code 1 is blue' 'fill +note +code 3 is red' \
		'^restore +note +unreadable, so not put back: 05h 06h 07h 09h 0Ch;'
	expect_match "$(<"$EMU/fields")" '^0c PIPFILL 0$'
}

chips_without_slicer() {
	use_bus plain-m65617
	driver unbind
	scenario "status" status_only '^read form +ok +standard' 'do not read back'
	scenario "guided, when it reads back" m65617_guided
	use_bus plain-mc44460
	driver unbind
	scenario "status" status_only write-only
	scenario "guided" mc44460_guided
}

# Only a standard read can show that pin 46 is high, and the emulator counts it.
undeclared_expanded_read() {
	examines 1 "$bus" m65617
	says '^read form +MISMATCH +expanded' '^signal +ok' \
		'fix: add the devicetree property mitsubishi,expanded-read$'
	expect "$(<"$EMU/violations")" 1
	expect_match "$(<"$EMU/violation_log")" 'standard read with pin 46 high'
	emulate violations=0
}

takes_both_reads() {
	emulate both_reads=1
	examines 0 "$bus" m65617
	says '^read form +ok +standard'
}

expanded_read() {
	use_bus pin-high
	scenario "undeclared" undeclared_expanded_read
	scenario "announced" examines 1 --expanded-read "$bus" m65617
	scenario "taking both reads" takes_both_reads
	use_bus pin-high-declared
	scenario "bound with the advised property" refuses_while_bound
	scenario "declared" status_only '^read form +ok +expanded'
}

every_chip() {
	mkfifo /dev/shm/silence
	exec {silence}<>/dev/shm/silence
	use_bus

	check "doctor: refuses a bound, misnamed or silent chip" refusals
	check "doctor: finds the chip by itself, and all as assumed" scenario "usual" all_as_assumed
	check "doctor: tells what clears READ_REQ" read_req
	check "doctor: captions come out right once its advice is applied" advice
	check "doctor: says no more than poor captions show" poor_captions
	check "doctor: says no more than a poor signal shows" poor_signals
	check "doctor: the guided checks" guided
	check "doctor: restores the chip when interrupted" signals
	check "doctor: owns up to what it cannot restore" not_restorable

	cat "$SCRATCH/buses.dtbo" >"${EMU%/*}/overlay"
	check "doctor: all three slicer chips, fresh from reset" slicer_chips
	modprobe -a m65617 mc44460
	check "doctor: the M65617 and the MC44460" chips_without_slicer
	check "doctor: the M65617's expanded read" expanded_read
}

# bus_node NAME CHIP BUS_PROPERTIES [VENDOR [CHIP_PROPERTIES]]
bus_node() {
	echo "$1 { compatible = \"tvpip,i2c-emulator\"; tvpip,chip = \"$2\"; $3"
	echo '#address-cells = <1>; #size-cells = <0>;'
	[[ $# == 3 ]] || echo "pip@12 { compatible = \"$4,$2\"; reg = <0x12>; ${5-} };"
	echo '};'
}

# None of these gets as far as opening a bus.
bad_usage() {
	exits 2 999999 m65666
	says 'unknown chip "m65666".*m65664, m65665, m65669, m65617, mc44460'
	exits 2 first m65665
	says '"first" is not an I2C bus'
	exits 2 999999
	says 'declares no chip'
	exits 2 --listen 0
	says 'listen takes 1 to 3600'
	exits 2 --expanded-read 999999 m65665
	says 'only the m65617'
	exits 2 999999 m65665 again
	says 'unexpected argument "again"'
}

documents_options() {
	local option page

	page=$(<tools/programs/doctor/tvpip-doctor.1)
	exits 0 --help
	says '^Usage: '
	for option in $(tvpip-doctor --help | grep -oE -- '--[a-z-]+'); do
		expect_match "${page//\\-/-}" "$option"
	done
}

main() {
	check "doctor: bad usage" bad_usage
	check "doctor: the manual page has every option" documents_options
	dtc -q -O dtb -o "$SCRATCH/buses.dtbo" <<-EOF
		/dts-v1/;
		/plugin/;
		&{/} {
			$(bus_node smbus m65664 'tvpip,smbus-only;' mitsubishi)
			$(bus_node plain-m65669 m65669 '' mitsubishi)
			$(bus_node plain-m65617 m65617 '' mitsubishi)
			$(bus_node plain-mc44460 mc44460 '' motorola)
			$(bus_node pin-high m65617 'tvpip,expanded-read;')
			$(bus_node pin-high-declared m65617 'tvpip,expanded-read;' mitsubishi \
				'mitsubishi,expanded-read;')
		};
	EOF
	in_lab --chip m65665 -- every_chip
}

suite_main "$@"
