# SPDX-License-Identifier: GPL-2.0

.PHONY: bench

## make bench [HOURS=24]               measure the caption poller and the doctor
bench:
	@tools/tests/run $(addprefix tools/tests/bench/,day.sh load.sh cost.sh doctor.sh)
