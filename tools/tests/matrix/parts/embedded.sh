#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The calls of Documentation/embedded.rst: cross compilers, the variables that
# Buildroot and Yocto pass, musl and clang.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/packaging/clone.sh"
. "$ROOT/tools/lab/debian.sh"

TOOLCHAIN=$ROOT/tools/tests/matrix/toolchain
ARM=arm-linux-gnueabihf-
ARM64=aarch64-linux-gnu-
NAMES=(tvpip-{captions,ctl,doctor,vchip})
LIBRARIES=(base-files libc6-dev libzvbi-dev libi2c-dev)

# start [CLONE]: sets $clone, and an empty $root to install into. The checks of the
# modules share a clone, to spare builds; Kbuild rebuilds whatever differs.
start() {
	root=$(mktemp -d "$SCRATCH/root.XXXX")
	clone=$SCRATCH/${1:-clone.${root##*.}}
	[[ -d $clone ]] || clone_project "$clone"
}

# build ARGUMENT...: make, in a system that has no headers of libzvbi or libi2c, with
# the variables of the array $environment.
build() {
	"$TOOLCHAIN" -- env "${environment[@]}" make -s -j2 -C "$clone" "$@"
}

# machine_of FILE...: what they are built for.
machine_of() {
	readelf -h "$@" | sed -n 's/^ *Machine: *//p' | sort -u
}

# use_sysroot ARCH TRIPLET: sets $sysroot, and has pkg-config look there.
use_sysroot() {
	sysroot=$(unpacked_system "$1" "${LIBRARIES[@]}")
	environment=("PKG_CONFIG_SYSROOT_DIR=$sysroot" "PKG_CONFIG_LIBDIR=$sysroot/usr/lib/$2/pkgconfig")
}

# expect_arm_programs DIR NAME...: it holds exactly these, and they run on ARM.
expect_arm_programs() {
	local qemu name

	expect "$(files_in "$1" | xargs)" "${*:2}"
	expect "$(machine_of "$1"/*)" ARM
	qemu=$(package_dir trixie amd64 qemu-user ./usr/bin/qemu-arm)
	use_sysroot armhf "${ARM%-}"
	for name in "${@:2}"; do
		expect "$("$qemu/usr/bin/qemu-arm" -L "$sysroot" "$1/$name" --version)" "$name $(tools/version)"
	done
}

cross_compile_builds_for_arm() {
	start
	use_sysroot armhf "${ARM%-}"
	silent build "CROSS_COMPILE=$ARM" "DESTDIR=$root" "CFLAGS=-O2 -Werror --sysroot=$sysroot" install-tools
	expect_arm_programs "$root/usr/local/bin" "${NAMES[@]}"
}

cross_compile_beats_the_hosts_cc() {
	start
	environment=(CC=gcc CFLAGS=-O0)
	build "CROSS_COMPILE=$ARM" "DESTDIR=$root" PROGRAMS=tvpip-ctl install-tools
	expect_arm_programs "$root/usr/local/bin" tvpip-ctl
}

# BitBake and its SDKs export the toolchain and the directories.
yocto_builds_the_programs() {
	start
	use_sysroot armhf "${ARM%-}"
	environment+=(ARCH=arm "CROSS_COMPILE=$ARM" "CC=${ARM}gcc -mthumb --sysroot=$sysroot" 'CFLAGS=-O0 -pipe'
		'LDFLAGS=-Wl,-O1 -Wl,--as-needed' prefix=/usr bindir=/usr/bin datadir=/usr/share
		mandir=/usr/share/man includedir=/usr/include sysconfdir=/etc localstatedir=/var)
	build 'PROGRAMS=tvpip-captions tvpip-ctl' tools
	build 'PROGRAMS=tvpip-captions tvpip-ctl' "DESTDIR=$root" install-tools
	expect_arm_programs "$root/usr/bin" tvpip-captions tvpip-ctl
	expect "$(cd "$root" && echo */*)" 'usr/bin usr/include usr/lib usr/share'
}

new_compiler_rebuilds() {
	local install

	start
	install=(build "DESTDIR=$root" PROGRAMS=tvpip-ctl CFLAGS=-O0 install-tools)
	"${install[@]}"
	expect_match "$(machine_of "$root/usr/local/bin/tvpip-ctl")" X86-64
	"${install[@]}" "CC=${ARM}gcc"
	expect_arm_programs "$root/usr/local/bin" tvpip-ctl
	"${install[@]}"
	expect_match "$(machine_of "$root/usr/local/bin/tvpip-ctl")" X86-64
}

missing_target_libraries_are_named() {
	start
	expect_failure "for ${ARM%-}, .*libi2c-dev libzvbi-dev.*PROGRAMS=.* out tvpip-captions tvpip-doctor$" \
		build "CROSS_COMPILE=$ARM" "DESTDIR=$root" install-tools
	expect "$(files_in "$root")" ''
}

# What $(TARGET_CONFIGURE_OPTS) holds. The install, as is common there, goes without.
buildroot_builds_the_programs() {
	local options tool

	start
	options=("CC=${ARM}gcc" "GCC=${ARM}gcc" "CXX=${ARM}g++" {FC,F77}"=${ARM}gfortran"
		{AR,AS,CC,GCC,CXX,LD}_FOR_BUILD=false {CPP,C,CXX,LD,FC}"FLAGS_FOR_BUILD=-wrong"
		"DEFAULT_ASSEMBLER=${ARM}as" "DEFAULT_LINKER=${ARM}ld" {CXX,FC,F}FLAGS=-Os CFLAGS=-Os
		'CPPFLAGS=-D_LARGEFILE_SOURCE -D_LARGEFILE64_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64'
		LDFLAGS=-static PKG_CONFIG=/nonexistent "STAGING_DIR=$root" INTLTOOL_PERL=perl)
	for tool in AR AS LD NM CPP RANLIB READELF STRIP OBJCOPY OBJDUMP; do
		options+=("$tool=$ARM${tool,,}")
	done
	silent build "${options[@]}" 'PROGRAMS=tvpip-ctl tvpip-vchip' tools
	build "DESTDIR=$root" PREFIX=/usr 'PROGRAMS=tvpip-ctl tvpip-vchip' install-tools
	expect_arm_programs "$root/usr/bin" tvpip-ctl tvpip-vchip
	expect_match "$(readelf -d "$root/usr/bin/tvpip-ctl")" 'no dynamic section'
}

# Sets $headers to a built arm64 kernel, $source to its source, and $release.
start_modules() {
	start modules
	headers=$(realpath "$("$LAB/stock-kernel" headers trixie arm64)")
	source=${headers%-arm64}-common
	release=$(kernel_release "$headers")
	target=(ARCH=arm64 "CROSS_COMPILE=$ARM64" "CC=${ARM64}gcc")
	# Debugging information only costs time.
	environment=(KCFLAGS=-g0)
}

# expect_modules DIR: all that is installed is the drivers for arm64, in there.
expect_modules() {
	expect "$(modules_in "$1")" "$(driver_modules)"
	expect "$(files_in "$root" | grep -v '\.ko\(\.xz\)\?$' | grep -v /modules.order)" ''
	expect_match "$(modinfo -F vermagic "$(find "$1" -name 'm65665.ko*')")" "^${release/+/\\+} .*aarch64"
}

install_mod_path_is_honoured() {
	start_modules
	build "KDIR=$headers" "${target[@]}" "INSTALL_MOD_PATH=$root" install-modules
	expect_modules "$root/lib/modules/$release/updates/tvpip"
}

uninstall_spares_other_modules() {
	local where

	start_modules
	where=("KDIR=$headers" "INSTALL_MOD_PATH=$root" INSTALL_MOD_DIR=extra)
	build "${where[@]}" "${target[@]}" modules_install
	expect_modules "$root/lib/modules/$release/extra"
	touch "$root/lib/modules/$release/extra/other.ko"
	build "${where[@]}" uninstall-modules
	expect "$(modules_in "$root")" other.ko
}

modules_install_needs_no_compiler() {
	start_modules
	build "KERNEL_SRC=$headers" "${target[@]}"
	build "KERNEL_SRC=$headers" "INSTALL_MOD_PATH=$root" modules_install
	expect_modules "$root/lib/modules/$release"
}

modules_install_leaves_the_lab_out() {
	start_modules
	build "KDIR=$headers" "${target[@]}" TVPIP_LAB=1
	grep -q tvpip-emu "$clone/modules.order"
	build "KDIR=$headers" "${target[@]}" "INSTALL_MOD_PATH=$root" modules_install
	expect_modules "$root/lib/modules/$release"
}

# The two calls of module.bbclass.
yocto_builds_the_modules() {
	local both

	start_modules
	environment+=(ARCH=arm64 "CROSS_COMPILE=$ARM64" prefix=/usr exec_prefix=/usr bindir=/usr/bin)
	both=("KERNEL_SRC=$source" "O=$headers" "CC=${ARM64}gcc" "LD=${ARM64}ld" "STRIP=${ARM64}strip"
		"OBJCOPY=${ARM64}objcopy" KBUILD_EXTRA_SYMBOLS=)
	build "${both[@]}" "KERNEL_PATH=$source" "KERNEL_VERSION=$release" "AR=${ARM64}ar"
	build "${both[@]}" DEPMOD=echo "MODLIB=$root/usr/lib/modules/$release" \
		"INSTALL_FW_PATH=$root/usr/lib/firmware" modules_install
	expect_modules "$root/usr/lib/modules/$release"
	grep -q tvpip-core "$clone/Module.symvers"
}

# The two calls of pkg-kernel-module.mk, which go straight to the kernel.
buildroot_builds_the_modules() {
	local goal

	start_modules
	for goal in modules modules_install; do
		build -C "$headers" "${target[@]}" "INSTALL_MOD_PATH=$root" DEPMOD=true "PWD=$clone/." \
			"M=$clone/." "$goal"
	done
	expect_modules "$root/lib/modules/$release"
}

failed_programs_install_no_modules() {
	start_modules
	expect_failure libzvbi-dev build "KDIR=$headers" "${target[@]}" "DESTDIR=$root" install
	expect "$(files_in "$root")" ''
}

# Debian has the libraries for glibc alone. They will do for linking, but not for running.
musl_builds() {
	local extra=$SCRATCH/musl-extra

	start
	use_sysroot amd64 x86_64-linux-gnu
	mkdir "$extra"
	ln -s "$sysroot"/usr/include/{linux,asm-generic,x86_64-linux-gnu/asm,libzvbi.h,i2c} \
		"$sysroot"/usr/lib/x86_64-linux-gnu/lib{zvbi.so,i2c.a} "$extra"
	printf '%s\n' 'Name: zvbi' 'Description:' 'Version: 0.2' 'Libs: -lzvbi' >"$extra/zvbi-0.2.pc"
	environment=("PKG_CONFIG_LIBDIR=$extra" CC=musl-gcc "CPPFLAGS=-isystem $extra" 'CFLAGS=-O2 -Werror')
	silent build "LDFLAGS=-L$extra -Wl,--allow-shlib-undefined" 'PROGRAMS=tvpip-captions tvpip-vchip' tools
	silent build "LDFLAGS=-L$extra -static" 'PROGRAMS=tvpip-ctl tvpip-doctor' "DESTDIR=$SCRATCH/musl" \
		bindir=/ install-tools
	expect "$("$SCRATCH/musl/tvpip-doctor" --version)" "tvpip-doctor $(tools/version)"
	in_lab --kernel fast -- musl_ctl_works
}

musl_ctl_works() (
	local musl=$SCRATCH/musl/tvpip-ctl

	set -e
	expect_match "$("$musl" list)" '/dev/vbi0'
	expect "$("$musl" list)" "$(tvpip-ctl list)"
	"$musl" corner top-left
	"$musl" save "$SCRATCH/musl.conf"
	tvpip-ctl save - | cmp - "$SCRATCH/musl.conf"
	tvpip-ctl corner bottom-right
	"$musl" restore "$SCRATCH/musl.conf"
	tvpip-ctl save - | cmp - "$SCRATCH/musl.conf"
)

clang_builds() {
	local name

	start
	silent make -s -j2 -C "$clone" CC=clang 'CFLAGS=-O2 -Werror' "DESTDIR=$root" install-tools
	for name in "${NAMES[@]}"; do
		expect_match "$(readelf -p .comment "$root/usr/local/bin/$name")" clang
		expect "$("$root/usr/local/bin/$name" --version)" "$name $(tools/version)"
	done
}

main() {
	"$LAB/packages" git binutils clang || return
	environment=()

	check "CROSS_COMPILE installs all four programs for ARM, without a warning" cross_compile_builds_for_arm
	check "CROSS_COMPILE overrules the host's CC in the environment" cross_compile_beats_the_hosts_cc
	check "Yocto's environment builds the programs, with the sysroot in its CC" yocto_builds_the_programs
	check "a cross CC after a native build gives ARM programs, and back" new_compiler_rebuilds
	check "a cross build names the libraries that the target lacks" missing_target_libraries_are_named
	check "Buildroot's variables build a static tvpip-ctl and tvpip-vchip, with no library or pkg-config" \
		buildroot_builds_the_programs
	check "install-modules installs into INSTALL_MOD_PATH" install_mod_path_is_honoured
	check "uninstall-modules spares other modules in INSTALL_MOD_DIR" uninstall_spares_other_modules
	check "modules_install after a cross build needs no compiler" modules_install_needs_no_compiler
	check "modules_install after a build for the lab leaves the emulator out" \
		modules_install_leaves_the_lab_out
	check "install puts in no modules if the programs cannot be built" failed_programs_install_no_modules
	check "Yocto's module class builds and installs the modules" yocto_builds_the_modules
	check "Buildroot's kernel-module calls build and install the modules" buildroot_builds_the_modules
	check "with musl, the programs build without a warning, and tvpip-ctl drives a chip" musl_builds
	check "with clang, the programs build without a warning, and start" clang_builds
}

suite_main "$@"
