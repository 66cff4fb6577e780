# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2153
# What the scripts know of the chips, on the host and in the lab.

# The udev rules name every chip, and then those with a slicer, which come first here.
list_chips() {
	local rules chip

	IFS= read -rd '' rules <"$ROOT/tools/programs/system/70-tvpip.rules" || true
	[[ $rules =~ DRIVERS==\"([^\"]*)\".*DRIVERS==\"([^\"]*)\" ]]
	IFS='|' read -ra SLICER_CHIPS <<<"${BASH_REMATCH[2]}"
	CHIPS=("${SLICER_CHIPS[@]}")
	for chip in ${BASH_REMATCH[1]//|/ }; do
		CHIP=$chip has_slicer || CHIPS+=("$chip")
	done
}

has_slicer() {
	[[ " ${SLICER_CHIPS[*]} " == *" $CHIP "* ]]
}

compatible_of() {
	[[ $1 == mc* ]] && echo "motorola,$1" || echo "mitsubishi,$1"
}

list_chips
