# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-screen
tvpip-screen_SOURCES := screen/main.c screen/color.c screen/render.c screen/scene.c \
			screen/state.c screen/view.c
tvpip-screen_PACKAGES := cairo
tvpip-screen_LIBS := -lm

PROGRAMS += tvpip-pixels
tvpip-pixels_SOURCES := screen/pixels.c
tvpip-pixels_PACKAGES := cairo
