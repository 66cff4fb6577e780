#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-ctl save and restore. The suite "native" has the file's grammar, and the
# matrix's part "systemd" has udev.
. "${0%/*}/../lib.sh"
. "$ROOT/tools/tests/boards.sh"
. "$ROOT/tools/tests/on-air.sh"

SAVED=/tmp/saved

# restore LINE...: of a file with just these settings.
restore() {
	printf '%s\n' 'format = 1' "chip = $CHIP" "$@" >/tmp/edited
	tvpip-ctl restore /tmp/edited
}

# Every control that v4l2-ctl can set goes to its far end, but for the momentary ones.
round_trip() {
	local line values='' before

	while read -r line; do
		[[ $line =~ ^([a-z0-9_]+).*(\(bool\).*|max=([0-9]+).*)default=(-?[0-9]+)\ value ]] || continue
		[[ $line != @(pip_mute\ *|pip_freeze\ *|*read-only*) ]] || continue
		values+=,${BASH_REMATCH[1]}=$((${BASH_REMATCH[3]:-1} == BASH_REMATCH[4] ? 0 : ${BASH_REMATCH[3]:-1}))
	done <<<"$(sd -l)"
	expect_match "$values" 'hue=31.*pip_enable=1'
	sd -c "${values#,}"
	before=$(registers)
	sd -c pip_mute=1,pip_freeze=1
	tvpip-ctl save "$SAVED"
	rebind
	[[ $(registers) != "$before" ]]
	tvpip-ctl restore "$SAVED"
	expect "$(registers)" "$before"
}

keeps_a_crop() {
	tvpip-ctl save /tmp/uncropped
	sd --set-subdev-selection pad=0,target=crop,left=100,top=60,width=340,height=300
	tvpip-ctl save "$SAVED"
	rebind
	tvpip-ctl restore "$SAVED"
	expect_match "$(sd --get-subdev-selection pad=0,target=crop)" 'Left 100, Top 60, Width 340, Height 300'
	tvpip-ctl restore /tmp/uncropped
	expect_fields '.. (VYA|vya) 68' '.. (VXS|vxs) 41'
}

# The files in released/ are as 0.1.0 and 0.2.0 save them, and must never be changed.
restores_a_released_file() {
	local file=$ROOT/tools/tests/released/$CHIP.conf

	tvpip-ctl restore "$file"
	expect "$(sd -C pip_x,hue | sort | xargs)" 'hue: -7 pip_x: 44'
	tvpip-ctl save "$SAVED"
	expect "$(grep -vxFf "$SAVED" "$file")" ''
}

# Goes through the bytes as the chip got them. The position changes only while the inset is off.
moves_unseen() {
	local show=0 bit=0x80 position=' 1 2 ' shown=$1 moves=0 address bytes byte

	[[ $CHIP != m65617 ]] || show=15 bit=1 position=' 10 12 '
	[[ $CHIP != mc44460 ]] || show=5 bit=1 position=' 6 7 '
	restore "pip_enable = $shown" 'pip_x = 10' 'pip_y = 10'
	emu writes=0
	restore 'pip_enable = 1' 'pip_x = 40' 'pip_y = 40'
	while read -r address bytes; do
		address=$((0x${address%:}))
		for byte in $bytes; do
			((address != show)) || shown=$((0x$byte & bit))
			[[ $position != *" $address "* ]] || { holds '!shown' && ((++moves)); }
			((++address))
		done
	done <"$EMU/writes"
	holds 'shown && moves == 2'
}

never_flashes() {
	moves_unseen 0
	moves_unseen 1
}

keeps_standards() {
	vbi -s 0x1500
	tvpip-ctl save "$SAVED"
	vbi -s pal-Nc
	expect_match "$(tvpip-ctl save -)" '^standard = PAL-Nc$'
	tvpip-ctl restore - <"$SAVED"
	expect_match "$(tvpip-ctl list)" 'standard: NTSC-M \(automatic: NTSC-M, PAL-M, PAL-Nc\)'
}

failures_change_nothing() {
	local before

	restore 'standard = NTSC' 'pip_enable = 1'
	before=$(registers)
	emu writes=0
	exits 1 'edited:5: this m65665 has no setting "pip_z"' restore 'standard = PAL-M' 'pip_x = 1' 'pip_z = 1'
	exits 1 'cannot read /tmp/absent: No such' tvpip-ctl restore /tmp/absent
	exits 1 'larger than 1 MiB' tvpip-ctl restore /dev/zero
	expect "$(<"$EMU/writes")" ''
	start_reader
	exits 1 'cannot change the standard: another program' restore 'pip_x = 1' 'standard = PAL-M'
	stop "$reader"
	emu dead=1
	exits 1 'cannot restore the settings: the chip does not answer' restore 'pip_x = 1'
	exits 1 "$DEVICE: the chip does not answer" tvpip-ctl list
	emu dead=0
	sleep 2
	expect "$(registers)" "$before"
}

logs_a_failed_restore() {
	printf '%s\n' 'format = 1' "chip = $CHIP" 'hue = 99' >/tmp/edited
	exits 1 '^$' tvpip-ctl --log restore /tmp/edited
	expect_match "$(dmesg)" 'tvpip-ctl: /tmp/edited:3: hue takes -32 to 31, not "99"$'
}

saves_atomically() {
	mkdir /tmp/small
	mount -t tmpfs -o size=4k tmpfs /tmp/small
	echo old >/tmp/small/file
	exits 1 'cannot save to /tmp/small/file: No space left' tvpip-ctl save /tmp/small/file
	expect "$(echo /tmp/small/*) $(</tmp/small/file)" '/tmp/small/file old'
}

# saved_in FILE: it holds whole settings, and nothing else.
saved_in() {
	tvpip-ctl save - | cmp - "$1"
}

# A read-only root, whose links lead to a writable file system.
saves_through_links() {
	local own=/var/lib/tvpip/$DEVICE.conf

	mkdir -p /tmp/links/data
	mount -t tmpfs tmpfs /var/lib
	ln -s /tmp/links/store /var/lib/tvpip
	tvpip-ctl save
	saved_in "/tmp/links/store/$DEVICE.conf"

	mount -t tmpfs tmpfs /var/lib
	mkdir /var/lib/tvpip
	ln -s ../../../tmp/links/next "$own"
	ln -s data/own /tmp/links/next
	ln -s /tmp/links/data/named /var/lib/named
	ln -s loop /var/lib/loop
	mount -o remount,ro /var/lib
	for _ in absent present; do
		tvpip-ctl save
		tvpip-ctl save /var/lib/named
		saved_in /tmp/links/data/own
		saved_in /tmp/links/data/named
		echo stale | tee /tmp/links/data/{own,named}
	done
	[[ -L /tmp/links/next ]]
	exits 1 'Too many levels of symbolic links' tvpip-ctl save /var/lib/loop
}

keeps_owners() {
	local own=/var/lib/tvpip/$DEVICE.conf

	mount -t tmpfs tmpfs /var/lib
	install -d -m 777 /var/lib/tvpip
	install -o 1000 -g 1001 -m 640 /dev/null "$own"
	tvpip-ctl save
	tvpip-ctl save "$own"
	expect "$(stat -c '%u %g %a' "$own")" '1000 1001 640'
	saved_in "$own"

	# Only root can give a new file away.
	seq 9999 >"$own"
	chmod 660 "$own"
	chmod 666 "$VBI"
	setpriv --reuid 1002 --regid 1001 --clear-groups tvpip-ctl save
	expect "$(stat -c '%n %u %g %a' /var/lib/tvpip/*)" "$own 1000 1001 660"
	saved_in "$own"
}

saves_to_a_file_with_two_names() {
	touch /tmp/{linked,bound,mount-point}
	ln /tmp/linked /tmp/second-name
	tvpip-ctl save /tmp/second-name
	saved_in /tmp/linked
	mount --bind /tmp/bound /tmp/mount-point
	tvpip-ctl save /tmp/mount-point
	saved_in /tmp/bound
}

distrusts_a_users_link() {
	local own=/var/lib/tvpip/$DEVICE.conf

	mount -t tmpfs tmpfs /var/lib
	mkdir /var/lib/tvpip
	echo old >/var/lib/target
	ln -s ../target "$own"
	chown -h 1000 "$own"
	exits 1 "cannot save to $own: Permission denied" tvpip-ctl save
	expect "$(</var/lib/target)" old
	chown 1000 /var/lib/target
	tvpip-ctl save
	saved_in /var/lib/target
}

keeps_several_chips() {
	cat "$SCRATCH/other-chips.dtbo" >"$BUSES/overlay"
	exits 2 'choose with --device' tvpip-ctl save "$SAVED"
	mount -t tmpfs tmpfs /var/lib
	exits 1 'has no saved settings' tvpip-ctl restore
	tvpip-ctl -d mc44460 corner bottom-right
	tvpip-ctl save
	expect "$(cat /var/lib/tvpip/?-0012.conf | grep -c ^chip)" 5
	tvpip-ctl -d mc44460 corner top-left
	tvpip-ctl restore
	expect_match "$(tvpip-ctl -d mc44460 save -)" '^pip_x = 41$'
}

each_chip() {
	use_bus "$EMU"
	check "save: $CHIP: every lasting control comes back after a rebind, and no other" round_trip
	[[ $CHIP != m656@(17|65) ]] || check "save: $CHIP: a crop is kept, and so is having none" keeps_a_crop
	check "restore: $CHIP: the inset is shown nowhere but in its place" never_flashes
	check "restore: $CHIP: settings that release 0.2.0 saved come back whole" restores_a_released_file
}

with_crystals() {
	use_bus "$EMU"
	check "save: the standard is kept, automatic or not" keeps_standards
	check "save: a full disk leaves the old file" saves_atomically
	check "save: links in a read-only directory are written through" saves_through_links
	check "save: a file keeps its owner and mode, whether root or another user saves" keeps_owners
	check "save: a file is reached through a hard link or a bind mount" saves_to_a_file_with_two_names
	check "save: a user's link in the shared directory leads only to that user's file" distrusts_a_users_link
	check "save: each of several chips has its own file" keeps_several_chips
	check "restore: a bad file, a capture or a dead bus changes nothing" failures_change_nothing
	check "restore: with --log, a failure leaves its reason in the kernel's log" logs_a_failed_restore
}

main() {
	local chip

	compile_overlay other-chips "$SCRATCH/other-chips.dtbo"
	for chip in "${CHIPS[@]}"; do
		board "$chip" -- each_chip
	done
	board m65665 "$ALL_CRYSTALS" -- with_crystals
	in_lab --kernel fast --unbound -- follow_plan
}

suite_main "$@"
