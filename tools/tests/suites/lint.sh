#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The static checks, each followed by a planted fault that it must catch.
# shellcheck source=tools/tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/tests/gates.sh
. "$ROOT/tools/tests/gates.sh"

EMULATOR=drivers/media/test-drivers/tvpip-emu

# project_files [FIND TEST...]: leaves out what builds make.
project_files() {
	find . \( -name .git -o -path ./build \) -prune -o -type f ! -name '*.mod.c' "$@" -printf '%P\n' |
		sort
}

# kernel_build DIR [MAKE ARGUMENT...]
kernel_build() {
	silent make -sk -j2 -C "$1" "KDIR=$KERNEL" ARCH=um W=1 C=1 "${@:2}"
}

kernel_code_is_clean() {
	copy_kernel_sources "$SCRATCH/kernel"
	kernel_build "$SCRATCH/kernel" TVPIP_LAB=1
	ls "$SCRATCH"/kernel/{drivers/media/i2c/tvpip/tvpip-core,"$EMULATOR"/tvpip-emu,kunit/tvpip-kunit}.ko
}

kernel_build_catches() {
	local dir

	dir=$(mktemp -d "$SCRATCH/planted.XXXX")
	plant_module "$dir" "$1"
	expect_failure "$2" kernel_build "$dir"
}

programs_build() {
	silent make -sk -C "$1" "O=$(mktemp -d "$SCRATCH/programs.XXXX")" CFLAGS='-O1 -Werror'
}

programs_build_catches() {
	mkdir -p "$SCRATCH/tools/planted"
	cp tools/Makefile "$SCRATCH/tools"
	printf '%s\n' 'PROGRAMS += planted' 'planted_SOURCES := planted/main.c' \
		>"$SCRATCH/tools/planted/build.mk"
	echo 'int main(void) { int unused; return 0; }' >"$SCRATCH/tools/planted/main.c"
	expect_failure 'unused variable' programs_build "$SCRATCH/tools"
}

checkpatch() {
	silent perl "$KERNEL/source/scripts/checkpatch.pl" --strict --no-tree --quiet --terse \
		--no-summary --show-types -f "$@"
}

c_is_kernel_style() {
	local files

	mapfile -t files < <(project_files -name '*.[ch]')
	expect_match "${files[*]}" 'drivers/.*tools/'
	checkpatch "${files[@]}"
}

checkpatch_catches() {
	printf '%s\n' '// SPDX-License-Identifier: GPL-2.0' 'static int sum = 1+2;' >"$SCRATCH/planted.c"
	expect_failure CHECK:SPACING checkpatch "$SCRATCH/planted.c"
}

check_scripts() {
	local scripts

	mapfile -t scripts < <(project_files -size -100k |
		xargs -d '\n' grep -lIE '^(#!.*[/ ](ba)?sh\b|# shellcheck shell=)' |
		grep -v '\.rst$' | cat - <(project_files -name '*.sh') | sort -u)
	shellcheck --external-sources --format=gcc "${scripts[@]}"
}

shellcheck_catches() {
	mkdir "$SCRATCH/scripts"
	cd "$SCRATCH/scripts" || return
	# shellcheck disable=SC2016
	printf '%s\n' '#!/bin/sh' 'rm $1' >planted
	expect_failure 'planted.*SC2086' check_scripts
}

# is_independent DIR: by the compiler's own list of what each object included.
is_independent() {
	local records=("$1/$EMULATOR"/.*.o.cmd) included

	included=$(sed -n "s|^ *\($1/[^ ]*\) .*|\1|p" "${records[@]}")
	[[ $included ]] || return
	! xargs realpath --relative-to="$1" <<<"$included" | sort -u | grep -v "^$EMULATOR/"
}

independence_catches() {
	local dir=$SCRATCH/dependent

	plant_module "$dir" '#include "../../i2c/tvpip/shared.h"'
	mkdir -p "$dir/${EMULATOR%/*}"
	mv "$dir/drivers/media/i2c/tvpip" "$dir/$EMULATOR"
	mkdir "$dir/drivers/media/i2c/tvpip"
	touch "$dir/drivers/media/i2c/tvpip/shared.h"
	kernel_build "$dir" TVPIP_LAB=1
	expect_failure drivers/media/i2c/tvpip/shared.h is_independent "$dir"
}

main() {
	"$LAB/packages" sparse shellcheck perl || return
	KERNEL=$("$LAB/kernel" debug) || return

	check "kernel code has no W=1 or sparse warning" kernel_code_is_clean
	check "W=1 catches an unused constant" kernel_build_catches "$ONLY_W1_OBJECTS" unused-const
	check "sparse catches 0 as a pointer" kernel_build_catches "$ONLY_SPARSE_OBJECTS" 'plain integer'
	check "the emulator includes no header of the drivers" is_independent "$SCRATCH/kernel"
	check "a shared header is caught" independence_catches
	check "the programs have no compiler warning" programs_build tools
	check "the compiler catches an unused variable" programs_build_catches
	check "all C passes checkpatch --strict" c_is_kernel_style
	check "checkpatch catches what only --strict minds" checkpatch_catches
	check "all scripts pass shellcheck" check_scripts
	check "shellcheck catches an unquoted variable" shellcheck_catches
}

suite_main "$@"
