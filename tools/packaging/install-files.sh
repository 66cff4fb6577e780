# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The installer's parts "tools" and "overlays".

ALL_PROGRAMS=(tvpip-ctl tvpip-captions tvpip-vchip tvpip-doctor)
SYSTEM=tools/programs/system
BUSYBOX=tools/programs/busybox
TOOLCHAIN=(CROSS_COMPILE CC CPPFLAGS CFLAGS LDFLAGS LDLIBS PKG_CONFIG)
LAST_TOOLCHAIN=build/tools/toolchain

# The lists of files. Each runs ACTION MODE SOURCE DESTINATION for its files.

program_files() {
	local name source

	for name in "${programs[@]}"; do
		"$1" 755 "build/tools/bin/$name" "$bindir/"
		"$1" 644 "tools/programs/${name#tvpip-}/$name.1" "$mandir/man1/"
		"$1" 644 tools/programs/completion.bash "$datadir/bash-completion/completions/$name"
		for source in "$SYSTEM"/*.service; do
			! grep -q "^ExecStart=/usr/bin/$name " "$source" ||
				"$1" 644 "$source" "$PREFIX/lib/systemd/system/"
		done
		case $name in
		tvpip-ctl)
			"$1" 755 "$BUSYBOX/mdev-restore" "$PREFIX/lib/tvpip/"
			"$1" 644 "$BUSYBOX/mdev.conf" "$datadir/tvpip/busybox/"
			;;
		tvpip-vchip)
			"$1" 644 "$BUSYBOX/inittab" "$datadir/tvpip/busybox/"
			;;
		esac
	done
}

shared_files() {
	"$1" 644 "$SYSTEM/tvpip@.target" "$PREFIX/lib/systemd/system/"
	"$1" 644 "$SYSTEM/70-tvpip.rules" "$PREFIX/lib/udev/rules.d/"
	"$1" 644 "$SYSTEM/tvpip.conf" "$PREFIX/lib/tmpfiles.d/"
	"$1" 644 include/uapi/linux/tvpip.h "$includedir/linux/"
}

overlay_files() {
	local source

	for source in dt-bindings/overlays/*.dtso; do
		"$1" 644 "$source" "$datadir/tvpip/overlays/"
		"$1" 644 "build/overlays/$(basename "$source" .dtso).dtbo" "$datadir/tvpip/overlays/"
	done
}

# The actions. A DESTINATION that ends in / is a directory.

set_target() {
	target=$DESTDIR$3
	[[ $target != */ ]] || target+=${2##*/}
}

check_file() {
	set_target "$@"
	[[ $2 == build/* || -r $2 ]] || die "cannot read $2"
	[[ ! -d $target ]] || die "cannot install $target: a directory has that name"
	can_write "${target%/*}"
}

# The sources name the usual directories.
put_file() {
	set_target "$@"
	install -D -m "$1" "$2" "$target"
	[[ $2 == build/* ]] || sed -i -e "s|/usr/bin/tvpip-|${bindir%/}/tvpip-|g" \
		-e "s|/usr/lib/tvpip/|${PREFIX%/}/lib/tvpip/|g" \
		-e "s|/etc/default/tvpip|${sysconfdir%/}/default/tvpip|g" \
		-e "s|/var/lib/tvpip|${localstatedir%/}/lib/tvpip|g" "$target"
}

remove_file() {
	set_target "$@"
	rm -f "$target"
}

remove_empty_directories() {
	local dir

	for dir in "$DESTDIR"{"$datadir","$PREFIX/lib"}/tvpip; do
		[[ ! -d $dir ]] || find "$dir" -type d -empty -delete
	done
}

settle_tools() {
	local name

	read -rd '' -a programs <<<"${PROGRAMS:-${ALL_PROGRAMS[*]}}" || true
	for name in "${programs[@]:-}"; do
		[[ " ${ALL_PROGRAMS[*]} " == *" $name "* ]] ||
			die "PROGRAMS: there is no program '$name'; choose from: ${ALL_PROGRAMS[*]}"
	done
	mapfile -t programs < <(printf '%s\n' "${programs[@]}" | sort -u)
}

check_tools() {
	program_files check_file
	shared_files check_file
}

# An install that names no compiler or flag takes those of the "make tools" before
# it. It would otherwise replace cross-built programs with the host's.
choose_toolchain() {
	local name

	toolchain=()
	for name in "${TOOLCHAIN[@]}"; do
		[[ ! -v $name ]] || toolchain+=("$name=${!name}")
	done
	if [[ $action == install && ${#toolchain[@]} == 0 && -s $LAST_TOOLCHAIN ]]; then
		mapfile -t toolchain <"$LAST_TOOLCHAIN"
		echo "tvpip: as in the last \"make tools\": ${toolchain[*]}"
		export "${toolchain[@]}"
		return
	fi
	rm -f "$LAST_TOOLCHAIN"
}

# ARCH alone can be enough for the kernel, with LLVM=1, but not for the programs.
check_architecture() {
	[[ -z ${CC-}${CROSS_COMPILE-} && ${ARCH-} =~ ^(arm|arm64|mips|powerpc|riscv|sh)$ ]] || return 0
	[[ $(cc -dumpmachine) == "${ARCH/arm64/aarch64}"* ]] ||
		die "ARCH=$ARCH, but cc builds for $(cc -dumpmachine): set CROSS_COMPILE or CC"
}

build_tools() {
	local make=(make --no-print-directory -C tools O=../build/tools "PROGRAMS=${programs[*]}")

	choose_toolchain
	check_architecture
	"${make[@]}" libraries
	"${make[@]}"
	[[ $action != build || ${#toolchain[@]} == 0 ]] || printf '%s\n' "${toolchain[@]}" >"$LAST_TOOLCHAIN"
}

install_tools() {
	program_files put_file
	shared_files put_file
}

uninstall_tools() {
	local name

	program_files remove_file
	for name in "${ALL_PROGRAMS[@]}"; do
		[[ ! -e $DESTDIR$bindir/$name ]] || return 0
	done
	shared_files remove_file
	remove_empty_directories
}

check_overlays() {
	overlay_files check_file
}

build_overlays() {
	local source overlay

	command -v dtc >/dev/null || die "the overlays need dtc, from Debian's device-tree-compiler." \
		"Or leave them out, by naming the programs in PROGRAMS="
	mkdir -p build/overlays
	for source in dt-bindings/overlays/*.dtso; do
		overlay=build/overlays/$(basename "$source" .dtso).dtbo
		[[ $overlay -nt $source ]] || dtc -@ -I dts -O dtb -o "$overlay" "$source"
	done
}

install_overlays() {
	overlay_files put_file
}

uninstall_overlays() {
	overlay_files remove_file
	remove_empty_directories
}
