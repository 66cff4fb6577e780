# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-captions
tvpip-captions_SOURCES := \
	$(patsubst %,programs/captions/%.c,main channel cues output recorder scc screen transcript) \
	$(patsubst %,programs/lib/%.c,block cli control device file pairs rating source xds)
tvpip-captions_PACKAGES := zvbi-0.2
