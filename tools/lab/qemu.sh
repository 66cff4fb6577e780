# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The QEMU back end of "lab", whose variables it reads: one of Debian's own
# kernels, with two CPUs and no network.

. "$LAB/debian.sh"

# build_initramfs SUITE ARCH IMAGE writes IMAGE/initramfs.
build_initramfs() (
	local image=$3 dir=$3/initramfs.d busybox release module number=10

	lock "$image/initramfs"
	[[ -e $image/initramfs ]] && cmp -s "$LAB/guest/initramfs-init" "$dir/init" && exit
	"$LAB/packages" cpio
	rm -rf "$dir" "$image/initramfs"
	mkdir -p "$dir"/{modules,root}
	busybox=$(package_dir "${1%-backports}" "$2" busybox-static)
	cp "$(find "$busybox" -path '*/bin/busybox')" "$dir"
	cp "$LAB/guest/initramfs-init" "$dir/init"

	release=$(ls "$image/lib/modules")
	modprobe -C /dev/null -d "$image" -S "$release" --show-depends -a \
		virtio_pci virtio_console 9pnet_virtio 9p >"$dir/order"
	while read -r _ module _; do
		if [[ $module == *.ko ]] && ! compgen -G "$dir/modules/??-${module##*/}" >/dev/null; then
			cp "$module" "$dir/modules/$((number++))-${module##*/}"
		fi
	done <"$dir/order"
	(cd "$dir" && find . | cpio --quiet -o -H newc -R 0:0) >"$image/initramfs.part"
	mv "$image"/initramfs{.part,}
)

# qemu_machine SUITE ARCH ROOT: set up $machine to boot that kernel on the
# directory ROOT. $run/modules must hold the project's modules already.
qemu_machine() {
	local suite=$1 arch=$2 root=$3 image release console share=security_model=none,multidevs=remap

	image=$("$LAB/stock-kernel" image "$suite" "$arch")
	build_initramfs "$suite" "$arch" "$image"
	release=$(ls "$image/lib/modules")
	cp -al "$image/lib/modules/$release/kernel" "$run/modules/lib/modules/$release"
	cp --remove-destination "$image/lib/modules/$release"/modules.{order,builtin,builtin.modinfo} \
		"$run/modules/lib/modules/$release"
	depmod -b "$run/modules" "$release"

	case $arch in
	amd64)
		"$LAB/packages" qemu-system-x86
		machine=(qemu-system-x86_64 -machine q35) console=ttyS0
		;;
	arm64)
		"$LAB/packages" qemu-system-arm
		machine=(qemu-system-aarch64 -machine virt -cpu cortex-a53) console=ttyAMA0
		;;
	*) die "the lab has no QEMU machine for $arch" ;;
	esac
	machine+=(-smp 2 -m 1G -nodefaults -nic none -display none -no-reboot)
	if [[ $arch/$HOSTTYPE == amd64/x86_64 && -w /dev/kvm ]]; then
		machine+=(-accel kvm -accel tcg)
	fi
	qemu_board "$arch"

	cat >>"$run/fstab" <<-EOF
		/dev/lab /run/lab none bind,X-mount.mkdir
		out /run/out 9p trans=virtio,version=9p2000.L,msize=512000,X-mount.mkdir
	EOF
	machine+=(-kernel "$image/vmlinuz" -initrd "$image/initramfs"
		-append "console=$console panic=-1 printk.devkmsg=on mitigations=off cryptomgr.notests"
		-chardev "file,id=log,path=console,append=on" -serial chardev:log
		-virtfs "local,mount_tag=root,path=$root,readonly=on,$share"
		-virtfs "local,mount_tag=lab,path=.,$share"
		-virtfs "local,mount_tag=out,path=out/,$share")
	if ((interactive)); then
		machine=(sh -c 'exec "$@" >&4' sh "${machine[@]}" -device virtio-serial-pci
			-chardev "stdio,id=terminal,signal=off" -device "virtconsole,chardev=terminal")
		terminal=/dev/hvc0
	fi
}

# Of Debian's kernels only arm64 reads a devicetree. On amd64, init names the chip
# to the emulator and adds it through sysfs.
qemu_board() {
	if [[ $1 == amd64 ]]; then
		[[ -z $properties$emu_properties${overlays[*]} ]] ||
			die "properties and overlays need a devicetree, and under QEMU amd64 has none"
		((${#emulator_options[@]})) || emulator_options=("chips=$chip")
		return
	fi
	quietly "$run/log" "${machine[@]}" -machine "dumpdtb=$run/machine.dtb" ||
		die "QEMU did not give its devicetree"
	dtc -q -I dtb -O dts -o "$run/machine.dts" "$run/machine.dtb"
	build_devicetree "$run" "$run/machine.dts" "$chip" "$properties" "$emu_properties" "${overlays[@]}"
	machine+=(-dtb board.dtb)
}

# The host's own release, because its compiler is the one that built that kernel.
qemu_prepare() {
	local suite arch headers

	[[ $kernel == fast ]] || die "the debug kernel needs User-Mode Linux"
	grep -qx ID=debian /etc/os-release || die "the QEMU back end needs a Debian host"
	suite=$(host_release)
	arch=$(dpkg --print-architecture)
	headers=$("$LAB/stock-kernel" headers "$suite" "$arch")
	"$LAB/packages" libelf-dev
	build_modules "$headers" 0 "$run/modules"
	DT_INCLUDE=$(stock_include "$headers")
	qemu_machine "$suite" "$arch" /
}

# stock_include HEADERS: the include directory that its architectures share.
stock_include() {
	sed -n 's|^include \(.*\)/Makefile$|\1/include|p' "$1/Makefile"
}
