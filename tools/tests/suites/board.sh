#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Supply, reset, suspend, brown-outs, and what a board may get wrong.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"

REGULATOR=/sys/bus/platform/drivers/reg-fixed-voltage
EXPANDED='PROPERTIES=mitsubishi,expanded-read;'
SMBUS='BUS_PROPERTIES=tvpip,smbus-only;'

stays_powered_while_idle() {
	sleep 60
	expect "$(<"$EMU/powered")" 1
	sd -c pip_enable=1
}

waits_for_its_supply() {
	echo "$DEVICE" >"$DRIVER/unbind"
	expect "$(<"$EMU/powered")" 0
	echo regulator >"$REGULATOR/unbind"
	# Whether this reports the deferral depends on who defers: the driver or its core.
	echo "$DEVICE" >/sys/bus/i2c/drivers_probe || true
	expect_match "$(</sys/kernel/debug/devices_deferred)" "^$DEVICE.*(vdd-supply|regulator)"
	echo regulator >"$REGULATOR/bind"
	sleep 3
	sd -c pip_enable=1
}

# power_cycle RELEASE_MS: binds a chip whose reset has only just begun. Sets $bind_ms.
power_cycle() {
	local began

	echo "$DEVICE" >"$DRIVER/unbind"
	emu "reset_release_ms=$1" suspend_cuts_power=1
	suspend_devices
	began=${EPOCHREALTIME/./}
	echo "$DEVICE" >"$DRIVER/bind"
	bind_ms=$(((${EPOCHREALTIME/./} - began) / 1000))
}

# 100 kOhm and 10 uF take 1.2 s.
waits_for_a_slow_reset() {
	local bind_ms ready_ms

	power_cycle 0
	ready_ms=$bind_ms
	power_cycle 1200
	holds "$bind_ms >= 1200 && $bind_ms < 1250 + $ready_ms && $ready_ms < 500"
	expect_match "$(status_log)" 'bus errors 0,'
	suspend_devices
	sd -c pip_x=11
}

settings_survive_suspend() {
	local before

	tvpip-stress walk "$seed" 300 "$SUBDEV"
	before=$(registers)
	emu suspend_cuts_power=1
	suspend_devices
	sleep 3
	expect "$(registers)" "$before"
	bus_is_silent
}

a_capture_survives_suspend() {
	exec 5<"$SUBDEV" 6</dev/media0
	emu suspend_cuts_power=1
	(sleep 2 && suspend_devices) &
	capture -n 400
	wait $!
	holds 'gaps > 0 && repeated + wrong + malformed == 0 && pairs > 300'
}

# repairs_a_brownout COMMAND...: while COMMAND keeps the driver polling.
repairs_a_brownout() {
	local before wait

	sd -c pip_enable=1,pip_x=99,slicer_level=100
	before=$(registers)
	"$@" >/dev/null &
	for wait in 0.1 0.7 1.3; do
		sleep "$wait"
		emu brownout=1
		[[ $(registers) != "$before" ]]
		sleep 2
		expect "$(registers)" "$before"
	done
	stop $!
	expect_match "$(dmesg)" 'the chip lost its settings'
}

# repairs_an_idle_brownout COMMAND...: the only thing that happens after it.
repairs_an_idle_brownout() {
	local before

	sd -c pip_enable=1,pip_x=99
	before=$(registers)
	emu brownout=1
	bus_is_silent
	"$@"
	expect "$(registers)" "$before"
}

open_node() {
	: <"$1"
}

claims_no_match() {
	emu readback=0
	rebind
	expect_match "$(status_log)" 'Registers: unknown.*pip_rewrite'
	repairs_an_idle_brownout sd -c pip_rewrite=1
}

trusts_a_chip_that_does_not_read_back() {
	emu readback=0
	rebind
	emu writes=0
	captures_whole -r -n 100
	expect "$(<"$EMU/writes")" ''
	expect_match "$(dmesg)" 'registers do not read back'
}

subscribe() {
	exec v4l2-ctl -d "$SUBDEV" --poll-for-event source_change
}

switched() {
	check "$CHIP: stays powered while idle" stays_powered_while_idle
	check "$CHIP: waits for its supply" waits_for_its_supply
	check "$CHIP: settings survive a suspend in which it cuts its supply" settings_survive_suspend
	[[ $CHIP == m65617 ]] ||
		check "$CHIP: waits for a slow reset after it switches its supply on" waits_for_a_slow_reset
}

unswitched() {
	check "$CHIP: settings survive a suspend in which the board cuts the supply" \
		settings_survive_suspend
	if has_slicer; then
		check "$CHIP: a capture survives a suspend in which the board cuts the supply" a_capture_survives_suspend
		check "$CHIP: repairs a brown-out while capturing" repairs_a_brownout cat "$VBI"
		check "$CHIP: repairs a brown-out for a subscriber" repairs_a_brownout subscribe
		check "$CHIP: repairs a brown-out when the sub-device is opened" \
			repairs_an_idle_brownout open_node "$SUBDEV"
		check "$CHIP: repairs a brown-out when the VBI node is opened" \
			repairs_an_idle_brownout open_node "$VBI"
		check "$CHIP: sees no brown-out where it cannot read back" \
			trusts_a_chip_that_does_not_read_back
	fi
	check "$CHIP: unread registers are not said to match, and can be rewritten" claims_no_match
	[[ $CHIP == m6566[49] ]] ||
		check "$CHIP: waits for a slow reset on a supply that it cannot see" waits_for_a_slow_reset
}

# syncs_are MHP0 MVP0 HOW
syncs_are() {
	check "$CHIP: takes the sync levels $3" expect_fields "03 MHP0 $1" "03 MVP0 $2"
}

# endpoint PORT PROPERTIES
endpoint() {
	echo "ports { #address-cells = <1>; #size-cells = <0>; port@$1 { reg = <$1>; endpoint { $2 }; }; };"
}

sees_the_signal() {
	emu signal=0
	expect_match "$(sd --get-detected-standard)" '= 0x00000000'
	emu signal=1
	expect_match "$(sd --get-detected-standard)" NTSC-M
}

# works HOW
works() {
	check "$CHIP: works $1" sees_the_signal
}

is_refused() {
	[[ ! -e $SUBDEV ]]
	expect_match "$(dmesg)" "$CHIP $DEVICE: .*$1"
}

# refused MESSAGE
refused() {
	check "$CHIP: the probe fails with '$1'" is_refused "$1"
}

main() {
	local chip

	for chip in m65665 m65617 mc44460; do
		board "$chip" SWITCHED -- switched
	done
	for chip in "${ALL_CHIPS[@]}"; do
		board "$chip" -- unswitched
	done
	board m65617 'BUS_PROPERTIES=tvpip,expanded-read;' "$EXPANDED" -- works 'with the expanded read'
	board mc44460 "$SMBUS" -- works 'over SMBus'
	board m65617 "$SMBUS" "$EXPANDED" -- refused 'mitsubishi,expanded-read needs I2C_M_NOSTART'
	board m65665 'PROPERTIES=mitsubishi,switch-delay = <16>;' \
		-- refused 'mitsubishi,switch-delay is 16, but must be 0 to 15'
	board m65665 'PROPERTIES=mitsubishi,rgb-output = <0>;' \
		-- refused 'mitsubishi,rgb-output is a flag'
	board mc44460 "PROPERTIES=$(endpoint 2 'hsync-active = <0>;')" -- syncs_are 1 0 'from an endpoint'
	board mc44460 "PROPERTIES=hsync-active = <1>; $(endpoint 0 'hsync-active = <0>; vsync-active = <0>;')" \
		-- syncs_are 0 1 'from its own node before those of an endpoint'
	run_boards
}

suite_main "$@"
