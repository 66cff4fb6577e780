#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The programs' ratings, captions and files, on the host and with sanitizers.
. "$(dirname "$0")/../lib.sh"

build() {
	"${CC:-cc}" -std=gnu2x -D_GNU_SOURCE -Og -Wall -Werror -fsanitize=address,undefined \
		-fno-sanitize-recover=all -Iinclude/uapi -Itools -o "$SCRATCH/native" tools/tests/native/*.c \
		tools/programs/{lib/{rating,scc,text,xds},vchip/[lv]*,ctl/{settings,standard}}.c \
		tools/programs/captions/{channel,cues,markup,output,recorder,scc-writer,screen,squelch,transcript}.c -lzvbi
}

main() {
	local fixed_addresses=(setarch -R)

	setup "the native tests build" build
	# Some kernels randomize addresses more widely than the sanitizer can cope with.
	setarch -R true 2>/dev/null || fixed_addresses=()
	"${fixed_addresses[@]}" "$SCRATCH/native"
}

suite_main "$@"
