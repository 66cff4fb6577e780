# SPDX-License-Identifier: GPL-2.0

## make tools [PROGRAMS= CROSS_COMPILE=] build the programs and overlays
## make install [DESTDIR= PREFIX=]     install the modules, programs and overlays
##      or a part: install-modules (also modules_install), install-tools, install-overlays
## make uninstall [DESTDIR= PREFIX=]   remove them
## make deb                            build the Debian packages in build/deb

prefix ?= /usr/local
PREFIX ?= $(prefix)
bindir ?= $(PREFIX)/bin
datadir ?= $(PREFIX)/share
mandir ?= $(datadir)/man
includedir ?= $(PREFIX)/include
sysconfdir ?= /etc
localstatedir ?= /var

INSTALL_GOALS := $(foreach action,install uninstall,$(addprefix $(action)-,modules tools overlays dkms))
.PHONY: tools install uninstall modules_install $(INSTALL_GOALS) deb

$(foreach name,KDIR KERNEL_BUILD PREFIX bindir datadir mandir includedir sysconfdir localstatedir, \
	$(eval tools install uninstall modules_install $(INSTALL_GOALS): export $(name) := $$($(name))))

# "make -n" would run a line that starts with +, which passes on the job slots.
INSTALLER = $(if $(findstring n,$(firstword -$(MAKEFLAGS))),,+)@tools/packaging/installer
# The overlays come with the programs, unless only some of those are wanted.
TOOLS = tools $(if $(PROGRAMS),,overlays)

tools:
	$(INSTALLER) build $(TOOLS)

install uninstall:
	$(INSTALLER) $@ modules $(TOOLS)

$(INSTALL_GOALS):
	$(INSTALLER) $(patsubst tools,$(TOOLS),$(subst -, ,$@))

modules_install:
	$(INSTALLER) --as-built install modules

deb:
	@tools/packaging/build-debs
