#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Debian's older and newest amd64 kernels, with the drivers that DKMS builds from
# the package and the chips added through sysfs.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/tests/matrix/system.sh"

packages_install() {
	make -s deb
	make_system
	in_system dpkg -i "$ROOT"/build/deb/tvpip-{dkms,tools}_*.deb
}

# dkms_builds SUITE: as it does when a kernel is installed.
dkms_builds() {
	local release

	release=$(add_headers "$1")
	in_system dkms autoinstall -k "$release"
	expect_installed "$release"
}

main() (
	local suite status=0

	name_system
	setup "the packages build, and install on Debian 13" packages_install
	[[ -d $SYSTEM ]] || return
	for suite in ${RELEASES:-bullseye bookworm trixie-backports}; do
		setup "DKMS builds the drivers for the kernel of $suite" dkms_builds "$suite"
		"$ROOT/tools/tests/matrix/boot" "$suite" amd64 "$SYSTEM" || status=1
	done
	return "$status"
)

suite_main "$@"
