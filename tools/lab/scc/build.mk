# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-scc
tvpip-scc_SOURCES := lab/scc/main.c programs/lib/scc.c programs/lib/text.c
