# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A private kernel tree with the project in it. Source the lab's common.sh and
# build.sh first.

# Sets $TREE, and $OBJECTS for builds of it. Holds a lock
# until this (sub)shell ends.
prepare_tree() {
	local source dir

	source=$("$LAB/kernel" source) || exit
	dir=$WORK/upstream-$(source_version "$source")
	TREE=$dir/linux OBJECTS=$dir/objects
	lock "$dir"
	if [[ ! -d $TREE ]]; then
		rm -rf "$TREE.part"
		mkdir -p "$dir"
		# Links cost nothing, but cannot cross file systems. Without the "/.", a
		# source that is a symbolic link would be shared and not copied.
		cp -al "$source/." "$TREE.part" 2>/dev/null ||
			{ rm -rf "$TREE.part" && cp -a "$source/." "$TREE.part"; } || exit
		mv "$TREE.part" "$TREE"
	fi
	mkdir -p "$OBJECTS"
	make -s -C "$ROOT" upstream "KSRC=$TREE" >/dev/null || exit
}

run_kunit() {
	"$LAB/packages" gcc libc6-dev make flex bison bc python3
	"$TREE/tools/testing/kunit/kunit.py" run "--build_dir=$OBJECTS/kunit" \
		--kunitconfig=drivers/media/i2c/tvpip/kunit \
		"--kunitconfig=$ROOT/tools/packaging/upstream/lean.config" "$@"
}
