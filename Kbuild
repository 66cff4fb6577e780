# SPDX-License-Identifier: GPL-2.0
#
# TVPIP_LAB=1 adds the emulator, the test bridge and the KUnit suites.
# TVPIP_GCOV=1 instruments the drivers for gcov.

tvpip-drivers := drivers/media/i2c/tvpip
tvpip-dirs := $(tvpip-drivers)

ifneq ($(filter 2.% 3.% 4.% 5.% 6.0,$(VERSION).$(PATCHLEVEL)),)
$(error tvpip needs Linux 6.1 or later, and this kernel is $(VERSION).$(PATCHLEVEL))
endif

# "make clean" reads no kernel configuration.
ifdef CONFIG_CC_VERSION_TEXT
tvpip-needs := I2C VIDEO_DEV MEDIA_CONTROLLER VIDEO_V4L2_SUBDEV_API \
	       V4L2_ASYNC VIDEOBUF2_V4L2 VIDEOBUF2_VMALLOC
tvpip-lacks := $(strip $(foreach option,$(addprefix CONFIG_,$(tvpip-needs)), \
			 $(if $($(option)),,$(option))))
ifneq ($(tvpip-lacks),)
$(error tvpip needs a kernel built with $(tvpip-lacks))
endif
endif

# Inside a kernel tree, Kconfig chooses.
ifeq ($(KBUILD_EXTMOD),)
TVPIP_LAB := 1
else
export CONFIG_VIDEO_TVPIP := m
export CONFIG_VIDEO_M65664 := m
export CONFIG_VIDEO_M65665 := m
export CONFIG_VIDEO_M65669 := m
export CONFIG_VIDEO_M65617 := m
export CONFIG_VIDEO_MC44460 := m
export CONFIG_VIDEO_TVPIP_EMU := m
export CONFIG_VIDEO_TVPIP_BRIDGE := m
export CONFIG_VIDEO_TVPIP_KUNIT_TEST := m
endif

ifeq ($(TVPIP_LAB),1)
tvpip-dirs += drivers/media/test-drivers/tvpip-emu
tvpip-dirs += drivers/media/test-drivers/tvpip-bridge
tvpip-dirs += $(if $(CONFIG_KUNIT),kunit)
endif

ifeq ($(TVPIP_GCOV),1)
$(obj)/$(tvpip-drivers): export GCOV_PROFILE := y
endif

subdir-ccflags-y += -I$(src)/include/uapi

# The DKMS package and the lab each hold only some of the directories.
obj-$(if $(KBUILD_EXTMOD),m,y) += \
	$(foreach dir,$(tvpip-dirs),$(if $(wildcard $(src)/$(dir)/Makefile),$(dir)/))
