# SPDX-License-Identifier: GPL-2.0

tvpip-emu-y := bus.o chip.o core.o debugfs.o faults.o load.o log.o neighbour.o \
	       power.o serial.o settings.o slicer.o source.o switch.o \
	       model-m65617.o model-m6566x.o model-mc44460.o
tvpip-emu-$(CONFIG_GPIOLIB) += pins.o
tvpip-emu-$(CONFIG_OF_OVERLAY) += overlay.o

obj-$(CONFIG_VIDEO_TVPIP_EMU) += tvpip-emu.o
