# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-poweroff
tvpip-poweroff_SOURCES := lab/poweroff.c
