# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-poweroff
tvpip-poweroff_SOURCES := lab/poweroff.c

PROGRAMS += tvpip-tether
tvpip-tether_SOURCES := lab/tether.c

ifneq ($(filter x86_64-%,$(shell $(CC) -dumpmachine)),)
PROGRAMS += tvpip-xstate.so
tvpip-xstate.so_SOURCES := lab/xstate.c
tvpip-xstate.so_CFLAGS := -fPIC -shared
tvpip-xstate.so_LIBS := -ldl -Wl,-z,now
endif
