#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Holds each module to the layers in its Makefile, by the built objects' symbols.
. "${0%/*}/../lib.sh"

# layers DIR/MODULE: "LAYER OBJECT" for each object. Each "+=" line is a layer.
layers() {
	sed -e :more -e '/\\$/{N;s/\\\n//;b more' -e '}' "${1%/*}/Makefile" |
		awk -v list="^${1##*/}-(y|[$][(]CONFIG_[A-Z0-9_]+[)])$" \
			'$1 ~ list && $2 == "+=" { layer++; for (i = 3; i <= NF; i++) print layer, $i }'
}

# is_layered DIR/MODULE: Kbuild's MODULE.mod lists what was linked. Any use of
# another object's symbol counts as a call, so a table of pointers hides none.
is_layered() {
	local objects calls

	mapfile -t objects < <(xargs -n 1 basename <"$1.mod")
	calls=$(env -C "${1%/*}" nm --print-file-name --extern-only --portability "${objects[@]}" |
		awk -v objects="${objects[*]}" '
		function fail(why) { print why >"/dev/stderr"; failed = 1 }
		FILENAME != "-" { layer[$2] = $1; next }
		{ sub(/:$/, "", $1) }
		$3 ~ /^[Uvw]$/ { uses[$1, $2]; next }
		{ home[$2] = $1 }
		END {
			for (i = split(objects, linked); i; i--)
				if (!(linked[i] in layer))
					fail(linked[i] " is in no layer")
			for (use in uses) {
				split(use, part, SUBSEP)
				if (!(part[2] in home))
					continue
				print part[1], home[part[2]]
				calls++
				if (layer[part[1]] < layer[home[part[2]]])
					fail(part[1] " calls upwards: " part[2] " in " home[part[2]])
			}
			if (!calls)
				fail("no object calls another")
			exit failed
		}' <(layers "$1") -) || return
	LC_ALL=C tsort <<<"$calls" >/dev/null
}

# The real objects, against a Makefile that lists its layers from the top down.
upside_down_is_caught() {
	cp "${1%/*}"/*.o "$1.mod" "$SCRATCH"
	layers "$1" | tac | sed "s/^[0-9]*/${1##*/}-y +=/" >"$SCRATCH/Makefile"
	expect_failure 'calls upwards' is_layered "$SCRATCH/${1##*/}"
}

main() {
	local kernel built module

	kernel=$("$LAB/kernel" debug) || return
	build_checked_modules "$kernel" "$SCRATCH/modules" || return
	built=$(modules_dir "$kernel" 0)
	lock "$built"
	built+=/source/drivers/media

	for module in i2c/tvpip/tvpip-core test-drivers/tvpip-emu/tvpip-emu; do
		check "${module##*/} has no upward call and no circle" is_layered "$built/$module"
	done
	check "an upward call is caught" upside_down_is_caught "$built/$module"
}

suite_main "$@"
