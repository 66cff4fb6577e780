# SPDX-License-Identifier: GPL-2.0
#
# make [O=DIR] [PROGRAM...] builds the user programs into DIR/bin.
#
# A directory's build.mk adds NAME to PROGRAMS and sets NAME_SOURCES, and if it
# needs them NAME_PACKAGES (for pkg-config), NAME_CFLAGS and NAME_LIBS.

O ?= ../build/tools

# An SDK's CC names its target and carries its --sysroot, so that one stays. Any
# other CC from the environment is the host's.
ifneq ($(CROSS_COMPILE),)
ifeq ($(findstring $(notdir $(CROSS_COMPILE:-=)),$(CC)),)
CC = $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= $(or $(shell command -v $(CROSS_COMPILE)pkg-config),pkg-config)
endif

PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wno-unused-parameter -Wmissing-prototypes -Wshadow
# programs/lib/paths.h has the directories' defaults.
DEFINES := -D_GNU_SOURCE= -DTVPIP_VERSION=\"$(shell ./version)\" \
	$(if $(sysconfdir),-DSYSCONFDIR=\"$(sysconfdir:/=)\") \
	$(if $(localstatedir),-DLOCALSTATEDIR=\"$(localstatedir:/=)\")
COMPILER := $(shell $(CC) --version | head -n 1; $(CC) -dumpmachine)

PROGRAMS :=
FRAGMENTS := $(wildcard */build.mk */*/build.mk)

.PHONY: all commands libraries FORCE
all:

include $(FRAGMENTS)

package-flags = $(if $($(1)_PACKAGES),$(shell $(PKG_CONFIG) $(2) $($(1)_PACKAGES)))
# clang takes attributes in [[ ]] only as C2x.
compile = $(CC) -std=gnu2x $(DEFINES) -I../include/uapi -I. $(WARNINGS) $(CPPFLAGS) $(CFLAGS) \
	$(call package-flags,$(1),--cflags) $($(1)_CFLAGS)
link = $(CC) $(CFLAGS) $($(1)_CFLAGS) $(LDFLAGS) -o $(O)/bin/$(1) $($(1)_OBJECTS) \
	$(call package-flags,$(1),--libs $(if $(filter -static,$(LDFLAGS)),--static)) \
	$($(1)_LIBS) $(LDLIBS)
quote = '$(subst ','\'',$(1))'

define program
$(1)_OBJECTS := $$($(1)_SOURCES:%.c=$(O)/obj/$(1)/%.o)

.PHONY: $(1)
all $(1): $(O)/bin/$(1)

$(O)/bin/$(1): $$($(1)_OBJECTS)
	@mkdir -p $$(@D)
	$$(call link,$(1))

$(O)/obj/$(1)/%.o: %.c $(O)/obj/$(1)/commands
	@mkdir -p $$(@D)
	$$(call compile,$(1)) -MMD -MP -c -o $$@ $$<

# Written only when it would differ, so that another compiler or flag rebuilds the program.
$(O)/obj/$(1)/commands: FORCE
	@mkdir -p $$(@D)
	@now=$$(call quote,$$(COMPILER); $$(call compile,$(1)); $$(call link,$(1))); \
		printf '%s\n' "$$$$now" | cmp -s - $$@ || printf '%s\n' "$$$$now" >$$@

-include $$($(1)_OBJECTS:.o=.d)
endef

$(foreach name,$(PROGRAMS),$(eval $(call program,$(name))))

# make libraries PROGRAMS=...: fails, and names what is missing, unless the compiler
# can link against all that those programs need.
libraries:
	@CC=$(call quote,$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)) PKG_CONFIG=$(call quote,$(PKG_CONFIG)) \
		LDLIBS=$(call quote,$(LDLIBS)) packaging/check-libraries \
		$(foreach name,$(PROGRAMS),$(addprefix $(name):,$($(name)_PACKAGES) $($(name)_LIBS)))

# Prints the command that compiles each source.
commands:
	@:$(foreach name,$(PROGRAMS),$(foreach source,$($(name)_SOURCES), \
		$(info $(call compile,$(name)) -c $(source))))
