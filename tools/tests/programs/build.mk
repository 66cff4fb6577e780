# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tvpip-capture tvpip-stress tvpip-faults
tvpip-capture_SOURCES := $(addprefix tests/programs/,capture.c script.c util.c)
tvpip-stress_SOURCES := $(addprefix tests/programs/,stress.c util.c)
tvpip-faults_SOURCES := $(addprefix tests/programs/,faults.c util.c)
