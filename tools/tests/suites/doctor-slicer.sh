#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What tvpip-doctor makes of a slicer, set to each reading that the datasheets leave open.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/doctor.sh"

# hears FIELD_0 FIELD_1 STATUS 'SETTING...' REGEX...
hears() {
	emu_captions "$1" "$2"
	finds "${@:3}"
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

# Field 0 has captions only while VCHIP_ONLY is 0.
pass_ratings_only() {
	local tracks=("$CAPTION" '') registers was

	while sleep 0.05; do
		IFS= read -rd '' registers <"$EMU/registers" || true
		[[ $registers =~ $'\n0a '(.) && ${BASH_REMATCH[1]} != "${was-}" ]] || continue
		was=${BASH_REMATCH[1]}
		printf %b "${tracks[0x$was >> 3]}" >"$EMU/captions0"
	done
}

finds_field_0_muted() {
	pass_ratings_only &
	finds 1 '' '^VCHIP_ONLY +MISMATCH +captions arrive in field 0 only while it is 0' \
		'fix: .* slicer_vchip_only=0$'
}

# lasts 'SETTING...' FLAG_LIFE PAIR_LIFE REGEX...
lasts() {
	finds 0 "$1" "^flag life +ok +$2" "^pair life +ok +$3" "${@:4}"
}

flags() {
	scenario "finds a READ_REQ that reading 20h clears" lasts read_req=status 'at least' until \
		'^READ_REQ +ok .* 20h'
	scenario "times a READ_REQ that lasts a field" lasts read_req=timed '1(6\.|7\.[0-2])' until \
		'^READ_REQ +ok .* itself, after a time \('
	scenario "times a READ_REQ and a pair that vertical sync clears" \
		lasts read_req=vsync '1(5\.|6\.[01])' '1(5\.|6\.[01])' '^READ_REQ +ok .* with its pair'
	scenario "a READ_REQ that lasts 10 ms is too short for the driver" \
		finds 1 'read_req=timed read_req_us=10000' '^flag life +MISMATCH +(9|10)\.'
	scenario "times a READ_REQ that lasts 30 ms" \
		lasts 'read_req=timed read_req_us=30000' '(29|30)\.' until '^READ_REQ +ok .* itself'
	scenario "finds a READ_REQ that reading the pair clears, on a lossy, shared bus" \
		finds 0 'nack_permille=10 hog_period_ms=300 hog_us=25000' '^READ_REQ +ok .* data'
	scenario "a READ_REQ that never falls gets no verdict" \
		finds 3 'read_req=timed read_req_us=50000' '^READ_REQ +cannot tell'
}

pairs() {
	scenario "its advice mends swapped bytes" advice_works swap_bytes=1 slicer_swap_bytes=1
	scenario "its advice mends reversed bits" advice_works reverse_bits=1 slicer_reverse_bits=1
	scenario "its advice mends swapped bytes and reversed bits on another line" advice_works \
		'caption_line=15 swap_bytes=1 reverse_bits=1 read_req=status' \
		'slicer_line=15 slicer_swap_bytes=1 slicer_reverse_bits=1'

	scenario "padding alone shows the bit order but not the byte order" \
		hears '' '\x80\x80' 1 reverse_bits=1 '^bit order +MISMATCH' '^byte order +cannot tell'
	scenario "XDS alone shows both orders, and has VCHIP_ONLY tried" \
		hears '' "$RATING" 1 swap_bytes=1 '^bit order +ok' '^byte order +MISMATCH' \
		'^VCHIP_ONLY +note +field 0 is empty whichever'
	scenario "finds a VCHIP_ONLY that passes ratings only" finds_field_0_muted
	scenario "captions with gaps show the byte order but not READ_REQ" \
		hears '\x94\x20\0\0' '' 3 '' '^byte order +ok' '^READ_REQ +cannot tell'
	scenario "noise is not taken for captions" noise
	scenario "captions that come in bursts are no mismatch" bursts_are_no_mismatch
	scenario "captions that are heard on another line only once are no mismatch" line_heard_once
	scenario "swapped pairs that are heard only once are no mismatch" \
		hears "$(frames 54 '\x20\x94')$(frames 300 '\x94\x20')" '' 3 '' '^byte order +cannot tell'
}

main() {
	board m65665 -- flags
	board m65665 -- pairs
	board m65669 -- scenario "finds a slicer that needs VCHIP_ONLY" \
		finds 1 needs_vchip_only=1 '^VCHIP_ONLY +MISMATCH .* it is 1' 'slicer_vchip_only=1'
	in_lab --kernel fast --unbound -- follow_plan
}

suite_main "$@"
