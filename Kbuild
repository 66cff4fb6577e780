# SPDX-License-Identifier: GPL-2.0
#
# TVPIP_LAB=1 adds the emulator, the test bridge and the KUnit suites.
# TVPIP_GCOV=1 instruments the drivers for gcov.

tvpip-drivers := drivers/media/i2c/tvpip
tvpip-dirs := $(tvpip-drivers)
tvpip-kernel := $(VERSION).$(PATCHLEVEL)

ifneq ($(filter 2.% 3.% 4.% $(addprefix 5.,0 1 2 3 4 5 6 7 8 9),$(tvpip-kernel)),)
$(error tvpip needs Linux 5.10 or later, and this kernel is $(tvpip-kernel))
endif

# "make clean" reads no kernel configuration.
ifdef CONFIG_CC_VERSION_TEXT
tvpip-needs := I2C VIDEO_DEV MEDIA_CONTROLLER VIDEO_V4L2_SUBDEV_API \
	       VIDEOBUF2_V4L2 VIDEOBUF2_VMALLOC
# Before it had an option, this was a part of V4L2 itself.
tvpip-needs += $(if $(filter 5.10 5.11 5.12 5.13,$(tvpip-kernel)),,V4L2_ASYNC)
tvpip-needs += $(if $(CONFIG_HAVE_ARCH_BITREVERSE),,BITREVERSE)
tvpip-lacks := $(strip $(foreach option,$(addprefix CONFIG_,$(tvpip-needs)), \
			 $(if $($(option)),,$(option))))
ifneq ($(tvpip-lacks),)
$(error tvpip needs a kernel built with $(tvpip-lacks). Merge tvpip's kernel.config into its configuration)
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
# The suites use more of KUnit than Linux 5 has.
tvpip-dirs += $(if $(CONFIG_KUNIT),$(if $(filter 5,$(VERSION)),,kunit))
endif

ifeq ($(TVPIP_GCOV),1)
$(obj)/$(tvpip-drivers): export GCOV_PROFILE := y
endif

subdir-ccflags-y += -I$(src)/include/uapi
# Before 5.18 the kernel is built as C89, which cannot declare a loop's counter.
# Expanded once: in 5.15's modpost step, KBUILD_CFLAGS contains subdir-ccflags-y.
tvpip-dialect := $(if $(filter -std=gnu89,$(KBUILD_CFLAGS)),-std=gnu11)
subdir-ccflags-y += $(tvpip-dialect)

# The DKMS package and the lab each hold only some of the directories.
obj-$(if $(KBUILD_EXTMOD),m,y) += \
	$(foreach dir,$(tvpip-dirs),$(if $(wildcard $(src)/$(dir)/Makefile),$(dir)/))
