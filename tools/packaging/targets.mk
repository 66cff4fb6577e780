# SPDX-License-Identifier: GPL-2.0

## make install [DESTDIR= PREFIX=]     install the modules, programs and overlays
## make uninstall [DESTDIR= PREFIX=]   remove them
## make deb                            build the Debian packages in build/deb

PREFIX ?= /usr/local
INSTALLER = KDIR="$(KDIR)" DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" tools/packaging/installer

.PHONY: install install-modules install-tools install-dkms tools deb
.PHONY: uninstall uninstall-modules uninstall-tools uninstall-dkms

install: install-modules install-tools
uninstall: uninstall-modules uninstall-tools

tools:
	+@$(INSTALLER) build tools

# Built afresh, because Kbuild installs whatever the last build listed.
install-modules:
	$(MAKE) modules TVPIP_LAB=0 TVPIP_GCOV=0
	+@$(INSTALLER) install modules

install-tools: tools
install-tools install-dkms uninstall-modules uninstall-tools uninstall-dkms:
	@$(INSTALLER) $(subst -, ,$@)

deb:
	@tools/packaging/build-debs
