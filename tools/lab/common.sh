# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# What the lab's host-side scripts share.

ROOT=$(cd "${BASH_SOURCE[0]%/*}/../.." && pwd -P)
LAB=$ROOT/tools/lab
CACHE=${TVPIP_CACHE:-${XDG_CACHE_HOME:-${HOME:-/var/tmp}/.cache}/tvpip}
PATH=$PATH:/usr/sbin:/sbin
. "$LAB/chip-list.sh"

# A calling make's settings are not meant for the builds that start here.
unset MAKEFLAGS MAKELEVEL MAKEOVERRIDES MFLAGS ARCH CROSS_COMPILE KBUILD_OUTPUT

say() {
	printf 'lab: %s\n' "$*" >&2
}

die() {
	say "$@"
	exit 1
}

# A short name for whatever is on standard input.
digest() {
	local sum

	sum=$(sha256sum)
	echo "${sum:0:12}"
}

# source_version TREE: a short name for a kernel source tree and its present state.
source_version() {
	{
		echo "$1"
		head -n 6 "$1/Makefile"
		[[ ! -e $1/.git ]] || git -C "$1" rev-parse HEAD
	} | digest
}

# lock PATH: wait for PATH.lock, and hold it until this (sub)shell ends.
lock() {
	local fd

	mkdir -p "${1%/*}"
	exec {fd}>"$1.lock"
	flock "$fd"
}

# quietly LOG COMMAND...: show the end of COMMAND's output only if it fails.
quietly() {
	local log=$1

	shift
	"$@" >"$log" 2>&1 && return
	tail -n 40 "$log" >&2
	return 1
}

as_root() {
	if ((EUID == 0)); then
		"$@"
	else
		command -v sudo >/dev/null || die "there is no sudo; run this as root: $*"
		sudo "$@"
	fi
}

[[ $CACHE =~ ^/[[:alnum:]/._+@-]+$ ]] ||
	die "the kernel cannot be built in '$CACHE':" \
		"set TVPIP_CACHE to an absolute path without spaces or punctuation"
