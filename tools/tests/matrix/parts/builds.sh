#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Plain "make", with W=1 and sparse, for each of Debian's kernels and architectures.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/tests/gates.sh"
. "$ROOT/tools/lab/debian.sh"

TOOLCHAIN=$ROOT/tools/tests/matrix/toolchain
declare -A KERNEL_ARCH=([amd64]=x86 [arm64]=arm64 [armhf]=arm)
declare -A PREFIX=([amd64]=x86_64-linux-gnu- [arm64]=aarch64-linux-gnu- [armhf]=arm-linux-gnueabihf-)

# cross_make ARCH MAKE_ARGUMENT...
cross_make() {
	local compiler=()

	# One cross compiler serves every release.
	[[ $1 == amd64 ]] || compiler=("CC=${PREFIX[$1]}gcc")
	"$TOOLCHAIN" -- make -sk -j2 "ARCH=${KERNEL_ARCH[$1]}" "CROSS_COMPILE=${PREFIX[$1]}" \
		"${compiler[@]}" "${@:2}"
}

# strict_build DIR KERNEL ARCH [MAKE ARGUMENT...]. Debugging information only costs time.
strict_build() {
	local build=(cross_make "$3" -C "$1" "KDIR=$2" W=1 C=1 "CHECK=$SPARSE/usr/bin/sparse"
		CONFIG_DEBUG_INFO= CONFIG_DEBUG_INFO_BTF_MODULES= CONFIG_PAHOLE_VERSION=0 "${@:4}")

	if [[ -e $2/Module.symvers ]]; then
		silent "${build[@]}"
	else
		silent without_exports "${build[@]}"
	fi
}

# builds_cleanly KERNEL ARCH [MAKE ARGUMENT...]
builds_cleanly() {
	local dir module

	dir=$(mktemp -d "$SCRATCH/build.XXXX")
	copy_kernel_sources "$dir"
	strict_build "$dir" "$@"
	for module in tvpip-core "${CHIPS[@]}"; do
		expect_match "$(modinfo -F vermagic "$dir/drivers/media/i2c/tvpip/$module.ko")" \
			"^$(kernel_release "$1" | cut -d . -f 1,2)\\."
	done
	[[ $* == *TVPIP_LAB* ]] || expect "$(find "$dir" -name '*.ko' | wc -l)" 6
	# What 64-bit division calls on 32-bit ARM, and the kernel does not have.
	expect "$(grep -rlE --include='*.ko' '__aeabi_u?ldivmod' "$dir")" ''
}

# checkers_run KERNEL ARCH
checkers_run() {
	local dir

	dir=$(mktemp -d "$SCRATCH/planted.XXXX")
	plant_module "$dir" "$ONLY_W1_OBJECTS $ONLY_SPARSE_OBJECTS"
	expect_failure 'unused-const.*plain integer' strict_build "$dir" "$@"
}

# Debian has no Linux 5.15, whose Makefile.modpost reads Makefile.lib before our Kbuild.
# This gives a copy of 5.10's headers that include.
builds_with_modpost_of_5_15() {
	local original usr=$SCRATCH/5.15 kernel

	original=$(realpath "$("$LAB/stock-kernel" headers bullseye amd64)")
	kernel=$usr/src/${original##*/}
	mkdir -p "$usr/lib"
	cp -a "${original%/*}" "$usr"
	cp -a "${original%/src/*}/lib/linux-kbuild-5.10" "$usr/lib"
	sed -i "s|${original%/src/*}|$usr|" "$kernel/Makefile"
	# shellcheck disable=SC2016
	sed -i '/^include scripts.Kbuild.include/a include $(srctree)/scripts/Makefile.lib' \
		"$kernel/scripts/Makefile.modpost"
	builds_cleanly "$kernel" amd64

	plant_module "$SCRATCH/recursive" ''
	sed -i 's/^tvpip-dialect :=/tvpip-dialect =/' "$SCRATCH/recursive/Kbuild"
	expect_failure 'Recursive variable' strict_build "$SCRATCH/recursive" "$kernel" amd64
}

# prepare_arm_tree SUITE: print a tree that stands in for that suite's armhf headers.
prepare_arm_tree() (
	local source tree=$CACHE/stock/$1/prepared-armhf config=$ROOT/tools/tests/matrix/arm.config

	source=$("$LAB/stock-kernel" source "$1" amd64) || exit
	lock "$tree"
	if ! cmp -s "$config" "$tree/prepared-from"; then
		quietly "$tree.log" cross_make armhf -C "$source" "O=$tree" \
			"KCONFIG_ALLCONFIG=$config" allnoconfig || exit
		quietly "$tree.log" cross_make armhf -C "$source" "O=$tree" modules_prepare || exit
		cp "$config" "$tree/prepared-from"
	fi
	echo "$tree"
)

# Newer kernels skip sparse unless this script approves of it, and Debian's headers
# leave the script out. checkers_run is the test here.
add_sparse_test() {
	local script=$1/scripts/checker-valid.sh

	[[ -e $script ]] && return
	printf '%s\n' '#!/bin/sh' 'echo 1' >"$script"
	chmod +x "$script"
}

# use_arm_modpost SUITE KERNEL: the modpost that Debian's amd64 package has for
# 32-bit targets assumes 64-bit device tables, and rejects every driver that has
# one. Run the armhf package's instead, under emulation.
use_arm_modpost() {
	local modpost=scripts/mod/modpost.real-lsb-32 kbuild qemu dir

	[[ -e $2/$modpost ]] || return 0
	kbuild=$(basename "$(realpath "$2/scripts/..")")
	qemu=$(package_dir trixie amd64 qemu-user ./usr/bin/qemu-arm) || return
	dir=$(package_dir "$1" armhf "$kbuild") || return
	printf '%s\n' '#!/bin/sh' "exec $qemu/usr/bin/qemu-arm -L /usr/arm-linux-gnueabihf \\" \
		"$dir/usr/lib/$kbuild/$modpost \"\$@\"" >"$2/$modpost"
}

check_kernel() {
	local suite=$1 arch=$2 kernel name lab=()

	if kernel=$("$LAB/stock-kernel" headers "$suite" "$arch"); then
		add_sparse_test "$kernel"
		[[ $arch != armhf ]] || use_arm_modpost "$suite" "$kernel"
		name=$(kernel_release "$kernel")
	elif [[ $arch == armhf ]] && kernel=$(prepare_arm_tree "$suite"); then
		# Mirrors may list this port's newest kernel without having its files.
		name="$(kernel_release "$kernel") for armhf (from Debian's source: its headers were not to be had)"
	else
		echo "not ok - Debian $suite's headers for $arch can be fetched"
		return
	fi
	# The lab's modules need not be built everywhere: the guests build them for 64 bits.
	[[ $arch != armhf ]] || lab=(TVPIP_LAB=1)
	check "no W=1 or sparse warning on $name" builds_cleanly "$kernel" "$arch" "${lab[@]}"
	check "W=1 and sparse catch planted faults on $name" checkers_run "$kernel" "$arch"
}

main() {
	local suite arch

	for suite in ${RELEASES:-bullseye bookworm trixie trixie-backports}; do
		# Debian 13's sparse cannot read the headers of Linux 7; Debian 14's can.
		SPARSE=
		[[ $suite != *-backports ]] || SPARSE=$(package_dir forky amd64 sparse) || return
		for arch in amd64 arm64 armhf; do
			check_kernel "$suite" "$arch"
		done
		[[ $suite != bullseye ]] ||
			check "no warning on Linux 5.10 with the include of 5.15's modpost step" \
				builds_with_modpost_of_5_15
	done
}

suite_main "$@"
