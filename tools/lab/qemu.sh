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

# add_stock_modules IMAGE: puts them beside the project's, in $run/modules.
add_stock_modules() {
	local release

	release=$(ls "$1/lib/modules")
	cp -al "$1/lib/modules/$release/kernel" "$run/modules/lib/modules/$release"
	cp --remove-destination "$1/lib/modules/$release"/modules.{order,builtin,builtin.modinfo} \
		"$run/modules/lib/modules/$release"
	depmod -b "$run/modules" "$release"
}

# counting_qemu TARGET: start $machine with a QEMU whose clock counts instructions, at
# 8 ns each, and skips idle time. The host's load then changes nothing in the guest. It
# is Debian 13's QEMU, because that of Debian 12 lacks the boards' I2C controllers.
counting_qemu() {
	local dir

	dir=$(unpacked_system amd64 qemu-system-arm qemu-system-x86)
	machine=("$dir/usr/lib64/ld-linux-x86-64.so.2" --library-path "$dir/usr/lib/x86_64-linux-gnu"
		"$dir/usr/bin/qemu-system-$1" -L "$dir/usr/share/qemu" -L "$dir/usr/share/seabios"
		-icount "shift=3,sleep=off")
}

# qemu_machine SUITE ARCH ROOT: set up $machine to boot that kernel on the
# directory ROOT. $run/modules must hold the project's modules already. With
# $virtual_time, an x86-64 host runs it in counting_qemu.
qemu_machine() {
	local suite=$1 arch=$2 root=$3 image target package console model
	local share=security_model=none,multidevs=remap

	image=$("$LAB/stock-kernel" image "$suite" "$arch")
	build_initramfs "$suite" "$arch" "$image"
	add_stock_modules "$image"

	case $arch in
	amd64) target=x86_64 package=qemu-system-x86 console=ttyS0 model=(-machine q35) ;;
	arm64) target=aarch64 package=qemu-system-arm console=ttyAMA0 model=(-machine virt -cpu cortex-a53) ;;
	*) die "the lab has no QEMU machine for $arch" ;;
	esac
	if ((virtual_time)) && [[ $HOSTTYPE == x86_64 ]]; then
		counting_qemu "$target"
	else
		"$LAB/packages" "$package"
		machine=("qemu-system-$target")
		[[ $arch/$HOSTTYPE != amd64/x86_64 || ! -w /dev/kvm ]] || machine+=(-accel kvm -accel tcg)
	fi
	machine+=("${model[@]}" -smp 2 -m 1G -nodefaults -nic none -display none -no-reboot)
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
