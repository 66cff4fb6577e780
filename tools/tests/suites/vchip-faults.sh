#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# No fault of ours, and no other program, ends a block of tvpip-vchip.
# shellcheck disable=SC2016
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/guard/stories.sh"

restarts() {
	story "a restart holds the block until an allowed rating" -bTV-14 \
		'broadcast TV-MA; restart TERM; broadcast TV-G' "$BLANKED" "$HELD" "TV-G: $SHOWN"
	story "a restart after SIGKILL holds the block until the timeout" -bTV-14 \
		'broadcast TV-MA; restart KILL; sleep 1.5' "$BLANKED" "$HELD" "no rating yet: $SHOWN"
	story "a restart leaves the viewer's blanking" -bTV-14 \
		'user_mutes 1; broadcast TV-MA; restart KILL; broadcast TV-G' \
		"TV-MA: blocked, $LEFT" "$HELD, $LEFT" "TV-G: allowed, $LEFT"
}

# thaws_first COMMAND...: the freeze has ended when the write that unblanks comes.
thaws_first() {
	local value states=

	sd -c pip_freeze=1
	emu writes=0
	"$@"
	sleep 0.3
	while read -r _ value _; do
		states+="WEN $((0x$value >> 4 & 1)) BGCS $((0x$value >> 2 & 1)); "
	done < <(grep '^00:' "$EMU/writes")
	expect "$states" 'WEN 1 BGCS 1; WEN 1 BGCS 0; '
}

freezes() {
	story "a freeze ends before the blanking, at an allowed rating" -bTV-14 \
		'broadcast TV-MA; thaws_first broadcast TV-G' "$BLANKED" "TV-G: $SHOWN"
	story "a freeze ends before the blanking, at another input" -bTV-14 \
		'broadcast TV-MA; go_quiet 0.1; thaws_first vbi --set-input 1' \
		"$BLANKED" "the source changed: $SHOWN"
	story "a freeze ends with a block under the viewer's blanking" -bTV-14 \
		'user_mutes 1; broadcast TV-MA; sd -c pip_freeze=1; broadcast TV-G; expect_fields "00 WEN 1"' \
		"TV-MA: blocked, $LEFT" "TV-G: allowed, $LEFT"
	story "a freeze outside a block stays" -bTV-14 \
		'sd -c pip_freeze=1; broadcast TV-G TV-PG; expect_fields "00 WEN 0"' 'TV-G: allowed' 'TV-PG: allowed'
}

other_programs() {
	local control wrong held='TV-MA before a slicer control changed: blocked'

	for control in slicer_line=17 slicer_swap_bytes=0 slicer_reverse_bits=0; do
		wrong=${control%=*}=1
		story "a block holds under $wrong until a rating is read" '-bTV-14 -t2' \
			"broadcast TV-MA; sd -c $wrong; stays_blocked 4; sd -c $control; broadcast TV-G" \
			"$BLANKED" "$held" "TV-G: $SHOWN"
	done
	story "a block holds under a restored slicer line and input" '-bTV-14 -t2' \
		'sd -c slicer_line=5,pip_input=1; tvpip-ctl save /dev/shm/saved; sd -c slicer_line=17,pip_input=0
		broadcast TV-MA; tvpip-ctl restore /dev/shm/saved; sleep 0.1; stays_blocked 4' "$BLANKED" "$held"
	story "a block holds under a reset of the decoder, a rewrite and an unchanged restore" -bTV-14 \
		'tvpip-ctl save /dev/shm/saved; broadcast TV-MA; go_quiet 0.1; sd -c pip_decoder_reset=1; sleep 1
		sd -c pip_rewrite=1; sleep 1; tvpip-ctl restore /dev/shm/saved; vbi -s ntsc; stays_blocked 2' "$BLANKED"
	story "a block holds under a slicer control that changed while no guard ran" -bTV-14 \
		'broadcast TV-MA; end_by KILL "$vchip"; sd -c slicer_line=5; start -bTV-14 -t2; stays_blocked 4' \
		"$BLANKED" "$held"
}

ends_with_status() {
	local status=0

	wait "$vchip" || status=$?
	expect "$status" "$1"
}

# rebinds_unguarded COMMAND...: the guard is gone before the driver is.
rebinds_unguarded() {
	sd -c pip_enable=1
	tvpip-ctl save /dev/shm/saved
	broadcast TV-MA
	end_by KILL "$vchip"
	"$@"
}

comes_back_blanked() {
	exits 0 'stays blanked.*TV-MA' tvpip-ctl restore /dev/shm/saved
	expect_fields '00 DISP 1' '00 BGCS 1'
	status_is 'blocked: TV-MA'
}

reload() {
	rmmod "$CHIP"
	modprobe "$CHIP"
}

rebinds() {
	local resumes='launch -bTV-14; broadcast TV-G'

	story "a chip that goes away under its guard comes back blanked" -bTV-14 \
		'sd -c pip_enable=1; tvpip-ctl save /dev/shm/saved; broadcast TV-MA
		echo "$DEVICE" >"$DRIVER/unbind"; ends_with_status 1; inset_is blanked
		exits 3 "no tvpip chip" tvpip-vchip --block TV-14
		echo "$DEVICE" >"$DRIVER/bind"; comes_back_blanked; '"$resumes" \
		"$BLANKED" '*vbi0: *; leaving the inset blanked' "$HELD" "TV-G: $SHOWN"
	story "a driver that is rebound twice without a guard comes back blanked" -bTV-14 \
		"rebinds_unguarded rebind; comes_back_blanked; rebind; comes_back_blanked; $resumes" \
		"$BLANKED" "$HELD" "TV-G: $SHOWN"
	story "a driver that is reloaded without a guard comes back blanked" -bTV-14 \
		"rebinds_unguarded reload; comes_back_blanked; $resumes" "$BLANKED" "$HELD" "TV-G: $SHOWN"
	story "a restore without a file blanks a rebound chip too" -bTV-14 \
		'rebinds_unguarded rebind; exits 1 "stays blanked" tvpip-ctl restore /dev/shm/absent' "$BLANKED"
	story "the next guard blanks a rebound chip that nothing restored" -bTV-14 \
		'rebinds_unguarded rebind; launch -bTV-14; inset_is blanked; broadcast TV-G' \
		"$BLANKED" "$HELD" "TV-G: $SHOWN"
	story "a rebind does not bring back a block that the owner has ended" -bTV-14 \
		'rebinds_unguarded tvpip-ctl set pip_mute=0; rebind
		silent tvpip-ctl restore /dev/shm/saved; '"$resumes" "$BLANKED" 'TV-G: allowed'
	story "a restore leaves a block ended that the owner has ended" -bTV-14 \
		'rebinds_unguarded user_mutes 0; silent tvpip-ctl restore /dev/shm/saved; '"$resumes" \
		"$BLANKED" 'TV-G: allowed'
}

without_a_record() {
	mkdir -p /run/tvpip
	mount -t tmpfs -o "$1" tmpfs /run/tvpip
	[[ $1 == ro ]] || fallocate -l 4k /run/tvpip/filler
	tell_story -bTV-14 'status_is allowed; broadcast TV-MA; status_is "blocked: unknown"
		exits 0 withholding tvpip-captions --seconds 1; broadcast TV-G; status_is allowed' \
		"*cannot write in /run/tvpip: $2" "$BLANKED" "TV-G: $SHOWN"
}

faults() {
	local waiting='*vbi0: waiting for the chip to answer'

	story "the write that blanks is tried again" -bTV-14 \
		'while_stopped "broadcast TV-MA; emu dead=1"; sleep 0.05; inset_is shown; emu dead=0; sleep 0.3' \
		'*cannot set pip_mute, trying again*' "$BLANKED"
	guard_check "starts in spite of a lost transfer" eval 'emu fail_nth=1
		tell_story -bTV-14 "broadcast TV-MA" "$BLANKED"'
	story "a block that could not be written outlives its guard" -bTV-14 \
		'while_stopped "broadcast TV-MA; emu dead=1"; sleep 0.05; end_by KILL "$vchip"; emu dead=0
		launch -bTV-14' '*cannot set pip_mute, trying again*' "$HELD"
	story "waits for a chip that stops answering, and holds its block" -bTV-14 \
		'broadcast TV-MA; go_quiet 0.1; emu dead=1; sleep 15; status_is "blocked: TV-MA"; emu dead=0
		sleep 3; inset_is blanked; broadcast TV-G' \
		"$BLANKED" "$waiting" 'TV-MA before the chip stopped answering: blocked' "TV-G: $SHOWN"
	story "a block outlasts a bus timeout" -bTV-14 \
		'broadcast TV-MA; go_quiet 0.1; emu fail_timeout=1 timeout_ms=2000 fail_nth=1; sleep 4; broadcast TV-G' \
		"$BLANKED" 'TV-MA before frames were lost: blocked' "TV-G: $SHOWN"
	guard_check "waits for a chip that is silent at the start" eval 'emu dead=1
		start -bTV-14; sleep 3; emu dead=0; sleep 1.5; broadcast TV-MA; inset_is blanked
		expect_match "$(<"$LOG")" "waiting for the chip"'
	story "a block outlasts a dip in the supply" -bTV-14 \
		'broadcast TV-MA; emu brownout=1; sleep 4; inset_is blanked' "$BLANKED"
	story "--block-unrated trusts no rating after a sleep" '-bTV-14 -u' \
		'broadcast TV-G; go_quiet 0.1; suspend_devices; sleep 0.3; inset_is blanked; broadcast TV-G' \
		'no rating yet: blocked, inset blanked' "TV-G: $SHOWN" '*: blocked, inset blanked' "TV-G: $SHOWN"
	story "a block outlasts a sleep that cuts the power" -bTV-14 \
		'broadcast TV-MA; go_quiet 0.1; emu suspend_cuts_power=1; suspend_devices; sleep 3' \
		"$BLANKED" 'TV-MA before *: blocked'
	guard_check "a block is known where /run/tvpip is read-only" without_a_record ro 'Read-only*'
	guard_check "a block is known where /run/tvpip is full" without_a_record size=4k 'No space*'
}

under_pal_nc() {
	local held='TV-MA before another standard was selected: blocked'

	story "a block holds when a program lets the chip choose the standard, or fixes it" -bTV-14 \
		'broadcast TV-MA; go_quiet 0.1; vbi -s 0x1500; stays_blocked 2; vbi -s ntsc; stays_blocked 2' "$BLANKED"
	story "a block holds under PAL-Nc, also across a restart, until a rating is read" '-bTV-14 -t2' \
		'broadcast TV-MA; vbi -s pal-Nc; stays_blocked 4; end_by KILL "$vchip"; start -bTV-14 -t2
		stays_blocked 4; go_quiet 0.01; vbi -s ntsc; stays_blocked 4; broadcast TV-G' \
		"$BLANKED" "$held" "$held" "TV-G: $SHOWN"
}

main() {
	local subject

	for subject in restarts freezes other_programs rebinds faults; do
		board m65665 -- "$subject"
	done
	board m65669 "$ALL_CRYSTALS" -- under_pal_nc
	in_lab --kernel fast --unbound -- follow_plan
}

suite_main "$@"
