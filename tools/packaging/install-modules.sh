# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The installer's parts "modules" and "dkms".

DRIVERS=drivers/media/i2c/tvpip

# The headers may have gone by the time of an uninstall.
kernel_release() {
	if [[ -f $KERNEL_BUILD/include/generated/utsrelease.h ]]; then
		sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' "$KERNEL_BUILD/include/generated/utsrelease.h"
	elif [[ $KERNEL_BUILD =~ /lib/modules/([^/]+)/build/?$ ]]; then
		echo "${BASH_REMATCH[1]}"
	else
		die "$KERNEL_BUILD is not a built kernel tree, so its release is unknown: check KDIR or O"
	fi
}

settle_modules() {
	make_absolute INSTALL_MOD_PATH
	make_absolute MODLIB
	: "${INSTALL_MOD_PATH:=$DESTDIR}" "${INSTALL_MOD_DIR:=updates/tvpip}"
	[[ $action == uninstall || $INSTALL_MOD_PATH$MODLIB$INSTALL_MOD_DIR =~ ^[[:alnum:]/._+@~=,-]*$ ]] ||
		die "the kernel cannot install modules in a path with spaces or punctuation:" \
			"${MODLIB:-$INSTALL_MOD_PATH/...}/$INSTALL_MOD_DIR"
	release=$(kernel_release)
	: "${MODLIB:=$INSTALL_MOD_PATH/lib/modules/$release}"
}

check_modules() {
	can_write "$MODLIB/$INSTALL_MOD_DIR"
}

# Kbuild installs whatever the last build listed, for whichever kernel that was.
last_build_will_do() {
	[[ -s modules.order ]] && ! grep -qv "$DRIVERS/" modules.order &&
		grep -qsF "vermagic=$release " "$DRIVERS/tvpip-core.ko"
}

build_modules() {
	[[ $as_built ]] && last_build_will_do && return
	make --no-print-directory modules TVPIP_LAB=0 TVPIP_GCOV=0
}

# In a staging directory, an index would know these modules only.
index_modules() {
	[[ ! -f $MODLIB/modules.builtin || $MODLIB != */lib/modules/"$release" ]] ||
		"${DEPMOD:-depmod}" -b "${MODLIB%/lib/modules/*}/" "$release"
}

install_modules() {
	make -C "$KDIR" "M=$PWD" "MODLIB=$MODLIB" "INSTALL_MOD_DIR=$INSTALL_MOD_DIR" \
		cmd_depmod= modules_install
	index_modules
}

# INSTALL_MOD_DIR may hold other people's modules.
uninstall_modules() {
	[[ -d $MODLIB/$INSTALL_MOD_DIR/$DRIVERS ]] || return 0
	rm -r "${MODLIB:?}/$INSTALL_MOD_DIR/$DRIVERS"
	env -C "$MODLIB" rmdir -p --ignore-fail-on-non-empty "$INSTALL_MOD_DIR/${DRIVERS%/*}"
	index_modules
}

# DKMS looks in /usr/src, whatever the prefix.
settle_dkms() {
	dkms_source=$DESTDIR/usr/src/tvpip-$(tools/version)
}

check_dkms() {
	can_write "$dkms_source"
}

install_dkms() {
	local file

	for file in dkms.conf Kbuild Makefile kernel.config include/uapi/linux/tvpip.h "$DRIVERS"/{Makefile,*.[ch]}; do
		[[ $file == *.mod.c ]] || install -D -m 644 "$file" "$dkms_source/$file"
	done
}

uninstall_dkms() {
	rm -rf "$dkms_source"
}
