#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Debian's oldest and newest amd64 kernels, with the drivers that DKMS builds from
# the package and the chips added through sysfs.
# shellcheck source=tools/tests/lib.sh
. "$(dirname "$0")/../../lib.sh"

SUITES=(bookworm trixie-backports)

in_system() {
	"$LAB/debian13" --name "${SYSTEM##*/debian13-}" --root -- "$@"
}

# Hard links will do for the copy: dpkg and DKMS replace files, and edit none.
make_system() {
	local original

	original=$("$ROOT/tools/tests/matrix/toolchain")
	(lock "$original" && as_root cp -alx "$original" "$SYSTEM")
}

packages_install() {
	make -s deb
	make_system
	in_system dpkg -i "$ROOT"/build/deb/tvpip-{dkms,tools}_*.deb
}

# dkms_builds SUITE: as it does when a kernel is installed.
dkms_builds() {
	local headers release

	headers=$("$LAB/stock-kernel" headers "$1" amd64)
	release=$(kernel_release "$headers")
	in_system mkdir -p "/lib/modules/$release"
	in_system ln -s "$headers" "/lib/modules/$release/build"
	in_system dkms autoinstall -k "$release"
	expect_match "$(in_system dkms status -k "$release")" '^tvpip/.*: installed$'
}

main() (
	local suite status=0

	SYSTEM=$CACHE/debian13-guest-$$
	trap 'as_root rm -rf --one-file-system "$SYSTEM"' EXIT

	check "the packages build, and install on Debian 13" packages_install
	[[ -d $SYSTEM ]] || return
	for suite in "${SUITES[@]}"; do
		check "DKMS builds the drivers for the kernel of $suite" dkms_builds "$suite"
		"$ROOT/tools/tests/matrix/boot" "$suite" amd64 "$SYSTEM" || status=1
	done
	return "$status"
)

suite_main "$@"
