# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-eeprom-slicer
tvpip-eeprom-slicer_SOURCES := tests/matrix/boards/eeprom-slicer.c tests/programs/util.c
