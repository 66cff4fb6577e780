#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The emulated source: its clock, and its captions as the slicer offers them.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/emulator-lib.sh"

# Three NTSC frames are a whole number of nanoseconds.
THREE_FRAMES_NS=100100000

# play FIELD0 FIELD1: returns just after the first pair of field 0 is latched.
play() {
	emu_captions "$@"
	for _ in 1 2 3; do
		i2cget -y "$BUS" 0x12 0x20 c >/dev/null
	done
	await_field 0
}

playback() {
	printf 'AB' >"$EMU/captions0"
	for _ in 1 2 3; do
		expect_read 0x20 0x04
		sleep 0.13
	done
	expect_emu playback_start_ns 0

	play 'AB\0\0CD' 'abcd'
	expect_read 0x20 0x0d 0x00 0x00 0x41 0x42
	await_field 0
	expect_read 0x20 0x16 0x61 0x62 0x41 0x42
	await_field 0
	expect_read 0x20 0x1f 0x63 0x64 0x43 0x44
	await_field 0
	expect_read 0x20 0x1f 0x61 0x62 0x41 0x42
}

# read_req READING AFTER_A_STATUS_READ AFTER_A_DATA_READ AFTER_A_FIELD
read_req() {
	emu "read_req=$1"
	play 'AB' ''
	expect_read 0x20 0x0d
	expect_fields "20 READ_REQA $2"
	await_field 0
	expect_read 0x21 0x00 0x00
	expect_fields '20 READ_REQA 1'
	expect_read 0x23 0x41 0x42
	expect_fields "20 READ_REQA $3"
	await_field 0
	after 'sleep 0.013' '20 READ_REQA 1'
	after 'sleep 0.005' "20 READ_REQA $4" '20 READ_REQB 0'
}

vsync_zeroes_the_pair() {
	emu read_req=vsync
	play 'AB' ''
	await_field 0
	sleep 0.010
	expect_read 0x20 0x0d 0x00 0x00 0x41 0x42
	sleep 0.005
	expect_read 0x20 0x0c 0x00 0x00 0x00 0x00
}

slicer_switches() {
	emu swap_bytes=1
	play '\x01\x02' ''
	expect_read 0x23 0x02 0x01
	emu swap_bytes=0 reverse_bits=1
	await_field 0
	expect_read 0x23 0x80 0x40
	emu caption_line=18
	after 'await_field 0' '20 READ_REQA 0'
	put 0x15 0x12
	put 0x0c 0x04
	emu needs_vchip_only=1 eds_ack=0
	after 'await_field 0' '20 READ_REQA 0'
	put 0x0a 0x80
	put 0x0f 0x08
	after 'await_field 0' '20 READ_REQA 0' '20 READ_REQB 1' '20 EDS_ACK2 0'
}

# At 1 kHz the first byte is picked 10 ms into the read, and the second at 19 ms.
pair_arrives_within_a_transfer() {
	play 'AABB' ''
	put 0x23
	await_field 1
	emu bus_khz=1
	receive 2
	expect "$received" '0x41 0x42'
}

# expect_phase PPM LEAST MOST: how many nanoseconds field 0 is from a grid of exact
# NTSC frames that runs PPM fast. The first call in a check sets the grid's origin.
expect_phase() {
	local start_ns elapsed_ns phase_ns

	play 'AB' ''
	read -r start_ns <"$EMU/playback_start_ns"
	elapsed_ns=$((start_ns - ${origin_ns:=$start_ns}))
	elapsed_ns=$((elapsed_ns + elapsed_ns * $1 / 1000000))
	phase_ns=$((((3 * elapsed_ns + THREE_FRAMES_NS / 2) % THREE_FRAMES_NS - THREE_FRAMES_NS / 2) / 3))
	holds "$phase_ns >= $2 && $phase_ns <= $3"
}

field_clock() {
	emu "clock_ppm=$1"
	expect_phase "$1" 0 0
	sleep 3600
	expect_phase "$1" -3 3
}

phase_jump() {
	expect_phase 0 0 0
	emu phase_jump_us=-5000
	expect_phase 0 -5000003 -4999997
}

# From +1000 ppm down to 0 over ten seconds gains 5 ms, and the next ten lose it.
wander() {
	expect_phase 0 0 0
	emu wander_period_ms=40000 wander_ppm=1000
	sleep 10
	expect_phase 0 -5000000 -4990000
	sleep 20
	expect_phase 0 4990000 5000000
}

in_the_lab() {
	emulated m65665 'playback waits for a poller, then loops' playback
	emulated m65665 'read_req=data clears the flag when the pair is read' read_req data 1 0 1
	emulated m65665 'read_req=status clears the flag when 20h is read' read_req status 0 1 1
	emulated m65665 'read_req=timed clears the flag after a field' read_req timed 1 1 0
	emulated m65665 'read_req=vsync clears the flag and the pair' vsync_zeroes_the_pair
	emulated m65665 'the slicer follows its switches and registers' slicer_switches
	emulated m65665 'a pair can arrive between two bytes of a read' pair_arrives_within_a_transfer
	emulated m65665 'fields do not drift in an hour' field_clock 0
	emulated m65665 'fields keep to a clock that is 0.1 % slow' field_clock -1000
	emulated m65665 'a phase jump moves the fields' phase_jump
	emulated m65665 'wander swings the fields both ways' wander
}

main() {
	bus_overlay m65665
	in_lab --kernel fast --unbound -- in_the_lab
}

suite_main "$@"
