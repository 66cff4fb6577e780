# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-screen
tvpip-screen_SOURCES := lab/screen/main.c lab/screen/color.c lab/screen/render.c lab/screen/scene.c \
			lab/screen/state.c lab/screen/view.c
tvpip-screen_PACKAGES := cairo
tvpip-screen_LIBS := -lm

PROGRAMS += tvpip-pixels
tvpip-pixels_SOURCES := lab/screen/pixels.c
tvpip-pixels_PACKAGES := cairo
