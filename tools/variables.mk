# SPDX-License-Identifier: GPL-2.0
# Catches mistyped variables on make's command line, which make itself ignores.

OWN_VARIABLES := BACKEND BOARDS CAPTIONS CAPTIONS2 CHIP CMD DEBIAN_MIRROR DESTDIR FUZZ_ROUNDS \
	FUZZ_SEED HOURS JOBS KDIR KSRC LAB_GCOV LAB_KMEMLEAK LAB_NO_DRIVERS LAB_OPTIONS \
	LAB_TIMEOUT ONLY PARTS PREFIX RELEASES SUITES TVPIP_CACHE TVPIP_GCOV TVPIP_LAB
TOOL_VARIABLES := AR ARCH C CC CF CHECK CONFIG_% CROSS_COMPILE DEB_% DEPMOD HOME INSTALL% \
	KBUILD_% KERNELRELEASE LANG LC_% LD LLVM% PATCHLEVEL PATH PKG_CONFIG% SHELL TERM TMPDIR \
	V VERSION W XDG_% %FLAGS %_PROXY %_proxy
# These hand their variables to the kernel's build, which knows many more.
KBUILD_GOALS := modules install install-modules

given := $(foreach name,$(.VARIABLES),$(if $(findstring command line,$(origin $(name))),$(name)))
unknown := $(filter-out $(OWN_VARIABLES) $(TOOL_VARIABLES),$(given))

# A calling make passes down variables of its own.
ifeq ($(MAKELEVEL)$(if $(unknown),-unknown),0-unknown)
capitals := $(shell echo '$(subst ',,$(unknown))' | tr a-z A-Z)
meant := $(filter $(OWN_VARIABLES) ARCH CROSS_COMPILE,$(capitals))
ifneq ($(meant),)
$(error unknown variable $(unknown): write $(meant), in capitals)
else ifneq ($(filter $(KBUILD_GOALS),$(or $(MAKECMDGOALS),modules)),)
$(warning unknown variable $(unknown): passing it on to the kernel's build)
else
$(error unknown variable $(unknown): see "make help", or set it in the environment)
endif
endif
