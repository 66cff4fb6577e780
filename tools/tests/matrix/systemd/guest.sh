#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Runs as a service in each boot of the parts "systemd" and "upgrade".
. "$(dirname "$0")/../../lib.sh"
. "$ROOT/tools/tests/driver-lib.sh"
. "$ROOT/tools/tests/on-air.sh"

# eventually COMMAND...
eventually() {
	local deadline=$((SECONDS + 90))

	until "$@" &>/dev/null; do
		((SECONDS < deadline)) || break
		sleep 0.5
	done
	((SECONDS >= deadline)) || return 0
	journalctl --no-pager -n 30
	"$@"
}

as_viewer() {
	setpriv --reuid viewer --regid viewer --init-groups "$@"
}

# on CHIP_NUMBER COMMAND...
on() (
	use_bus "$BUSES/$1"
	"${@:2}"
)

status_is() {
	expect "$(as_viewer tvpip-vchip -d "$1" --status)" "$2"
}

running() {
	systemctl list-units --no-legend --plain --state=running 'tvpip*' | cut -d ' ' -f 1 | xargs
}

nodes_have_names() {
	expect "$(realpath /dev/tvpip/"$SLICER"/{subdev,vbi,media} | xargs)" "$SUBDEV $VBI $MEDIA"
	expect "$(echo /dev/tvpip/"$PLAIN"/*)" "/dev/tvpip/$PLAIN/media /dev/tvpip/$PLAIN/subdev"
	expect "$(stat -Lc '%G %a' /dev/tvpip/*/* | sort -u)" 'video 660'
	exits 3 'Permission denied' setpriv --reuid nobody --clear-groups tvpip-ctl list
}

nothing_blocks() {
	eventually systemctl is-active "tvpip@$SLICER.target"
	broadcast TV-MA
	expect "$(running)" ''
	status_is "$SLICER" unguarded
}

viewer_saves() {
	as_viewer tvpip-ctl -d "$SLICER" corner bottom-right
	as_viewer tvpip-ctl -d "/dev/tvpip/$PLAIN/subdev" corner top-right
	as_viewer v4l2-ctl -d "/dev/tvpip/$SLICER/subdev" -c pip_enable=1,pip_freeze=1
	as_viewer v4l2-ctl -d "/dev/tvpip/$PLAIN/subdev" -c pip_enable=1
	as_viewer tvpip-ctl save
}

viewer_guards_and_records() {
	broadcast TV-MA
	as_viewer tvpip-vchip --block TV-14 &
	as_viewer tvpip-captions --show-blocked -o /tmp/viewer.srt &
	eventually status_is "$SLICER" 'blocked: TV-MA'
	eventually grep -q INSET /tmp/viewer.srt
	echo "$SLICER" >"$DRIVER/unbind"
	wait
	echo "$SLICER" >"$DRIVER/bind"
	eventually expect_fields '00 DISP 1' '00 BGCS 1'
}

# The service takes over the block that the viewer's guard left.
owner_enables() {
	echo 'OPTIONS="--block TV-MA,R"' >/etc/default/tvpip-vchip
	echo 'OPTIONS=--blank-unreadable' >"/etc/default/tvpip-vchip-$PLAIN"
	broadcast TV-14
	expect_fields '00 BGCS 1'
	systemctl enable --now tvpip-vchip
	eventually status_is "$SLICER" allowed
	expect_fields '00 BGCS 0'
	systemctl enable "tvpip-vchip@$PLAIN"
}

in_their_corners() {
	eventually expect_fields '00 DISP 1' '00 WEN 1' '02 HXA 113' '01 VXA 166'
	eventually on 1 expect_fields '05 PON0 1' '06 XPS 41' '07 YPS 4'
}

guards_run() {
	broadcast TV-MA
	eventually status_is "$SLICER" 'blocked: TV-MA'
	eventually status_is "$PLAIN" 'blocked: the rating cannot be read'
	eventually expect_fields '00 BGCS 1'
	eventually on 1 expect_fields '05 PBL0 1'
	expect "$(running)" "tvpip-vchip.service tvpip-vchip@$PLAIN.service"
}

guard_restarts() {
	guards_run
	emu writes=0
	systemctl kill --signal=KILL tvpip-vchip
	eventually has_restarted
	expect "$(<"$EMU/writes")" ''
	broadcast TV-14
	eventually expect_fields '00 BGCS 0'
}

has_restarted() {
	[[ $(journalctl --no-pager -u tvpip-vchip) == *'TV-MA before the restart: blocked'* ]]
}

restarts_of() {
	systemctl show --value -p NRestarts "$1"
}

# The other chip's guard gets no events, and has to feed the watchdog all the same.
watchdog_restarts() {
	local other

	eventually systemctl is-active "tvpip-vchip@$PLAIN"
	other=$(restarts_of "tvpip-vchip@$PLAIN")
	broadcast TV-G
	eventually status_is "$SLICER" allowed
	systemctl kill --signal=STOP tvpip-vchip
	broadcast TV-MA
	eventually status_is "$SLICER" 'blocked: TV-MA'
	eventually expect_fields '00 BGCS 1'
	expect_match "$(journalctl --no-pager -u tvpip-vchip)" 'Watchdog timeout'
	expect "$(restarts_of "tvpip-vchip@$PLAIN")" "$other"
}

# set_limits TEXT: in UTF-16, and for root's eyes only.
set_limits() {
	echo "$1" | iconv -t UTF-16 | install -m 600 /dev/stdin /etc/default/tvpip-vchip
	systemctl restart tvpip-vchip
}

service_reads_its_file() {
	broadcast TV-14
	set_limits 'OPTIONS="--block TV-15"'
	eventually status_is "$SLICER" 'blocked: the limits cannot be understood'
	eventually expect_fields '00 BGCS 1'
	expect_match "$(journalctl --no-pager -u tvpip-vchip)" 'tvpip-vchip:1: unknown rating "TV-15"'
	set_limits 'export OPTIONS="--block TV-MA, R" # mine'
	eventually status_is "$SLICER" allowed
	eventually expect_fields '00 BGCS 0'
	expect_match "$(<"/proc/$(systemctl show --value -p MainPID tvpip-vchip)/status")" '^CapPrm:.0+$'
}

# Only udev's restore can blank it, with a file of settings or without.
rebinds_unguarded() {
	broadcast TV-MA
	eventually status_is "$SLICER" 'blocked: TV-MA'
	systemctl disable --now tvpip-vchip
	rebind
	eventually expect_fields '00 DISP 1' '00 BGCS 1'
	rm "/var/lib/tvpip/$SLICER.conf"
	rebind
	eventually expect_fields '00 DISP 0' '00 BGCS 1'
	status_is "$SLICER" 'blocked: TV-MA'
}

start_recorder() {
	systemd-run --unit=recorder --uid=viewer -p Restart=always -p RestartSec=2 \
		-p StandardOutput=append:/tmp/recorded tvpip-captions
}

records() {
	broadcast TV-G
	systemctl cat recorder &>/dev/null || start_recorder
	: >/tmp/recorded
	eventually grep -q INSET /tmp/recorded
}

# Each unit is stopped, so that only its chip's return can start it.
all_come_back() {
	records
	broadcast TV-MA
	eventually expect_fields '00 BGCS 1'
	echo "$SLICER" >"$DRIVER/unbind"
	echo "$PLAIN" >/sys/bus/i2c/drivers/mc44460/unbind
	eventually test ! -e /dev/tvpip
	eventually targets_stopped
	systemctl stop tvpip-vchip "tvpip-vchip@$PLAIN"
	echo "$SLICER" >"$DRIVER/bind"
	echo "$PLAIN" >/sys/bus/i2c/drivers/mc44460/bind
	in_their_corners
	expect_fields '00 BGCS 1'
	eventually systemctl is-active tvpip-vchip
	eventually systemctl is-active "tvpip-vchip@$PLAIN"
	guards_run
	records
}

targets_stopped() {
	! systemctl is-active "tvpip@$SLICER.target" "tvpip@$PLAIN.target"
}

restores_after_a_late_mount() {
	mv /var/lib/tvpip /var/lib/late
	printf '%s\n' '[Mount]' What=/var/lib/late Where=/var/lib/tvpip Options=bind \
		>/run/systemd/system/var-lib-tvpip.mount
	systemctl daemon-reload
	echo "$SLICER" >"$DRIVER/unbind"
	eventually test ! -e "/dev/tvpip/$SLICER"
	echo "$SLICER" >"$DRIVER/bind"
	in_their_corners
}

# The owner's limits are TV-PG-V and TV-MA. The default would judge both of these the other way.
obeys_the_old_options() {
	broadcast TV-PG-V
	eventually status_is "$SLICER" 'blocked: TV-PG-V'
	eventually expect_fields '00 BGCS 1'
	broadcast TV-14
	eventually status_is "$SLICER" allowed
	eventually expect_fields '00 BGCS 0'
	expect "$(running)" tvpip-vchip.service
}

first_boot() {
	check "systemd: udev loads the drivers, names the nodes and gives them to video" nodes_have_names
	check "systemd: no guard runs that was not enabled" nothing_blocks
	setup "systemd: a user places both insets and saves" viewer_saves
	setup "systemd: a user guards and records, and a rebind keeps the block" viewer_guards_and_records
	setup "systemd: the service starts, with the owner's options" owner_enables
}

second_boot() {
	check "systemd: after a reboot, both insets are in their corners" in_their_corners
	check "systemd: after a reboot, both chips have their guards" guards_run
	check "systemd: a killed guard restarts, and holds its block" guard_restarts
	check "systemd: the watchdog restarts a guard that hangs, and no other" watchdog_restarts
	check "systemd: the service reads its own file, and blanks if it is mistyped" service_reads_its_file
	check "systemd: a recorder runs as a service beside the guard" records
	check "systemd: settings, guards and recorder come back after a rebind" all_come_back
	check "systemd: settings are restored from a file system that is mounted late" restores_after_a_late_mount
	check "systemd: a chip that is rebound twice without a guard comes back blanked" rebinds_unguarded
}

upgraded_boot() {
	check "upgrade: after a reboot, the guard runs with the owner's limits" obeys_the_old_options
}

guest_main() {
	PLAIN=$(<"$BUSES/1/bus")-0012
	udevadm settle
	use_bus "$BUSES/0"
	SLICER=$DEVICE
	cat /run/lab/captions0 >"$EMU/captions0"
	"$1"
}

suite_main "$@"
