# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# The conditions under which no caption may be lost or repeated. The tests run
# each briefly, and the benchmark for long.

# Name | the emulator's settings | tvpip-capture's options | "busy" for other users of the chip.
SCENARIOS=(
	'100 kHz|||'
	'400 kHz|bus_khz=400||'
	'source 0.1 % fast|clock_ppm=1000||'
	'source 0.1 % slow|clock_ppm=-1000||'
	'tape-like wander|wander_ppm=5000 wander_period_ms=1700||'
	'phase jumps||-j|'
	'bus held for 25 ms|hog_us=25000 hog_period_ms=300||'
	'bus held, identical pairs|hog_us=25000 hog_period_ms=300|-0 runs -1 runs|'
	'bus held, one field|hog_us=25000 hog_period_ms=300|-1 silent|'
	'1 % not acknowledged|nack_permille=10||'
	'identical pairs||-0 runs -1 runs|'
	'field 0 only||-1 silent|'
	'field 1 only||-0 silent|'
	'captions with pauses||-0 bursts -1 bursts|'
	'controls and queries meanwhile|||busy'
	'read() pausing for 0.5 s||-r -p 500|'
)
READINGS=(data status timed)
CALM=(bus_khz=100 clock_ppm=0 wander_ppm=0 hog_us=0 hog_period_ms=0 nack_permille=0)

# play_scenario ROW READING FRAMES SEED
play_scenario() {
	local settings options busy meddler

	IFS='|' read -r _ settings options busy <<<"$1"
	# shellcheck disable=SC2086
	emu "${CALM[@]}" "seed=$4" "read_req=$2" $settings
	if [[ $busy ]]; then
		tvpip-stress meddle "$4" 0 "$SUBDEV" "$VBI" &
		meddler=$!
	fi
	# shellcheck disable=SC2086
	capture -n "$3" -s "$4" $options
	[[ ! $busy ]] || { kill "$meddler" && wait "$meddler"; }
	emu "${CALM[@]}"
}
