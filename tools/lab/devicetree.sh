# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Builds the lab's devicetree as a boot loader would. Source common.sh first, and
# set DT_INCLUDE to a kernel's include directory.

# compile_dts FILE OUTPUT [CPP OPTION...]
compile_dts() {
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$DT_INCLUDE" "${@:3}" \
		-o "$2.dts" "$1" && dtc -q -@ -i "$(dirname -- "$1")" -I dts -O dtb -o "$2" "$2.dts"
}

# build_devicetree DIR MACHINE CHIP CHIP_TEXT BUS_TEXT [OVERLAY...]: add the bus
# and the overlays to the source file MACHINE, and write DIR/board.dtb.
build_devicetree() {
	local dir=$1 machine=$2 chip=$3 chip_text=$4 bus_text=$5 overlay

	shift 5
	cat "$machine" "$LAB/bus.dtsi" >"$dir/board.dts"
	compile_dts "$dir/board.dts" "$dir/board.dtb" "-DLAB_CHIP=\"$chip\"" ||
		die "the lab's board does not compile"
	merge_overlay "$dir" "$ROOT/dt-bindings/overlays/$chip.dtso" "the overlay of the $chip"

	# Properties may refer to the overlays' labels, so they come last.
	for overlay; do
		merge_overlay "$dir" "$overlay" "$overlay"
	done
	[[ $chip_text$bus_text ]] || return 0
	cat >"$dir/properties.dtso" <<-EOF
		/dts-v1/;
		/plugin/;
		#include <dt-bindings/display/sdtv-standards.h>
		#include <dt-bindings/gpio/gpio.h>
		&i2c_emu { $bus_text };
		&pip { $chip_text };
	EOF
	merge_overlay "$dir" "$dir/properties.dtso" "--property or --emu-property"
}

# merge_overlay DIR FILE NAME
merge_overlay() {
	compile_dts "$2" "$1/overlay.dtbo" || die "$3 does not compile"
	fdtoverlay -i "$1/board.dtb" -o "$1/board.dtb" "$1/overlay.dtbo" ||
		die "$3 does not apply to the lab's board"
}
