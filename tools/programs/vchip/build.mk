# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-vchip
tvpip-vchip_SOURCES := $(patsubst %,programs/vchip/%.c,main guard limit) \
	$(patsubst %,programs/lib/%.c,block cli control device file pairs rating source xds)
tvpip-vchip_PACKAGES := zvbi-0.2
