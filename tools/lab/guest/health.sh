# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# What makes a run in the lab a failure, whatever its command says.

KERNEL_COMPLAINT='WARNING:|BUG:|BUG at |KASAN:|UBSAN:|ODEBUG:|Oops|Kernel panic'
KERNEL_COMPLAINT+='|INFO: (task .* blocked|trying to register|rcu_)|new suspected memory leak'
# An overlay was removed while one of its nodes still had a reference.
KERNEL_COMPLAINT+='|OF: ERROR'

# Sets $violations to the sum over all emulated buses, starting no process.
count_violations() {
	local file count

	violations=0
	for file in /sys/kernel/debug/tvpip-emu/*/violations; do
		[[ -e $file ]] || continue
		read -r count <"$file"
		violations=$((violations + count))
	done
}

show_violations() {
	echo "the emulator counted protocol violations:"
	cat /sys/kernel/debug/tvpip-emu/*/violation_log
}
