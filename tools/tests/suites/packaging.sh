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
		share/bash-completion/completions/tvpip-{captions,ctl,doctor,vchip} \
		share/man/man1/tvpip-{captions,ctl,doctor,vchip}.1 "${overlays[@]/%/.dtbo}" "${overlays[@]/%/.dtso}" |
		LC_ALL=C sort)"
	grep -q '^ExecStart=/opt/tv/bin/tvpip-vchip ' "$root/opt/tv/lib/systemd/system/tvpip-vchip.service"
	expect "$(grep -rhoE '[a-z/]*bin/tvpip-' "$root/opt/tv/lib" | sort -u)" /opt/tv/bin/tvpip-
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
	expect "$(ls "$root/usr/src")" "$PACKAGE_NAME-$(tools/version)"
	expect "$(head -n 1 debian/changelog | cut -d ' ' -f 2)" "($(tools/version))"
	expect "$(printf '%s.ko\n' "${BUILT_MODULE_NAME[@]}" | LC_ALL=C sort)" \
		"$(sed -n 's/^obj-.* += \(.*\)\.o$/\1.ko/p' drivers/media/i2c/tvpip/Makefile | LC_ALL=C sort)"
	expect "$(files_in "$root"/usr/src/* | grep -v ^drivers/media/i2c/tvpip/ | xargs)" \
		'Kbuild Makefile dkms.conf include/uapi/linux/tvpip.h kernel.config'

	in_clone uninstall-dkms "DESTDIR=$root"
	expect "$(files_in "$root")" ''
}

# refused REGEX ARGUMENT...
refused() {
	local root

	root=$(mktemp -u "$SCRATCH/un touched.XXXX")
	expect_failure "$1" in_clone "DESTDIR=$root" "${@:2}"
	[[ ! -e $root ]]
}

obstacle_stops_the_whole_install() {
	local root=$SCRATCH/blocked

	mkdir -p "$root/usr/local"
	touch "$root/usr/local/include"
	expect_failure 'include is not a directory' in_clone install-tools "DESTDIR=$root"
	expect "$(files_in "$root")" usr/local/include
}

# ctl_into ROOT VARIABLE...
ctl_into() {
	in_clone install-tools PROGRAMS=tvpip-ctl CFLAGS=-O0 "DESTDIR=$1" "${@:2}"
}

one_program_needs_only_its_own() {
	ctl_into "$SCRATCH/one" PKG_CONFIG=/nowhere AS=as RANLIB=ranlib CPP=cpp CXX=g++ sbindir=/sbin
	expect "$(files_in "$SCRATCH/one/usr/local/bin")" tvpip-ctl
	expect "$(files_in "$SCRATCH/one" | grep -E 'vchip|captions|doctor|overlays')" ''
}

new_flags_rebuild() {
	local root=$SCRATCH/flags program=$SCRATCH/flags/usr/local/bin/tvpip-ctl before

	ctl_into "$root" CPPFLAGS=-Dcli_finish=renamed_finish 'LDLIBS=-Wl,--no-as-needed -lm'
	expect "$(readelf -dsW "$program" | grep -oE 'libm\.so|[a-z]+_finish' | xargs)" 'libm.so renamed_finish'
	ctl_into "$root"
	expect "$(readelf -dsW "$program" | grep -oE 'libm\.so|[a-z]+_finish' | xargs)" cli_finish
	before=$(snapshot_of "$SCRATCH/a clone/build/tools/obj")
	ctl_into "$root"
	expect "$(snapshot_of "$SCRATCH/a clone/build/tools/obj")" "$before"
}

directories_move() {
	local root=$SCRATCH/moved

	ctl_into "$root" 'PROGRAMS=tvpip-ctl tvpip-vchip' bindir=/tv/bin sysconfdir=/tv/conf localstatedir=/data
	expect_match "$("$root/tv/bin/tvpip-ctl" --help)" ' /data/lib/tvpip'
	expect_match "$("$root/tv/bin/tvpip-vchip" --help)" ' /tv/conf/default/tvpip-vchip'
	grep -q '/tv/bin/tvpip-vchip .*/tv/conf/default/tvpip-vchip' "$root/usr/local/share/tvpip/busybox/inittab"
	expect "$(grep -rlE '/usr/bin/tvpip|/etc/default|/var/lib' "$root")" ''
}

# completed LINE: that line in an interactive shell, after the key that inserts all completions.
completed() {
	local prefix="$SCRATCH/a root/opt/tv"

	printf '. /usr/share/bash-completion/bash_completion\n%s\e*\001echo \n' "$1" |
		PATH=$prefix/bin:$PATH XDG_DATA_DIRS=$prefix/share HISTFILE='' INPUTRC=/dev/null \
			setsid -w bash --norc -i 2>/dev/null
}

# completes LINE WANTED
completes() {
	expect "$(completed "$1")" "$2"
}

# By the programs' tables for getopt_long(), which the completion does not read.
every_option_completes() {
	local name

	for name in captions ctl doctor vchip; do
		completes "tvpip-$name --" "tvpip-$name $(sed -nE 's/.*\{ "([-a-z]{2,})", [a-z]+_argument,.*/--\1/p' \
			"tools/programs/$name"/*.c | sort | xargs)"
	done
}

words_complete() {
	completes 'tvpip-ctl --device 1-0012 h' 'tvpip-ctl --device 1-0012 hide'
	completes 'tvpip-ctl corner t' 'tvpip-ctl corner top-left top-right'
	completes 'tvpip-ctl save COPY' 'tvpip-ctl save COPYING'
	completes 'tvpip-ctl show COPY' 'tvpip-ctl show COPY'
	completes 'tvpip-captions -f ' 'tvpip-captions -f scc srt text vtt'
	completes 'tvpip-captions --format=v' 'tvpip-captions --format=vtt'
	completes 'tvpip-captions --channel ' 'tvpip-captions --channel CC1 CC2 CC3 CC4'
	completes 'tvpip-vchip --config COPY' 'tvpip-vchip --config COPYING'
	completes 'tvpip-doctor 1 ' "tvpip-doctor 1 $(printf '%s\n' "${CHIPS[@]}" | sort | xargs)"
}

chip_completes() {
	completes 'tvpip-vchip -d ' "tvpip-vchip -d $(basename /sys/bus/i2c/drivers/m*/*-0012)"
	completes 'tvpip-ctl get pip_ena' 'tvpip-ctl get pip_enable'
	completes 'tvpip-ctl set pip_ena' 'tvpip-ctl set pip_enable='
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
	local tree=$SCRATCH/twice before

	small_tree "$tree"
	in_clone upstream "KSRC=$tree"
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
	local call message name

	"$LAB/packages" git binutils bash-completion || return
	KERNEL=$("$LAB/kernel" source) || return

	setup "the project clones from a git URL" clone_project "$SCRATCH/a clone"
	setup "install-tools installs exactly what a board needs" tools_install
	check "bash completes every option of the four programs" every_option_completes
	check "bash completes commands, values and files" words_complete
	name="bash completes the names of a chip and its settings"
	! is_wanted "$name" || in_lab --kernel fast -- check "$name" chip_completes
	check "uninstall removes what install-tools put in, and nobody else's files" tools_uninstall
	check "DKMS gets the drivers alone, at the packages' version" dkms_source_is_the_drivers
	check "PROGRAMS installs one program, beside a build system's variables" one_program_needs_only_its_own
	check "CPPFLAGS and LDLIBS are used, and only a change of them rebuilds" new_flags_rebuild
	check "bindir, sysconfdir and localstatedir reach every installed file" directories_move
	check "a file in a directory's place stops the install before it starts" obstacle_stops_the_whole_install
	while IFS='|' read -r call message; do
		# shellcheck disable=SC2086
		check "make $call is refused, and installs nothing" refused "$message" $call
	done <<-'END'
		install-tools PREFIX=usr|PREFIX must be an absolute path
		install-tools sysconfdir=etc|sysconfdir must be an absolute path
		install-tools DEST_DIR=/x|unknown variable DEST_DIR: write DESTDIR
		install-tools CROSS_COMPLIE=arm-|write CROSS_COMPILE
		install-tools PROGRAM=tvpip-ctl|write PROGRAMS
		install-tools PROGRAMS=ctl|no program 'ctl'; choose from: tvpip-ctl
		install-tools CROSS_COMPILE=nowhere-|compiler cannot build a program: nowhere-gcc
		install-tools LDLIBS=-lnowhere|compiler cannot build a program: .*-lnowhere
		install-tools ARCH=mips|ARCH=mips, but cc builds for .*set CROSS_COMPILE
		install-tools PKG_CONFIG=/nowhere|need these packages.*pkg-config
		install|modules in a path with spaces
		install DESTDIR= PREFIX=/dev/null INSTALL_MOD_PATH=/dev/null|move only the modules
		modules_install INSTALL_MOD_PATH=~nowhere|has not expanded the ~
		modules_install INSTALL_MOD_PATH=/dev/null KERNEL_SRC=/nowhere|/nowhere is not a built kernel tree
		uninstall KDIR=/nowhere|not a built kernel tree
	END
	check "upstream copies and hooks up, sparing hard-linked files" upstream_copies_and_hooks
	check "a second upstream changes only what differs" upstream_only_updates
	check "upstream leaves a tree it cannot handle untouched" upstream_refuses_other_trees
}

suite_main "$@"
