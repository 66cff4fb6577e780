# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# The conditions under which no caption may be lost or repeated. The tests run
# each briefly, and the benchmark for long.

REALTIME=/sys/module/tvpip_core/parameters/realtime

# Name | the emulator's settings | tvpip-capture's options | "busy" for other users of the chip.
SCENARIOS=(
	'100 kHz|||'
	'400 kHz|bus_khz=400||'
	'source 0.1 % fast|clock_ppm=1000||'
	'source 0.1 % slow|clock_ppm=-1000||'
	'tape-like wander|wander_ppm=5000 wander_period_ms=1700||'
	'source 2 % fast|clock_ppm=20000|-0 runs|'
	'source 2 % slow|clock_ppm=-20000|-0 runs|'
	'phase jumps||-j|'
	'bus held for 25 ms|hog_us=25000 hog_period_ms=300||'
	'bus held, identical pairs|hog_us=25000 hog_period_ms=300|-0 runs -1 runs|'
	'bus held, one field|hog_us=25000 hog_period_ms=300|-1 silent|'
	'bus held, pauses|hog_us=25000 hog_period_ms=300|-0 bursts -1 bursts|'
	'one transfer in 7 refused|nack_permille=143||'
	'1 % not acknowledged|nack_permille=10||'
	'identical pairs||-0 runs -1 runs|'
	'field 0 only||-1 silent|'
	'field 1 only||-0 silent|'
	'captions with pauses||-0 bursts -1 bursts|'
	'controls and queries meanwhile|||busy'
	'read() pausing for 0.5 s||-r -p 500|'
)
# The same for a busy board. The last holds only if reading clears READ_REQ.
LOADS=(
	'64-byte neighbour|neighbour_bytes=64||'
	'90-byte neighbour|neighbour_bytes=90||'
	'128-byte neighbour|neighbour_bytes=128|-0 runs|'
	'128-byte neighbour half the time, tape|neighbour_bytes=128 neighbour_duty=50 clock_ppm=20000||'
	'64-byte neighbour, controls and queries|neighbour_bytes=64||busy'
	'4 busy tasks|busy_tasks=4||'
	'8 busy tasks|busy_tasks=8||'
	'8 busy tasks, 128-byte neighbour|busy_tasks=8 neighbour_bytes=128||'
	'8 busy tasks, controls and queries|busy_tasks=8||busy'
	'256-byte neighbour|neighbour_bytes=256|-0 runs|'
)
READINGS=(data status timed)
CALM=(bus_khz=100 clock_ppm=0 wander_ppm=0 hog_us=0 hog_period_ms=0 nack_permille=0
	busy_tasks=0 neighbour_bytes=0 neighbour_duty=100)

# is_promised ROW READING: nothing may be lost. The workqueue makes no promise for a busy CPU.
is_promised() {
	[[ $1 != 256-* || $2 != timed ]] && [[ $1 != *tasks* || $(<"$REALTIME") == Y ]]
}

# use_realtime 0|1
use_realtime() {
	echo "$1" >"$REALTIME"
	rebind
}

# play_scenario ROW READING FRAMES SEED
play_scenario() {
	local settings options busy meddler

	IFS='|' read -r _ settings options busy <<<"$1"
	# shellcheck disable=SC2086
	emu "${CALM[@]}" "seed=$4" "read_req=$2" $settings neighbour_transfers=0
	if [[ $busy ]]; then
		tvpip-stress meddle "$4" 0 "$SUBDEV" "$VBI" &
		meddler=$!
	fi
	# shellcheck disable=SC2086
	capture -n "$3" -s "$4" $options
	[[ ! $busy ]] || { kill "$meddler" && wait "$meddler"; }
	read -r hold_us <"$EMU/longest_hold_us"
	read -r neighbour_transfers <"$EMU/neighbour_transfers"
	emu "${CALM[@]}"
}

# loses_nothing ROW READING FRAMES SEED
# shellcheck disable=SC2154
loses_nothing() {
	play_scenario "$@"
	holds 'pairs >= 100 && lost + repeated + wrong + gaps + malformed == 0'
	# Only a source that jumps may put its pairs out of step with the frames.
	[[ $1 == *jumps* ]] || holds 'slips == 0'
}
