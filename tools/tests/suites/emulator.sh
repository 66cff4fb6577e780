#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The emulator alone, driven with i2c-tools. Expected values are from the sheets.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/driver-lib.sh"

# Three NTSC frames are a whole number of nanoseconds.
THREE_FRAMES_NS=100100000

# overlay NAME TEXT: compiles TEXT, as children of the root node.
overlay() {
	echo "/dts-v1/; /plugin/; &{/} { $2 };" | dtc -q -@ -I dts -O dtb -o "$SCRATCH/$1.dtbo"
}

# bus_overlay NAME CHIP [PROPERTIES]
bus_overlay() {
	overlay "$1" "emu { compatible = \"tvpip,i2c-emulator\"; tvpip,chip = \"$2\"; ${3-} };"
}

# Processes are dear in the lab, so these helpers use builtins where they can.
expect_emu() {
	local text

	IFS= read -rd '' text <"$EMU/$1" || true
	expect "${text%$'\n'}" "$2"
}

# after 'STEP' 'REGISTER NAME VALUE'...: one row of a table of steps and their effects.
after() {
	$1
	expect_fields "${@:2}"
}

apply() {
	cat "$SCRATCH/$1.dtbo" >"$BUSES/overlay"
}

# on OVERLAY COMMAND...: runs COMMAND on a bus that is new and goes away afterwards.
on() {
	apply "$1"
	trap 'echo 1 >"$BUSES/overlay_remove"' EXIT
	use_bus "$BUSES/1"
	"${@:2}"
	expect_emu violation_log ''
}

put() {
	i2ctransfer -y "$BUS" "w$#@0x12" "$@"
}

# receive COUNT: sets $received. A file costs one process less than $(...).
receive() {
	i2ctransfer -y "$BUS" "r$1@0x12" >/dev/shm/received
	read -r received </dev/shm/received
}

# expect_read REGISTER BYTE...
expect_read() {
	if (($# == 2)); then
		i2cget -y "$BUS" 0x12 "$1" c >/dev/shm/received
		read -r received </dev/shm/received
	else
		put "$1"
		receive $(($# - 1))
	fi
	expect "$received" "${*:2}"
}

# violates REASON COMMAND...
violates() {
	local reason

	expect_emu violations 0
	"${@:2}"
	expect_emu violations 1
	read -r reason <"$EMU/violation_log"
	expect_match "$reason" "$1"
	emu violations=0
}

# takes MICROSECONDS COMMAND...: lasts that long in simulated time, to within 2 %.
takes() {
	local start=${EPOCHREALTIME/./} elapsed

	"${@:2}"
	elapsed=$((${EPOCHREALTIME/./} - start))
	holds "$elapsed >= $1 && $elapsed <= $1 * 102 / 100"
}

load_field_count() {
	local name

	while read -r name fields_seen && [[ $name != live_field ]]; do
		:
	done <"$EMU/picture"
}

# await_field 0|1: returns within two milliseconds after the next such field.
await_field() {
	local before

	load_field_count
	before=$fields_seen
	until ((fields_seen != before && (fields_seen - 1) % 2 == $1)); do
		sleep 0.002
		load_field_count
	done
}

# play FIELD0 FIELD1: returns just after the first pair of field 0 is latched.
play() {
	emu_captions "$@"
	for _ in 1 2 3; do
		i2cget -y "$BUS" 0x12 0x20 c >/dev/null
	done
	await_field 0
}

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

bus_time() {
	emu bus_khz=1
	takes $(((1 + 4 * 9 + 1) * 1000)) put 1 2 3
	emu bus_khz=400 max_khz=100
	expect_failure 'No such device or address' put 1 2
}

slow_controller() {
	emu bus_khz=1 latency_us=7000
	takes $(((1 + 4 * 9 + 1 + 7) * 1000)) put 1 2 3
	emu latency_us=0 fail_nth=1 fail_count=2 fail_timeout=1 timeout_ms=500
	takes $(((1 + 9 + 1 + 500) * 1000)) expect_failure 'timed out' put 1 2
	expect_failure 'timed out' put 1 2
	put 1 2
}

failed_transfers() {
	expect_failure 'No such device or address' i2ctransfer -y "$BUS" r1@0x13
	emu fail_nth=2
	put 1 1
	expect_failure 'No such device or address' put 1 2
	expect_emu fail_nth 0
	expect_fields '01 VXA 1'
	emu fail_nth=1 fail_bytes=2
	expect_failure 'Input/output error' put 1 3 4
	expect_fields '01 VXA 3' '02 HXA 0'
	emu dead=1
	expect_failure 'No such device or address' put 1 5
	emu dead=0
	put 1 5
}

# i2cdump makes a transfer for each register and prints XX where one fails.
seeded_nacks() {
	local dumps=() seed

	for seed in 7 7 8; do
		emu "seed=$seed" nack_permille=0
		put 0
		emu nack_permille=300
		dumps+=("$(i2cdump -y -r 0-30 "$BUS" 0x12 c 2>&1 || true)")
	done
	expect_match "${dumps[0]}" '00 XX|XX 00'
	expect "${dumps[1]}" "${dumps[0]}"
	[[ ${dumps[2]} != "${dumps[0]}" ]]
}

hold_then_write() {
	emu hog_us=500000
	put 1 2
}

# With no room for an offset the holds are exactly 50 ms apart.
periodic_holds() {
	emu hog_us=0 hog_period_ms=550 hog_us=500000
	sleep 0.1
	put 1 2
	sleep 0.06
	put 1 2
}

bus_hog() {
	takes 500000 hold_then_write
	takes 1100000 periodic_holds
}

# pin LINE POWERED_WHEN_LOW
pin() {
	use_bus "$BUSES/0"
	put 0x0a 0x20
	apply "low$1"
	expect_emu powered "$2"
	expect_failure 'No such device or address' put 0x0a 0x21
	echo 1 >"$BUSES/overlay_remove"
	apply "high$1"
	sleep 1.1
	expect_failure 'No such device or address' put 0x0a 0x21
	after 'sleep 0.2' '0a vxa 0'
	put 0x0a 0x21
	echo 1 >"$BUSES/overlay_remove"
}

suspend_system() {
	echo devices >/sys/power/pm_test
	put 1 0x20
	echo freeze >/sys/power/state
	expect_fields '01 VXA 32'
	emu suspend_cuts_power=1
	echo freeze >/sys/power/state
	expect_fields '01 VXA 0'
	put 1 0x20
}

bad_settings() {
	expect_failure 'out of range' emu bus_khz=0
	expect_failure 'out of range' emu signal=2
	expect_failure 'Invalid argument' emu standard=secam
	expect_failure 'Invalid argument' emu clock_ppm=fast
	expect_failure 'Invalid argument' emu violations=1
	expect_failure 'Permission denied' emu registers=0
	expect_failure 'File too large' dd if=/dev/zero of="$EMU/captions0" bs=4097K count=2
	expect_emu bus_khz 100
	expect_emu standard ntsc
}

bad_overlays() {
	EMU=$BUSES
	expect_failure 'Invalid argument' emu 'overlay=not a devicetree'
	expect_failure 'No such file' emu overlay_remove=1
	apply m12345
	[[ ! -e $BUSES/1 ]]
	emu overlay_remove=1
	expect_match "$(dmesg)" 'tvpip,chip: unknown chip "m12345"'
}

unbind_with_files_open() {
	exec 5<"$EMU/fields" 6>"$EMU/captions0" 7>"$EMU/seed"
	echo emu >"$EMULATOR/unbind"
	[[ ! -e $EMU && ! -e /dev/i2c-$BUS ]]
	expect_failure 'Input/output error' read -r -u 5
	expect_failure 'Input/output error' eval 'echo AB >&6'
	expect_failure 'Input/output error' eval 'echo 1 >&7'
	exec 5<&- 6>&- 7>&-
	echo emu >"$EMULATOR/bind"
	expect_emu chip m65665
}

module_parameter() {
	rmmod tvpip-emu
	expect_failure 'Invalid argument' modprobe tvpip-emu chips=m65664,z80
	modprobe tvpip-emu chips=m65664,mc44460
	use_bus "$BUSES/2"
	expect_emu chip mc44460
	after 'put 6 9' '06 XPS 9'
}

check_behaviour() {
	local tail='00 00 00 15 00 00 37 44 78 29 11 40 82 0c 00 00 00 00 ff'

	check 'm65669 reset values' on m65669 reset_values "02 ff ff 33 33 80 03 8e 27 0f 0c $tail"
	check 'm65664 reset values' on m65664 reset_values "02 ff ff 33 33 80 03 8e 27 0f 00 $tail"
	check 'm65665 reset values' on m65665 reset_values "$(printf '00 %.0s' {0..30})"
	check 'writes are stored, counted and logged' on m65665 writes_are_stored_and_logged
	check 'm65665 gates hold their registers back' on m65665 after 'put 0x11 0xa0' '11 FVJDGSEL 1' '11 HYA 55'
	check 'm65669 gates hold their registers back' on m65669 m65669_gates
	check 'm65617 gates hold their registers back' on m65617 m65617_gates
	check 'm65664 violations each fire once' on m65664 violates '0dh AUTOAFC must be 0' put 0x0d 0x04
	for chip in m65665 m65669 m65617 mc44460; do
		check "$chip violations each fire once" on "$chip" "${chip}_violations"
	done
	check 'm65617 pin 46 rules out the standard read' on expanded expanded_read_pin
	check 'm65617 decoder pulses are counted' on m65617 decoder_pulses
	check 'mc44460 is busy until a field comes' on mc44460 mc44460_busy_bit

	check 'm65665 status follows the source' on m65665 m65665_status
	check 'm65617 status follows the source' on m65617 m65617_status
	check 'standard detection obeys SYSTEM_MODE' on m65669 standard_detection
	check 'playback waits for a poller, then loops' on m65665 playback
	check 'READ_REQ cleared by the data read' on m65665 read_req data 1 0 1
	check 'READ_REQ cleared by the status read' on m65665 read_req status 0 1 1
	check 'READ_REQ cleared by time' on m65665 read_req timed 1 1 0
	check 'READ_REQ and the pair cleared by vertical sync' on m65665 vsync_zeroes_the_pair
	check 'the slicer follows its switches and registers' on m65665 slicer_switches
	check 'a pair arrives between two bytes' on m65665 pair_arrives_within_a_transfer
	check 'fields do not drift in an hour' on m65665 field_clock 0
	check 'fields do not drift in an hour from a clock 0.1 % slow' on m65665 field_clock -1000
	check 'a phase jump moves the fields' on m65665 phase_jump
	check 'wander swings both ways' on m65665 wander

	check 'a transfer takes its time on the wire' on m65665 bus_time
	check 'a controller adds its latency and its timeouts' on m65665 slow_controller
	check 'an SMBus-only adapter refuses plain I2C' on smbus smbus_only
	check 'chosen transfers fail, whole or half way' on m65665 failed_transfers
	check 'random failures repeat with their seed' on m65665 seeded_nacks
	check 'another device holds the bus' on m65665 bus_hog
	check 'm65617 comes out of reset slowly' pin 0 1
	check 'm65617 powers up slowly' pin 1 0
	check 'the module parameter makes buses' module_parameter
}

check_memory_and_locks() {
	check 'suspend cuts the power on request' on m65665 suspend_system
	check 'bad settings are refused' on m65665 bad_settings
	check 'bad overlays are refused' bad_overlays
	check 'open debugfs files fail cleanly after an unbind' on m65665 unbind_with_files_open
}

main() {
	local chip line switch='compatible = "regulator-fixed"; regulator-name = "pin"; enable-active-high;'

	for chip in "${CHIPS[@]}" m12345; do
		bus_overlay "$chip" "$chip"
	done
	bus_overlay smbus m65665 'tvpip,smbus-only; clock-frequency = <400000>;'
	bus_overlay expanded m65617 'tvpip,expanded-read;'
	# A fixed regulator is the one stock driver that will set a line for us.
	for line in 0 1; do
		overlay "low$line" "switch { $switch gpio = <&pins $line 0>; };"
		overlay "high$line" "switch { $switch gpio = <&pins $line 0>; regulator-always-on; };"
	done
	echo '/dts-v1/; /plugin/;
		&{/} { pins: i2c { gpio-controller; #gpio-cells = <2>; }; };' >"$SCRATCH/pins.dtso"
	# Hundreds of processes, which the debug kernel makes several times dearer.
	in_lab --kernel fast --unbound --chip m65617 --overlay "$SCRATCH/pins.dtso" -- check_behaviour
	in_lab --unbound -- check_memory_and_locks
}

suite_main "$@"
