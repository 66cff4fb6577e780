#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The arm64 kernels of Debian 11 and 13, with the chips in the machine's devicetree.
set -euo pipefail
shopt -s inherit_errexit
. "$(dirname "$0")/../../../lab/common.sh"
. "$LAB/debian.sh"

system=$(unpacked_system arm64 base-files bash coreutils dash diffutils findutils grep kmod mount \
	sed util-linux v4l-utils zvbi)
status=0
for suite in bullseye trixie; do
	"$ROOT/tools/tests/matrix/boot" "$suite" arm64 "$system" || status=1
done
exit "$status"
