# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-vchip
tvpip-vchip_SOURCES := $(patsubst %,programs/vchip/%.c,main guard) \
	$(patsubst %,programs/lib/%.c,cli control device pairs rating xds)
tvpip-vchip_PACKAGES := zvbi-0.2
