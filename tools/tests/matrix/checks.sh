# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the guests with emulated chips and the boards both check. Source driver-lib.sh first.

CLIENTS=/sys/bus/i2c/devices
ALIAS=i2c:
[[ $HOSTTYPE == x86_64 ]] || ALIAS=of:

# Nothing has named the module: init asked for each device's alias.
is_bound() {
	expect_match "$(<"$CLIENTS/$DEVICE/modalias")" "^$ALIAS.*$CHIP\$"
	expect "$(readlink -f "$CLIENTS/$DEVICE/driver/module")" "/sys/module/$CHIP"
	[[ -c $SUBDEV && -c $MEDIA ]]
	if has_slicer; then
		[[ -c $VBI ]]
	else
		expect "$VBI" ''
	fi
}

complies() {
	local report

	report=$(v4l2-compliance --media-device "$MEDIA" --streaming=20 --no-progress 2>&1) || true
	grep -qE '^Grand Total .* Failed: 0, Warnings: 0$' <<<"$report" && return
	grep -E 'fail:|warn:|FAIL|^Grand Total' <<<"$report" || echo "$report"
	return 1
}

# How many epoll descriptors have a file to watch.
epolls_in_use() {
	grep -ls '^tfd:' /proc/[0-9]*/fdinfo/* | wc -l
}

# A subscriber that is left asleep ends by its time limit, with status 124, or 143 under BusyBox.
subscribers_are_woken() {
	local node subscriber subscribers=()

	for node in "$SUBDEV" ${VBI:+"$VBI"}; do
		timeout 20 v4l2-ctl -d "$node" --epoll-for-event source_change &
		subscribers+=($!)
	done
	until (($(epolls_in_use) == ${#subscribers[@]})); do
		kill -0 "${subscribers[@]}"
		sleep 0.2
	done
	echo "$DEVICE" >"$DRIVER/unbind"
	for subscriber in "${subscribers[@]}"; do
		wait "$subscriber" || holds "$? != 124 && $? != 143"
	done
	echo "$DEVICE" >"$DRIVER/bind"
}
