# SPDX-License-Identifier: GPL-2.0

tvpip-core-y := tvpip-board.o tvpip-bus.o tvpip-ctrls.o tvpip-debugfs.o \
		tvpip-fields.o tvpip-log.o tvpip-node.o tvpip-pacer.o \
		tvpip-poll.o tvpip-power.o tvpip-probe.o tvpip-regs.o \
		tvpip-signal.o tvpip-slicer.o tvpip-std.o tvpip-subdev.o \
		tvpip-vbi.o tvpip-window.o

obj-$(CONFIG_VIDEO_TVPIP) += tvpip-core.o
obj-$(CONFIG_VIDEO_M65617) += m65617.o
obj-$(CONFIG_VIDEO_M65664) += m65664.o
obj-$(CONFIG_VIDEO_M65665) += m65665.o
obj-$(CONFIG_VIDEO_M65669) += m65669.o
obj-$(CONFIG_VIDEO_MC44460) += mc44460.o
