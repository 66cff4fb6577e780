# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the suites that drive the emulator alone, with i2c-tools. They start hundreds of
# processes, so most use the fast kernel. Source lib.sh first.

. "$ROOT/tools/tests/driver-lib.sh"

# overlay NAME TEXT: compiles TEXT, as children of the root node.
overlay() {
	echo "/dts-v1/; /plugin/; &{/} { $2 };" | dtc -q -@ -I dts -O dtb -o "$SCRATCH/$1.dtbo"
}

# bus_overlay CHIP[-VARIANT] [PROPERTIES]
bus_overlay() {
	overlay "$1" "emu { compatible = \"tvpip,i2c-emulator\"; tvpip,chip = \"${1%-*}\"; ${2-} };"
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

# emulated OVERLAY NAME COMMAND...: a check on such a bus.
emulated() {
	check "emulated $1: $2" on "$1" "${@:3}"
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
