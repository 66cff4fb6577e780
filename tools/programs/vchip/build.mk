# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-vchip
tvpip-vchip_SOURCES := \
	$(patsubst %,programs/vchip/%.c,main config guard inset limit options service verdict words) \
	$(patsubst %,programs/lib/%.c,block cli control device file pairs rating source text xds)
