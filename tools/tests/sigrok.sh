# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Records a made-up I2C bus as a logic analyser would, with the real sigrok-cli.

# waveform: turns lines like "12 w 01 80" or "12 r 3f", a transfer each, into a VCD file.
# A byte or an address that ends in "-" is not acknowledged.
waveform() {
	awk '
	function put(scl, sda) { printf "#%d %d! %d@\n", ++time, scl, sda }
	function bit(level) { put(0, level); put(1, level); put(0, level) }
	function digit(text, at) { return index("0123456789abcdef", substr(text, at, 1)) - 1 }
	function hex(text) { return 16 * digit(text, 1) + digit(text, 2) }
	function byte(value, refused,    weight) {
		for (weight = 128; weight >= 1; weight /= 2)
			bit(int(value / weight) % 2)
		bit(refused)
	}
	BEGIN {
		print "$timescale 1 us $end"
		print "$var wire 1 ! SCL $end\n$var wire 1 @ SDA $end\n$enddefinitions $end"
		put(1, 1)
	}
	{
		put(1, 0)
		byte(2 * hex($1) + ($2 == "r"), $1 ~ /-/)
		for (i = 3; i <= NF; i++)
			byte(hex($i), $i ~ /-/ || ($2 == "r" && i == NF))
		put(0, 0); put(1, 0); put(1, 1); put(1, 1)
	}'
}

# decode [SIGROK-CLI OPTION...]: what the I2C decoder says of the transfers on standard input.
decode() {
	local vcd=$SCRATCH/$BASHPID.vcd

	waveform >"$vcd"
	sigrok-cli -I vcd -i "$vcd" -P i2c:scl=SCL:sda=SDA "$@"
}
