# SPDX-License-Identifier: GPL-2.0
VERSION = $(shell sed -n 's/^PACKAGE_VERSION=//p' ../dkms.conf)
%/programs/lib/cli.o: override CPPFLAGS += -DTVPIP_VERSION='$(VERSION)'
