#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tvpip-ctl and the README's example for a board on every chip. The suite
# "native" has the file's grammar, and the matrix's part "systemd" has udev.
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/boards.sh"
. "$ROOT/tools/tests/on-air.sh"

SAVED=/tmp/saved

# corners SIZE LEFT RIGHT TOP BOTTOM: the inset's left and top edge in each corner.
corners() {
	local -A at=([left]=$2 [right]=$3 [top]=$4 [bottom]=$5)
	local corner

	sd -c "pip_size=$1"
	for corner in "${@:6}"; do
		tvpip-ctl corner "$corner"
		expect_match "$(sd --get-subdev-selection target=compose)" \
			"Left ${at[${corner#*-}]}, Top ${at[${corner%-*}]},"
	done
}

# By the manual's formulas, the nearest steps within 36 to 684 and 24 to 456.
finds_corners() {
	case $CHIP in
	mc44460) corners 0 45 461 30 308 top-left bottom-right && corners 1 45 518 30 345 top-right bottom-left ;;
	m65617) corners 0 51 474 24 320 top-left bottom-right && corners 1 51 531 24 354 top-right bottom-left ;;
	*) corners 0 51 478 24 320 top-left bottom-right && corners 1 51 531 24 354 top-right bottom-left ;;
	esac
}

lists() {
	local nodes="$SUBDEV ${VBI:+$VBI }$MEDIA" input=Composite

	[[ $CHIP != mc44460 ]] || input='Video 2'
	expect "$(tvpip-ctl list)" "$DEVICE: $CHIP
  bus:      i2c-$BUS
  nodes:    $nodes
  input:    $input
  standard: NTSC-M
  signal:   present"
	emu signal=0
	expect_match "$(tvpip-ctl list)" 'signal: +none$'
	emu signal=1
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
	rebind
	tvpip-ctl save /tmp/uncropped
	sd --set-subdev-selection pad=0,target=crop,left=100,top=60,width=340,height=300
	tvpip-ctl save "$SAVED"
	rebind
	tvpip-ctl restore "$SAVED"
	expect_match "$(sd --get-subdev-selection pad=0,target=crop)" 'Left 100, Top 60, Width 340, Height 300'
	tvpip-ctl restore /tmp/uncropped
	expect_fields '.. (VYA|vya) 68' '.. (VXS|vxs) 41'
}

# The files in released/ are what 0.1.0 saved, and must never be changed.
restores_a_released_file() {
	local file=$ROOT/tools/tests/released/$CHIP.conf

	tvpip-ctl restore "$file"
	expect "$(sd -C pip_x,hue | sort | xargs)" 'hue: -7 pip_x: 44'
	tvpip-ctl save "$SAVED"
	expect "$(grep -vxFf "$SAVED" "$file" | grep -v '^#\|^format')" ''
}

# restore LINE...: of a file with just these settings.
restore() {
	printf '%s\n' 'format = 1' "chip = $CHIP" "$@" >/tmp/edited
	tvpip-ctl restore /tmp/edited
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

# The example ends with a command that runs until it is stopped.
readme_works() {
	local line example

	example=$(sed -n 's/^\$ \(tvpip-\|v4l2-ctl\)/\1/p' README.md)
	cat "$SCRATCH/demo" >"$EMU/captions0"
	cat "$SCRATCH/demo-xds" >"$EMU/captions1"
	while read -r line; do
		case $line in
		tvpip-vchip*) [[ -z $VBI ]] || exits 124 'TV-14-L: blocked' timeout 2 bash -c "$line" ;;
		tvpip-captions*) [[ -z $VBI ]] || exits 0 'RATING: TV-14-L.*HELLO FROM THE INSET' eval "$line" ;;
		*) eval "$line" ;;
		esac
	done <<<"$example"
	expect_match "$(<"$EMU/fields")" '^.. (DISP|disp|PON0) 1$'
	expect_match "$(sd --get-subdev-selection target=compose)" 'Left 4[67]., Top (24|30),'
	if [[ $VBI ]]; then
		expect_fields '00 BGCS 1'
		rm "/run/tvpip/$DEVICE.block"
		sd -c pip_enable=0,pip_mute=0
	else
		exits 3 'has no slicer' tvpip-captions
		sd -c pip_enable=0
	fi
}

shows_and_hides() {
	tvpip-ctl show
	expect_fields '.. (DISP|disp|PON0) 1'
	tvpip-ctl hide
	expect_fields '.. (DISP|disp|PON0) 0'
}

# What get and v4l2-ctl print, set takes.
gets_and_sets() {
	local before lines

	tvpip-ctl set pip_x=33,hue=-5 'PIP Size = 1/16' pip_freeze=on
	expect "$(sd -C pip_x,hue,pip_size,pip_freeze | sort | xargs)" \
		'hue: -5 pip_freeze: 1 pip_size: 1 (1/16) pip_x: 33'
	expect "$(tvpip-ctl get pip_size standard hue)" $'pip_size = 1  # 1/16\nstandard = NTSC-M\nhue = -5'
	before=$(registers)
	for lines in "$(tvpip-ctl get)" "$(sd -C pip_x,hue,pip_size,pip_freeze)"; do
		sd -c pip_x=8,hue=0,pip_size=0,pip_freeze=0
		tvpip-ctl set "$lines"
		expect "$(registers)" "$before"
	done
	sd -c pip_x=8,hue=0,pip_size=0,pip_freeze=0
}

presses_a_button() {
	tvpip-ctl set pip_input='Video 2' pip_main_input='Video 1'
	tvpip-ctl set pip_swap=1
	expect "$(tvpip-ctl get pip_input)" 'pip_input = 0  # Video 1'
	tvpip-ctl set pip_swap=1
}

each_chip() {
	use_bus "$EMU"
	check "$CHIP: the README's example for a board works as typed" readme_works
	check "$CHIP: tvpip-ctl list" lists
	check "$CHIP: tvpip-ctl shows and hides the inset" shows_and_hides
	check "$CHIP: tvpip-ctl gets and sets controls" gets_and_sets
	[[ $CHIP != mc44460 ]] || check "$CHIP: tvpip-ctl set presses a button" presses_a_button
	check "$CHIP: the corners are just inside the safe area" finds_corners
	check "$CHIP: a restore shows the inset nowhere but in its place" never_flashes
	[[ $CHIP != m656@(17|65) ]] || check "$CHIP: a crop is saved, and so is having none" keeps_a_crop
	check "$CHIP: every lasting control comes back after a rebind, and no other" round_trip
	check "$CHIP: settings that release 0.1.0 saved come back whole" restores_a_released_file
}

keeps_standards() {
	vbi -s 0x1500
	tvpip-ctl save "$SAVED"
	vbi -s pal-Nc
	expect_match "$(tvpip-ctl save -)" '^standard = PAL-Nc$'
	tvpip-ctl restore - <"$SAVED"
	expect_match "$(tvpip-ctl list)" 'standard: NTSC-M \(automatic: NTSC-M, PAL-M, PAL-Nc\)'
}

follows_the_main_picture() {
	emu main_standard=pal-nc
	sleep 0.5
	corners 0 41 479 30 410 top-left bottom-right
	emu main_standard=same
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
	umount /var/lib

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
	umount /var/lib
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
	umount /var/lib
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
	umount /var/lib
}

bad_values_change_nothing() {
	emu writes=0
	exits 2 'pip_input takes 0 \(Composite\), 1 \(S-Video\) or 2 \(Component\), not "RGB"' \
		tvpip-ctl set pip_x=1 pip_input=RGB
	exits 2 'this m65665 has no setting "chip"' tvpip-ctl set chip=m65665
	exits 2 'expected "NAME=VALUE", not "hue"' tvpip-ctl set hue 5
	exits 2 'hue is given two values' tvpip-ctl set hue=1 hue=2
	exits 2 'pip_standards is read-only' tvpip-ctl set pip_standards=0x1000
	exits 2 'no setting "pip_z"' tvpip-ctl get pip_z
	exits 2 'pip_rewrite is a button' tvpip-ctl get pip_rewrite
	expect "$(<"$EMU/writes")" ''
}

sets_several_standards() {
	tvpip-ctl set standard=NTSC,PAL-M,hue=0
	expect "$(tvpip-ctl get standard)" 'standard = NTSC-M, PAL-M'
	tvpip-ctl set standard=NTSC
}

logs_a_failed_restore() {
	printf '%s\n' 'format = 1' "chip = $CHIP" 'hue = 99' >/tmp/edited
	exits 1 '^$' tvpip-ctl --log restore /tmp/edited
	expect_match "$(dmesg)" 'tvpip-ctl: /tmp/edited:3: hue takes -32 to 31, not "99"$'
}

several_chips() {
	local name

	cat "$SCRATCH/other-chips.dtbo" >"$BUSES/overlay"
	expect "$(tvpip-ctl list | grep -c -- -0012:)" 5
	exits 2 'choose with --device' tvpip-ctl corner top-left
	exits 2 'choose with --device' tvpip-ctl save "$SAVED"
	exits 3 'no chip "9-0012"' tvpip-ctl -d 9-0012 list
	for name in "$DEVICE" "$SUBDEV" "$VBI" "$MEDIA"; do
		expect "$(tvpip-ctl list -d "$name" | grep -- -0012:)" "$DEVICE: $CHIP"
	done

	mount -t tmpfs tmpfs /var/lib
	exits 1 'has no saved settings' tvpip-ctl restore
	tvpip-ctl -d mc44460 corner bottom-right
	tvpip-ctl save
	expect "$(cat /var/lib/tvpip/?-0012.conf | grep -c ^chip)" 5
	tvpip-ctl -d mc44460 corner top-left
	tvpip-ctl restore
	expect_match "$(tvpip-ctl -d mc44460 save -)" '^pip_x = 41$'
	echo 1 >"$BUSES/overlay_remove"
}

with_crystals() {
	use_bus "$EMU"
	check "ctl: the standard is saved, automatic or not" keeps_standards
	check "ctl: the corners are those of a main picture with 625 lines" follows_the_main_picture
	check "ctl: a bad file, a capture or a dead bus changes nothing" failures_change_nothing
	check "ctl: a wrong name or value for get or set is named, and changes nothing" bad_values_change_nothing
	check "ctl: set tells the commas in a standard from those between settings" sets_several_standards
	check "ctl: with --log, a failed restore leaves its reason in the kernel's log" logs_a_failed_restore
	check "ctl: a save to a full disk leaves the old file" saves_atomically
	check "ctl: a save writes through links in a read-only directory" saves_through_links
	check "ctl: a save by root or by another user keeps the owner and the mode" keeps_owners
	check "ctl: a save reaches a file through a hard link or a bind mount" saves_to_a_file_with_two_names
	check "ctl: a user's link in the shared directory leads only to that user's file" distrusts_a_users_link
	check "ctl: several chips, by name and by any node, each with its own file" several_chips
}

# documented NAME
documented() {
	local option page

	page=$(<"tools/programs/$1/tvpip-$1.1")
	exits 0 '^Usage: ' "tvpip-$1" --help
	for option in $("tvpip-$1" --help | grep -oE -- '--[a-z-]+'); do
		expect_match "${page//\\-/-}" "$option"
	done
	expect "$("tvpip-$1" --version)" "tvpip-$1 $(tools/version)"
}

bad_usage() {
	exits 2 'give a command' tvpip-ctl
	exits 2 'unknown command "store"' tvpip-ctl store
	exits 2 'corner takes top-left' tvpip-ctl corner middle
	exits 2 'set takes NAME=VALUE' tvpip-ctl set
	exits 2 'unexpected argument "now"' tvpip-ctl show now
	exits 2 'unexpected argument "b"' tvpip-ctl save a b
}

udev_knows_the_chips() {
	expect "$(sed -n 's/.*DRIVERS=="\([^"]*\)".*/\1/p' tools/programs/system/70-tvpip.rules | tr '|' '\n')" \
		"$(printf '%s\n' "${CHIPS[@]}" | sort && printf '%s\n' "${SLICER_CHIPS[@]}")"
}

main() {
	local name

	for name in ctl captions vchip doctor; do
		check "tvpip-$name has --help, --version and every option in its manual page" documented "$name"
	done
	check "ctl: bad usage" bad_usage
	check "the udev rules name every chip, and those with a slicer" udev_knows_the_chips
	tvpip-scc tools/captions/demo.scc >"$SCRATCH/demo"
	tvpip-scc tools/captions/demo-xds.scc >"$SCRATCH/demo-xds"
	compile_overlay other-chips "$SCRATCH/other-chips.dtbo"
	for name in "${CHIPS[@]}"; do
		board "$name" -- each_chip
	done
	board m65665 "$ALL_CRYSTALS" -- with_crystals
	in_lab --kernel fast --unbound -- follow_plan
}

suite_main "$@"
