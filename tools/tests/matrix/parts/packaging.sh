#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Every way to install, from a clone and from the packages. All but "make install"
# run as root in a throwaway copy of a Debian 13 system.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/packaging/clone.sh"
. "$ROOT/tools/tests/matrix/system.sh"

make_install_works() {
	local headers root=$SCRATCH/root modules make chip

	headers=$("$LAB/stock-kernel" headers bookworm amd64)
	modules=$root/lib/modules/$(kernel_release "$headers")
	make=(make -s -j2 -C "$SCRATCH/clone" "KDIR=$headers" "DESTDIR=$root")
	# What shows that a kernel is installed there.
	mkdir -p "$modules"
	touch "$modules"/modules.{order,builtin,builtin.modinfo}

	"${make[@]}" install TVPIP_LAB=1
	expect "$(modules_in "$root")" "$(driver_modules)"
	for chip in "${CHIPS[@]}"; do
		grep -qE "^alias of:N\*T\*C[a-z]+,$chip $chip$" "$modules/modules.alias"
	done
	"$root/usr/local/bin/tvpip-doctor" --help

	"${make[@]}" uninstall
	expect "$(files_in "$root" | grep -v '/modules\.[a-z.]*$')" ''
	expect "$(grep ^alias "$modules/modules.alias")" ''
}

compile_commands_work() {
	local clone=$SCRATCH/edited file

	clone_project "$clone"
	cd "$clone" || return
	make -s compile_commands.json
	expect "$(git status --short)" ''
	expect "$(git ls-files {drivers,kunit,tools/programs}/'*.c' |
		grep -vxFf <(jq -r '.[].file' compile_commands.json | sed "s|^$clone/||"))" ''
	for file in tvpip-probe.c captions/main.c; do
		jq -r --arg file "/$file" '.[] | select(.file | endswith($file))
			| "cd \(.directory) && \(.command) -fsyntax-only && echo compiled"' compile_commands.json |
			sh | grep -x compiled
	done
}

system_has_headers() {
	make_system
	add_headers trixie >"$SCRATCH/release"
}

packages_build() {
	make -s -C "$SCRATCH/clone" deb
	expect "$(git -C "$SCRATCH/clone" status --short)" ''
}

packages_install() {
	in_system dpkg -i "$SCRATCH"/clone/build/deb/tvpip-{dkms,tools}_*.deb
	expect_installed "$(<"$SCRATCH/release")"
	expect "$(modules_in "$SYSTEM/usr/lib/modules")" "$(driver_modules)"
	expect "$(in_system dpkg -L tvpip-tools | grep /bin/ | xargs)" \
		"$(echo /usr/bin/tvpip-{captions,ctl,doctor,vchip})"
	in_system tvpip-vchip --help
	in_system tvpip-doctor --help
	ls "$SYSTEM"/usr/{include/linux/tvpip.h,share/man/man1/tvpip-{captions,ctl,doctor,vchip}.1.gz} \
		"$SYSTEM"/usr/share/bash-completion/completions/tvpip-{captions,ctl,doctor,vchip} \
		"$SYSTEM"/usr/share/tvpip/overlays/{m65665,raspberrypi}.dtbo
}

service_is_off() {
	in_system grep -q '^ExecStart=/usr/bin/tvpip-vchip' /lib/systemd/system/tvpip-vchip.service
	expect "$(find "$SYSTEM/etc" -name '*tvpip*')" ''
}

leftovers() {
	find "$SYSTEM"/{etc,usr/{bin,include,lib/modules,lib/{systemd,tmpfiles.d,udev},share,src},var/lib} \
		\( -name '*tvpip*' -o -regex '.*\.ko\(\.gz\|\.xz\|\.zst\)?' \)
}

packages_purge() {
	[[ $(leftovers) ]]
	in_system dpkg --purge tvpip-dkms tvpip-tools
	expect "$(leftovers)" ''
}

# The manual's commands.
dkms_from_a_clone_works() {
	local release version

	release=$(<"$SCRATCH/release")
	version=$(tools/version)
	in_system make -C "$SCRATCH/clone" install-dkms
	in_system dkms install "tvpip/$version" -k "$release"
	expect "$(modules_in "$SYSTEM/usr/lib/modules")" "$(driver_modules)"
	in_system dkms remove "tvpip/$version" --all
	in_system make -C "$SCRATCH/clone" uninstall-dkms
	expect "$(leftovers)" ''
}

main() (
	"$LAB/packages" git || return
	name_system

	setup "the project clones from a git URL" clone_project "$SCRATCH/clone"
	check "make install puts in the drivers and no emulator, and uninstall takes all out" \
		make_install_works
	check "compile_commands.json has every driver and program, with commands that work" \
		compile_commands_work
	setup "make deb builds in a clone, and leaves it clean" packages_build
	setup "a Debian 13 system with kernel headers is at hand" system_has_headers
	setup "the packages install, and DKMS builds the drivers" packages_install
	check "the V-chip service is installed and off" service_is_off
	setup "purging the packages leaves nothing" packages_purge
	check "DKMS installs and removes the drivers from a clone" dkms_from_a_clone_works
)

suite_main "$@"
