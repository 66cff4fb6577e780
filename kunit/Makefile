# SPDX-License-Identifier: GPL-2.0

# The drivers' headers: beside this directory here, and above it in a kernel tree.
ccflags-y += -I$(src)/../drivers/media/i2c/tvpip -I$(src)/..

tvpip-kunit-y := rig.o sheets.o source.o board-test.o controls-test.o fields-test.o \
		 poller-test.o window-test.o

obj-$(CONFIG_VIDEO_TVPIP_KUNIT_TEST) += tvpip-kunit.o
