#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-doctor --learn on recordings of made-up TVs. It needs no kernel.
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/sigrok.sh"

# An M65617 beside two other chips. Whatever must be ignored would change pip_x from 112.
M65617_BUS='12- w 0c- 01-
61 w 0c 58 8e
12 w 00 7f 00 45 07 64 67 40 a8 24 a8 20 44 08 38 0b 78
12 w 10 51 f0 40 22 7f 29 00 15 00 80 80 9f
12 w 1e
12 r 00
12 w 0a a0 44 70
44 w 0c 5a
44 r 0c 33
12 w 0f 79'
REFUSED='12- w 0c 02
12 w 0c 03- 04'
# The M65665's NTSC references.
M65665_LOW='10 20 20 32 32 80 4a 8f 4a 0f 86 00 80 00 15 01'
M65665_HIGH='00 37 44 78 29 11 40 82 8c 00 00 00 32 e6 00'
M65665_BUS="12 w 00 $M65665_LOW $M65665_HIGH"

# annotate: what "decode -A i2c=addr-data" gives, without the cost of starting it.
annotate() {
	awk '{
		kind = $2 == "r" ? "read" : "write"
		print "i2c-1: Start"
		for (i = 1; i <= NF; i += i == 1 ? 2 : 1)
			printf "i2c-1: %s %s: %s\ni2c-1: %s\n", i == 1 ? "Address" : "Data", kind,
				toupper(substr($i, 1, 2)),
				$i ~ /-/ || (i == NF && kind == "read") ? "NACK" : "ACK"
		print "i2c-1: Stop"
	}'
}

# says CHIP REGEX...: of the recording on standard input. After "!", a REGEX must not match.
says() {
	local report regex

	report=$(tvpip-doctor --learn - "$1")
	for regex in "${@:2}"; do
		if [[ $regex == !* ]]; then
			expect "$(grep -E -- "${regex#!}" <<<"$report")" ''
		else
			expect_match "$report" "$regex"
		fi
	done
}

# learns CHIP TRANSFERS REGEX...
learns() {
	says "$1" "${@:3}" < <(annotate <<<"$2")
}

# refuses REGEX CHIP COMMAND...: of what COMMAND prints. It writes no file.
refuses() {
	local status=0 said

	said=$(tvpip-doctor --learn <("${@:3}") "$2" --settings "$SCRATCH/refused" 2>&1) || status=$?
	expect_match "$said" "$1"
	expect "$status" 4
	[[ ! -e $SCRATCH/refused ]]
}

bus() {
	annotate <<<"$1"
}

# is_the_m65617 COMMAND...: it prints a recording of $M65617_BUS.
is_the_m65617() {
	says m65617 '^registers +ok' '^bits +ok' 'mitsubishi,switch-delay = <11>;' \
		'mitsubishi,burst-gate-start = <17>;' 'mitsubishi,invert-inset-field;' \
		'mitsubishi,sync-source = "external";' '^pip_x = 112$' '^pip_y = 160$' \
		'^pip_enable = 1$' '!expanded-read' < <("$@")
}

# decoded EXTRA_TRANSFERS OPTION...
decoded() {
	decode "${@:2}" <<<"$M65617_BUS${1:+$'\n'$1}"
}

# edited SCRIPT [ENCODING]
edited() {
	bus "$M65617_BUS"$'\n'"$REFUSED" | sed "$1" | iconv -f UTF-8 -t "${2:-UTF-8}"
}

# exported SCRIPT [ENCODING]: as PulseView writes it, with each row's name and in order of time.
exported() {
	decoded "$REFUSED" --protocol-decoder-samplenum | sort -sn |
		sed "s/i2c-1\(: [01]\)\$/I²C: Bits\1/; s|i2c-1|I²C: Address/Data|; $1" |
		iconv -f UTF-8 -t "${2:-UTF-8}"
}

cut_short() {
	edited ''
	printf 'i2c-1: %s\n' Start 'Address write: 12' ACK 'Data write: 0C' ACK
	printf 'i2c-1: Data write: %s' "$1"
}

forms() {
	local choice

	check "learn: reads sigrok-cli's text with every annotation" is_the_m65617 decoded "$REFUSED"
	check "learn: reads sigrok-cli's text with sample numbers" is_the_m65617 \
		decoded "$REFUSED" -A i2c=addr-data --protocol-decoder-samplenum
	check "learn: reads sigrok-cli's JSON trace" is_the_m65617 \
		decoded "$REFUSED" --protocol-decoder-jsontrace
	for choice in ack nack; do
		check "learn: reads sigrok-cli's text with writes and $choice only" is_the_m65617 \
			decoded "$REFUSED" -A "i2c=address-write:data-write:$choice"
	done
	check "learn: reads sigrok-cli's text with writes only" is_the_m65617 decoded '' -A i2c=address-write:data-write
	check "learn: reads PulseView's export" is_the_m65617 exported ''
	check "learn: reads PulseView's export in Windows-1252" is_the_m65617 exported 's/$/\r/' CP1252
	check "learn: reads PulseView's export with classes in place of rows" is_the_m65617 \
		exported 's|Address/Data: Write|address-write: Write|; s|Address/Data: Read|Address read: Read|'
	check "learn: reads PulseView's export, quoted and with short forms" is_the_m65617 \
		edited 's/i2c-1: \(.*\)/"I²C","\1"/; s/"ACK"/&,"A"/; s/"Data write: \(..\)"/&,"DW: \1","\1"/'
	check "learn: reads UTF-16 with CRLF, as PowerShell saves it" is_the_m65617 edited 's/$/\r/' UTF-16
	check "learn: reads a recording that ends inside a byte" is_the_m65617 cut_short 0
	check "learn: reads a recording that ends before an acknowledge" is_the_m65617 cut_short 01
}

# The MC44460's status is read after each write, and a read ends in a NACK.
doubts_a_nack() {
	local said

	said=$(bus $'12 w 06 21\n12 r 00\n12 w 07 22' | grep -E 'write|NACK' |
		tvpip-doctor --learn - mc44460 2>&1)
	expect_match "$said" 'NACK .* may belong to reads; .* -A i2c=addr-data'
	said=$(edited '' | tvpip-doctor --learn - m65617 2>&1 >/dev/null)
	expect "$said" ''
}

dump() {
	echo '     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef'
	printf '%s\n' "$@"
}

dumps() {
	says m65665 '^registers +ok' '^bits +ok' '^pip_x = 32$' '^slicer_line = 17$' < <(
		dump "00: $M65665_LOW    ?  22?J?J??.?.??" "10: $M65665_HIGH       ab 12")
	says m65665 '^never set +note +00h 01h 04h ' '^pip_x = 85$' < <(
		dump "00:       55 32 XX 80 4a 8f 4a 0f 86 00 80 00 15 01      U2X?J?J??.?.??")
}

findings() {
	check "learn: registers that were never set are listed" learns mc44460 '12 w 06 21' \
		'^never set +note +00h 01h 02h 03h 04h 05h 07h 08h 09h 0Ah 0Ch:' '^pip_x = 33$'
	check "learn: test bits, unassigned bits and unlisted codes are named" learns mc44460 \
		$'12 w 0c 80\n12 w 00 8c\n12 w 02 03' '^00h<3> +MISMATCH' '^pip_border = 0$' \
		'^0Ch<7:6> +MISMATCH +INTC0,MACR0 is 2h, but the driver writes 0h \(factory test' \
		'^02h<2:0> +MISMATCH +BC is 3h' '!^bits'
	check "learn: a position that the driver would hold is named" learns m65617 \
		"$M65617_BUS"$'\n12 w 0a f0' '^0Ah<7:0> +MISMATCH +vxa is F0h, but the driver writes B2h'
	check "learn: a value behind a shut gate is not taken" learns m65665 \
		"$M65665_BUS"$'\n12 w 15 12' 'LINE_NUM is 12h, .* no effect while SET_VCHIP' \
		'^slicer_line = 17$' '!^A9'
	check "learn: a value behind one of the M65617's default gates is not taken" learns m65617 \
		"$M65617_BUS"$'\n12 w 03 23\n12 w 14 3f 00\n12 w 1b 97' '^14h<6> +MISMATCH +dft-wtg is 0h' \
		'vxs is 0h, .* no effect while dft-wtg' '^pip_capture_y = 41$' '!burst-v'
	check "learn: the M65665's FVJDGSEL, which SET_SIZE does not guard, is named" learns m65665 \
		"$M65665_BUS"$'\n12 w 11 b7' '^11h<7> +MISMATCH +FVJDGSEL is 1h'
	check "learn: a frozen inset is noted and not saved" learns m65665 \
		"$M65665_BUS"$'\n12 w 00 80' 'WEN is 0h: the inset is frozen' '!pip_freeze'
	check "learn: the PAL references ask for crystals" learns m65665 \
		"$M65665_BUS"$'\n12 w 00 11\n12 w 0f 00' 'sdtv-standards = <0x1500>;' '^standard = NTSC-M$'
	check "learn: an expanded read gives its property" learns m65617 \
		"$M65617_BUS"$'\n12 r 1e 00' 'mitsubishi,expanded-read;'
	check "learn: values near the assumed ones confirm assumptions" learns m65665 \
		"$M65665_BUS"$'\n12 w 00 f0\n12 w 05 be\n12 w 0c 84\n12 w 01\n12 r 20 20' \
		'^A3 +ok' '^A4 +ok' '^A5 +ok' '^A9 +ok' '^A17 +ok' '^A20 +ok' '!MISMATCH +contra|^assum'
	check "learn: values far from the assumed ones contradict assumptions" learns m65664 \
		$'12 w 00 f0 20 20 32 32 a1 0a 8f 4a 9e 4c 00 0c\n12 w 11 20 33 60 29 0f\n12 w 01\n12 r ff' \
		'^A2 +MISMATCH .*YDL is Ah' '^A3 +MISMATCH .*HYA is 20h, and 29h' '^A3 +ok .*VYA' \
		'^A4 +MISMATCH' '^A5 +MISMATCH' '^A9 +MISMATCH' '^A17 +MISMATCH' '^A19 +MISMATCH' \
		'^A20 +MISMATCH'
	check "learn: a recording that bears on no assumption says so" learns m65617 "$M65617_BUS" \
		'^assumptions +note +none'
	check "learn: a like chip that fits better is named" learns m65664 "$M65665_BUS" \
		'^chip +note +the m65665 fits better'
	check "learn: one stray write in a long recording is noise" learns m65617 \
		"$(printf '%s\n' "$M65617_BUS"{,,,} '12 w 7c 00')" '^noise +note' '^pip_x = 112$'
}

# polled 'PAIR...' STEP...: frames in which a TV takes these steps. A step is the flags
# that it finds, or the register at which it reads the frame's pair, as in @23.
polled() {
	local pair step

	echo "$M65665_BUS"
	for pair in $1 $1 $1 $1; do
		for step in "${@:2}"; do
			case $step in
			@*=*) printf '12 w %s\n12 r 00 00\n' "${step:1:2}" ;;
			@*) printf '12 w %s\n12 r %s %s\n' "${step:1}" "${pair:0:2}" "${pair:2}" ;;
			*) printf '12 w 20\n12 r %s\n' "$step" ;;
			esac
		done
	done
}

slicer() {
	local text='9420 c849 8080'

	check "learn: finds a READ_REQ that falls when its pair is read" learns m65665 \
		"$(polled "$text" 01 01 @23 00)" "^READ_REQ +ok .*field's data" '^byte order +ok' \
		'^bit order +ok' '^VCHIP_ONLY +ok .*is 1, field 0 has data' '^slicer_swap_bytes = 0'
	check "learn: finds a READ_REQ that falls unread" learns m65665 \
		"$(polled "$text" 01 00 02 @21 00)" '^READ_REQ +ok .*by reading 20h'
	check "learn: finds a READ_REQ that outlives its pair's reading" learns m65665 \
		"$(polled "$text" 01 @23 01 00 00)" '^READ_REQ +ok .*chip itself$'
	check "learn: finds a pair that goes with its READ_REQ" learns m65665 \
		"$(polled "$text" 01 @23 01 00 @23=0 00)" '^READ_REQ +ok .*zeroes the pair'
	check "learn: finds a READ_REQ that stays up while the other field is read" learns m65665 \
		"$(polled "$text" 03 @21 01 01)" "^READ_REQ +ok .*field's data"
	check "learn: reads that fit any kind of READ_REQ give no verdict" learns m65665 \
		"$(polled "$text" 01 @23 00)" '^READ_REQ +cannot tell'
	check "learn: a TV that looks less than twice a frame proves no timed flag" learns m65665 \
		"$(polled 8080 01 @23 01 @23 00)" '^READ_REQ +cannot tell'
	check "learn: swapped bytes reach the settings" learns m65665 \
		"$(polled '2094 49c8 8080' 01 @23 00)" '^byte order +MISMATCH' '^slicer_swap_bytes = 1'
	check "learn: data in field 1 alone casts doubt on VCHIP_ONLY" learns m65665 \
		"$(polled '0185 c845 8f5e' 02 @21 00)" '^VCHIP_ONLY +cannot tell .*ratings only'
}

refusals() {
	check "learn: an empty file is refused" refuses 'it is empty' m65617 true
	check "learn: text that is no recording is refused" refuses 'not a recording: expected' m65617 cat COPYING
	check "learn: endless text is refused" refuses 'not a recording: expected' m65617 yes
	check "learn: endless zeroes are refused" refuses 'not text' m65617 cat /dev/zero
	check "learn: bits alone are refused" refuses 'no addresses' m65617 decoded '' -A i2c=bits
	check "learn: addresses alone are refused" refuses 'no written data' m65617 edited '/Data/d'
	check "learn: a bus without 0x12 is refused" refuses \
		'no traffic for 0x12, only for 0x13 0x44 0x61' m65617 edited '/Address/s/12/13/'
	check "learn: 8-bit addresses are explained" refuses address_format m65617 bus '24 w 00 7f'
	check "learn: a chip that never answers is refused" refuses 'never acknowledges' m65617 \
		bus $'12- w 00 7f\n44 w 00'
	check "learn: a bus that is only read is refused" refuses 'nothing is written' m65617 \
		bus $'12 w 1e\n12 r 00'
	check "learn: a damaged byte is refused by its line" refuses ':24: expected a byte' m65617 \
		edited 's/7F/7G/; s/$/\r/'
	check "learn: a lost byte is refused" refuses 'byte before this one is missing' m65617 \
		edited '/: 45/d'
	check "learn: two buses in one file are refused" refuses 'both i2c-1 and i2c-2' m65617 \
		edited '/: 61/s/i2c-1/i2c-2/'
	check "learn: writes beyond the chip's registers are refused" refuses \
		"cannot be an m65617's, .* 1Ch .* fits the m65665" m65617 bus "$M65665_BUS"
	check "learn: a smaller chip's recording is refused" refuses \
		"cannot be an m65669's: .* an m65617's" m65669 bus "$M65617_BUS"
	check "learn: a dump of a write-only chip is refused" refuses 'does not read back' mc44460 \
		dump "00: $M65665_LOW"
	check "learn: a dump of FFh is refused" refuses 'reads FFh' m65665 dump '00: ff ff ff'
	check "learn: a dump of no chip is refused" refuses 'no traffic' m65665 dump '00: XX XX'
	check "learn: a dump of words is refused" refuses 'mode c' m65665 dump '00: 2010 2020'
}

files() {
	local recording=$SCRATCH/bus.txt

	edited '' >"$recording"
	expect_failure 'is the recording' tvpip-doctor --learn "$recording" m65617 --overlay "$recording"
	expect "$(<"$recording")" "$(edited '')"
	expect_failure 'No such file' tvpip-doctor --learn "$recording" m65617 --settings /no/where
	expect_failure 'Is a directory' tvpip-doctor --learn "$SCRATCH" m65617
	truncate -s 65G "$recording"
	expect_failure '64 GiB at most' tvpip-doctor --learn "$recording" m65617
}

bad_usage() {
	expect_failure 'CHIP is one of m65664, ' tvpip-doctor --learn -
	expect_failure 'unknown chip' tvpip-doctor --learn - m65666
	expect_failure 'settings only' tvpip-doctor --guided --learn - m65665
	expect_failure 'of their own, not -$' tvpip-doctor --learn - m65665 --settings -
	expect_failure 'of their own, not /no/tv$' tvpip-doctor --learn - m65665 --{overlay,settings}=/no/tv
	expect_failure 'need --learn' tvpip-doctor --overlay "$SCRATCH/overlay"
}

# The program may not map as much as the recording's 24 MB.
stays_small() {
	local frame

	frame=$(edited '')
	ulimit -v 16000
	says m65617 '^pip_x = 112$' < <(yes "$frame" | head -n $((8000 * $(wc -l <<<"$frame"))))
}

main() {
	"$LAB/packages" sigrok-cli || exit
	forms
	check "learn: reads i2cdump's table, whole and in part" dumps
	check "learn: a NACK that may end a read that was left out gets a warning" doubts_a_nack
	findings
	slicer
	refusals
	check "learn: a file that is too large, or cannot be read or written, is named" files
	check "learn: bad usage is named" bad_usage
	check "learn: memory does not grow with the recording" stays_small
}

suite_main "$@"
