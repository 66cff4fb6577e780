# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Ends a running lab, and looks for survivors.

# leaves_nothing BACKEND closed-pipe|killed-make
leaves_nothing() {
	local line make mark=$SCRATCH/mark

	# Every process of the run inherits descriptor 9.
	exec 3< <(exec make -s run "BACKEND=$1" 'LAB_OPTIONS=--unbound --timeout 300' \
		'CMD=echo up; sleep 500' </dev/null 9>"$mark")
	make=$!
	read -r -u 3 line
	expect "$line" up
	expect_match "$(holders "$mark")" '^(linux|qemu-system.*)$'
	if [[ $2 == closed-pipe ]]; then exec 3<&-; else kill -KILL "$make"; fi
	for _ in {1..300}; do
		[[ $(holders "$mark") ]] || break
		sleep 0.1
	done
	expect "$(holders "$mark")" ''
}

holders() {
	local link

	for link in /proc/[0-9]*/fd/9; do
		[[ ! $link -ef $1 ]] || cat "${link%/fd/9}/comm" 2>/dev/null || true
	done
}
