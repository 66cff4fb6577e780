# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Builds the checkout's programs and modules in the cache. Source common.sh first.

WORK=$CACHE/checkout-$(digest <<<"$ROOT")
PROGRAMS=$WORK/programs
KERNEL_MAKE=(make)

install_lab_packages() {
	"$LAB/packages" gcc libc6-dev make pkg-config rsync kmod mount device-tree-compiler \
		v4l-utils zvbi i2c-tools libzvbi-dev libcairo2-dev libi2c-dev fonts-dejavu-core
}

# fingerprint PATH...: changes whenever a source file under one of them does.
fingerprint() {
	(env -C "$ROOT" find "$@" -type f ! -name '*.mod.c' \
		\( -name '*.[ch]' -o -name '*.mk' -o -name Makefile -o -name Kbuild -o -name dkms.conf \) \
		-printf '%p %s %C@\n' 2>/dev/null || true) | digest
}

# is_current DIR FINGERPRINT
is_current() {
	[[ -f $1/fingerprint && $(<"$1/fingerprint") == "$2" ]]
}

# mirror_sources DIR PATH...: Kbuild writes beside the sources and cannot stand
# spaces in their path, so it works on a copy. Unchanged files keep their times.
mirror_sources() {
	local dir=$1 path filters=()

	shift
	for path; do
		filters+=("--include=/$path/***")
	done
	mkdir -p "$dir"
	rsync -r --checksum --delete --prune-empty-dirs \
		--exclude={'*.o','*.ko','*.mod','*.mod.c','.*',modules.order,/build,/tools} \
		--include=/Kbuild "${filters[@]}" --include='*/' --exclude='*' "$ROOT/" "$dir/"
}

# Builds every program that compiles into $PROGRAMS/bin, and fails if one does
# not; $PROGRAMS/log then says why. All that any build has printed is in $PROGRAMS/warnings.
build_programs() (
	local sources

	lock "$PROGRAMS"
	sources=$(fingerprint tools include drivers/media/i2c/tvpip dkms.conf)
	if ! is_current "$PROGRAMS" "$sources"; then
		mkdir -p "$PROGRAMS/bin"
		rm -f "$PROGRAMS"/{failed,fingerprint}
		if ! make -sk "-j$(nproc)" -C "$ROOT/tools" "O=$PROGRAMS" >"$PROGRAMS/log" 2>&1; then
			# Link afresh, so that no outdated program stands in for a broken one.
			rm -f "$PROGRAMS"/bin/*
			make -sk -C "$ROOT/tools" "O=$PROGRAMS" >"$PROGRAMS/log" 2>&1 ||
				touch "$PROGRAMS/failed"
		fi
		cat "$PROGRAMS/log" >>"$PROGRAMS/warnings"
		echo "$sources" >"$PROGRAMS/fingerprint"
	fi
	[[ ! -e $PROGRAMS/failed ]]
)

# modules_dir KERNEL GCOV: where build_modules works.
modules_dir() {
	echo "$WORK/modules-$(digest <<<"$1")-gcov$2${LAB_NO_DRIVERS:+-no-drivers}"
}

# build_modules KERNEL GCOV DESTINATION [MAKE ARGUMENT...]: build the drivers and
# the lab's modules against the KERNEL tree, and put them in DESTINATION. All that
# any build in the directory has printed is kept in its file "warnings".
build_modules() (
	local kernel=$1 gcov=$2 destination=$3 paths=(drivers include kunit) dir sources

	set -o pipefail
	shift 3
	dir=$(modules_dir "$kernel" "$gcov")
	[[ -z ${LAB_NO_DRIVERS-} ]] || paths=(drivers/media/test-drivers/tvpip-emu)

	lock "$dir"
	sources="$(fingerprint Kbuild "${paths[@]}") $*"
	if ! is_current "$dir" "$sources"; then
		[[ -d $dir/source ]] || say "building the modules"
		rm -f "$dir/fingerprint"
		mirror_sources "$dir/source" "${paths[@]}" || die "could not copy the sources to $dir"
		if ! "${KERNEL_MAKE[@]}" -sk "-j$(nproc)" -C "$kernel" "M=$dir/source" TVPIP_LAB=1 \
			"TVPIP_GCOV=$gcov" "$@" modules 2>&1 | tee -a "$dir/warnings" >"$dir/log"; then
			tail -n 40 "$dir/log" >&2
			die "the modules did not build"
		fi
		stage_modules "$dir" "$(kernel_release "$kernel")"
		echo "$sources" >"$dir/fingerprint"
	fi
	# Hard links where possible: /tmp is often a file system of its own.
	rsync -a "--link-dest=$dir/staged" "$dir/staged/" "$destination"
)

# build_checked_modules KERNEL DESTINATION: with W=1 and sparse, so that the tests
# and the static checks share one build.
build_checked_modules() {
	"$LAB/packages" sparse perl && build_modules "$1" 0 "$2" ARCH=um W=1 C=1
}

kernel_release() {
	sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' "$1/include/generated/utsrelease.h"
}

# stage_modules DIR RELEASE: lay out DIR's modules as "modprobe -d" wants them.
stage_modules() {
	local modules=$1/staged/lib/modules/$2

	rm -rf "$1/staged"
	mkdir -p "$modules/updates"
	(cd "$1/source" && sed 's/\.k\?o$/.ko/' modules.order | xargs -r cp -t "$modules/updates")
	touch "$modules"/modules.{order,builtin,builtin.modinfo}
	depmod -b "$1/staged" "$2"
}
