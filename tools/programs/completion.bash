# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Bash completion for the four programs. Options and commands come from their --help.

# _tvpip_words PROGRAM PREVIOUS: what may come next; FILE stands for a file's name.
_tvpip_words() {
	local help argument command word

	help=$("$1" --help 2>/dev/null) || return
	[[ $2 =~ ^-[-[:alpha:]]+$ ]] &&
		argument=$(sed -nE "s/^  ($2, --[-a-z]+|(-., |    )$2) ([A-Z]+).*/\\3/p" <<<"$help")
	case ${argument-} in
	'') ;;
	CHANNEL) echo CC{1..4} && return ;;
	CHIP) compgen -G '/sys/bus/i2c/devices/*-0012' | sed 's|.*/||' && return ;;
	FILE) echo FILE && return ;;
	FORMAT) echo text srt vtt scc && return ;;
	*) return ;;
	esac

	sed -nE 's/^  (-., |    )(--[-a-z]+).*/\2/p' <<<"$help"
	sed -n 's/^CHIP is one of //p' <<<"$help" | grep -oE '\<mc?[0-9]{5}'
	help=$(sed -nE 's/^  ([a-z]+(, [a-z]+)*) .*/\1/p' <<<"$help" | tr -s ', ' '\n')
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		! grep -qxFe "$word" <<<"$help" || command=${command:-$word}
	done
	case ${command-} in
	'') echo "$help" ;;
	corner) echo {top,bottom}-{left,right} ;;
	get) "$1" get 2>/dev/null | sed -n 's/^\([a-z0-9_]*\) *=.*/\1/p' ;;
	set) "$1" get 2>/dev/null | sed -n 's/^\([a-z0-9_]*\) *=.*/\1=/p' ;;
	save | restore) echo FILE ;;
	esac
}

_tvpip() {
	local previous=$3 word words

	# Bash makes three words of NAME=VALUE.
	[[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
	COMPREPLY=()
	[[ $previous == -* || $3 != = && ${COMP_WORDS[COMP_CWORD]} != = ]] || return 0
	mapfile -t words < <(_tvpip_words "$1" "$previous" | tr ' ' '\n')
	for word in "${words[@]}"; do
		if [[ $word == FILE ]]; then
			compopt -o default 2>/dev/null
		elif [[ $word && $word == "$2"* && ($word != -* || $2 == -*) ]]; then
			COMPREPLY+=("$word")
		fi
	done
	[[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
}

complete -F _tvpip tvpip-captions tvpip-ctl tvpip-doctor tvpip-vchip
