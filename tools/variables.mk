# SPDX-License-Identifier: GPL-2.0
# Catches mistyped variables on make's command line, which make itself ignores.
# Build systems pass dozens of their own, so only a near miss of ours is refused.

OWN_VARIABLES := ARCH BACKEND BOARDS CAPTIONS CAPTIONS2 CHIP CMD CROSS_COMPILE DEBIAN_MIRROR \
	DESTDIR FUZZ_ROUNDS FUZZ_SEED HOURS INSTALL_MOD_DIR INSTALL_MOD_PATH JOBS KDIR \
	KERNELDIR KERNEL_SRC KSRC LAB_GCOV LAB_KMEMLEAK LAB_NO_DRIVERS LAB_OPTIONS LAB_TIMEOUT \
	MODLIB ONLY PARTS PREFIX PROGRAMS RELEASES SUITES TVPIP_CACHE TVPIP_GCOV TVPIP_LAB \
	bindir datadir includedir localstatedir mandir sysconfdir
# Well-known names that happen to be one slip from those.
LOOKALIKES := CMP EPREFIX KARCH MARCH MKDIR SBINDIR SRC prefix sbindir

given := $(foreach name,$(.VARIABLES),$(if $(findstring command line,$(origin $(name))),$(name)))
unknown := $(filter-out $(OWN_VARIABLES) $(LOOKALIKES),$(given))

# A calling make passes down variables of its own.
ifeq ($(MAKELEVEL)$(if $(unknown),-unknown),0-unknown)
miss := $(shell awk -v given='$(subst ',,$(unknown))' -v known='$(OWN_VARIABLES)' -f tools/near-miss.awk)
ifneq ($(miss),)
$(error unknown variable $(firstword $(miss)): write $(lastword $(miss)), or see "make help")
endif
endif
