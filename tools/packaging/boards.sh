# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Puts the overlays on the kernel's own board files. Source the lab's common.sh
# first, and set KERNEL to a kernel source tree.

OVERLAYS=$ROOT/dt-bindings/overlays

# An overlay, the board's file under arch/, and where the chips must end up.
# shellcheck disable=SC2034
BOARDS=(
	"raspberrypi arm/boot/dts/broadcom/bcm2837-rpi-3-b /soc/i2c@7e804000"
	"raspberrypi arm/boot/dts/broadcom/bcm2711-rpi-4-b /soc/i2c@7e804000"
	"beaglebone-black arm/boot/dts/ti/omap/am335x-boneblack i2c2"
	"two-chips-mux arm/boot/dts/broadcom/bcm2711-rpi-4-b /soc/i2c@7e804000/i2c-mux@70/i2c@0
		/soc/i2c@7e804000/i2c-mux@70/i2c@1"
)

# silently COMMAND...: the devicetree tools report most errors with status 0, so
# any output counts as failure.
silently() {
	local output

	output=$("$@" 2>&1) && [[ -z $output ]] && return
	echo "${output:-$1 failed}" >&2
	return 1
}

# apply_to_board DIR OVERLAY BOARD: writes DIR/BOARD.dtb and DIR/BOARD+OVERLAY.dtb,
# and prints the name of the second.
apply_to_board() {
	local base=$1/${3##*/}

	if [[ ! -f $base.dtb ]]; then
		cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$KERNEL/include" \
			-o "$base.dts" "$KERNEL/arch/$3.dts"
		dtc -q -@ -i "$KERNEL/arch/${3%/*}" -o "$base.dtb" "$base.dts"
	fi
	silently dtc -@ -I dts -O dtb -o "$1/$2.dtbo" "$OVERLAYS/$2.dtso"
	fdtoverlay -i "$base.dtb" -o "$base+$2.dtb" "$1/$2.dtbo"
	echo "$base+$2.dtb"
}
