# SPDX-License-Identifier: GPL-2.0
include programs/tables/tables.mk

PROGRAMS += tvpip-registers
tvpip-registers_SOURCES := lab/registers/main.c $(TABLES_SOURCES)
tvpip-registers_CFLAGS := $(TABLES_CFLAGS)
