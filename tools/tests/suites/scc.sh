#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-scc: SCC files as people save them, and broken ones. The suite "native" has random ones.
. "$(dirname "$0")/../lib.sh"

HEADER='Scenarist_SCC V1.0\n\n'
SAMPLE=$HEADER'01:02:03:04\t94ae c1c2\n\n01:02:03:08\t942f\n'
SAMPLE_PAIRS='0:94ae 1:c1c2 4:942f of 35'

# describe [OPTION...] FILE: "FRAME:PAIR" for all but padding, then the number of frames.
describe() {
	tvpip-scc "$@" >"$SCRATCH/pairs" 2>"$SCRATCH/notices" || return
	od -Ad -tx2 --endian=big -w2 "$SCRATCH/pairs" | awk '
		$1 == "*" { if (last != "8080") printf "repeats "; next }
		NF == 1 { print "of " $1 / 2; next }
		{ last = $2; if (last != "8080") printf "%d:%s ", $1 / 2, last }'
}

# converts NAME TEXT WANTED [FILTER...]
converts() {
	check "scc: $1" gives "${@:2}"
}

gives() {
	printf %b "$1" | "${3:-cat}" "${@:4}" >"$SCRATCH/my captions.scc"
	expect "$(describe "$SCRATCH/my captions.scc")" "$2"
}

# saved NAME TEXT [FILTER...]: the sample, in another form.
saved() {
	converts "reads a file with $1" "$2" "$SAMPLE_PAIRS" "${@:3}"
}

# refuses_file FILE REGEX: status 1, nothing written, and one line of complaint.
refuses_file() {
	local status=0

	tvpip-scc "$1" >"$SCRATCH/pairs" 2>"$SCRATCH/error" || status=$?
	expect "$status" 1
	[[ ! -s $SCRATCH/pairs ]]
	expect "$(wc -l <"$SCRATCH/error")" 1
	expect_match "$(<"$SCRATCH/error")" "^tvpip-scc: $1$2"
}

# refuses NAME TEXT REGEX [FILTER...]
refuses() {
	printf %b "$2" | "${4:-cat}" "${@:5}" >"$SCRATCH/bad one.scc"
	check "scc: refuses $1" refuses_file "$SCRATCH/bad one.scc" "$3"
}

saved_forms() {
	local encoding

	converts "starts at the first caption, pads gaps and pauses" "$SAMPLE" "$SAMPLE_PAIRS"
	for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
		saved "$encoding and a mark" '\xef\xbb\xbf'"$SAMPLE" iconv -f UTF-8 -t "$encoding"
	done
	saved "UTF-16 and no mark" "$SAMPLE" iconv -t UTF-16LE
	saved "CRLF" "$SAMPLE" sed 's/$/\r/'
	saved "CR" "$SAMPLE" tr '\n' '\r'
	saved "upper case" "$SAMPLE" tr a-f A-F
	saved "spaces for the tab, and stray ones" "\n$SAMPLE" sed 's/\t/   /; s/^/ /; s/$/ \t/'
	saved "no-break spaces" "$SAMPLE" sed 's/ /\xc2\xa0/g'
	saved "no last line end" "$SAMPLE" head -c -1
	saved "a DOS end-of-file mark" "$SAMPLE\x1a"
	saved "timecodes with no words" "$SAMPLE\n01:02:09:00\n" sed '2s/^/01:00:00:00\t/'
}

# scc_file NAME LINE...
scc_file() {
	printf '%s\n' 'Scenarist_SCC V1.0' "${@:2}" >"$1"
}

# plays WANTED NOTICE ARGUMENT...
plays() {
	expect "$(describe "${@:3}")" "$1"
	expect "$(cut -d ' ' -f 3- "$SCRATCH/notices" | cut -d ';' -f 1)" "$2"
}

parity() {
	cd "$SCRATCH"
	scc_file none '00:00:00:00 1420 4142 4300 0000 8080 4580'
	plays '0:9420 1:c1c2 2:4380 3:0000 5:4580 of 36' \
		'the text has no parity bits, so parity was added' none
	scc_file wrong '00:00:00:00 9420 4142 0000'
	plays '0:9420 1:4142 2:0000 of 33' 'pairs with wrong parity, which are played as they are: 1' wrong
	scc_file text '00:00:00:00 9420 4142 4447 484b 4d4e 94d2'
	plays '0:9420 1:c1c2 2:c4c7 3:c8cb 4:cdce 5:9452 of 36' \
		'the text has no parity bits, so parity was added' text
	scc_file right '00:00:00:00 4645 0000'
	plays '0:4645 1:0000 of 32' '' right
}

two_tracks() {
	cd "$SCRATCH"
	scc_file two '00:00:00:00 94201520 c1c28080' '00:00:00:05 942f'
	plays '0:9420 1:c1c2 5:942f of 36' 'the second of its two tracks is left out' two
	plays '0:1520 of 36' 'the first of its two tracks is left out' --field 1 two
	plays '0:1520 of 36' '' --field 1 --beside two two
	scc_file one '00:00:00:00 9420'
	plays '0:9420 of 31' '' --field 1 one
}

two_fields() {
	cd "$SCRATCH"
	scc_file captions '00:00:01:00 9420' '00:00:09:00 942c'
	scc_file during '00:00:06:00 0185'
	plays '0:9420 240:942c of 271' '' --beside during captions
	plays '150:0185 of 271' '' --field 1 --beside captions during
	scc_file after '00:00:09:01 0185'
	plays '0:9420 240:942c of 271' '' --beside after captions
	plays '0:0185 of 31' '' --field 1 --beside captions after
	scc_file together '00:00:01:00 0185'
	plays '0:0185 of 31' '' --field 1 --beside captions together
	scc_file long '00:00:08:00 0185' '36:00:07:00 0185'
	expect_failure 'together with long .* 36 hours' tvpip-scc --beside long captions
	expect_failure 'takes 0 or 1' tvpip-scc --field 2 captions
}

# two_lines NAME FIRST_TIMECODE SECOND_TIMECODE FRAMES_APART
two_lines() {
	converts "$1" "$HEADER$2\t9420\n$3\t942f\n" "0:9420 $4:942f of $(($4 + 31))"
}

timecodes() {
	two_lines "a non-drop hour is 108000 frames" 00:00:00:00 01:00:00:00 108000
	two_lines "a drop-frame hour is 107892 frames" '00:00:00;00' '01:00:00;00' 107892
	two_lines "drop-frame skips two numbers at a minute" '00:00:59;29' '00:01:00;02' 1
	two_lines "drop-frame skips none at ten minutes" '00:09:59;29' '00:10:00;00' 1
	two_lines "a full stop marks drop-frame too" '0;00;59;28' 00:01:00.02 2
	two_lines "frame numbers past 29 carry into the seconds" 00:00:00:00 00:00:01:45 75
	two_lines "hour 00 after hour 23 is the next day" 23:59:59:00 00:00:01:00 60
	two_lines "a line that goes back in time follows at once" 00:00:05:00 00:00:01:00 1
	converts "overlapping lines queue, and later ones keep their time" \
		"${HEADER}00:00:00:00\tc1c1 c2c2 4343\n00:00:00:01\tc4c4 4545\n00:00:00:09\t4646\n" \
		'0:c1c1 1:c2c2 2:4343 3:c4c4 4:4545 9:4646 of 40'
}

size_limit() {
	local file=$SCRATCH/large.scc

	{ printf %b "$SAMPLE" && head -c 16M /dev/zero | tr '\0' ' '; } >"$file"
	truncate -s 16M "$file"
	expect "$(describe "$file")" "$SAMPLE_PAIRS"
	echo >>"$file"
	refuses_file "$file" ': larger than the limit of 16 MiB'
}

errors() {
	local start=$HEADER'00:00:00:00\t9420\n'

	refuses "another format" '1\n00:00:01,000 --> 00:00:02,000\nHello\n' ':1: not an SCC file'
	check "scc: refuses a binary file" refuses_file /bin/sh ':1: not an SCC file'
	refuses "an empty file" '' ': not an SCC file: it is empty'
	refuses "a header alone" "$HEADER" ': there are no captions'
	refuses "an unknown version" 'Scenarist_SCC V2.0\n' ':1: "V2.0" is not'
	refuses "a bad digit" "${start}00:00:01:00\t94zz\n" ':4: "94zz" is not a'
	refuses "half a pair" "${start}00:00:01:00\t9420 94" ':4: "94" is not a'
	refuses "a zero byte" "${start}00:00:01:00\t9420\x00\n" ':4: "9420\?"'
	refuses "a bad timecode" "${start}00:01:00\t9420\n" ':4: .* not a timecode'
	refuses "second 60" "${start}00:00:60:00\t9420\n" ':4: .* above 59'
	refuses "timecodes alone" "${HEADER}00:00:01:00\n" ': there are no captions'
	refuses "a lost space" "${start}00:00:01:00\t9420 94ae94ae\n" ':4: "94ae94ae" is not as long'
	refuses "a line by its number, with CRLF" "${start}oops\n" ':4: "oops"' sed 's/$/\r/'
	refuses "UTF-16 that is cut short" "$start" ':3: ' sh -c 'iconv -t UTF-16 | head -c -1'
	refuses "more than 36 hours" "${start}36:00:00:00\t9420\n" ':4: .* 36 hours'
	check "scc: takes 16 MiB and no more" size_limit
	check "scc: refuses endless input" refuses_file /dev/zero ': larger than the limit'
	check "scc: names a missing file" refuses_file "$SCRATCH/absent.scc" ': No such file'
	check "scc: names a directory" refuses_file "$SCRATCH" ': Is a directory'
	check "scc: reports a full disk" expect_failure 'No space left' \
		sh -c 'tvpip-scc tools/captions/demo.scc >/dev/full'
	check "scc: wants one file" expect_failure 'expected one SCC file' tvpip-scc
}

main() {
	saved_forms
	check "scc: parity is added to a file whose text has none, and to no other" parity
	check "scc: each of two tracks has its field" two_tracks
	check "scc: two fields keep in step if their timecodes overlap" two_fields
	timecodes
	errors
}

suite_main "$@"
