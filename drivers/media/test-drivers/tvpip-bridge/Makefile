# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_VIDEO_TVPIP_BRIDGE) += tvpip-bridge.o
