#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make install" and "make upstream" from a clone, as far as they go without a
# kernel build. "make test-matrix" does the rest.
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/packaging/clone.sh"

HOOKED=(Documentation/admin-guide/media/v4l-drivers.rst drivers/media/i2c/{Kconfig,Makefile})

in_clone() {
	make -s -C "$SCRATCH/a clone" "$@"
}

tools_install() {
	local root="$SCRATCH/a root" overlays=("${CHIPS[@]}" raspberrypi beaglebone-black two-chips-mux)

	overlays=("${overlays[@]/#/share/tvpip/overlays/}")
	in_clone install-tools "DESTDIR=$root" PREFIX=/opt/tv CFLAGS=-O0
	expect "$(files_in "$root/opt/tv")" "$(printf '%s\n' bin/tvpip-{captions,ctl,doctor,vchip} \
		include/linux/tvpip.h lib/systemd/system/tvpip{-vchip{,@}.service,-restore@.service,@.target} \
		lib/{udev/rules.d/70-tvpip.rules,tmpfiles.d/tvpip.conf,tvpip/mdev-restore} share/tvpip/busybox/{inittab,mdev.conf} \
		share/man/man1/tvpip-{captions,ctl,doctor,vchip}.1 "${overlays[@]/%/.dtbo}" "${overlays[@]/%/.dtso}" |
		LC_ALL=C sort)"
	grep -q '^ExecStart=/opt/tv/bin/tvpip-vchip ' "$root/opt/tv/lib/systemd/system/tvpip-vchip.service"
	expect "$(grep -rhoE '[a-z/]*bin/tvpip-' "$root/opt/tv/lib" | uniq -c | xargs)" '5 /opt/tv/bin/tvpip-'
	"$root/opt/tv/bin/tvpip-vchip" --help
	printf '#include <linux/tvpip.h>\nint id = V4L2_CID_TVPIP_MUTE;\n' |
		gcc -Wall -Werror -fsyntax-only -I "$root/opt/tv/include" -x c -
	expect "$(git -C "$SCRATCH/a clone" status --short)" ''
}

tools_uninstall() {
	local root="$SCRATCH/a root"

	touch "$root/opt/tv/bin/tvpip-mine" "$root/opt/tv/share/tvpip/overlays/mine.dtbo"
	in_clone uninstall "DESTDIR=$root" PREFIX=/opt/tv KDIR=/lib/modules/6.1.0-gone/build
	expect "$(files_in "$root/opt/tv")" $'bin/tvpip-mine\nshare/tvpip/overlays/mine.dtbo'
}

# shellcheck disable=SC2154
dkms_source_is_the_drivers() {
	local root=$SCRATCH/dkms

	in_clone install-dkms "DESTDIR=$root"
	# shellcheck source=/dev/null
	. "$root"/usr/src/*/dkms.conf
	expect "$(ls "$root/usr/src")" "$PACKAGE_NAME-$PACKAGE_VERSION"
	expect_match "$(head -n 1 debian/changelog)" "^tvpip \($PACKAGE_VERSION\) "
	expect "$(printf '%s.ko\n' "${BUILT_MODULE_NAME[@]}" | LC_ALL=C sort)" \
		"$(sed -n 's/^obj-.* += \(.*\)\.o$/\1.ko/p' drivers/media/i2c/tvpip/Makefile | LC_ALL=C sort)"
	expect "$(files_in "$root"/usr/src/* | grep -v ^drivers/media/i2c/tvpip/ | xargs)" \
		'Kbuild Makefile dkms.conf include/uapi/linux/tvpip.h'

	in_clone uninstall-dkms "DESTDIR=$root"
	expect "$(files_in "$root")" ''
}

bad_settings_are_refused() {
	local root=$SCRATCH/untouched

	expect_failure 'PREFIX must be an absolute path' in_clone install-tools "DESTDIR=$root" PREFIX=usr
	expect_failure 'modules in a path with spaces' in_clone install "DESTDIR=$root"
	expect_failure 'not a built kernel tree' in_clone uninstall "DESTDIR=$root" KDIR=/nowhere
	expect_failure 'need these packages.*pkg-config' \
		in_clone install-tools "DESTDIR=$root" PKG_CONFIG=/nowhere
	[[ ! -e $root ]]
}

# small_tree DIR: only what "make upstream" looks at.
small_tree() {
	mkdir -p "$1"/{include/uapi/linux,Documentation/devicetree/bindings/media/i2c}
	(cd "$KERNEL" && cp --parents Kbuild "${HOOKED[@]}" "$1")
}

snapshot_of() {
	find "$1" -type f -printf '%P %i %T@\n' | sort
}

upstream_copies_and_hooks() {
	local tree=$SCRATCH/linked file

	small_tree "$SCRATCH/original"
	cp -al "$SCRATCH/original" "$tree"
	in_clone upstream "KSRC=$tree"
	for file in "${HOOKED[@]}"; do
		expect "$(grep -c tvpip/ "$tree/$file")" 1
		cmp "$KERNEL/$file" "$SCRATCH/original/$file"
	done
	ls "$tree"/drivers/media/i2c/tvpip/{m65665.c,kunit/.kunitconfig} "$tree/include/uapi/linux/tvpip.h" \
		"$tree"/Documentation/admin-guide/media/tvpip/install.rst \
		"$tree"/Documentation/devicetree/bindings/media/i2c/motorola,mc44460.yaml
}

upstream_only_updates() {
	local tree=$SCRATCH/linked before

	before=$(snapshot_of "$tree")
	touch "$tree/drivers/media/i2c/tvpip/since-renamed.c"
	in_clone upstream "KSRC=$tree"
	expect "$(snapshot_of "$tree")" "$before"

	echo >>"$tree/drivers/media/i2c/tvpip/m65665.c"
	in_clone upstream "KSRC=$tree"
	cmp {"$tree","$SCRATCH/a clone"}/drivers/media/i2c/tvpip/m65665.c
}

upstream_refuses_other_trees() {
	local tree=$SCRATCH/strange before

	expect_failure 'name the kernel source tree' in_clone upstream KSRC=
	expect_failure 'not a kernel source tree' in_clone upstream "KSRC=$SCRATCH"
	small_tree "$tree"
	sed -i '/^endif # VIDEO_DEV/d' "$tree/drivers/media/i2c/Kconfig"
	before=$(snapshot_of "$tree")
	expect_failure "has no 'endif # VIDEO_DEV'" in_clone upstream "KSRC=$tree"
	expect "$(snapshot_of "$tree")" "$before"
}

main() {
	"$LAB/packages" git || return
	KERNEL=$("$LAB/kernel" source) || return

	check "the project clones from a git URL" clone_project "$SCRATCH/a clone"
	check "install-tools installs exactly what a board needs" tools_install
	check "uninstall removes that, and nobody else's files" tools_uninstall
	check "DKMS gets the drivers alone, at the packages' version" dkms_source_is_the_drivers
	check "a bad PREFIX, KDIR or path, or a missing tool, is named" bad_settings_are_refused
	check "upstream copies and hooks up, sparing hard-linked files" upstream_copies_and_hooks
	check "a second upstream changes only what differs" upstream_only_updates
	check "upstream leaves a tree it cannot handle untouched" upstream_refuses_other_trees
}

suite_main "$@"
