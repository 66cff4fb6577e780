# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-baseline
tvpip-baseline_SOURCES := tests/bench/baseline.c tests/programs/script.c tests/programs/util.c
