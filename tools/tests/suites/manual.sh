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

	output=$(bash -e "$1" 2>"$SCRATCH/errors" </dev/null) || {
		cat "$SCRATCH/errors"
		return 1
	}
	# On the host, the lab tells of what it builds.
	[[ $1 == *.host ]] || expect "$(<"$SCRATCH/errors")" '' || return
	[[ -e $1.shown ]] || return 0
	output=$(tr -d '\r' <<<"$output" | sed 's/^ *//')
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

# A reader goes through a page in one shell, so each example meets what the last one left.
follow_page() {
	local example

	for example in "$SCRATCH/examples/$1":*.lab; do
		check "${example##*/} works as typed" runs "$example"
	done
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
	planted sh 'ls /nonexistent' true
	expect_failure 'No such file' runs "$planted"
	planted sh 'ls /nonexistent | cat'
	expect_failure 'No such file' runs "$planted"
	planted console '$ echo one' one two
	expect_failure "a line 'two'" runs "$planted"
	planted sh 'make tools && sudo make instal'
	expect_failure 'match for: +instal' is_plausible "$planted"
	planted sh "make test SUITE='a b'"
	expect_failure 'unknown variable SUITE' is_plausible "$planted"
	expect_failure 'unknown language bash' planted bash true
	expect_failure 'unknown class bored' planted sh ':class: bored' true
	echo 'Type this::' >"$SCRATCH/page.rst"
	expect_failure 'literal block' extract "$SCRATCH/planted" "$SCRATCH/page.rst"
}

versions_agree() {
	local version

	version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
	expect_match "$(head -n 1 debian/changelog)" "^tvpip \($version\) "
	expect "$(grep -ho 'tvpip/[0-9][0-9.]*' "${PAGES[@]}" | sort -u)" "tvpip/$version"
	expect "$(tvpip-ctl --version)" "tvpip-ctl $version"
}

main() {
	local page example

	PAGES=(README.md Documentation/*.rst)
	setup "every example says how it is to be tested" extract "$SCRATCH/examples" "${PAGES[@]}"
	check "a bad example is caught" catches_bad_examples
	check "the manual, the packages and the programs give one version" versions_agree
	for example in "$SCRATCH"/examples/*.host; do
		check "${example##*/} works as typed" runs_on_host "$example"
	done
	for example in "$SCRATCH"/examples/*.{board,slow}; do
		check "${example##*/} is not run, but is shell that make understands" is_plausible "$example"
	done
	for page in "${PAGES[@]##*/}"; do
		compgen -G "$SCRATCH/examples/$page:*.lab" >/dev/null || continue
		in_lab --kernel fast --demo-captions -- follow_page "$page"
	done
}

suite_main "$@"
