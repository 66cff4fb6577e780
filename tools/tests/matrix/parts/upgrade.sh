#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# From the packages of each release to today's, on a Debian 13 system whose owner has set
# limits and enabled the guard. It needs the project's git history.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/tests/matrix/system.sh"

# The first and the last commit of 0.1.0, whose services differ, and 0.2.0.
OLD_COMMITS=(0b04b98 ad8d942 03dca80)
OPTIONS=/etc/default/tvpip-vchip
SETTINGS=/var/lib/tvpip/1-0012.conf

old_packages_install() {
	mkdir "$SCRATCH/$1"
	git archive "$1" | tar -C "$SCRATCH/$1" -x
	make -s -C "$SCRATCH/$1" deb
	make_system
	add_headers trixie >"$SCRATCH/release"
	in_system dpkg -i "$SCRATCH/$1"/build/deb/tvpip-{dkms,tools}_*.deb
	expect_installed "$(<"$SCRATCH/release")"

	printf '%s\n' '# For the children.' 'OPTIONS="--block TV-PG-V --block TV-MA"' >"$SCRATCH/options"
	in_system cp "$SCRATCH/options" "$OPTIONS"
	in_system install -D -m 644 tools/tests/released/m65665.conf "$SETTINGS"
	in_system systemctl enable tvpip-vchip
	add_viewer
}

packages_upgrade() {
	local release version

	release=$(<"$SCRATCH/release")
	version=$(dpkg-parsechangelog -S Version)
	in_system apt-get -qy install "$ROOT"/build/deb/tvpip-{dkms,tools}_*.deb
	expect "$(in_system dkms status)" "tvpip/$version, $release, x86_64: installed"
	expect "$(cd "$SYSTEM/usr/src" && echo tvpip*)" "tvpip-$version"
	expect "$(in_system tvpip-vchip --version)" "tvpip-vchip $version"
}

owner_loses_nothing() {
	cmp "$SCRATCH/options" "$SYSTEM$OPTIONS"
	cmp tools/tests/released/m65665.conf "$SYSTEM$SETTINGS"
	expect "$(in_system systemctl is-enabled tvpip-vchip)" enabled
}

# Only the owner's own file may stay.
packages_purge() {
	in_system dpkg --purge tvpip-dkms tvpip-tools
	expect "$(find "$SYSTEM"/{etc,usr/src,var/lib/dkms} -name '*tvpip*')" "$SYSTEM$OPTIONS"
}

upgrade_from() (
	name_system
	check "upgrade from $1: the old packages install, with the guard enabled" old_packages_install "$1"
	[[ -d $SYSTEM ]] || return
	check "upgrade from $1: the new drivers and programs replace the old" packages_upgrade
	check "upgrade from $1: options, settings and service are as they were" owner_loses_nothing
	"$ROOT/tools/tests/matrix/systemd/boot" "$SYSTEM" upgraded_boot || return
	check "upgrade from $1: a purge leaves nothing of either version" packages_purge
)

main() {
	local commit status=0

	"$LAB/packages" git || return
	check "upgrade: today's packages build" make -s deb
	for commit in "${OLD_COMMITS[@]}"; do
		upgrade_from "$commit"
		((status |= $?))
	done
	return "$status"
}

suite_main "$@"
