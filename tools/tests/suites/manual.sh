#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The shell examples of the README and the manual, as typed.
. "$(dirname "$0")/../lib.sh"

# extract DIR PAGE...
extract() {
	mkdir -p "$1"
	awk -v "dir=$1" -f "$ROOT/tools/tests/examples.awk" "${@:2}"
}

# Ctrl-C, for a command that is still running after three seconds.
interrupted() {
	timeout -s INT 3 "$@" || (($? == 124))
}
export -f interrupted

# runs EXAMPLE: every command succeeds, and every line that the page shows is printed.
runs() {
	local output line

	output=$(bash -e -o pipefail "$1" 2>"$SCRATCH/errors" </dev/null) || {
		cat "$SCRATCH/errors"
		return 1
	}
	touch "$1.shown"
	# On the host, the lab tells of what it builds.
	if [[ $1 != *.host ]] && read -r line <"$SCRATCH/errors"; then
		grep -qxF -- "$line" "$1.shown" || expect "$(<"$SCRATCH/errors")" '' || return
	fi
	output=$(cat - "$SCRATCH/errors" <<<"$output" | tr -d '\r' | sed 's/^ *//')
	while read -r line; do
		grep -qxF -- "$line" <<<"$output" || expect "$output" "a line '$line'" || return
	done <"$1.shown"
}

runs_on_host() {
	lock "$WORK/snapshots"
	LAB_OPTIONS='--timeout 120' runs "$1"
}

# An example that cannot run here is at least shell, with make's own targets and variables.
is_plausible() {
	local words word targets

	bash -n "$1" || return
	targets=$(make -pn help | sed -n 's/^\.PHONY://p')
	while read -ra words; do
		for word in "${words[@]:1}"; do
			case $word in
			*=*) make -s help "$word" >/dev/null ;;
			*) expect_match "$targets " " $word " ;;
			esac || return
		done
	done < <(sed "s/'[^']*'//g" "$1" | grep -oE '\bmake [^&|#]*')
}

# A reader goes through the pages in one shell, so each example meets what those before
# it left. They run up to the last one that is wanted.
follow() {
	while (($#)) && is_any_wanted "$@"; do
		setup "${1##*/} works as typed" runs "$1"
		shift
	done
}

is_any_wanted() {
	local example

	for example; do
		! is_wanted "${example##*/} works as typed" || return 0
	done
	return 1
}

# read_in_one_boot PAGE...
read_in_one_boot() {
	local page examples=()

	shopt -s nullglob
	for page; do
		examples+=("$SCRATCH/examples/$page":*.lab)
	done
	! is_any_wanted "${examples[@]}" ||
		in_lab --kernel fast --demo-captions -- follow "${examples[@]}"
}

# planted LANGUAGE LINE...: an example like the manual's, as $planted.
planted() {
	rm -rf "$SCRATCH/planted"
	{
		printf '.. code-block:: %s\n\n' "$1"
		printf '   %s\n' "${@:2}"
	} >"$SCRATCH/page.rst"
	extract "$SCRATCH/planted" "$SCRATCH/page.rst" && planted=$SCRATCH/planted/page.rst:001.lab
}

catches_bad_examples() {
	planted sh 'false | cat' true
	expect_failure '^$' runs "$planted"
	planted console '$ echo one' one two
	expect_failure "a line 'two'" runs "$planted"
	planted sh 'echo unshown >&2'
	expect_failure 'got: +unshown' runs "$planted"
	planted sh 'make tools && sudo make instal'
	expect_failure 'match for: +instal' is_plausible "$planted"
	echo 'Type this::' >"$SCRATCH/page.rst"
	expect_failure 'literal block' extract "$SCRATCH/planted" "$SCRATCH/page.rst"
}

main() {
	local page example guide

	setup "every example says how it is to be tested" \
		extract "$SCRATCH/examples" README.md Documentation/*.rst
	check "a bad example is caught" catches_bad_examples
	for example in "$SCRATCH"/examples/*.host; do
		check "${example##*/} works as typed" runs_on_host "$example"
	done
	for example in "$SCRATCH"/examples/*.{board,slow}; do
		check "${example##*/} is not run, but is shell that make understands" is_plausible "$example"
	done
	mapfile -t guide < <(sed -n '/:caption: Guide/,/toctree/s/^   \([a-z-]*\)$/\1.rst/p' \
		Documentation/index.rst)
	check "the index has a guide" expect_match "${guide[*]}" 'inset.rst .*captions.rst'
	read_in_one_boot README.md "${guide[@]}"
	for page in Documentation/*.rst; do
		[[ " ${guide[*]} " == *" ${page##*/} "* ]] || read_in_one_boot "${page##*/}"
	done
}

suite_main "$@"
