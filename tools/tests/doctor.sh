# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the suites for tvpip-doctor share.

. "$ROOT/tools/tests/boards.sh"

REPORT=/dev/shm/report
# A pop-on caption, "HI THERE"; and a TV-14 rating.
CAPTION='\x94\x20\x94\x20\x94\x70\x94\x70\xc8\x49\x20\x54\xc8\x45\x52\x45\x94\x2f\x94\x2f\x80\x80'
RATING='\x01\x85\xc8\x45\x8f\x5e\x80\x80'

# scenario NAME FUNCTION ARGUMENT...: a check on a chip that its driver has set up and left.
scenario() {
	check "doctor: $CHIP: $1" unbound "${@:2}"
}

unbound() {
	use_bus "$EMU"
	emu_captions "$CAPTION" "$RATING\x80\x80"
	[[ ! -e $DRIVER/$DEVICE ]] || driver unbind
	"$@"
}

driver() {
	echo "$DEVICE" >"$DRIVER/$1"
}

# ends STATUS COMMAND...: leaves all that the doctor has printed in $report.
ends() {
	local status=0

	"${@:2}" || status=$?
	report=$(<"$REPORT")
	echo "$report"
	expect "$status" "$1"
}

doctor() {
	tvpip-doctor "$@" >"$REPORT" 2>&1
}

says() {
	local regex

	for regex; do
		expect_match "$report" "$regex" 2>/dev/null || { echo "missing: $regex" && false; }
	done
}

# exits STATUS REGEX ARGUMENT...
exits() {
	ends "$1" doctor "${@:3}"
	says "$2"
}

# examines STATUS ARGUMENT...: also demands that the chip ends as it began.
examines() {
	before=$(registers)
	ends "$1" doctor "${@:2}"
	expect "$(registers)" "$before"
}

# finds STATUS 'SETTING...' REGEX...
finds() {
	# shellcheck disable=SC2086
	emu $2
	examines "$1" --listen 1 "$BUS"
	says "${@:3}"
}
