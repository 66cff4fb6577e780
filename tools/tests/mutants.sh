#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Puts one wrong bit at a time into a copy of each chip's table, and forces each
# condition of the poller's pure code to be false and true. Each must make a KUnit
# case fail; a mutant that does not build or boot proves nothing.
. "${0%/*}/lib.sh"

# File | text | its replacement.
MUTANTS=(
	'm65664.c|0x06, 5, 5, "HIMPRV"|0x06, 4, 4, "HIMPRV"'
	'm65664.c|"BG_START", 0x0f|"BG_START", 0x0e'
	'm65664.c|0x0d, 5, 4, "DCONT"|0x06, 5, 4, "DCONT"'
	'm65664.c|COMB_FILTER, .flags = TVPIP_INVERTED|COMB_FILTER'
	'm65664.c|"PINOE", 0xe6|"PINOE", 0xe7'
	'm65665.c|TVPIP_CODES(2, 0, 3)|TVPIP_CODES(2, 1, 3)'
	'm65665.c|"INV_RFF", 0, TVPIP_INVERT_MAIN|"INV_RFF", 0, TVPIP_INVERT_INSET'
	'm65665.c|TVPIP_PAL_REF(0x26)|TVPIP_PAL_REF(0x24)'
	'm65665.c|TVPIP_NO_COLOR, .inverted = true|TVPIP_NO_COLOR'
	'm65665.c|"VCHIP_ONLY", 1|"VCHIP_ONLY", 0'
	'm65669.c|0x06, 5, 4, "DCONT"|0x06, 4, 4, "DCONT"'
	'm65669.c|"BG_START", 0x0e|"BG_START", 0x0f'
	'm65669.c|0x0d, 2, 0, "INVLEVEL"|0x0d, 3, 1, "INVLEVEL"'
	'm65669.c|"BGY_EDGE", 0xc|"BGY_EDGE", 0x8'
	'm65669.c|"PINOE", 0xff|"PINOE", 0x7f'
	'm65617.c|"size-h", 1, TVPIP_SIZE, .flags = TVPIP_INVERTED|"size-h", 0, TVPIP_SIZE, .flags = 0'
	'm65617.c|"vxs", 0x29|"vxs", 0x2a'
	'm65617.c|BRIGHTNESS, .flags = TVPIP_SIGNED|BRIGHTNESS'
	'm65617.c|"dft-sg", 1|"dft-sg", 0'
	'm65617.c|"wdof", 0x1e, BIT(7)|"wdof", 0x1e, BIT(6)'
	'mc44460.c|"STIL0", 0, TVPIP_FREEZE|"STIL0", 1, TVPIP_FREEZE, .flags = TVPIP_INVERTED'
	'mc44460.c|TVPIP_CENTRED|TVPIP_SIGNED'
	'mc44460.c|.off_code = 2|.off_code = 0'
	'mc44460.c|0x05, 4, 4, "PBL0"|0x05, 3, 3, "PBL0"'
	'mc44460.c|0x0c, 1, 0, "PIPFILL"|0x0b, 1, 0, "PIPFILL"'
	'm6566x.h|"VYA", 0x44|"VYA", 0x45'
	'm6566x.h|"SET_VCHIP", 0x15, 0x17|"SET_VCHIP", 0x15, 0x16'
	'm65664-m65669.h|TVPIP_CODES(2, 3, 0)|TVPIP_CODES(2, 1, 0)'
)

kunit_report() {
	bash "$COPY/tools/tests/suites/kunit.sh" 2>&1 || true
}

passes_unchanged() {
	expect_match "$(kunit_report)" '^ok - KUnit: every suite ran and passed'
}

is_caught() {
	local file=$COPY/drivers/media/i2c/tvpip/$1 original report

	original=$(<"$file")
	[[ $original == *"$2"* ]]
	echo "${original/"$2"/"$3"}" >"$file"
	report=$(kunit_report)
	echo "$original" >"$file"
	expect_match "$report" '^not ok - KUnit: [a-z_]+$'
}

run_poller_suite() {
	printf tvpip-poller >/sys/module/kunit/parameters/filter_glob
	modprobe tvpip-core "mutant=$1"
	modprobe tvpip-kunit
	dmesg -t
}

# poller_fares MUTANT RESULT: a boot each, because KASAN under UML cannot load a module twice.
poller_fares() {
	expect_match "$(ROOT=$COPY in_lab --unbound -- run_poller_suite "$1")" "^$2 1 tvpip-poller"
}

main() {
	local mutant file text wrong

	# Beside the other cached builds, so that the next run reuses this one's.
	COPY=$WORK/mutants
	rsync -a --checksum --no-times --delete --exclude=/.git --exclude=/build "$ROOT/" "$COPY/"
	check 'the unchanged copy passes' passes_unchanged
	for mutant in "${MUTANTS[@]}"; do
		IFS='|' read -r file text wrong <<<"$mutant"
		check "$file: $wrong is caught" is_caught "$file" "$text" "$wrong"
	done

	"$ROOT/tools/tests/switch-conditions" \
		"$COPY"/drivers/media/i2c/tvpip/tvpip-{reading,counting,timing}.c >"$SCRATCH/conditions"
	check 'the poller passes with no condition forced' poller_fares 0 ok
	while read -r mutant text; do
		check "$text ($mutant) is caught" poller_fares "$mutant" 'not ok'
	done <"$SCRATCH/conditions"
}

suite_main "$@"
