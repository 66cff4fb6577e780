#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-doctor against the emulator, set to each of the sheets' open readings.
# shellcheck disable=SC2153
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/boards.sh"

REPORT=/dev/shm/report
DEFAULTS=(signal=1 color=1 standard=ntsc read_req=data read_req_us=16683 swap_bytes=0
	reverse_bits=0 caption_line=17 needs_vchip_only=0 both_reads=0 nack_permille=0 dead=0
	hog_us=0 bus_khz=100)
# A pop-on caption, "HI THERE"; and a TV-14 rating.
CAPTION='\x94\x20\x94\x20\x94\x70\x94\x70\xc8\x49\x20\x54\xc8\x45\x52\x45\x94\x2f\x94\x2f\x80\x80'
RATING='\x01\x85\xc8\x45\x8f\x5e\x80\x80'

# scenario NAME FUNCTION ARGUMENT...: a check that starts from the usual source.
scenario() {
	emu "${DEFAULTS[@]}" || exit
	emu_captions "$CAPTION" "$RATING\x80\x80"
	check "doctor: $CHIP, $1" "${@:2}"
}

driver() {
	echo "$DEVICE" >"$DRIVER/$1"
}

# use_board NODE: turn to that bus of overlays/doctor.dtso.
use_board() {
	local dir

	for dir in "$BUSES"/[0-9]*; do
		use_bus "$dir"
		[[ ! -e /sys/bus/platform/devices/$1/i2c-$BUS ]] || return 0
	done
	exit 1
}

# ends STATUS COMMAND...: leaves all that the doctor has printed in $report.
ends() {
	local status=0

	"${@:2}" || status=$?
	report=$(<"$REPORT")
	echo "$report"
	expect "$status" "$1"
}

doctor() {
	tvpip-doctor "$@" >"$REPORT" 2>&1
}

says() {
	local regex

	for regex; do
		expect_match "$report" "$regex" 2>/dev/null || { echo "missing: $regex" && false; }
	done
}

# exits STATUS REGEX ARGUMENT...
exits() {
	ends "$1" doctor "${@:3}"
	says "$2"
}

# examines STATUS ARGUMENT...: also demands that the chip ends as it began.
examines() {
	before=$(registers)
	ends "$1" doctor "${@:2}"
	expect "$(registers)" "$before"
}

# finds STATUS 'SETTING...' REGEX...
finds() {
	# shellcheck disable=SC2086
	emu $2
	examines "$1" --listen 1 "$BUS"
	says "${@:3}"
}

# hears FIELD_0 FIELD_1 STATUS 'SETTING...' REGEX...
hears() {
	emu_captions "$1" "$2"
	finds "${@:3}"
}

all_as_assumed() {
	examines 0 "$@"
	says '^answers +ok' '^read-back +ok' '^signal +ok' '^standard +ok +NTSC-M' \
		'^caption line +ok +LINE_NUM 17' '^byte order +ok' '^bit order +ok' \
		"^READ_REQ +ok +cleared by reading the field's data" '^restore +ok'
}

from_reset() {
	emu brownout=1
	all_as_assumed "/dev/i2c-$BUS" "${CHIP^^}"
	says '^set-up +note'
}

refuses_while_bound() {
	emu transfers=0
	ends 4 doctor "$BUS"
	expect "$(<"$EMU/transfers")" 0
	[[ $report =~ 'a driver is bound; first: '(.*) ]]
	eval "${BASH_REMATCH[1]}"
	[[ ! -e /sys/bus/i2c/devices/$DEVICE/driver ]]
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

# frames COUNT PAIR
frames() {
	local blanks

	printf -v blanks '%*s' "$1" ''
	echo "${blanks// /"$2"}"
}

# The first search finds nothing, and what the second hears has given way to bad
# parity by the time that the bit is flipped back.
bursts_are_no_mismatch() {
	local stream

	stream=$(frames 380 '\0\0')$(frames 10 '\x94\x20')$(frames 10 '\0\0')
	stream+=$(frames 60 '\x4c\x6f')$(frames 600 '\x94\x20')
	hears "$stream" '' 0 '' '^caption line +ok'
	[[ $report != *VCHIP_ONLY* ]]
}

# The source moves to the assumed line once the search has found it on another.
line_heard_once() {
	emu caption_line=18
	(sleep 3.5 && emu caption_line=17) &
	finds 0 '' '^caption line +ok +LINE_NUM 17'
}

standard_seen_once() {
	emu standard=pal-nc
	(sleep 0.3 && emu standard=ntsc) &
	examines 3
	says '^standard +cannot tell +the signal is not steady'
}

# lasts 'SETTING...' FLAG_LIFE PAIR_LIFE REGEX...
lasts() {
	finds 0 "$1" "^flag life +ok +$2" "^pair life +ok +$3" "${@:4}"
}

dump_is_learnt() {
	driver bind
	v4l2-ctl -d /dev/vbi0 -c pip_x=77,hue=-5,slicer_line=18
	before=$(tvpip-ctl save -)
	driver unbind
	i2cdump -y -r 0x00-0x1d "$BUS" 0x12 c |
		tvpip-doctor --learn - "$CHIP" --settings "$REPORT.conf"
	expect "$(<"$REPORT.conf")" "$before"
}

# gathers STATUS COMMAND...: the driver is bound again, with the settings that it had.
gathers() {
	driver bind
	v4l2-ctl -d /dev/vbi0 -c pip_x=77,pip_enable=1
	before=$(tvpip-ctl save -)
	ends "$@"
	expect "$(tvpip-ctl save -)" "$before"
	driver unbind
}

whole_report() {
	gathers 0 tvpip-doctor --listen 1 --report "$REPORT"
	says '^Hardware report by tvpip-doctor [0-9]' "^compatible = mitsubishi,$CHIP$" \
		'^pip_x = 77$' '9420 9420' '0185 c845' 'Request flags: ' '^Total for .* Failed: 0' \
		'^caption line +ok' '^== Kernel log' '^<[0-9]>.*Signal: present'
}

interrupt_report() {
	emu caption_line=0
	tvpip-doctor --listen 1 --report "$REPORT" &
	until [[ ! -e /sys/bus/i2c/devices/$DEVICE/driver ]]; do
		kill -0 $! || return
		sleep 0.2
	done
	sleep 1
	kill -TERM $!
	wait $!
}

report_without_driver() {
	emu dead=1
	expect_failure . driver bind
	ends 4 tvpip-doctor --report "$REPORT"
	says "^compatible = mitsubishi,$CHIP$" '^\(exit status 3\)' '^answers +FAILED' \
		"^<[0-9]>.*$CHIP $DEVICE: "
}

no_readback() {
	emu readback=0
	examines 1
	says '^read-back +MISMATCH' '^caption line +cannot tell' '^byte order +ok' \
		'^restore +note +no register was written'
	emu caption_line=18
	ends 1 doctor --overwrite
	says '^caption line +MISMATCH +LINE_NUM 18' '^restore +note +unreadable, so not put back: 00h'
}

# Starts a search for the caption line, and waits until it has changed the chip.
start_searching() {
	before=$(registers)
	emu caption_line=0
	tvpip-doctor >"$REPORT" 2>&1 &
	sleep 0.7
	[[ $(registers) != "$before" ]]
}

# interrupted SIGNAL STATUS
interrupted() {
	start_searching
	kill "-$1" $!
	ends "$2" wait $!
	expect "$(registers)" "$before"
	says '^run +FAILED' '^restore +ok'
	[[ $report != *'caption line'* ]]
}

interrupted_at_a_question() {
	before=$(registers)
	tvpip-doctor --guided <&"$never" >"$REPORT" 2>&1 &
	sleep 4
	expect_fields '00 DISP 1'
	exits 4 'is another tvpip-doctor running'
	kill -INT $!
	ends 130 wait $!
	expect "$(registers)" "$before"
}

bus_dies() {
	start_searching
	emu dead=1
	ends 4 wait $!
	says '^bus +FAILED' '^restore +FAILED +could not put back .*15h'
}

driver_binds_meanwhile() {
	start_searching
	driver bind
	before=$(registers)
	ends 4 wait $!
	says '^bus +FAILED .*a driver'
	expect "$(registers)" "$before"
	driver unbind
}

# answering 'ANSWER,ANSWER...' COMMAND...: an empty answer is just Enter.
answering() {
	"${@:2}" <<<"${1//,/$'\n'}"
}

guided_agrees() {
	emu writes=0
	answering y,,lots,40%,,42,,n,,g,,N,,n,n examines 0 --guided "$BUS"
	says 'x unit +ok +80 steps moved it 40 %' 'y unit +ok' 'tint coding +ok' \
		'tint direction +note .* greener' 'brightness +ok' 'Type a whole number' \
		'1/16 window +ok' 'background +ok'
	expect_match "$(<"$EMU/writes")" '02: 60.*01: 80.*05: bf.*05: 98.*09: 10.*12: 33.*0c: 8[8c].*0a: 8c'
}

guided_disagrees() {
	answering y,,20,,-40,,y,,,,y,,y,y examines 1 --guided "$BUS"
	says 'x unit +MISMATCH' 'y unit +MISMATCH' 'tint coding +MISMATCH' 'fix: .* hue=-32' \
		'tint direction +cannot tell' 'brightness +MISMATCH' '1/16 window +MISMATCH' \
		'fix: .* pip_background_u=4'
}

# Sets the chip up for PAL-M, and skips all but the last two questions.
m65664_guided() {
	local register=0 value

	for value in 10 20 20 32 32 80 0a 8f 2f 0f 0c 00 10; do
		i2cset -y "$BUS" 0x12 $((register++)) "0x$value"
	done
	emu standard=pal-m writes=0
	answering y,,,,,,,,,,,,,,,y,,y examines 1 --guided "$BUS"
	says '1/16 window +cannot tell' 'delays +MISMATCH' 'fix: .* pip_luma_delay=10' \
		'PAL colour +MISMATCH' 'fix: .*pal-m-threshold = <38>$'
	expect_match "$(<"$EMU/writes")" '08: 4a.*0f: 40.*10: 41.*1a: 26'
}

wrong_chip_or_bus() {
	emu transfers=0
	exits 2 "declares an $CHIP, not an mc44460" "$BUS" mc44460
	exits 4 'there is no /dev/i2c-99' 99 m65665
	expect "$(<"$EMU/transfers")" 0
}

# The verdict on the signal, and the same with none, and never a write.
status_only() {
	emu writes=0
	finds 0 '' '^answers +ok' '^signal +ok' '^restore +note +no register was written' "$@"
	emu signal=0
	examines 3 --guided "$BUS"
	says '^signal +cannot tell' '^guided +cannot tell .*--overwrite'
	expect "$(<"$EMU/writes")" ''
}

m65617_guided() {
	emu readback=1
	answering y,,42,,40,,n,,p,n examines 0 --guided "$BUS"
	says '^read-back +ok +written registers read back' 'x unit +ok' '^restore +ok' \
		'far corner +ok'
}

mc44460_guided() {
	answering y,,37,,37,,n,,p,b,g,r ends 0 doctor --guided --overwrite "$BUS"
	says 'x unit +ok' 'fill +note +code 1 is blue' 'fill +note +code 3 is red' \
		'^restore +note +unreadable, so not put back: 05h 06h 07h 09h 0Ch;'
	expect_fields '0c PIPFILL 0'
}

# Only a standard read can show that pin 46 is high, and the emulator counts it.
undeclared_expanded_read() {
	examines 1 "$BUS" m65617
	says '^read form +MISMATCH +expanded' '^signal +ok' \
		'fix: add the devicetree property mitsubishi,expanded-read$'
	expect "$(<"$EMU/violations")" 2
	expect_match "$(<"$EMU/violation_log")" 'standard read with pin 46 high'
	emu violations=0
}

takes_both_reads() {
	emu both_reads=1
	examines 0 "$BUS" m65617
	says '^read form +ok +standard'
}

one_chip() {
	scenario "bound" refuses_while_bound
	scenario "misnamed" wrong_chip_or_bus
	scenario "not answering" finds 4 dead=1 '^answers +FAILED' 'no register was written'
	scenario "found by itself, and all as assumed" all_as_assumed

	scenario "READ_REQ cleared by the status" lasts read_req=status 'at least' until \
		'^READ_REQ +ok .* 20h'
	scenario "READ_REQ timed" lasts read_req=timed '1(6\.|7\.[0-2])' until \
		'^READ_REQ +ok .* itself, after a time \('
	scenario "READ_REQ and the pair cleared at vertical sync" \
		lasts read_req=vsync '1(5\.|6\.[01])' '1(5\.|6\.[01])' '^READ_REQ +ok .* with its pair'
	scenario "READ_REQ timed, too short for the driver" \
		finds 1 'read_req=timed read_req_us=10000' '^flag life +MISMATCH +(9|10)\.'
	scenario "READ_REQ timed, long" lasts 'read_req=timed read_req_us=30000' '(29|30)\.' until \
		'^READ_REQ +ok .* itself'
	scenario "READ_REQ cleared by the data, on a lossy, shared bus" \
		finds 0 'nack_permille=10 hog_period_ms=300 hog_us=25000' '^READ_REQ +ok .* data'
	scenario "READ_REQ never falls" finds 3 'read_req=timed read_req_us=50000' '^READ_REQ +cannot tell'

	scenario "advice mends swapped bytes" advice_works swap_bytes=1 slicer_swap_bytes=1
	scenario "advice mends reversed bits" advice_works reverse_bits=1 slicer_reverse_bits=1
	scenario "advice mends both, on another line" advice_works \
		'caption_line=15 swap_bytes=1 reverse_bits=1 read_req=status' \
		'slicer_line=15 slicer_swap_bytes=1 slicer_reverse_bits=1'

	scenario "only padding" hears '' '\x80\x80' 1 reverse_bits=1 \
		'^bit order +MISMATCH' '^byte order +cannot tell'
	scenario "only XDS" hears '' "$RATING" 1 swap_bytes=1 '^bit order +ok' '^byte order +MISMATCH' \
		'^VCHIP_ONLY +note +field 0 is empty whichever'
	scenario "gaps" hears '\x94\x20\0\0' '' 3 '' '^byte order +ok' '^READ_REQ +cannot tell'
	scenario "noise" noise
	scenario "captions in bursts" bursts_are_no_mismatch
	scenario "another line, heard only once" line_heard_once
	scenario "swapped pairs, heard only once" \
		hears "$(frames 54 '\x20\x94')$(frames 300 '\x94\x20')" '' 3 '' '^byte order +cannot tell'
	scenario "another standard, seen only once" standard_seen_once
	scenario "i2cdump's table gives the settings back" dump_is_learnt
	scenario "a hardware report has every part" whole_report
	scenario "a hardware report that is interrupted binds the driver again" \
		gathers 143 interrupt_report
	scenario "a hardware report on a chip that never bound" report_without_driver
	scenario "no signal" finds 3 signal=0 '^signal +cannot tell' '^standard +cannot tell' \
		'^caption line +cannot tell' '^bit order +cannot tell' '^READ_REQ +cannot tell'
	scenario "monochrome" finds 3 color=0 '^standard +cannot tell' '^byte order +ok'

	scenario "guided, as assumed" guided_agrees
	scenario "guided, not as assumed" guided_disagrees
	scenario "restored after SIGINT" interrupted INT 130
	scenario "restored after SIGTERM" interrupted TERM 143
	scenario "restored after SIGINT at a question" interrupted_at_a_question
	scenario "a driver binds meanwhile" driver_binds_meanwhile
	scenario "the bus dies" bus_dies
	scenario "no read-back" no_readback
}

every_chip() {
	use_bus "$EMU"
	one_chip
	cat "$SCRATCH/doctor.dtbo" >"$BUSES/overlay" || exit
	emu readback=1
	scenario "from reset" from_reset
	scenario "PAL-Nc" finds 1 standard=pal-nc '^standard +MISMATCH' sdtv-standards \
		'^caption line +cannot tell'
	use_board smbus
	scenario "from reset, on an SMBus-only adapter" from_reset
	scenario "guided, on PAL" m65664_guided
	use_board plain-m65669
	scenario "from reset" from_reset
	scenario "needing VCHIP_ONLY" finds 1 needs_vchip_only=1 '^VCHIP_ONLY +MISMATCH .* it is 1' \
		'slicer_vchip_only=1'
	scenario "among several" exits 2 'the board declares 6 tvpip chips'

	modprobe -a m65617 mc44460 || exit
	use_board plain-m65617
	driver unbind || exit
	scenario "status" status_only '^read form +ok +standard' 'do not read back'
	scenario "guided, when it reads back" m65617_guided
	use_board plain-mc44460
	driver unbind || exit
	scenario "status" status_only write-only
	scenario "guided" mc44460_guided

	use_board pin-high
	scenario "expanded read undeclared" undeclared_expanded_read
	scenario "expanded read announced" examines 1 --expanded-read "$BUS" m65617
	scenario "taking both reads" takes_both_reads
	use_board pin-high-declared
	scenario "bound with the advised property" refuses_while_bound
	scenario "expanded read declared" status_only '^read form +ok +expanded'
}

# None of these gets as far as opening a bus.
bad_usage() {
	exits 2 'unknown chip "m65666".*m65664, m65665, m65669, m65617, mc44460' 999999 m65666
	exits 2 '"first" is not an I2C bus' first m65665
	exits 2 'declares no chip' 999999
	exits 2 'listen takes 1 to 3600' --listen 0
	exits 2 'only the m65617' --expanded-read 999999 m65665
	exits 2 'unexpected argument "again"' 999999 m65665 again
}

documents_options() {
	local option page

	page=$(<tools/programs/doctor/tvpip-doctor.1)
	exits 0 '^Usage: ' --help
	for option in $(tvpip-doctor --help | grep -oE -- '--[a-z-]+'); do
		expect_match "${page//\\-/-}" "$option"
	done
}

main() {
	REPORT=$SCRATCH/report
	check "doctor: bad usage" bad_usage
	check "doctor: the manual page has every option" documents_options
	compile_overlay doctor "$SCRATCH/doctor.dtbo"
	in_lab --kernel fast -- every_chip
}

suite_main "$@"
