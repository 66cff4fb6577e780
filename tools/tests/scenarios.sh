# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The boards and sources that the caption poller must cope with. The tests run
# each briefly, and the benchmark for long.

REALTIME=/sys/module/tvpip_core/parameters/realtime

# Name | the emulator's settings | tvpip-capture's options | "busy" for other users of the chip.
# On these, no pair may be lost.
SCENARIOS=(
	'100 kHz|||'
	'400 kHz|bus_khz=400||'
	'source 0.1 % fast|clock_ppm=1000||'
	'source 0.1 % slow|clock_ppm=-1000||'
	'tape-like wander|wander_ppm=5000 wander_period_ms=1700||'
	'source 2 % fast|clock_ppm=20000|-0 runs|'
	'source 2 % slow|clock_ppm=-20000|-0 runs|'
	'phase jumps||-j|'
	'one transfer in 7 refused|nack_permille=143||'
	'one in 7 refused with ETIMEDOUT|nack_permille=143 fail_timeout=1||'
	'identical pairs||-0 runs -1 runs|'
	'field 0 only||-1 silent|'
	'field 1 only||-0 silent|'
	'captions with pauses||-0 bursts -1 bursts|'
	'controls and queries meanwhile|||busy'
	'read() pausing for 0.5 s||-r -p 500|'
)
# The same for a busy board.
LOADS=(
	'64-byte neighbour|neighbour_bytes=64||'
	'128-byte neighbour|neighbour_bytes=128|-0 runs|'
	'128-byte neighbour half the time, tape|neighbour_bytes=128 neighbour_duty=50 clock_ppm=20000||'
	'64-byte neighbour, controls and queries|neighbour_bytes=64||busy'
	'16 busy tasks|busy_tasks=16||'
	'8 busy tasks, 128-byte neighbour|busy_tasks=8 neighbour_bytes=128||'
	'8 busy tasks, controls and queries|busy_tasks=8||busy'
)
# These can outlast a flag that the chip clears. The last column is the per cent
# of pairs that must arrive if flags last until they are read.
STRAINS=(
	'bus held for 25 ms|hog_us=25000 hog_period_ms=300|||100'
	'bus held, identical pairs|hog_us=25000 hog_period_ms=300|-0 runs -1 runs||100'
	'bus held, one field|hog_us=25000 hog_period_ms=300|-1 silent||100'
	'bus held, pauses|hog_us=25000 hog_period_ms=300|-0 bursts -1 bursts||100'
	'256-byte neighbour|neighbour_bytes=256|||100'
	'600-byte neighbour|neighbour_bytes=600|||55'
	'3 to 4.5 ms more a transfer|latency_us=3000 jitter_us=1500|||94'
	'4 to 6 ms more a transfer|latency_us=4000 jitter_us=2000|||72'
	'10 kHz|bus_khz=10|||97'
)
FIXED_PAUSE_US=6000
READINGS=(data status timed vsync)
CALM=(bus_khz=100 clock_ppm=0 wander_ppm=0 hog_us=0 hog_period_ms=0 nack_permille=0
	fail_timeout=0 latency_us=0 jitter_us=0 busy_tasks=0 neighbour_bytes=0 neighbour_duty=100)

# use_pause MICROSECONDS: a fixed pause between polls, or 0 for the driver's own timing.
use_pause() {
	echo "$1" >"/sys/kernel/debug/tvpip-$DEVICE/pause_us"
}

# use_realtime 0|1
use_realtime() {
	echo "$1" >"$REALTIME"
	rebind
}

# play_scenario ROW READING FRAMES SEED [OPTION...]
play_scenario() {
	local settings options busy meddler

	IFS='|' read -r _ settings options busy percent <<<"$1"
	# shellcheck disable=SC2086
	emu "${CALM[@]}" "seed=$4" "read_req=$2" $settings
	if [[ ${LATE_SETTING-} ]]; then
		sleep 0.3 && emu "$LATE_SETTING" &
	fi
	if [[ $busy ]]; then
		tvpip-stress meddle "$4" 0 "$SUBDEV" "$VBI" &
		meddler=$!
	fi
	# shellcheck disable=SC2086
	capture -n "$3" -s "$4" $options "${@:5}"
	[[ ! $busy ]] || { kill "$meddler" && wait "$meddler"; }
	read -r hold_us <"$EMU/longest_hold_us"
	emu "${CALM[@]}"
}

# was_honest ROW: what must hold of a capture under any load.
was_honest() {
	holds 'pairs > 0 && repeated + wrong + malformed == 0 && (lost == 0 || shown > 0)'
	# A source that jumps moves its own frames.
	[[ $1 == *jumps* ]] || holds 'astray <= 1'
}

# kept_promise ROW READING: judges the capture that play_scenario has just made.
kept_promise() {
	was_honest "$1"
	if [[ ! $percent ]]; then
		holds 'pairs >= 100 && lost + gaps == 0'
		# Only a source that jumps may put its pairs out of step with the frames.
		[[ $1 == *jumps* ]] || holds 'slips == 0'
	elif [[ $2 == data || $2 == status ]]; then
		holds '100 * pairs >= percent * (pairs + lost)'
	fi
}

# keeps_promise ROW READING FRAMES
keeps_promise() {
	play_scenario "$@" "$seed"
	kept_promise "$@"
}

# share_the_cpu TASKS READING: sets $arrived for the driver and $fixed_arrived for a fixed pause,
# in hundredths of a per cent, and the driver's $false_pairs and $most_astray.
# The times at which the tasks started decide the scheduler's order, which alone can move a
# score by 15 points. So both pollers meet the same tasks, and the scores are over many starts.
share_the_cpu() {
	local start task pause got=() sent=()

	false_pairs=0 most_astray=0
	for ((start = 0; start < 64; start++)); do
		emu "${CALM[@]}" "read_req=$2"
		for ((task = 1; task <= $1; task++)); do
			emu "busy_tasks=$task"
			sleep "0.0$((100 + RANDOM % 900))"
		done
		# The second capture tends to do better, so they take turns at it.
		for pause in $((start % 2 * FIXED_PAUSE_US)) $((!(start % 2) * FIXED_PAUSE_US)); do
			use_pause "$pause"
			capture -n 100 -s $((seed + start)) -e >/dev/null
			got[pause]=$((${got[pause]-0} + pairs))
			sent[pause]=$((${sent[pause]-0} + pairs + lost))
			((pause == 0)) || continue
			holds 'pairs > 0 && malformed == 0 && (lost == 0 || shown > 0)'
			false_pairs=$((false_pairs + repeated + wrong))
			most_astray=$((astray > most_astray ? astray : most_astray))
		done
	done
	emu "${CALM[@]}"
	arrived=$((10000 * got[0] / sent[0]))
	fixed_arrived=$((10000 * got[FIXED_PAUSE_US] / sent[FIXED_PAUSE_US]))
}
