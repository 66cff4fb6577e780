#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-doctor --guided: what it does to the chip for each question, and makes of the answers.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/doctor.sh"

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

on_the_m65665() {
	scenario "guided, answers as assumed confirm the assumptions" guided_agrees
	scenario "guided, answers that are not as assumed get their fixes" guided_disagrees
	scenario "guided, SIGINT at a question puts the registers back" interrupted_at_a_question
}

main() {
	board m65665 -- on_the_m65665
	board m65664 'BUS_PROPERTIES=tvpip,smbus-only;' -- \
		scenario "guided, asks about the delays and a PAL source's colour" m65664_guided
	board m65617 -- scenario "guided, puts the registers back if they read back" m65617_guided
	board mc44460 -- scenario "guided, names the fills and what it overwrote" mc44460_guided
	in_lab --kernel fast --unbound -- follow_plan
}

suite_main "$@"
