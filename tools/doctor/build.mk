# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-doctor
tvpip-doctor_SOURCES := doctor/main.c doctor/board.c doctor/bus.c doctor/chip.c \
	doctor/guided.c doctor/latch.c doctor/order.c doctor/registers.c doctor/report.c \
	doctor/slicer.c doctor/status.c
tvpip-doctor_LIBS := -li2c
