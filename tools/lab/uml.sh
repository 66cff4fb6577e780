# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The User-Mode Linux back end of "lab", whose variables it reads.

UML_OPTIONS=(rootfstype=hostfs ro con=null "con0=null,fd:3" uml_dir=. printk.devkmsg=on)

# UML's user space cannot start where ptrace is forbidden, or where the CPU has
# more state than UML has room for. The answer is kept until the host reboots.
uml_works() (
	local tree verdict

	tree=$("$LAB/kernel" "$kernel") || exit 2
	verdict=$tree/works-$(</proc/sys/kernel/random/boot_id)
	[[ ! -e $verdict ]] || exit 0
	cd "$run" || exit 2
	# The kernel panics when init ends, and prints its exit status.
	{ timeout 30 setsid -w "$tree/linux" "${UML_OPTIONS[@]}" mem=128M init=/bin/false; } \
		</dev/null >probe 2>&1 3>&1
	grep -q 'exitcode=0x00000100' probe && touch "$verdict"
)

uml_prepare() {
	tree=$("$LAB/kernel" "$kernel")
	build_devicetree "$run" "$chip" "$properties" "$emu_properties" "${overlays[@]}"
	build_modules "$tree" "$gcov" "$run/modules" ARCH=um

	cat >>"$run/fstab" <<-EOF
		none /run/lab hostfs $run,X-mount.mkdir
		none /run/out hostfs $run/out,X-mount.mkdir
	EOF
	machine=("$tree/linux" "${UML_OPTIONS[@]}" mem=512M dtb=board.dtb "init=$run/init")
	if ((virtual_time)); then
		machine+=(time-travel=inf-cpu)
	fi
	if ((interactive)); then
		machine+=("con1=fd:0,fd:4")
		terminal=/dev/tty1
	fi
}
