# SPDX-License-Identifier: GPL-2.0
include programs/tables/tables.mk

PROGRAMS += tvpip-doctor
tvpip-doctor_SOURCES := $(wildcard programs/doctor/*.c programs/doctor/learn/*.c) \
	programs/ctl/settings.c programs/ctl/standard.c \
	$(patsubst %,programs/lib/%.c,cli device file text) $(TABLES_SOURCES)
# A recording can be longer than 2 GiB, on a 32-bit board too.
tvpip-doctor_CFLAGS := $(TABLES_CFLAGS) -D_FILE_OFFSET_BITS=64
tvpip-doctor_LIBS := -li2c
