# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Puts the overlays on the kernel's own board files. Source the tests' lib.sh
# first, and set KERNEL to a kernel source tree.

. "$ROOT/tools/lab/devicetree.sh"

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

# apply_to_board DIR OVERLAY BOARD: writes DIR/BOARD.dtb and DIR/BOARD+OVERLAY.dtb,
# and prints the name of the second.
apply_to_board() {
	local base=$1/${3##*/}

	[[ -f $base.dtb ]] || DT_INCLUDE=$KERNEL/include compile_dts "$KERNEL/arch/$3.dts" "$base.dtb"
	silent dtc -@ -I dts -O dtb -o "$1/$2.dtbo" "$OVERLAYS/$2.dtso"
	fdtoverlay -i "$base.dtb" -o "$base+$2.dtb" "$1/$2.dtbo"
	echo "$base+$2.dtb"
}
