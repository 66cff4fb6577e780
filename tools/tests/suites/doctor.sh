#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-doctor finds a chip, leaves it as it was, and gathers a hardware report.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/doctor.sh"

PIN_46_HIGH='BUS_PROPERTIES=tvpip,expanded-read;'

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
	driver bind
	emu transfers=0
	ends 4 doctor "$BUS"
	expect "$(<"$EMU/transfers")" 0
	[[ $report =~ 'a driver is bound; first: '(.*) ]]
	eval "${BASH_REMATCH[1]}"
	[[ ! -e /sys/bus/i2c/devices/$DEVICE/driver ]]
}

wrong_chip_or_bus() {
	emu transfers=0
	exits 2 "declares an $CHIP, not an mc44460" "$BUS" mc44460
	exits 4 'there is no /dev/i2c-99' 99 m65665
	expect "$(<"$EMU/transfers")" 0
}

among_several() {
	cat "$SCRATCH/other-chips.dtbo" >"$BUSES/overlay"
	exits 2 'the board declares 5 tvpip chips'
}

# The chip takes five fields to see a new standard.
lacks_a_crystal() {
	emu standard=pal-nc
	sleep 0.2
	examines 1
	says '^standard +MISMATCH' sdtv-standards '^caption line +cannot tell'
}

standard_seen_once() {
	emu standard=pal-nc
	(sleep 0.3 && emu standard=ntsc) &
	examines 3
	says '^standard +cannot tell +the signal is not steady'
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

# The verdict on the signal, and the same with none, and never a write.
status_only() {
	emu writes=0
	finds 0 '' '^answers +ok' '^signal +ok' '^restore +note +no register was written' "$@"
	emu signal=0
	examines 3 --guided "$BUS"
	says '^signal +cannot tell' '^guided +cannot tell .*--overwrite'
	expect "$(<"$EMU/writes")" ''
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

# None of these gets as far as opening a bus.
bad_usage() {
	exits 2 'unknown chip "m65666".*m65664, m65665, m65669, m65617, mc44460' 999999 m65666
	exits 2 '"first" is not an I2C bus' first m65665
	exits 2 'declares no chip' 999999
	exits 2 'listen takes 1 to 3600' --listen 0
	exits 2 'only the m65617' --expanded-read 999999 m65665
	exits 2 'unexpected argument "again"' 999999 m65665 again
}

on_the_m65665() {
	scenario "refuses while a driver is bound, and says how to unbind it" refuses_while_bound
	scenario "refuses a wrong chip or bus without a transfer" wrong_chip_or_bus
	scenario "asks which of several chips is meant" among_several
	scenario "finds the only chip by itself, and all as assumed" all_as_assumed
	scenario "sets up a chip that is fresh from reset" from_reset
	scenario "a chip that does not answer is a failure" \
		finds 4 dead=1 '^answers +FAILED' 'no register was written'
	scenario "a chip that does not read back is written only with --overwrite" no_readback

	scenario "no signal gives no verdict" finds 3 signal=0 '^signal +cannot tell' \
		'^standard +cannot tell' '^caption line +cannot tell' '^bit order +cannot tell' \
		'^READ_REQ +cannot tell'
	scenario "a monochrome source shows its captions but not its standard" \
		finds 3 color=0 '^standard +cannot tell' '^byte order +ok'
	scenario "a PAL-Nc source asks for its crystal" lacks_a_crystal
	scenario "another standard that is seen only once is no mismatch" standard_seen_once

	scenario "SIGINT puts the registers back" interrupted INT 130
	scenario "SIGTERM puts the registers back" interrupted TERM 143
	scenario "a driver that binds meanwhile is left in peace" driver_binds_meanwhile
	scenario "a bus that dies gets the list of registers not put back" bus_dies

	scenario "--learn gives the settings back from i2cdump's table" dump_is_learnt
	scenario "--report has every part" whole_report
	scenario "--report binds the driver again if it is interrupted" gathers 143 interrupt_report
	scenario "--report covers a chip that never bound" report_without_driver
}

undeclared_with_pin_46_high() {
	scenario "finds an expanded read that the board does not declare" undeclared_expanded_read
	scenario "--expanded-read spares the chip a standard read" \
		examines 1 --expanded-read 0 m65617
	scenario "a chip that takes both reads needs no property" takes_both_reads
}

declared_with_pin_46_high() {
	scenario "the driver binds with the advised mitsubishi,expanded-read" refuses_while_bound
	scenario "uses the expanded read that the board declares" status_only '^read form +ok +expanded'
}

main() {
	REPORT=$SCRATCH/report check "doctor: bad usage is named" bad_usage
	compile_overlay other-chips "$SCRATCH/other-chips.dtbo"
	board m65665 -- on_the_m65665
	board m65664 'BUS_PROPERTIES=tvpip,smbus-only;' -- \
		scenario "sets up a chip that is fresh from reset, on an SMBus-only adapter" from_reset
	board m65669 -- scenario "sets up a chip that is fresh from reset" from_reset
	board m65617 -- scenario "reads the status and writes nothing" \
		status_only '^read form +ok +standard' 'do not read back'
	board mc44460 -- scenario "reads the status and writes nothing" status_only write-only
	board m65617 "$PIN_46_HIGH" 'PROPERTIES=status = "disabled";' -- undeclared_with_pin_46_high
	board m65617 "$PIN_46_HIGH" 'PROPERTIES=mitsubishi,expanded-read;' -- declared_with_pin_46_high
	in_lab --kernel fast --unbound -- follow_plan
}

suite_main "$@"
