#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What release 0.2.0 offered is still offered. released/0.2.0.txt has each line that
# "describe" printed then, under the boards that printed it. It must never be changed.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"

# Between them, a chip's two boards give each of its properties a value that is not the default.
SLICERS='rgb-output display-timing=5 pal-m-trim=13 burst-gate-start=49 switch-delay=11 invert-chroma
	sync-delay=2 invert-inset-field pal-ident-threshold=13 free-run-trim=13 pal-m-threshold=209
	sync-source="external" port-output="high"'
SLICERS_B='invert-main-field sync-source="analog" port-output="burst-gate"'
declare -A BOARDS=(
	[m65664-a]="$SLICERS async-main-sync input-level=1"
	[m65664-b]="$SLICERS_B line-based-read"
	[m65669-a]="$SLICERS line-based-read"
	[m65669-b]='async-main-sync invert-main-field sync-source="sync-pin" port-output="burst-gate"'
	[m65665-a]="$SLICERS mono-threshold=2"
	[m65665-b]="$SLICERS_B sdtv-standards=0x1500"
	[m65617-a]='invert-inset-field expansion-port=1 sync-source="external" burst-u=168 burst-v=128
		burst-sync-source="hd" switch-delay=11 clamp-position=1 burst-gate-start=49
		main-hsync-source="vd" burst-gate-output=34 main-sync-threshold=1 display-timing=8'
	[m65617-b]='sync-source="analog" burst-sync-source="vd" main-hsync-source="analog"
		main-vsync-source="analog"'
	[mc44460-a]='clamp-position=7 hsync-active=0'
	[mc44460-b]='switch-delay=7 vsync-active=0'
)

describe() {
	sd -L | sed -E 's/ value=.*//; s/[[:space:]]+/ /g; s/^ //' |
		awk '$2 ~ /^0x/ { control = $1; print } $1 ~ /^[0-9]+:$/ { print control, $0 }'
	grep -E ' property ' "/sys/kernel/debug/tvpip-$DEVICE/fields" | tr -s ' '
	registers
}

keeps() {
	local released

	released=$(awk -v "board=$1" '/^\[/ { wanted = index($0, board); next } wanted' \
		"$ROOT/tools/tests/released/0.2.0.txt")
	holds "$(wc -l <<<"$released") > 40"
	expect "$(grep -vxFf <(describe) <<<"$released")" ''
}

main() {
	local name vendor properties

	for name in "${!BOARDS[@]}"; do
		vendor=$(compatible_of "${name%-*}")
		properties=$(tr -s '[:space:]' '\n' <<<"${BOARDS[$name]}" |
			sed -E "s/=([0-9].*)/=<\\1>/; s/\$/;/; /-active|^sdtv/!s/^/${vendor%,*},/" | tr '\n' ' ')
		board "${name%-*}" "PROPERTIES=$properties" -- \
			check "$name: the released controls, properties and bits are all there" keeps "$name"
	done
	run_boards
}

suite_main "$@"
