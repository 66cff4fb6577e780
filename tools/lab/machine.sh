# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Runs a prepared machine and judges the run. Source common.sh and build.sh first.

. "$LAB/guest/health.sh"

# The machine, for the caller and a back end to fill in.
chip=m65665 properties='' emu_properties='' overlays=() emulator_options=() machine=()
emu_settings=() command=() out='' unbound=0 gcov=0 interactive=0 terminal='' rows=0 columns=0

# Makes $run, the directory shared with the guest, which lasts as long as this shell.
new_run() {
	mkdir -p "$CACHE/runs"
	run=$(mktemp -d "$CACHE/runs/XXXXXXXX")
	trap end_run EXIT
	trap 'exit 130' INT
	trap 'exit 143' TERM HUP QUIT
	cp "$LAB"/guest/{init,fstab} "$run"
	touch "$run"/{stdin,stdout,stderr,console}
}

end_run() {
	stop_machine
	# After a hang-up there is no terminal to put right.
	[[ -z ${saved_terminal-} ]] || stty "$saved_terminal" || true
	rm -rf "$run"
}

stop_machine() {
	[[ ${machine_pid-} ]] || return 0
	kill "$machine_pid" 2>/dev/null || true
	wait "$machine_pid" 2>/dev/null || true
	machine_pid=
}

# write_settings CHECKOUT [OUT]: tell init what to run. The paths are the guest's.
write_settings() {
	mkdir -p -- "${out:=$run/scratch}"
	out=$(realpath -- "$out")
	ln -s "$out" "$run/out"
	{
		printf 'export %s=%q\n' ROOT "$1" CHIP "$chip" LAB_OUT "${2:-$out}" TERM "${TERM:-dumb}" \
			ONLY "${ONLY-}"
		declare -p command emulator_options emu_settings unbound gcov terminal rows columns
	} >"$run/settings"
}

# tethered SECONDS COMMAND...: replaces a subshell of the main shell with COMMAND,
# in $run. Nothing that it starts outlives the main shell.
tethered() {
	[[ -e $run/tether ]] || (lock "$PROGRAMS" && ln "$PROGRAMS/bin/tvpip-tether" "$run/tether")
	exec env -C "$run" ./tether $$ "$@"
}

# run_machine SECONDS: the kernel's log goes to descriptor 3 and an interactive
# terminal to 4.
run_machine() {
	local seconds=$1 input=/dev/null output errors
	local follow=(setpriv --pdeathsig KILL tail -c +1 -s 0.02 -f)

	if ((interactive)); then
		saved_terminal=$(stty -g)
		input=/dev/stdin
	fi
	tethered "$seconds" "${machine[@]}" <"$input" 4>&1 >>"$run/console" 2>&1 3>&1 &
	machine_pid=$!
	"${follow[@]}" "--pid=$machine_pid" "$run/stderr" >&2 &
	errors=$!
	"${follow[@]}" "--pid=$machine_pid" "$run/stdout" &
	output=$!

	# This ends with the machine, or as soon as nobody reads the output.
	wait "$output" 2>/dev/null || exit 141
	stop_machine
	wait "$errors"
}

# judge_run SECONDS: end with the command's status, unless the kernel has a say.
judge_run() {
	if grep -aqE "$KERNEL_COMPLAINT" "$run/console"; then
		grep -aE -m 1 -B 5 -A 120 "$KERNEL_COMPLAINT" "$run/console" >&2
		die "the kernel warned"
	fi
	if [[ ! -s $run/status ]]; then
		tail -n 20 "$run/console" >&2
		(($1 == 0)) || die "the machine stopped early, or ran past its limit of $1 s"
		die "the machine stopped before the command ended"
	fi
	exit "$(<"$run/status")"
}
