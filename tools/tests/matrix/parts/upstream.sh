#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# After "make upstream", the kernel's own builds and checks accept the project.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/packaging/boards.sh"
. "$ROOT/tools/packaging/upstream/tree.sh"

DRIVERS=drivers/media/i2c/tvpip
MANUAL=admin-guide/media/tvpip
SCHEMAS=Documentation/devicetree/bindings
WITH_DT_SCHEMA=$ROOT/tools/packaging/upstream/with-dt-schema

kunit_passes() {
	local chip symbols

	run_kunit --timeout=900 | tee "$SCRATCH/kunit.log"
	# kunit.py is content with suites that are all skipped.
	expect_match "$(<"$SCRATCH/kunit.log")" 'Ran [1-9][0-9]* tests: passed: [0-9]+$'
	symbols=$(nm "$OBJECTS/kunit/vmlinux" | grep -E '_driver_init$')
	for chip in "${CHIPS[@]}"; do
		expect_match "$symbols" " ${chip}_driver_init$"
	done
}

modules_build() {
	local objects=$OBJECTS/kunit name

	for name in "${CHIPS[@]}" tvpip_kunit_test; do
		"$TREE/scripts/config" --file "$objects/.config" --module "VIDEO_${name^^}"
	done
	make -s -C "$TREE" "O=$objects" ARCH=um olddefconfig
	make -s "-j$(nproc)" -C "$TREE" "O=$objects" ARCH=um
	for name in tvpip-core "${CHIPS[@]}" kunit/tvpip-kunit; do
		grep -qE "^$DRIVERS/$name\.k?o$" "$objects/modules.order"
		expect "$(modinfo -F intree "$objects/$DRIVERS/$name.ko")" Y
	done
}

kernel_doc() {
	silent "$TREE/scripts/kernel-doc" -none -Wall "$@"
}

checkpatch() {
	silent env -C "$TREE" scripts/checkpatch.pl --strict --quiet --terse --no-summary -f "$@"
}

planted_faults_are_caught() {
	printf '%s\n' '// SPDX-License-Identifier: GPL-2.0' '/**' ' * struct planted - a fault' ' */' \
		'struct planted {' '	int undescribed[1+2];' '};' >"$SCRATCH/planted.c"
	expect_failure undescribed kernel_doc "$SCRATCH/planted.c"
	expect_failure 'CHECK: spaces preferred' checkpatch "$SCRATCH/planted.c"
}

# The target succeeds whatever it finds, and the kernel's other schemas may have
# faults of their own: so go by its stamps, and by what it says of these chips.
bindings_pass() {
	local built=$OBJECTS/dt/$SCHEMAS names schema said
	local planted=$TREE/$SCHEMAS/media/i2c/motorola,planted.yaml

	sed 's/mc44460/planted/; s/switch-delay = <6>/switch-delay = <16>/' \
		dt-bindings/media/i2c/motorola,mc44460.yaml >"$planted"
	names=$(printf '%s:' "${schemas[@]##*/}")${planted##*/}
	rm -f "$built"/.{dt-binding,yamllint}.checked "$built"/media/i2c/*.example.*
	"$WITH_DT_SCHEMA" make -s -C "$TREE" "O=$OBJECTS/dt" "DT_SCHEMA_FILES=$names" \
		dt_binding_check 2>&1 | tee "$SCRATCH/bindings.log"
	rm "$planted"

	ls "$built"/.{dt-binding,yamllint}.checked
	for schema in "${schemas[@]##*/}"; do
		ls "$built/media/i2c/${schema%.yaml}.example.dtb"
	done
	said=$(grep -E 'm656[0-9]{2}|mc44460|mitsubishi|motorola|sdtv-standards|sync-active' \
		"$SCRATCH/bindings.log")
	expect_match "$said" 'planted.*16 is greater than the maximum of 15'
	expect "$(grep -v planted <<<"$said")" ''
}

# complaints DTB: from the log of all boards.
complaints() {
	awk -v file="$1:" 'index($0, file) == 1 { print substr($0, length(file) + 1) }' \
		"$SCRATCH/boards.log" | sed 's/\b[0-9]\+\b/N/g' | sort
}

# Against all of the kernel's schemas, which the boards do not meet by themselves.
overlays_add_no_complaint() {
	local board row merged=() wrong=$SCRATCH/wrong.dtb

	for board in "${BOARDS[@]}"; do
		read -rd '' -a row <<<"$board" || true
		board=$(apply_to_board "$SCRATCH" "${row[@]:0:2}")
		merged+=("$board")
	done
	cp "$board" "$wrong"
	fdtput "$wrong" "${row[2]%/*}" no-such-property
	"$WITH_DT_SCHEMA" dt-validate -m -s "$OBJECTS/dt/$SCHEMAS/processed-schema.json" \
		"$SCRATCH"/*.dtb 2>&1 | tee "$SCRATCH/boards.log"

	for board in "${merged[@]}"; do
		expect "$(comm -13 <(complaints "${board%+*}.dtb") <(complaints "$board"))" ''
	done
	expect_match "$(complaints "$wrong")" 'i2c-mux@.*no-such-property'
}

manual_builds_alone() {
	mkdir "$SCRATCH/project"
	cp -r Makefile Documentation drivers include tools "$SCRATCH/project"
	make -s -C "$SCRATCH/project" docs
	ls "$SCRATCH/project/build/docs/index.html"

	printf '\n.. toctree::\n\n   no-such-page\n' >>"$SCRATCH/project/Documentation/index.rst"
	expect_failure no-such-page make -s -C "$SCRATCH/project" docs
}

# Not with -W: the kernel's extensions also warn of image tools that they miss.
manual_warnings() {
	rm -rf "$OBJECTS/docs"
	PATH=/usr/bin:$PATH make -s -C "$TREE" "O=$OBJECTS/docs" "SPHINXDIRS=$MANUAL" \
		"SPHINXOPTS=-w $SCRATCH/sphinx.log" htmldocs >&2
	ls "$OBJECTS/docs/Documentation/output/$MANUAL/index.html" >&2
	sed -nE '/\.rst|tvpip/p' "$SCRATCH/sphinx.log"
}

manual_builds_in_the_tree() {
	local warnings planted=$TREE/Documentation/$MANUAL/planted.rst

	printf 'In no toctree\n=============\n' >"$planted"
	warnings=$(manual_warnings)
	rm "$planted"
	expect_match "$warnings" 'planted\.rst.*toctree'
	expect "$(grep -v planted <<<"$warnings")" ''
}

main() {
	local sources schemas=(dt-bindings/media/i2c/*.yaml)

	set -o pipefail
	"$LAB/packages" perl python3-sphinx python3-ply python3-git python3-yaml kmod || return
	prepare_tree
	KERNEL=$TREE
	schemas=("${schemas[@]/#dt-bindings/$SCHEMAS}")
	sources=("$TREE/$DRIVERS"/{,kunit/}*.[ch] "$TREE/include/uapi/linux/tvpip.h")

	check "in a kernel tree, the drivers build in and kunit.py passes" kunit_passes
	check "in a kernel tree, the drivers and suites build as modules" modules_build
	check "kernel-doc has no warning" kernel_doc "${sources[@]}"
	check "checkpatch --strict has no remark" checkpatch "${sources[@]#"$TREE/"}" "${schemas[@]}" \
		"$DRIVERS"/{,kunit/}{Kconfig,Makefile}
	check "kernel-doc and checkpatch catch planted faults" planted_faults_are_caught
	check "dt_binding_check faults a planted example and none of ours" bindings_pass
	check "the overlays add no complaint to any board" overlays_add_no_complaint
	check "the manual builds without a warning, and not with a dead link" manual_builds_alone
	check "in a kernel tree, Sphinx warns of a planted page and nothing else" manual_builds_in_the_tree
}

suite_main "$@"
