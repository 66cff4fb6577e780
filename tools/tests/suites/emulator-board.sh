#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The emulated board: the bus's timing and faults, the pins, and the module itself.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/emulator-lib.sh"

# takes MICROSECONDS COMMAND...: lasts that long in simulated time, to within 2 %.
takes() {
	local start=${EPOCHREALTIME/./} elapsed

	"${@:2}"
	elapsed=$((${EPOCHREALTIME/./} - start))
	holds "$elapsed >= $1 && $elapsed <= $1 * 102 / 100"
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

bus_and_pins() {
	emulated m65665 'a transfer takes its time on the wire' bus_time
	emulated m65665 'a controller adds its latency and its timeouts' slow_controller
	emulated m65665 'chosen transfers fail, whole or half way' failed_transfers
	emulated m65665 'random failures repeat with their seed' seeded_nacks
	emulated m65665 'a write waits while another device holds the bus' bus_hog
	check 'emulated m65617: answers 1.2 s after RESET is released' pin 0 1
	check 'emulated m65617: answers 1.2 s after its supply comes on' pin 1 0
	check 'emulator: the parameter "chips" makes a bus for each' module_parameter
}

memory_and_locks() {
	emulated m65665 'a suspend cuts the power only on request' suspend_system
	emulated m65665 'a bad setting is refused and changes nothing' bad_settings
	emulated m65665 'open debugfs files fail cleanly after an unbind' unbind_with_files_open
	check 'emulator: a bad overlay is refused, and an unknown chip named' bad_overlays
}

main() {
	local line switch='compatible = "regulator-fixed"; regulator-name = "pin"; enable-active-high;'

	bus_overlay m65665
	bus_overlay m12345
	# A fixed regulator is the one stock driver that will set a line for us.
	for line in 0 1; do
		overlay "low$line" "switch { $switch gpio = <&pins $line 0>; };"
		overlay "high$line" "switch { $switch gpio = <&pins $line 0>; regulator-always-on; };"
	done
	echo '/dts-v1/; /plugin/;
		&{/} { pins: i2c { gpio-controller; #gpio-cells = <2>; }; };' >"$SCRATCH/pins.dtso"
	in_lab --kernel fast --unbound --chip m65617 --overlay "$SCRATCH/pins.dtso" -- bus_and_pins
	in_lab --unbound -- memory_and_locks
}

suite_main "$@"
