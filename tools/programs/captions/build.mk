# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-captions
tvpip-captions_SOURCES := \
	$(patsubst %,programs/captions/%.c,main channel cues live markup output recorder replay \
		request scc-writer screen squelch transcript) \
	$(patsubst %,programs/lib/%.c,block cli control device file pairs rating scc source text xds)
tvpip-captions_PACKAGES := zvbi-0.2
