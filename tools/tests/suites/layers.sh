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

# plant DIR/MODULE CALLER:CALLEE...: prints the path of a copy with those calls added.
plant() {
	local copy call file

	copy=$(mktemp -d "$SCRATCH/planted.XXXX")
	cp "${1%/*}"/{Makefile,*.o} "$1.mod" "$copy"
	for call in "${@:2}"; do
		file=planted_${call//[^a-z0-9]/_}
		echo "void $file(void); void from_$file(void) { $file(); }" | link_into "$copy/${call%:*}"
		echo "void $file(void) { }" | link_into "$copy/${call#*:}"
	done
	echo "$copy/${1##*/}"
}

# link_into OBJECT: adds the C on standard input.
link_into() {
	gcc -c -x c -o "$1.planted" - && ld -r -z noexecstack -o "$1.both" "$1" "$1.planted" &&
		mv "$1.both" "$1"
}

catches_faults() {
	local one other top copy

	read -r one other < <(layers "$1" | awk '$1 == last { print name, $2; exit } { last = $1; name = $2 }')
	top=$(layers "$1" | awk 'END { print $2 }')

	is_layered "$(plant "$1" "$top:$one")"
	expect_failure "$one calls upwards: planted_.* in $top" is_layered "$(plant "$1" "$one:$top")"
	expect_failure "contains a loop.*$one" is_layered "$(plant "$1" "$one:$other" "$other:$one")"

	copy=$(plant "$1")
	sed -i "s/ $top//" "${copy%/*}/Makefile"
	expect_failure "$top is in no layer" is_layered "$copy"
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
		check "${module##*/}: a planted upward call, circle or stray object is caught" \
			catches_faults "$built/$module"
	done
}

suite_main "$@"
