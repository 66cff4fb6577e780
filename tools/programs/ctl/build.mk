# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-ctl
tvpip-ctl_SOURCES := $(patsubst %,programs/ctl/%.c,main corner list settings standard state store values) \
	$(patsubst %,programs/lib/%.c,block cli control device file source text)
