# SPDX-License-Identifier: GPL-2.0

# One layer a line, lowest first. No file calls one on a later line.
tvpip-core-y += tvpip-counting.o tvpip-fields.o tvpip-reading.o \
		tvpip-systems.o tvpip-timing.o tvpip-window.o
tvpip-core-y += tvpip-board.o tvpip-bus.o tvpip-power.o
tvpip-core-y += tvpip-regs.o
tvpip-core-y += tvpip-signal.o tvpip-slicer.o tvpip-std.o
tvpip-core-y += tvpip-poll.o tvpip-stalls.o tvpip-watch.o tvpip-work.o
tvpip-core-y += tvpip-ctrls.o tvpip-debugfs.o tvpip-events.o tvpip-log.o \
		tvpip-node.o tvpip-sliced.o tvpip-subdev.o tvpip-vbi.o
tvpip-core-y += tvpip-probe.o

# For the tracepoints' header.
CFLAGS_tvpip-poll.o := -I$(src)

obj-$(CONFIG_VIDEO_TVPIP) += tvpip-core.o
obj-$(CONFIG_VIDEO_M65617) += m65617.o
obj-$(CONFIG_VIDEO_M65664) += m65664.o
obj-$(CONFIG_VIDEO_M65665) += m65665.o
obj-$(CONFIG_VIDEO_M65669) += m65669.o
obj-$(CONFIG_VIDEO_MC44460) += mc44460.o
