# SPDX-License-Identifier: GPL-2.0

# One line a layer, lowest first. No file calls a later line, and no files call
# each other in a circle.
tvpip-emu-y += faults.o holds.o load.o log.o neighbour.o playback.o power.o \
	       slicer.o source.o switch.o
tvpip-emu-y += model-m65617.o model-m6566x.o model-mc44460.o
tvpip-emu-y += registers.o
tvpip-emu-y += serial-mc44460.o serial-mitsubishi.o
tvpip-emu-y += slot.o
tvpip-emu-y += bus.o debugfs.o settings.o transfer.o
tvpip-emu-$(CONFIG_GPIOLIB) += pins.o
tvpip-emu-$(CONFIG_OF_OVERLAY) += overlay.o
tvpip-emu-y += core.o

obj-$(CONFIG_VIDEO_TVPIP_EMU) += tvpip-emu.o
