#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Kernels with options off: those the drivers do without, and those they need.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/tests/gates.sh"

# configure REGEX TARGET: the lab's configuration without the options that match.
configure() {
	grep -vE "^CONFIG_($1)=" "$LAB/uml.config" >"$SCRATCH/wanted.config"
	# These select the sub-device API and BITREVERSE without needing OF, PM or GPIOLIB.
	printf 'CONFIG_%s=y\n' COMMON_CLK VIDEO_CAMERA_SENSOR CRC32 >>"$SCRATCH/wanted.config"
	make -s -C "$SOURCE" "O=$TREE" ARCH=um "KCONFIG_ALLCONFIG=$SCRATCH/wanted.config" allnoconfig
	make -s -j2 -C "$SOURCE" "O=$TREE" ARCH=um "$2"
	expect "$(grep -E "^CONFIG_($1)=" "$TREE/.config")" ''
}

build() {
	make -sk -j2 -C "$SCRATCH/checkout" "KDIR=$TREE" ARCH=um "$@"
}

builds_without_optional() {
	# The LTC4306's driver would select GPIOLIB.
	configure 'OF|OF_OVERLAY|PM|PM_DEBUG|SUSPEND|VIDEO_ADV_DEBUG|GPIOLIB|I2C_MUX_LTC4306|REGULATOR' \
		modules_prepare
	silent without_exports build W=1 C=1
	ls "$SCRATCH/checkout/drivers/media/i2c/tvpip/tvpip-core.ko"
}

names_each_needed_option() {
	local option

	configure NOTHING syncconfig
	for option in I2C VIDEO_DEV MEDIA_CONTROLLER VIDEO_V4L2_SUBDEV_API V4L2_ASYNC \
		VIDEOBUF2_V4L2 VIDEOBUF2_VMALLOC BITREVERSE; do
		expect_failure "needs a kernel built with CONFIG_$option\\. .*kernel.config" build "CONFIG_$option="
	done
}

refuses_kernel_without_videobuf2() {
	configure VIDEO_VIM2M syncconfig
	expect_failure 'built with CONFIG_VIDEOBUF2_V4L2 CONFIG_VIDEOBUF2_VMALLOC' build
}

refuses_old_kernels() {
	local version

	configure NOTHING syncconfig
	for version in 4.19 5.4 5.9; do
		expect_failure "needs Linux 5.10 or later, and this kernel is $version\\. " \
			build "VERSION=${version%.*}" "PATCHLEVEL=${version#*.}"
	done
}

# fragment_suffices LAB_COMMAND...: in the source that it prints, the modules build with
# allnoconfig and the fragment alone.
fragment_suffices() {
	local source tree checkout

	source=$("$LAB/$1" "${@:2}")
	tree=$(mktemp -d "$SCRATCH/fragment.XXXX") checkout=$tree/tvpip
	copy_kernel_sources "$checkout"
	cd "$tree" || return
	for_arm make -s -C "$source" "O=$tree" allnoconfig
	for_arm "$source/scripts/kconfig/merge_config.sh" -m -O "$tree" "$tree/.config" "$ROOT/kernel.config"
	for_arm make -s -j2 olddefconfig modules_prepare
	grep -qx CONFIG_HIGH_RES_TIMERS=y .config
	grep -qx CONFIG_I2C_CHARDEV=y .config
	silent without_exports for_arm make -s -j2 -C "$checkout" "KDIR=$tree"
	ls "$checkout/drivers/media/i2c/tvpip/tvpip-core.ko"
}

for_arm() {
	"$ROOT/tools/tests/matrix/toolchain" -- env ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- "$@"
}

main() {
	local suite

	"$LAB/packages" flex bison bc sparse || return
	SOURCE=$("$LAB/kernel" source) || return
	TREE=$SCRATCH/kernel
	copy_kernel_sources "$SCRATCH/checkout"

	check "no warning with OF, PM, ADV_DEBUG, GPIOLIB and REGULATOR off" builds_without_optional
	check "each needed option is named when it is missing" names_each_needed_option
	check "a kernel configured without videobuf2 stops the build" refuses_kernel_without_videobuf2
	check "a kernel before 5.10 stops the build" refuses_old_kernels
	check "kernel.config makes the lab's Linux fit, from ARM's allnoconfig" \
		fragment_suffices kernel source
	# The oldest and the newest kernel.
	for suite in ${RELEASES:-bullseye trixie-backports}; do
		[[ $suite != @(bullseye|*-backports) ]] ||
			check "kernel.config makes Debian $suite's Linux fit, from ARM's allnoconfig" \
				fragment_suffices stock-kernel source "$suite" amd64
	done
}

suite_main "$@"
