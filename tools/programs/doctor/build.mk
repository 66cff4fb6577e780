# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-doctor
tvpip-doctor_SOURCES := programs/doctor/main.c programs/doctor/board.c programs/doctor/bus.c programs/doctor/chip.c \
	programs/doctor/guided.c programs/doctor/latch.c programs/doctor/order.c programs/doctor/registers.c programs/doctor/report.c \
	programs/doctor/slicer.c programs/doctor/status.c programs/lib/cli.c
tvpip-doctor_LIBS := -li2c
