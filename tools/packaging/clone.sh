# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests of what a user gets from git. Source lib.sh first.

# clone_project DIR: through a repository of its own that holds the working tree
# as it is now, so that it needs no history and sees what is not yet committed.
clone_project() (
	local origin=$SCRATCH/origin.git

	export GIT_CONFIG_GLOBAL=/dev/null
	if [[ ! -d $origin ]]; then
		git init -q --bare -b main "$origin"
		git -C "$ROOT" "--git-dir=$origin" --work-tree=. add .
		git -C "$ROOT" "--git-dir=$origin" --work-tree=. -c user.name=test \
			-c user.email=test@tvpip.invalid commit -qm snapshot
	fi
	git clone -q "file://$origin" "$1"
)

# files_in DIR
files_in() {
	find "$1" ! -type d -printf '%P\n' | LC_ALL=C sort
}

# The modules that may be installed, as sorted file names.
driver_modules() {
	printf '%s.ko\n' tvpip-core "${CHIPS[@]}" | LC_ALL=C sort
}

# modules_in DIR: the installed drivers, by file name.
modules_in() {
	find "$1" -name '*.ko*' -printf '%f\n' | sed 's/\.ko.*/.ko/' | LC_ALL=C sort
}
