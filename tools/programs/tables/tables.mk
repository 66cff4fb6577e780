# SPDX-License-Identifier: GPL-2.0
# A program that reads the drivers' chip tables includes this file, and adds
# TABLES_SOURCES and TABLES_CFLAGS to its own.
TABLES_DIR := ../drivers/media/i2c/tvpip
TABLES_CHIPS := $(filter-out tvpip-%,$(shell sed -n 's/^obj-.*= *\(.*\)\.o/\1/p' $(TABLES_DIR)/Makefile))
TABLES_SOURCES := programs/tables/tables.c $(TABLES_CHIPS:=.c) tvpip-fields.c tvpip-systems.c
TABLES_CFLAGS := -I$(TABLES_DIR) -Iprograms/tables/include
vpath %.c $(TABLES_DIR)
