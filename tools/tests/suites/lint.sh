#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The static checks, each with one planted fault that shows that it can fail.
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/gates.sh"

EMULATOR=drivers/media/test-drivers/tvpip-emu

# project_files [FIND TEST...]: leaves out what builds make.
project_files() {
	find . \( -name .git -o -path ./build \) -prune -o -type f ! -name '*.mod.c' "$@" -printf '%P\n' |
		sort
}

# A warning on record may have been mended since, so then build afresh.
kernel_code_is_clean() {
	local dir kernel

	kernel=$("$LAB/kernel" debug)
	dir=$(modules_dir "$kernel" 0)
	(lock "$dir" && if [[ -s $dir/warnings ]]; then rm -r "$dir"; fi)
	build_checked_modules "$kernel" "$(mktemp -d "$SCRATCH/modules.XXXX")" || return
	cd "$dir/source" || return
	silent cat "$dir/warnings"
}

all_kernel_code_is_clean() {
	kernel_code_is_clean
	ls {drivers/media/i2c/tvpip/tvpip-core,"$EMULATOR"/tvpip-emu,kunit/tvpip-kunit}.ko
}

# By the compiler's own list of what each object included. Newer kernels give
# those paths relative to the modules' directory.
foreign_headers() {
	sed -n 's|^  \([^ ]*\) \\$|\1|p' "$1"/.*.o.cmd | sort -u |
		xargs realpath -qe --relative-base=. | grep -v -e ^/ -e "^$1/"
}

emulator_is_independent() {
	kernel_code_is_clean
	expect "$(foreign_headers "$EMULATOR")" ''
	expect_match "$(foreign_headers kunit)" ^drivers/media/i2c/tvpip/
}

# Kbuild passes over sparse without a word if it does not like its version.
kernel_build_catches() {
	plant_module "$SCRATCH/planted" "$ONLY_W1_OBJECTS $ONLY_SPARSE_OBJECTS"
	ROOT=$SCRATCH/planted WORK=$SCRATCH/planted-work
	expect_failure 'unused-const.*plain integer' kernel_code_is_clean
}

# The lab's own build will do, unless it has ever said anything.
programs_are_clean() {
	[[ -s $PROGRAMS/warnings ]] || return 0
	silent make -sk -C tools "O=$SCRATCH/programs"
	: >"$PROGRAMS/warnings"
}

# on_changed CHECKER KEY FILE...: passes over a file whose present text has passed
# under that KEY, which stands for all else that the verdict depends on.
on_changed() {
	local record sums status=0

	holds "$# > 50"
	record=$CACHE/passed-$1-$({ echo "$2" && declare -f "$1"; } | digest)
	touch "$record"
	while mapfile -t -n 16 -u 3 sums && ((${#sums[@]})); do
		"$1" "${sums[@]#*  }" && printf '%s\n' "${sums[@]}" >>"$record" || status=1
	done 3< <(sha256sum "${@:3}" | grep -vxFf "$record")
	return "$status"
}

# checkpatch learns V4L2's mixed-case names from a tree of one header. Bindings
# are looked up in a whole tree, when the drivers are exported to one.
checkpatch() {
	local tree=$SCRATCH/tree bindings=Documentation/devicetree/bindings source files

	source=$("$LAB/kernel" source)
	mkdir -p "$tree"/{include,"$bindings"}
	cp -p "$source/include/uapi/linux/videodev2.h" "$tree/include"
	touch "$tree/$bindings/vendor-prefixes.yaml"
	mapfile -t files < <(realpath -- "$@")
	silent env -C "$tree" perl "$source/scripts/checkpatch.pl" --strict --no-tree --root=. \
		--ignore UNDOCUMENTED_DT_STRING --quiet --terse --no-summary --show-types -f "${files[@]}"
}

c_is_kernel_style() {
	local files

	mapfile -t files < <(project_files -name '*.[ch]')
	on_changed checkpatch "$("$LAB/kernel" source)" "${files[@]}"
}

checkpatch_catches() {
	printf '%s\n' '// SPDX-License-Identifier: GPL-2.0' 'static int sum = 1+2;' >"$SCRATCH/planted.c"
	expect_failure CHECK:SPACING checkpatch "$SCRATCH/planted.c"
}

lint_scripts() {
	shellcheck --external-sources --format=gcc "$@"
}

scripts_are_clean() {
	local scripts sourced

	mapfile -t scripts < <(project_files -size -100k |
		xargs -d '\n' grep -lIE '^(#!.*[/ ](ba)?sh\b|# shellcheck shell=)' |
		grep -v '\.rst$' | cat - <(project_files -name '*.sh') | sort -u)
	sourced=$(grep -l '^# shellcheck shell=' "${scripts[@]}" | xargs -d '\n' cat .shellcheckrc)
	on_changed lint_scripts "$(shellcheck --version)$sourced" "${scripts[@]}"
}

shellcheck_catches() {
	# shellcheck disable=SC2016
	printf '%s\n' '#!/bin/sh' 'rm $1' >"$SCRATCH/planted.sh"
	expect_failure 'planted.*SC2086' lint_scripts "$SCRATCH/planted.sh"
}

versions_stay_in_compat() {
	expect "$(project_files -name '*.[ch]' |
		xargs -d '\n' grep -lE 'LINUX_VERSION|KERNEL_(VERSION|BEFORE|FROM)' | xargs)" \
		"drivers/media/i2c/tvpip/tvpip-compat.h $EMULATOR/compat.h"
}

# The drivers' tables say which chips there are. The scripts take theirs from the udev rules.
lists_name_every_chip() {
	local tables chip file

	tables=$(tvpip-registers | awk '/^---/ { print tolower(name) }
		/control slicer_line/ { print tolower(name), "slicer" } /^[A-Z]/ { name = $0 }' | sort)
	expect "$({ printf '%s\n' "${CHIPS[@]}" && printf '%s slicer\n' "${SLICER_CHIPS[@]}"; } | sort)" \
		"$tables"
	for chip in "${CHIPS[@]}"; do
		for file in Kbuild dkms.conf kunit/.kunitconfig "dt-bindings/overlays/$chip.dtso"; do
			grep -qi "$chip" "$file" || expect "$file" "one that names the $chip"
		done
	done
}

main() {
	"$LAB/packages" shellcheck perl || return

	check "kernel code has no W=1 or sparse warning" all_kernel_code_is_clean
	check "W=1 and sparse each catch a planted fault" kernel_build_catches
	check "the emulator includes no header of the drivers" emulator_is_independent
	check "only the compat headers ask for the kernel's version" versions_stay_in_compat
	check "the udev rules, Kbuild, dkms.conf and the overlays name every chip" lists_name_every_chip
	check "the programs have no compiler warning" programs_are_clean
	check "all C passes checkpatch --strict" c_is_kernel_style
	check "checkpatch catches what only --strict minds" checkpatch_catches
	check "all scripts pass shellcheck" scripts_are_clean
	check "shellcheck catches an unquoted variable" shellcheck_catches
}

suite_main "$@"
