#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The emulated chips' registers, against their datasheets.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/emulator-lib.sh"

# reset_values 'BYTE...': those of the first registers.
reset_values() {
	expect_match "$(cut -d ' ' -f 2 "$EMU/registers" | tr '\n' ' ')" "^$1"
}

writes_are_stored_and_logged() {
	put 1 0x20 0x30
	put 0x1c 0x32
	expect_read 0 0x00 0x20 0x30 0x00
	expect_emu writes $'01: 20 30\n1c: 32'
	expect_emu transfers 4
	expect_emu bytes 14
	emu writes=clear bytes=0 transfers=0 readback=0
	expect_emu writes ''
	expect_emu bytes 0
	expect_emu transfers 0
	expect_read 1 0xff
	after 'emu brownout=1' '01 VXA 0'
}

m65669_gates() {
	put 0x0e 0x20 0 0 0xa0 0x21 0 0 0x05
	expect_read 0x11 0xa0 0x21
	expect_fields '0e ACC_LEVEL 21' '11 WDOF_KILLER_ON 0' '11 HYA 55' '12 VYA 68' '15 LINE_NUM 17'
	after 'put 0 0x60' '11 HYA 41' '12 VYA 51'
	after 'emu auto_window=0' '11 HYA 55' '12 VYA 68'
	after 'put 0x0c 0x40' '0e ACC_LEVEL 32' '11 HYA 55' '15 LINE_NUM 17'
	after 'put 0x0c 0x08' '0e ACC_LEVEL 21' '11 WDOF_KILLER_ON 1' '11 HYA 32' '15 LINE_NUM 17'
	after 'put 0x0c 0x04' '11 HYA 55' '15 LINE_NUM 5'
}

m65617_gates() {
	after 'put 0x12 0x11 0x05 0x40 0x07 0 0x09' '12 color-set 64' '13 bgpx 29' '15 vxs 41' '17 acc-level 21'
	after 'put 0x1b 0x10' '12 color-set 17' '13 bgpx 29' '15 vxs 41'
	after 'put 0x1b 0x04' '12 color-set 64' '13 bgpx 5' '15 vxs 7' '17 acc-level 21'
	after 'put 4 0x10' '17 acc-level 9'
}

m65665_violations() {
	violates 'repeated START before a read' i2ctransfer -y "$BUS" w1@0x12 0x1f r1
	violates 'write to read-only register 1fh' put 0x1f 0
	violates 'write to absent register 25h' put 0x25 0
	put 0x24
	violates 'read of absent register 25h' receive 2
	violates '0dh SET_YUV must be 0' put 0x0d 0x02
	violates '15h has reserved bits 80h' put 0x15 0x91
	violates '1dh PINOE must be 230' put 0x1d 0xe7
	violates '07h INPUT_SEL has no code 1' put 7 0x40
	put 0x0c 0x30
	violates 'SYSTEM_MODE has no code 3 without AUTO_ENABLE' sleep 0.2
}

m65669_violations() {
	violates 'write to absent register 1eh' put 0x1e 0
	violates '0fh ERRSEL must be 0' put 0x0f 0x04
	put 0x0d 0x07
}

m65617_violations() {
	violates '00h color\(6\) must be 1' put 0 0x3f
	violates 'bgpmsel' put 3 0x17
	violates 'bgpmsel' put 3 0x87
	put 3 0x57
	violates '02h mode must be 1' put 2 0
	violates '18h test-disp must be 0' put 0x18 0x80
	violates 'write to read-only register 1ch' put 0x1c 0
}

mc44460_violations() {
	violates 'more than one register' put 6 1 2
	violates 'write to 07h while the last write is pending' put 7 1
	sleep 0.02
	violates '0ch INTC0 must be 0' put 0x0c 0x40
	sleep 0.02
	violates '05h has reserved bits 02h' put 5 0x02
	violates 'write to absent register 0dh' put 0x0d 0
	violates 'read back write-only register 06h' i2ctransfer -y "$BUS" w1@0x12 6 r1
	put 7
	violates 'read back write-only register 07h' receive 1
	violates 'more than the one status byte' receive 2
}

expanded_read_pin() {
	put 0x1e
	violates 'standard read with pin 46 high' receive 1
	emu both_reads=1
	expect_read 0x1e 0x20
}

smbus_only() {
	expect_emu bus_khz 400
	expect_failure 'does not have I2C transfers' put 1 0x20
	i2cset -y "$BUS" 0x12 1 0x20
	expect_read 1 0x20
	violates 'repeated START' i2cget -y "$BUS" 0x12 1
}

expect_mc44460_status() {
	receive 1
	expect "$((received & 0x82))" "$(($1))"
}

mc44460_busy_bit() {
	await_field 0
	put 6 9
	expect_mc44460_status 0x80
	await_field 1
	expect_mc44460_status 0x00
	emu signal=0
	put 6 10
	sleep 0.03
	violates 'pending' put 6 11
	sleep 0.034
	expect_mc44460_status 0x82
	after 'put 6 12' '06 XPS 12'
}

m65665_status() {
	expect_read 0x1f 0x02 0x04
	emu color=0 main_signal=0
	expect_read 0x1f 0x14 0x84
	emu signal=0 main_signal=1
	expect_read 0x1f 0x11 0xa0
}

m65617_status() {
	expect_read 0x1d 0x00 0x20
	emu signal=0
	expect_read 0x1d 0x00 0x80
	emu signal=1 main_signal=0
	expect_read 0x1d 0x80 0x20
}

decoder_pulses() {
	put 1 0x80
	expect_emu decoder_resets 0
	put 1 0x00
	put 1 0x00
	expect_emu decoder_resets 1
}

standard_detection() {
	put 0 0x10
	emu standard=pal-m
	after 'sleep 0.2' '1f SYSTEM_STATE 0' '1f SUB_UNLOCK 1'
	after 'put 0x0c 0x10' '1f SYSTEM_STATE 1' '1f SUB_UNLOCK 0'
	put 0x0f 0x80
	emu standard=pal-nc
	after 'sleep 0.2' '1f SYSTEM_STATE 0' '1f SUB_UNLOCK 1' '1f SUB_PALN 1' '1f MAIN_PALN 1'
	after 'put 0x0c 0x30' '1f SYSTEM_STATE 2' '1f SUB_UNLOCK 0'
	emu standard=ntsc
	after 'sleep 0.03' '1f SYSTEM_STATE 2' '1f SUB_UNLOCK 1'
	after 'sleep 0.1' '1f SYSTEM_STATE 0' '1f SUB_UNLOCK 0' '1f SUB_PALN 0'
}

in_the_lab() {
	local chip tail='00 00 00 15 00 00 37 44 78 29 11 40 82 0c 00 00 00 00 ff'

	emulated m65669 "starts with its sheet's reset values" reset_values "02 ff ff 33 33 80 03 8e 27 0f 0c $tail"
	emulated m65664 "starts with its sheet's reset values" reset_values "02 ff ff 33 33 80 03 8e 27 0f 00 $tail"
	emulated m65665 'starts with zeroes' reset_values "$(printf '00 %.0s' {0..30})"
	emulated m65665 'writes are stored, counted and logged' writes_are_stored_and_logged
	emulated m65665 'a shut gate holds HYA back, but not FVJDGSEL' after 'put 0x11 0xa0' '11 FVJDGSEL 1' '11 HYA 55'
	emulated m65669 'each gate holds its own registers back' m65669_gates
	emulated m65617 'each gate holds its own registers back' m65617_gates
	emulated m65664 'a set AUTOAFC is one violation' violates '0dh AUTOAFC must be 0' put 0x0d 0x04
	for chip in m65665 m65669 m65617 mc44460; do
		emulated "$chip" 'each forbidden transfer is one violation' "${chip}_violations"
	done
	emulated m65617-expanded 'pin 46 rules out the standard read' expanded_read_pin
	emulated m65665-smbus 'an SMBus-only adapter refuses plain I2C' smbus_only
	emulated m65617 'only whole decoder pulses are counted' decoder_pulses
	emulated mc44460 'is busy from a write until a field comes' mc44460_busy_bit
	emulated m65665 'the status follows the source' m65665_status
	emulated m65617 'the status follows the source' m65617_status
	emulated m65669 'standard detection obeys SYSTEM_MODE' standard_detection
}

main() {
	local chip

	for chip in "${CHIPS[@]}"; do
		bus_overlay "$chip"
	done
	bus_overlay m65665-smbus 'tvpip,smbus-only; clock-frequency = <400000>;'
	bus_overlay m65617-expanded 'tvpip,expanded-read;'
	in_lab --kernel fast --unbound -- in_the_lab
}

suite_main "$@"
