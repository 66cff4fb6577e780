# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2153
# What the scripts know of the chips, on the host and in the lab.

CHIPS=(m65664 m65665 m65669 m65617 mc44460)
SLICER_CHIPS=(m65664 m65665 m65669)

has_slicer() {
	[[ " ${SLICER_CHIPS[*]} " == *" $CHIP "* ]]
}

compatible_of() {
	[[ $1 == mc* ]] && echo "motorola,$1" || echo "mitsubishi,$1"
}
