#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What tvpip-vchip blocks, and what ends a block. The suite "native" has the whole
# tables of both, and the suite "limits" has the options and their files.
# shellcheck disable=SC2016
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/guard/stories.sh"

# judges ALLOWED BLOCKED: two lists of ratings.
judges() {
	local name

	for name in $1 $2; do
		broadcast "$name"
		if [[ " $1 " == *" $name "* ]]; then
			inset_is shown
			expect_match "$(<"$LOG")" "^${name//+/\\+}: allowed"
		else
			inset_is blanked
			expect_match "$(<"$LOG")" "^${name//+/\\+}: blocked"
		fi
	done
}

# blanks_in_time FRAMES MILLISECONDS: the rating follows so many frames of padding.
# The kernel stamps the control's event once the chip has taken the write.
blanks_in_time() {
	local last_pair_ns late_us watcher

	sd --wait-for-event ctrl=pip_mute >/dev/shm/event &
	watcher=$!
	sleep 0.2
	add_padding "$1"
	add_rating TV-14
	add_padding 100
	play $(($1 / 30 + 1))
	wait "$watcher"

	[[ $(</dev/shm/event) =~ ([0-9]+)\.([0-9]{6}): ]]
	# The rating's third frame, and 263 lines into it.
	last_pair_ns=$(($(<"$EMU/playback_start_ns") + (($1 + 2) * 525 + 263) * 572000 / 9))
	late_us=$((10#${BASH_REMATCH[1]}${BASH_REMATCH[2]} - last_pair_ns / 1000))
	echo "# blanked $late_us us after the last pair, in simulated time" >&"$results"
	holds "late_us > 0 && late_us <= $2 * 1000"
}

# interleave HEX...: puts these after both of a rating's first two pairs.
interleave() {
	add 01 05 "$@" 02 05 48 46 "$@" 02 05
	add_end 01 05 48 46
	add_padding 100
	play 0.6
	broadcast TV-G
}

play_damage() {
	local byte good

	add_rating TV-G
	good=$track track=
	for byte in 0 1 2 3 4 5; do
		printf -v track '%s%s\\x%02x%s' "$track" "${good:0:4*byte}" \
			$((0x${good:4*byte+2:2} ^ 0x80)) "${good:4*byte+4}"
	done
	add 01 05 48 43
	add_end 01 05 48 44
	add_packet 01 05 48 43 48 43
	add_packet 03 05 48 43
	add_packet 01 05 58 47
	add_packet 01 05 48 63
	add_packet 01 05 28 23
	play 2.5
}

ratings() {
	local limits allowed blocked name

	while IFS='|' read -r limits allowed blocked; do
		story "$limits blocks its ratings and no others" "$limits" "judges '$allowed' '$blocked'" '*blocked*'
	done <<-EOF
		--block TV-14|TV-Y TV-Y7 TV-Y7-FV TV-G TV-PG TV-PG-V MPAA:X CA-EN:18+|TV-14 TV-14-D,L,S,V TV-MA
		-b tv-pg-sd -b TV-MA|TV-PG TV-PG-L TV-PG-V TV-14|TV-PG-D TV-PG-S TV-14-D,L,S,V TV-MA TV-MA-S
		-b TV-Y7-FV,TV-MA-S,V|TV-Y7 TV-G TV-PG-L TV-PG-V TV-MA|TV-Y7-FV TV-MA-S
		-b R,14+|MPAA:G MPAA:PG-13 CA-EN:Exempt CA-EN:C CA-EN:C8+ CA-EN:PG TV-MA|MPAA:R MPAA:NC-17 MPAA:X CA-EN:14+ CA-EN:18+
		-b 13ans+|CA-FR:Exempt CA-FR:8ans+|CA-FR:13ans+ CA-FR:16ans+ CA-FR:18ans+
		-b PG -b CA-FR:G|MPAA:G CA-EN:G CA-FR:Exempt TV-PG|MPAA:PG CA-EN:PG CA-FR:G
	EOF

	story "blanks within 5 ms of a rating in the first two seconds" -bTV-14 'blanks_in_time 12 5' \
		'TV-14: blocked, inset blanked'
	story "blanks within 3 ms of a rating after two seconds" -bTV-14 'blanks_in_time 60 3' \
		'TV-14: blocked, inset blanked'
	story "logs only changes" -bTV-14 \
		'broadcast TV-G; sleep 3; broadcast TV-14; sleep 3; broadcast TV-MA TV-PG' \
		'TV-G: allowed' 'TV-14: blocked, inset blanked' 'TV-MA: blocked' "TV-PG: $SHOWN"
	story "CC3 text, a title or a weather bulletin may interrupt a rating" -bTV-14 \
		'interleave 15 25 15 25 48 43; interleave 01 03 48 43; interleave 09 01 48 43' \
		"$BLANKED" "TV-G: $SHOWN" "$BLANKED" "TV-G: $SHOWN" "$BLANKED" "TV-G: $SHOWN"
	for name in null title; do
		story "the film in composite-$name.scc is blocked, and stays so" -bR \
			"cat '$SCRATCH/composite-$name' >'$EMU/captions1'; sleep 7" 'MPAA:R: blocked, inset blanked'
	done
	story "field 0 has no ratings" -bTV-14 \
		'add_rating TV-MA; emu_captions "$track" "\x80\x80"; sleep 1' ''
	story "--block-unrated blanks whenever no rating is known" \
		'--block TV-MA --block-unrated --timeout 2' \
		'inset_is blanked; broadcast TV-G tv-none CA-EN:Exempt mpaa-not-rated TV-G; go_quiet 2.5' \
		'no rating yet: blocked, inset blanked' "TV-G: $SHOWN" 'unrated: blocked, inset blanked' \
		"CA-EN:Exempt: $SHOWN" 'unrated: blocked, inset blanked' "TV-G: $SHOWN" \
		'the rating stopped coming: blocked, inset blanked'
}

# What follows a blocked rating, and the guard's reason if that ends the block.
endings() {
	local name steps reason

	while IFS='|' read -r name steps reason; do
		story "$name" -bTV-14 "broadcast TV-MA; $steps" "$BLANKED" ${reason:+"$reason: $SHOWN"}
	done <<-'EOF'
		a rating lasts ten seconds|sleep 11; go_quiet 9; inset_is blanked; sleep 1.5|the rating stopped coming
		a lost signal ends a block|go_quiet 0.1; emu signal=0; sleep 0.3|the source changed
		another input ends a block|go_quiet 0.1; vbi --set-input 1; sleep 0.3|the source changed
		an empty field ends a block|track='\0\0'; play 1.4; inset_is blanked; sleep 0.3|the caption line fell silent
		a new title ends a block|add_packet 01 03 41 41; add_packet 01 03 42 42; play|the programme changed
		a reserved system ends a block|broadcast reserved-system|unrated
		damaged, invalid and future ratings end no block|play_damage|
		losing colour ends no block|go_quiet 0.1; emu color=0; sleep 1; emu color=1; sleep 1|
		losing the main picture ends no block|emu main_signal=0; sleep 0.5; emu main_signal=1; sleep 0.5|
		a stalled guard ends no block|while_stopped 'sleep 12'; sleep 2|
	EOF
	story "a new input's rating stands" -bTV-14 \
		'vbi --set-input 0; broadcast TV-MA; go_quiet 1' "$BLANKED"
}

sharing() {
	story "the viewer's blanking stays" -bTV-14 'user_mutes 1; broadcast TV-MA TV-G' \
		"TV-MA: blocked, $LEFT" "TV-G: allowed, $LEFT"
	story "an unblanked block is blanked again" -bTV-14 \
		'broadcast TV-MA; user_mutes 0; inset_is blanked; broadcast TV-G' \
		"$BLANKED" "$BLANKED" "TV-G: $SHOWN"
	story "later blanking by the viewer stays" -bTV-14 \
		'broadcast TV-MA; while_stopped "user_mutes 0; user_mutes 1"; broadcast TV-G' \
		"$BLANKED" "TV-G: allowed, $LEFT"
	story "--status tells of the guard, and of a block until it is lifted" -bTV-14 \
		'status_is allowed; broadcast TV-MA; status_is "blocked: TV-MA"; end_by TERM "$vchip"
		status_is "blocked: TV-MA"; user_mutes 0; status_is unguarded; launch -bTV-14; broadcast TV-G' \
		"$BLANKED" 'TV-G: allowed'
	story "a chip has one guard" -bTV-14 \
		'exits 3 "vbi0: another tvpip-vchip" tvpip-vchip --block R --device "$SUBDEV"' ''
}

holding() {
	story "--hold keeps a block through a dropout" '-bTV-14 --hold' \
		'broadcast TV-MA; go_quiet 0.1; emu signal=0; stays_blocked 2; emu signal=1; stays_blocked 3
		broadcast TV-G' "$BLANKED" 'TV-MA before the source changed: blocked' "TV-G: $SHOWN"
	story "--hold keeps a block after a change of input, until the timeout" '-bTV-14 --hold -t3' \
		'broadcast TV-MA; go_quiet 0.1; vbi --set-input 1; stays_blocked 2.5; sleep 1' \
		"$BLANKED" 'TV-MA before the source changed: blocked' "the source changed: $SHOWN"
}

limits_from_files() {
	story "takes its limits from a file" '--config tools/tests/guard/limits/bom' \
		'broadcast TV-G TV-PG' 'TV-G: allowed' 'TV-PG: blocked, inset blanked'
	story "keeps the inset blank until a mistyped file is corrected" "--config $SCRATCH/mistyped" \
		'broadcast TV-G; status_is "blocked: the limits cannot be understood"; restart TERM; broadcast TV-G' \
		'*/mistyped:1: unknown rating*' 'the limits cannot be understood: blocked, inset blanked' \
		'the limits * before the restart: blocked' "TV-G: $SHOWN"
}

demo_captions() {
	local shown

	tvpip-scc tools/captions/demo.scc >"$EMU/captions0"
	tvpip-scc tools/captions/demo-xds.scc >"$EMU/captions1"
	shown=$(tvpip-captions --xds --seconds 1)
	expect "$shown" $'RATING: TV-14-L\nTITLE: The Inset Show\nHELLO FROM THE INSET PICTURE.'
	shown=$(exec timeout 2 tvpip-vchip --block TV-MA) || expect $? 124
	expect "$shown" 'TV-14-L: allowed'
}

beside_other_chips() {
	cat "$SCRATCH/other-chips.dtbo" >"$BUSES/overlay"
	exits 2 'chips at /dev/vbi0 and /dev/vbi1' tvpip-vchip --block TV-14
	tell_story '-bTV-14 --device /dev/vbi0' 'broadcast TV-MA' "$BLANKED"
}

with_one_slicer() {
	exec {results}>&1
	guard_check "the demo's words and rating come within a second" demo_captions
	ratings
	endings
	sharing
	holding
	limits_from_files
	guard_check "of several chips, it guards the one that is named, and otherwise asks" beside_other_chips
}

without_a_slicer() {
	VBI=
	story "$CHIP: --blank-unreadable blanks, until a run without it" '-bR --blank-unreadable' \
		'sleep 0.5; inset_is blanked; status_is "blocked: the rating cannot be read"; end_by TERM "$vchip"
		exits 3 "no slicer.*--blank-unreadable" tvpip-vchip -bR; echo ended >>"$LOG"' \
		'the rating cannot be read: blocked, inset blanked' ended
	story "$CHIP: a mistyped file keeps the inset blank" "--config $SCRATCH/mistyped" 'sleep 0.5' \
		'*/mistyped:1: unknown rating*' 'the limits cannot be understood: blocked, inset blanked'
}

under_pal_nc() {
	local blanked='the rating cannot be read: blocked, inset blanked' shown="no rating yet: $SHOWN"

	story "--blank-unreadable follows the standard that is set" --blank-unreadable \
		'vbi -s pal-Nc; sleep 0.5; inset_is blanked; vbi -s ntsc; sleep 0.5' "$blanked" "$shown"
	story "--blank-unreadable follows the standard that the chip finds" --blank-unreadable \
		'vbi -s 0x1500; emu standard=pal-nc; sleep 1; inset_is blanked; emu standard=ntsc; sleep 1' \
		"$blanked" "$shown"
	guard_check "PAL-Nc is refused without --blank-unreadable" \
		eval 'vbi -s pal-Nc; exits 3 "standard has no captions" tvpip-vchip -bR'
	story "a block ends when the chip finds a source in PAL-Nc" -bTV-14 \
		'vbi -s 0x1500; sleep 1; broadcast TV-MA; go_quiet 0.1; emu standard=pal-nc; sleep 1' \
		"$BLANKED" "*: $SHOWN"
}

main() {
	local name

	for name in null title; do
		tvpip-scc "tools/tests/guard/composite-$name.scc" >"$SCRATCH/composite-$name"
	done
	echo 'OPTIONS="--block TV-15"' >"$SCRATCH/mistyped"
	compile_overlay other-chips "$SCRATCH/other-chips.dtbo"
	board m65665 -- with_one_slicer
	board m65669 "$ALL_CRYSTALS" -- under_pal_nc
	board m65617 -- without_a_slicer
	board mc44460 -- without_a_slicer
	in_lab --kernel fast --unbound -- follow_plan
}

suite_main "$@"
