# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-vchip
tvpip-vchip_SOURCES := vchip/main.c vchip/guard.c vchip/node.c vchip/rating.c vchip/xds.c
tvpip-vchip_PACKAGES := zvbi-0.2
