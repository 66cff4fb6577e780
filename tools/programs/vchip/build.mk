# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-vchip
tvpip-vchip_SOURCES := programs/vchip/main.c programs/vchip/guard.c programs/vchip/node.c programs/vchip/rating.c programs/vchip/xds.c
tvpip-vchip_PACKAGES := zvbi-0.2
