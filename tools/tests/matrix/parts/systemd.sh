#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A board that comes up by itself: Debian 13's kernel, systemd and udev, with the packages.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/tests/matrix/system.sh"

# The second time is an upgrade, which must not enable the guard either.
packages_install() {
	local release

	make -s deb
	make_system
	release=$(add_headers trixie)
	in_system dpkg -i "$ROOT"/build/deb/tvpip-{dkms,tools}_*.deb
	in_system dpkg -i "$ROOT"/build/deb/tvpip-tools_*.deb
	expect_installed "$release"
	expect "$(find "$SYSTEM/etc" -name '*tvpip*')" ''
	add_viewer
}

rules_and_units_are_valid() {
	in_system udevadm verify /usr/lib/udev/rules.d/70-tvpip.rules
	silent in_system systemd-analyze verify --man=no tvpip-vchip.service \
		tvpip-{vchip,restore}@1-0012.service tvpip@1-0012.target
}

main() (
	name_system
	setup "the packages install and upgrade, and enable nothing" packages_install
	[[ -d $SYSTEM ]] || return
	check "udev and systemd find no fault in the rules and units" rules_and_units_are_valid
	"$ROOT/tools/tests/matrix/systemd/boot" "$SYSTEM" first_boot second_boot
)

suite_main "$@"
