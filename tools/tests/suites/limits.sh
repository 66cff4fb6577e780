#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The guard's limits, from its command line and from files as people save them. Needs no chip.
# shellcheck disable=SC2016,SC1112,SC1111
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/tests/on-air.sh"

MEANT='--block TV-PG --block MPAA:PG --block CA-EN:PG --timeout 10'
DEFAULT='--block TV-14 --block MPAA:R --block CA-EN:14+ --block CA-FR:13ans+ --timeout 10'
unset OPTIONS

# gives LIMITS OPTION...
gives() {
	local output

	output=$(tvpip-vchip --check "${@:2}")
	expect "${output%%$'\n'*}" "limits: $1"
}

# file_gives LIMITS TEXT [ENCODING]: TEXT is as printf's %b takes it.
file_gives() {
	printf %b "$2" >"$SCRATCH/file"
	[[ -z ${3-} ]] || printf %b "$2" | iconv -f UTF-8 -t "$3" >"$SCRATCH/file"
	gives "$1" --config "$SCRATCH/file"
}

# file_is_refused REGEX TEXT
file_is_refused() {
	printf %b "$2" >"$SCRATCH/file"
	exits 2 "^tvpip-vchip: $SCRATCH/file:$1" tvpip-vchip --check --config "$SCRATCH/file"
}

# files LIMITS PREFIX: a check for each line NAME|TEXT|ENCODING of standard input.
files() {
	local name text encoding

	while IFS='|' read -r name text encoding; do
		check "limits: $2 $name" file_gives "$1" "$text" "$encoding"
	done
}

as_systemd_reads_them() {
	files "$MEANT" "as in systemd, a file may have" <<-'EOF'
		double quotes|OPTIONS="--block TV-PG,PG"\n
		single quotes and no last line end|OPTIONS='--block TV-PG,PG'
		no quotes|OPTIONS=--block TV-PG,PG  \n
		spaces around the name|\t OPTIONS = "--block TV-PG,PG" \r\n
		comments|# it's "mine\n; too\n#OPTIONS=-bR\nOPTIONS=-bTV-PG,PG\n#OPTIONS=-bX\n
		a continued line|OPTIONS=--block TV-PG \\\n  --block P\\\nG\n
		a continued line in quotes|OPTIONS="--block TV-PG \\\n  --block PG"\n
		several lines in quotes|OPTIONS="\n--block TV-PG\n--block PG\n"\n
		quotes inside quotes|OPTIONS="--block 'TV-PG, PG' -b \\"P G\\""\n
		an escaped space|OPTIONS='--block TV-PG,\\ PG'\n
		quotes that follow each other|OPTIONS="--block TV-PG" ',PG'\n
		a quote that is never closed|OPTIONS="--block TV-PG,PG\n
		a stray quote and a space|OPTIONS=-bTV-PG,PG -t 10" \n
		shortened options|OPTIONS=--block=TV-PG -bPG --t 10 --\n
		two assignments, of which the last counts|OPTIONS=-bG\nOPTIONS=-bTV-PG,PG\n
		other variables|A=’tis\nOPTIONS=-bTV-PG,PG\nOLD="\nOPTIONS=-bX\n"\n
		lines that it ignores|a note\nOPTIONS=-bTV-PG,PG\nexport OPTIONS=-bX\n-bG\n
	EOF
	files "$DEFAULT" "the default applies to a file with" <<-'EOF'
		nothing in it|
		only comments|# OPTIONS="--block TV-PG"\n\n
		only another variable|LANG=C\n
	EOF
}

as_people_save_them() {
	local file

	for file in tools/tests/guard/limits/*; do
		check "limits: the saved file ${file##*/} means TV-PG and PG" gives "$MEANT" --config "$file"
	done
	files "$MEANT" "a file may have" <<-'EOF'
		UTF-16 with a mark|OPTIONS="--block TV-PG,PG"\r\n|UTF-16
		UTF-16 without a mark|OPTIONS="--block TV-PG,PG"\r\n|UTF-16BE
		CR as its line end|# mine\rOPTIONS="--block TV-PG,PG"\r
		a continued line with CRLF|OPTIONS="--block TV-PG \\\r\n --block PG"\r\n
		curly quotes|OPTIONS=“--block TV-PG,PG”\n
		curly single quotes|OPTIONS=‘--block TV-PG,PG’ # it’s mine\n
		dashes for hyphens|OPTIONS="—block TV–PG –b PG"\n
		the typography of Windows-1252|OPTIONS=“–block\xc2\xa0TV-PG,PG”\r\n|WINDOWS-1252
		a comment after an unquoted value|OPTIONS=--block TV-PG,PG # not R\n
		comments inside the quotes|OPTIONS="-b TV-PG, # it's mine\n# -b G \\\n PG # films"\n
		a semicolon and an export|OPTIONS="--block TV-PG,PG"; export OPTIONS\n
		an option after the closing quote|OPTIONS="--block TV-PG" --block PG\n
		each option in its own quotes|OPTIONS="--block TV-PG" "--block PG"\n
		spaces between ratings|OPTIONS="--block TV-PG PG"\n
		spaces around a comma|OPTIONS="--block TV-PG , PG"\n
		a comma at the end of a list|OPTIONS="--block TV-PG, --block PG,"\n
		ratings without --block|OPTIONS="TV-PG, PG"\n
		bare options on several lines|--block=TV-PG\n# films\n--block PG\n
	EOF
	check "limits: a space after a comma may stand between flags" \
		file_gives '--block TV-MA-S,V --block MPAA:R --timeout 10' 'OPTIONS=-b TV-MA-S, V, R'
}

with_faults() {
	local name message text

	while IFS='|' read -r name message text; do
		check "limits: the line is named for $name" file_is_refused "$message" "$text"
	done <<-'EOF'
		an unknown rating|2: unknown rating "TV-15"|# mine\nOPTIONS="--block TV-15"\n
		a fault in a later line of the value|3: unknown rating "Q"|OPTIONS="-b R \\\n-u\n-b Q"\n
		an unknown option|1: unknown option "--blok"|OPTIONS="--blok R"
		a missing value|1: a value must follow "--block"|OPTIONS="-u --block"
		a bad timeout|1: --timeout takes|OPTIONS="-u --timeout 5s"
		an option that would end the guard|1: this is no place for|OPTIONS="-u --status"
		empty options|2: nothing to block|\nOPTIONS=""\n
		a misspelt name|2: not understood|#\nOPTION="--block TV-PG"\n
		ratings under another name|1: not understood|BLOCK=TV-PG,PG\n
		options under another name|1: not understood|OPTS="-t 5 -u"\n
		spaced ratings under another name|1: not understood|LIMITS="TV-PG PG"\n
		a colon for the equals sign|1: not understood|OPTIONS: --block TV-PG\n
		a semicolon between ratings|1: unknown rating "TV-PG;PG"|OPTIONS=--block TV-PG;PG\n
		a variable in the value|1: unknown rating "\$MINE"|OPTIONS="-bR $MINE"\n
		a file of zeroes|1: not understood|\0\0\0\0\0\0\0\0
	EOF
}

names_an_ignored_line() {
	printf '%s\n' OPTIONS=-bG OPTIONS=-bR '--block TV-PG' >"$SCRATCH/file"
	exits 0 'file:1: ignored, because line 2.*file:3: ignored' tvpip-vchip -C -c "$SCRATCH/file"
}

refuses_what_it_cannot_read() {
	exits 2 'absent: No such file' tvpip-vchip --check --config "$SCRATCH/absent"
	exits 2 'Is a directory' tvpip-vchip --check --config "$SCRATCH"
	exits 2 'zero: File too large' tvpip-vchip --check --config /dev/zero
}

last_file_counts() {
	echo 'OPTIONS=-bX -u' >"$SCRATCH/first"
	echo 'OPTIONS=-bTV-PG,PG' >"$SCRATCH/second"
	gives "$MEANT" -c "$SCRATCH/first" -c "$SCRATCH/second" -c /dev/null -c /etc/default/tvpip-vchip-9-0099
}

command_line_adds() {
	echo 'OPTIONS=-bX -ur --hold -t 3' >"$SCRATCH/file"
	gives '--block TV-MA --block MPAA:X --block-unrated --blank-unreadable --hold --timeout 5' \
		-t 5 -b TV-MA -c "$SCRATCH/file"
}

environment_counts_last() {
	OPTIONS=-bTV-PG,PG gives "$MEANT" --config /dev/null
	OPTIONS=-bX gives "$MEANT" --config tools/tests/guard/limits/bom
}

tells_its_limits() {
	tvpip-vchip --block TV-Y7,R --device "$SCRATCH/absent" 2>"$SCRATCH/errors" || expect $? 3
	expect "$(head -n -1 "$SCRATCH/errors")" "$(printf 'tvpip-vchip: %s\n' \
		'limits: --block TV-Y7 --block MPAA:R --timeout 10' 'no limit for US TV (TV-G to TV-MA)' \
		'no limit for Canadian '{'English (CA-EN)','French (CA-FR)'})"
}

refuses_ratings() {
	local name

	for name in TV-15 TV-G-V TV-MA-D TV-14- R-V MPAA:14+ Exempt '' 'R,' TV-MA,V TV-MA-S,,V \
		"$(printf %099d 0)"; do
		exits 2 'unknown rating .*NC-17.*TV-MA.*C8\+.*18ans\+' tvpip-vchip --block "$name"
	done
}

bad_usage() {
	exits 2 'nothing to block' tvpip-vchip
	exits 2 'nothing to block' tvpip-vchip --hold
	exits 2 'takes no limits' tvpip-vchip --status --config /dev/null
	exits 2 'timeout takes 1 to 3600' tvpip-vchip --block R --timeout 0
	exits 2 'unexpected argument "R"' tvpip-vchip --block G R
	exits 3 'absent: No such file' tvpip-vchip --block R --device "$SCRATCH/absent"
	exits 3 'null is not a node of a tvpip chip' tvpip-vchip --block R --device /dev/null
}

# unit_runs UNIT: its own command line gets as far as looking for the device.
unit_runs() {
	local options

	read -ra options < <(sed -e '/\\$/{N;s/\\\n//}' "tools/programs/system/$1" |
		sed -n 's|^ExecStart=/usr/bin/tvpip-vchip ||p')
	exits 3 'limits: --block.*No such file' tvpip-vchip "${options[@]}" --device "$SCRATCH/absent"
}

main() {
	local unit

	as_systemd_reads_them
	as_people_save_them
	with_faults
	check "limits: a line that has no effect is named" names_an_ignored_line
	check "limits: a file that cannot be read is no default" refuses_what_it_cannot_read
	check "limits: of several files, the last that sets any counts" last_file_counts
	check "limits: the command line adds to a file" command_line_adds
	check 'limits: $OPTIONS counts only if no file sets it' environment_counts_last
	check "limits: they are printed at the start, with the systems that have none" tells_its_limits
	check "limits: they are printed as the fewest options that block the same" \
		gives '--block TV-Y7-FV --block TV-PG-S,V --block TV-14-L --block TV-MA --timeout 10' \
		-b TV-14-LV,TV-MA,TV-PG-SV,TV-MA-L,TV-Y7-V
	check "limits: an unknown rating is refused with the valid ones" refuses_ratings
	check "limits: bad usage is refused" bad_usage
	check "limits: --h still means --help" exits 0 Usage: tvpip-vchip --h
	for unit in tvpip-vchip{,@}.service; do
		check "limits: the options of $unit are valid" unit_runs "$unit"
	done
}

suite_main "$@"
