# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# For the suites that hold builds to "no warning". Source lib.sh first.

ONLY_W1_OBJECTS='static const int unused[] = { 1 };'
ONLY_SPARSE_OBJECTS='static int *pointer __used = 0;'

# without_exports MAKE...: for a kernel tree that is prepared but not built, and so
# cannot say which symbols it exports.
without_exports() {
	local output status=0

	output=$("$@" KBUILD_MODPOST_WARN=1 2>&1) || status=$?
	grep -vE '^WARNING: modpost: .*(undefined!|[Uu]nresolved symbol)|Module.symvers"? is missing|^ {9}(Modules may not|You may get many|You can set KBUILD_MODPOST|if you want to)' \
		<<<"$output" || true
	return "$status"
}

# copy_kernel_sources DIR: what "make" needs, with nothing built yet.
copy_kernel_sources() {
	mirror_sources "$1" drivers include kunit
	cp "$ROOT/Makefile" "$1"
}

# plant_module DIR CODE: a checkout whose only driver is CODE.
plant_module() {
	local driver=$1/drivers/media/i2c/tvpip

	mkdir -p "$driver" "$1/include/uapi"
	cp "$ROOT"/{Makefile,Kbuild} "$1"
	echo 'obj-m += planted.o' >"$driver/Makefile"
	printf '%s\n' '#include <linux/module.h>' "$2" 'MODULE_DESCRIPTION("planted");' \
		'MODULE_LICENSE("GPL");' >"$driver/planted.c"
}
