#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What each board must do. BusyBox init starts this beside the guard. An EEPROM stands in
# for each chip: an M65665 at 12h, and an M65617 at 13h whose saved settings have a fault.
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/tests/driver-lib.sh"
. "$ROOT/tools/tests/on-air.sh"
. "$ROOT/tools/tests/matrix/checks.sh"

NS_PER_INSTRUCTION=8
FRAME_NS=33366667
FIXED_PAUSE_US=6000
# Frames at the start of a capture, in which the driver discards old pairs.
FIRST_FRAMES=2
STRESS_SECONDS=3

# eventually COMMAND...
eventually() {
	for _ in {1..40}; do
		! "$@" &>/dev/null || return 0
		sleep 0.5
	done
	tail -n 5 /run/messages
	"$@"
}

# register_is ADDRESS REGISTER MASK VALUE: as the EEPROM has it.
register_is() {
	expect "$(($(i2cget -f -y "$BUS" "$1" "$2") & $3))" "$(($4))"
}

# The values are those of the saved file: pip_y, pip_x and DISP.
has_saved_settings() {
	register_is 0x12 1 0xff 21 && register_is 0x12 2 0xff 44 && register_is 0x12 0 0x80 0x80
}

logs_why_restore_failed() {
	expect_match "$(dmesg)" "tvpip-ctl: /var/lib/tvpip/$BUS-0013.conf:[0-9]+: .*pip_nonsense"
}

is_fit_for_the_job() {
	expect_failure 'Read-only' touch /var/lib/tvpip/new
	expect "$(readlink /proc/1/exe)" /usr/bin/busybox
	[[ $BOARD != *-rt ]] || expect "$(</sys/kernel/realtime)" 1
}

mdev_did_its_part() {
	is_bound
	eventually nodes_belong_to_video
}

nodes_belong_to_video() {
	expect "$(stat -c '%G %a' "$SUBDEV" "$VBI" | sort -u)" 'video 660'
}

controls_reach_the_chip() {
	sd --set-ctrl pip_x=40,pip_y=36
	register_is 0x12 2 0xff 40
	register_is 0x12 1 0xff 36
	tvpip-ctl -d "$DEVICE" save /tmp/saved
	expect_match "$(</tmp/saved)" '^pip_x = 40$'
	tvpip-ctl -d "$DEVICE" restore
	has_saved_settings
}

# guard_says STATUS MUTE
guard_says() {
	expect "$(tvpip-vchip --status)" "$1" && expect "$(sd --get-ctrl pip_mute)" "pip_mute: $2"
}

guard_obeys_its_file() {
	broadcast TV-MA
	eventually guard_says 'blocked: TV-MA' 1
	broadcast TV-14
	eventually guard_says allowed 0
	expect_match "$(</run/messages)" 'tvpip-vchip: TV-MA: blocked'
}

guard_restarts() {
	broadcast TV-MA
	eventually guard_says 'blocked: TV-MA' 1
	kill -KILL "$(pidof tvpip-vchip)"
	eventually grep 'TV-MA before the restart: blocked' /run/messages
	is_blank
	broadcast TV-14
	eventually guard_says allowed 0
}

all_comes_back() {
	sd --set-ctrl pip_x=40
	echo "$DEVICE" >"$DRIVER/unbind"
	broadcast TV-MA
	echo "$DEVICE" >"$DRIVER/bind"
	use_bus "$EMU"
	eventually has_saved_settings
	eventually guard_says 'blocked: TV-MA' 1
	broadcast TV-14
	eventually guard_says allowed 0
}

block_outlasts_a_rebind() {
	broadcast TV-MA
	eventually guard_says 'blocked: TV-MA' 1
	without_guard rebinds_blank
	broadcast TV-14
	eventually guard_says allowed 0
}

rebinds_blank() {
	mount -t tmpfs nothing-saved /var/lib/tvpip
	rebind
	use_bus "$EMU"
	eventually is_blank
	umount /var/lib/tvpip
}

is_blank() {
	expect "$(sd --get-ctrl pip_mute)" 'pip_mute: 1'
}

doctor_finds_the_chip() {
	local report

	echo "$DEVICE" >"$DRIVER/unbind"
	report=$(tvpip-doctor "$BUS" m65665 2>&1) || true
	echo "$DEVICE" >"$DRIVER/bind"
	expect_match "$report" '^answers +ok'
	expect_match "$report" '^read-back +ok'
}

records_captions() {
	cp /demo.pairs "$EMU/captions0"
	expect_match "$(tvpip-captions --seconds 4)" 'HELLO FROM THE INSET PICTURE'
}

# Init starts no new guard for as long as the shell around the old one stands still.
without_guard() (
	local guard shell

	eventually pidof tvpip-vchip
	guard=$(pidof tvpip-vchip)
	read -r _ _ _ shell _ <"/proc/$guard/stat"
	kill -STOP "$shell"
	# shellcheck disable=SC2064
	trap "kill -CONT $shell" EXIT
	kill -KILL "$guard"
	"$@"
)

play_numbers() {
	cp /numbers/captions{0,1} "$EMU"
}

# loses_nothing FRAMES BUSY_TASKS: the pairs that are read in each field are a stretch of its track.
loses_nothing() {
	local field tasks=()

	play_numbers
	while ((${#tasks[@]} < $2)); do
		while :; do :; done &
		tasks+=($!)
	done
	dd "if=$VBI" of=/tmp/frames bs=128 "skip=$FIRST_FRAMES" "count=$1" status=none
	(($2 == 0)) || kill "${tasks[@]}"
	for field in 0 1; do
		# A packet has 64 bytes: an ID that is 0 without a pair, and the pair from byte 16.
		hexdump -v -e '1/4 "%x " 3/4 "%.0x" 1/1 " %02x" 1/1 "%02x" 46/1 "%.0s" "\n"' /tmp/frames |
			awk -v "field=$field" 'NR % 2 != field { print $1 == 1000 ? $NF : "none" }' >/tmp/got
		expect "$(wc -l </tmp/got)" "$1"
		cat "$EMU/captions$field"{,} | hexdump -v -e '2/1 "%02x" "\n"' |
			sed -n "/$(head -n 1 /tmp/got)/,\$p" | head -n "$1" >"/tmp/played-in-field-$field"
		diff -U 0 "/tmp/played-in-field-$field" /tmp/got
	done
}

# time_a_frame PID: the nanoseconds that it runs in a frame's time, once a capture has settled.
time_a_frame() {
	local reader before after start

	cat "$VBI" >/dev/null &
	reader=$!
	sleep 1.5
	read -r before _ <"/proc/$1/schedstat"
	start=${EPOCHREALTIME/.}
	sleep 5
	read -r after _ <"/proc/$1/schedstat"
	echo $(((after - before) * FRAME_NS / 1000 / (${EPOCHREALTIME/.} - start)))
	kill "$reader"
	wait "$reader" || true
}

# report WHAT NANOSECONDS
report() {
	printf '# %s: %s: %d instructions a frame, %d.%d %% of the CPU\n' "$BOARD" "$1" \
		$(($2 / NS_PER_INSTRUCTION)) $(($2 * 100 / FRAME_NS)) $(($2 * 1000 / FRAME_NS % 10)) >&3
}

poller_thread() {
	grep -l "^tvpip/$DEVICE" /proc/[0-9]*/comm | cut -d / -f 3
}

beats_a_fixed_pause() {
	local pause=/sys/kernel/debug/tvpip-$DEVICE/pause_us driver fixed

	play_numbers
	driver=$(time_a_frame "$(poller_thread)")
	report 'the driver' "$driver"
	echo "$FIXED_PAUSE_US" >"$pause"
	fixed=$(time_a_frame "$(poller_thread)")
	echo 0 >"$pause"
	report 'a fixed pause' "$fixed"
	holds '0 < driver && driver < fixed'
}

# The least that a driver can do for a frame is 18 bytes in 8 transfers, and the slicer
# writes 14 in 2. A byte takes 9 clocks, and a transfer's START and STOP take 2.
is_near_the_floor() {
	local driver floor

	play_numbers
	floor=$(($(time_a_frame "$slicer") * (18 * 9 + 8 * 2) / (14 * 9 + 2 * 2)))
	driver=$(time_a_frame "$(poller_thread)")
	report "the bus's floor" "$floor"
	holds 'driver < floor * 11 / 10'
}

# QEMU lacks parts of each board, which the kernel may complain of while it starts.
log_is_clean() {
	! dmesg | sed -n '/Run .init as init/,$p' | grep -E -A 40 "$KERNEL_COMPLAINT"
}

# A rebind can give the nodes new numbers.
before_check() {
	use_bus "$EMU"
}

# guest_main BOARD BUS
guest_main() {
	local slicer

	BOARD=$1
	exec 3>&1
	# The console may have left a line unfinished.
	echo
	echo m65665 >"$EMU/chip"
	echo "$2" >"$EMU/bus"
	touch "$EMU"/captions{0,1}
	eventually test -c /dev/vbi0
	modprobe i2c-dev
	tvpip-eeprom-slicer &
	slicer=$!

	check "$BOARD: it runs BusyBox init on a read-only root" is_fit_for_the_job
	check "$BOARD: the driver loads by its alias, and mdev gives the nodes to video" mdev_did_its_part
	check "$BOARD: the saved settings are restored at boot" eventually has_saved_settings
	check "$BOARD: a restore that fails at boot leaves its reason in the log" \
		eventually logs_why_restore_failed
	check "$BOARD: v4l2-ctl and tvpip-ctl reach the registers" controls_reach_the_chip
	check "$BOARD: init runs the guard, with the owner's limits" guard_obeys_its_file
	check "$BOARD: a killed guard restarts, and holds its block" guard_restarts
	check "$BOARD: tvpip-captions records beside the guard" records_captions
	check "$BOARD: 600 frames arrive whole on an idle board" loses_nothing 600 0
	check "$BOARD: 120 frames arrive whole beside four busy tasks" loses_nothing 120 4
	check "$BOARD: a frame takes fewer instructions than with a fixed pause" \
		without_guard beats_a_fixed_pause
	[[ $BOARD != vexpress* ]] ||
		check "$BOARD: a frame takes at most a tenth more than the bit-banged bus's floor" \
			without_guard is_near_the_floor
	check "$BOARD: the settings and the guard come back after a rebind" all_comes_back
	check "$BOARD: a block outlasts a rebind, with no guard and nothing saved" block_outlasts_a_rebind
	check "$BOARD: tvpip-doctor reaches the chip through i2c-dev" without_guard doctor_finds_the_chip
	check "$BOARD: v4l2-compliance passes on every node" without_guard complies
	check "$BOARD: unbinding wakes a program that waits for events" without_guard subscribers_are_woken
	check "$BOARD: the driver survives unbinding while it is in use" \
		"$ROOT/tools/tests/guest/unbind-stress" "$STRESS_SECONDS"
	check "$BOARD: the kernel has not complained" log_is_clean
	echo 'the checks have ended'
}

suite_main "$@"
