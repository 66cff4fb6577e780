# SPDX-License-Identifier: GPL-2.0
include programs/tables/tables.mk

PROGRAMS += tvpip-doctor
tvpip-doctor_SOURCES := $(wildcard programs/doctor/*.c programs/doctor/learn/*.c) \
	programs/ctl/settings.c programs/ctl/standard.c \
	$(patsubst %,programs/lib/%.c,cli device file text) $(TABLES_SOURCES)
tvpip-doctor_CFLAGS := $(TABLES_CFLAGS)
tvpip-doctor_LIBS := -li2c
