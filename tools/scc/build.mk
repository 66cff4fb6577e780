# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-scc
tvpip-scc_SOURCES := scc/main.c scc/scc.c scc/text.c
