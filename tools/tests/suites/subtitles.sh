#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-captions --input, which needs no chip, with ffmpeg as the outside reader.
# The suite "native" has the decoder's smaller cases, and "scc" the reader's.
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/on-air.sh"

FILES=$ROOT/tools/tests/captions
STYLES=$FILES/styles.scc

# cues FILE [OPTION...]: a line for each cue, as "START END ROW/ROW", without zero hours and minutes.
cues() {
	tvpip-captions --format srt --input "$@" | awk -v RS= -F '\n' '{
		gsub(/00:00:|--> /, "", $2)
		for (i = 3; i <= NF; i++)
			$2 = $2 (i == 3 ? " " : "/") $i
		print $2
	}'
}

# decodes NAME CHANNEL CUE...
decodes() {
	expect "$(cues "$FILES/$1.scc" --channel "$2")" "$(printf '%s\n' "${@:3}")"
}

noise() {
	exits 0 'no captions came on CC3$' tvpip-captions -c CC3 -i "$FILES/noise.scc" -o "$SCRATCH/noise"
	expect "$(<"$SCRATCH/noise")" ''
}

worn_tapes() {
	check "subtitles: a cue ends 45 frames after the caption line goes away" decodes line-gone CC1 \
		'00,667 02,469 SEE YOU AFTER THIS.' '32,032 34,034 WELCOME BACK.'
	check "subtitles: a picture that is sliced as data gives nothing" noise
	check "subtitles: pop-on captions with no position stay whole" decodes no-preamble CC1 \
		'00,834 02,169 THE BOAT LEAVES AT SEVEN.' '03,170 04,505 BRING A COAT AND A LANTERN.' \
		'05,506 06,840 NOBODY WAITS FOR STRAGGLERS.' '07,841 09,176 IS THAT UNDERSTOOD?'
	check "subtitles: a bad parity bit gives a block" decodes damage CC1 '00,667 02,002 IT COSTS $█000'
	check "subtitles: a damaged stand-in costs no letter" decodes damage-beside-accent CC1 \
		'00,667 02,002 UN CAFÉ NOIR'
	check "subtitles: an empty frame in a field with XDS costs no text" decodes dropout CC3 \
		'00,300 02,002 LA TORMENTA LLEGA ESTA NOCHE'
	check "subtitles: a filler between two copies of End of Caption flips once" decodes split-eoc CC1 \
		'00,667 02,669 GOOD MORNING.'
	check "subtitles: the extended dash is an em dash" decodes em-dash CC1 \
		'00,834 02,002 WAIT—NOT THAT DOOR.'
	check "subtitles: a background code erases its stand-in" decodes background-code CC1 \
		'00,667 02,002 GREEN FIELD'
}

# ffmpeg_reads FILE: each cue's text as ffmpeg understood it, and any complaint.
ffmpeg_reads() {
	ffmpeg -v warning -i "$1" -f ass - 2>&1 | tr -d '\r' |
		sed -n '/^Dialogue:/{s/^\([^,]*,\)\{9\}//;s/\xe2\x81\xa0//g;p;d};/^\[[a-z]* @/p'
}

# ffmpeg_reads_cues FORMAT LAST_CUE
ffmpeg_reads_cues() {
	tvpip-captions -i "$STYLES" -o "$SCRATCH/styles.$1"
	expect "$(ffmpeg_reads "$SCRATCH/styles.$1")" '♪ CAFÉ OPEN\N<b>TEA & CAKE</b>
1\N00:00:01,000 --> 00:00:09,000
ROLLING ONE
ROLLING ONE\NROLLING TWO
PAINTED'
	tvpip-captions -i "$FILES/attributes.scc" -o "$SCRATCH/attributes.$1"
	expect "$(ffmpeg_reads "$SCRATCH/attributes.$1")" "$2"
}

ffmpeg_reads_scc() {
	tvpip-captions -i "$STYLES" -o "$SCRATCH/copy.scc"
	expect_match "$(ffmpeg_reads "$STYLES")" 'CAF.*ROLLING TWO.*PAINTED'
	expect "$(ffmpeg_reads "$SCRATCH/copy.scc")" "$(ffmpeg_reads "$STYLES")"
}

copies_decode_alike() {
	local file

	for file in "$FILES"/*.scc; do
		tvpip-captions -i "$file" -o "$SCRATCH/copy.scc"
		expect "$(cues "$SCRATCH/copy.scc" -c CC3)" "$(cues "$file" -c CC3)"
		expect "$(cues "$SCRATCH/copy.scc")" "$(cues "$file")"
	done
}

cue_options() {
	expect "$(cues "$FILES/attributes.scc" --plain)" '00,601 02,002 1<2 SLANT UNDER RED'
	expect "$(cues "$STYLES" --rows-once | grep ROLLING)" $'05,205 06,206 ROLLING ONE\n06,206 07,007 ROLLING TWO'
	expect "$(cues "$FILES/em-dash.scc" --seconds 1)" '00,834 01,001 WAIT—NOT THAT DOOR.'
}

# shifts OFFSET TIMES
shifts() {
	expect "$(cues "$FILES/split-eoc.scc" --offset "$1")" "$2 GOOD MORNING."
}

offsets() {
	shifts 2.5 '03,167 05,169'
	shifts +1:00:00.25 '01:00:00,917 01:00:02,919'
	shifts -0:01 '00,000 01,669'
	shifts -00:00:00:20 '00,000 02,002'
	exits 0 '^tvpip-captions: .* before time zero are left out$' \
		tvpip-captions -i "$FILES/split-eoc.scc" -f srt --offset -3
}

offset_in_scc() {
	tvpip-captions -i "$STYLES" --offset '01:00:00;00' -o "$SCRATCH/late.scc"
	expect_match "$(<"$SCRATCH/late.scc")" '^01:00:00;00.9420'
	expect "$(cues "$SCRATCH/late.scc" --offset '-01:00:00;00')" "$(cues "$STYLES")"
	exits 0 '^00:00:00;00.9429' tvpip-captions -i "$STYLES" -f scc --offset -8.008
}

two_tracks() {
	printf 'Scenarist_SCC V1.0\n00:00:00:00 94290185 c849c8cd 80808fd6\n' >"$SCRATCH/two.scc"
	expect "$(tvpip-captions --xds --input - <"$SCRATCH/two.scc")" $'RATING: TV-14-L\nHI'
}

endings() {
	local name

	cd "$SCRATCH"
	mkdir a.d
	for name in a.ttml a.str; do
		exits 0 "^tvpip-captions: $name will be plain text" tvpip-captions -i "$STYLES" -o "$name"
		expect_match "$(<"$name")" '^ROLLING TWO$'
	done
	for name in a.TXT a.SRT a a.d/a; do
		silent tvpip-captions -i "$STYLES" -o "$name"
	done
	silent tvpip-captions -i "$STYLES" -o a.str --format srt
}

bad_input() {
	cd "$SCRATCH"
	echo earlier >kept.srt
	sed '5s/9440/94x0/' "$STYLES" >bad.scc
	exits 1 '^tvpip-captions: bad.scc:5: "94x0" is not a' tvpip-captions -i bad.scc -o kept.srt
	exits 1 'absent.scc: No such file' tvpip-captions -i absent.scc -o kept.srt
	exits 1 'larger than the limit of 16 MiB' tvpip-captions -i /dev/zero -o kept.srt
	exits 2 'kept.srt is the input' tvpip-captions -i kept.srt -o ./kept.srt
	expect "$(<kept.srt)" earlier
}

full_disk() {
	exits 1 'cannot write to /dev/full: No space left' tvpip-captions -i "$STYLES" -o /dev/full
	printf '%910s\n' '' >"$SCRATCH/small"
	ulimit -f 1
	# shellcheck disable=SC2016
	exits 1 'cannot write to standard output: File too large' \
		bash -c 'tvpip-captions -f srt -i "$0" >>"$1"' "$STYLES" "$SCRATCH/small"
	expect "$(tail -n +2 "$SCRATCH/small")" "$(tvpip-captions -f srt -i "$STYLES" | head -n 4)"
}

bad_usage() {
	local time

	exits 2 'format takes text, srt, vtt or scc, not "ass"' tvpip-captions --format ass
	exits 2 'channel takes CC1 to CC4, not "CC5"' tvpip-captions --channel CC5
	exits 2 'seconds takes 1 to' tvpip-captions --seconds 0
	exits 2 'unexpected argument "a.srt"' tvpip-captions a.srt
	exits 2 'either --input or --device' tvpip-captions -i "$STYLES" -d 1-0012
	for time in '' 1,5 1e3 nan 1:60 1.5:00 --1 99999999999 00:00:01,50; do
		exits 2 "offset takes a time .* not \"$time\"" tvpip-captions --offset "$time"
	done
}

main() {
	"$LAB/packages" ffmpeg || return
	worn_tapes
	check "subtitles: ffmpeg reads SRT with its attributes, and finds no tag or cue in the text" \
		ffmpeg_reads_cues srt '1<2 {\i1}SLANT{\i0} {\u1}UNDER{\u0} {\c&HFF&}RED{\c}'
	check "subtitles: ffmpeg reads WebVTT with its attributes, and finds no tag or cue in the text" \
		ffmpeg_reads_cues vtt '1<2 {\i1}SLANT{\i0} {\u1}UNDER{\u0} RED'
	check "subtitles: ffmpeg reads a written SCC file as it reads the original" ffmpeg_reads_scc
	check "subtitles: a written SCC file decodes as the original, damaged or not" copies_decode_alike
	check "subtitles: --plain, --rows-once and --seconds shape the cues" cue_options
	check "subtitles: --offset shifts cues, and cuts them at zero" offsets
	check "subtitles: --offset shifts an SCC file by whole frames" offset_in_scc
	check "subtitles: --xds reads the second of two tracks, from standard input" two_tracks
	check "subtitles: only an ending that names no format gets a notice" endings
	check "subtitles: bad input is named, and leaves the output alone" bad_input
	check "subtitles: a full disk is told, and leaves whole cues" full_disk
	check "subtitles: bad usage is named" bad_usage
}

suite_main "$@"
