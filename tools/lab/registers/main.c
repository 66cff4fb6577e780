// SPDX-License-Identifier: GPL-2.0
/* Prints the tables that end Documentation/registers.rst, in the form of debugfs's "fields". */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "programs/tables/tables.h"
#include "tvpip-control-names.h"
#include "tvpip-property-names.h"

static void print_control(const char *prefix, enum tvpip_setting setting)
{
	printf("%scontrol ", prefix);
	for (const char *c = controls[setting].name; *c; c++)
		putchar(*c == ' ' ? '_' : tolower(*c));
}

static void print_home(const struct tvpip_chip *chip, const struct tvpip_field *field)
{
	if (field->home == TVPIP_FIXED)
		printf("fixed: %s", field->why);
	else if (field->home == TVPIP_GATE)
		printf("gate of %02Xh-%02Xh", field->gate_first, field->gate_last);
	else if (field->home == TVPIP_SYSTEM)
		printf("standard");
	else if (field->home < TVPIP_FIRST_PROPERTY)
		print_control("", field->home);
	else if (properties[field->home].of_video_interface)
		printf("property %s", properties[field->home].name);
	else
		printf("property %s,%s", chip->vendor, properties[field->home].name);
	if (field->enabled_by)
		print_control(" and ", field->enabled_by);
}

static void print_register(const struct tvpip_chip *chip, unsigned int reg, u8 value)
{
	for (int bit = 7; bit >= 0; bit--) {
		tvpip_for_each_field(chip) {
			if (field->reg != reg || field->msb != bit)
				continue;
			printf("   %02Xh  %d:%d   %-18s  %02Xh    ", reg, bit, field->lsb,
			       field->name, (value & GENMASK(bit, 0)) >> field->lsb);
			print_home(chip, field);
			putchar('\n');
		}
	}
	tvpip_for_each_report(chip)
		if (report->reg == reg)
			printf("   %02Xh  %d:%d   %-18s  read   status\n", reg,
			       31 - __builtin_clz(report->mask), ffs(report->mask) - 1,
			       report->name);
}

int main(void)
{
	for (const struct tvpip_chip **chip = tables_chips; *chip; chip++) {
		const struct tvpip_variant variant = { *chip, V4L2_STD_NTSC_M };
		struct tvpip_settings settings;
		u8 regs[TVPIP_NUM_REGS];

		putchar('\n');
		for (const char *c = (*chip)->name; *c; c++)
			putchar(toupper(*c));
		printf("\n%.*s\n\n.. code-block:: none\n\n", (int)strlen((*chip)->name),
		       "--------------------");
		tables_defaults(&variant, &settings);
		tvpip_render(&variant, &settings, regs);
		for (unsigned int reg = 0; reg < TVPIP_NUM_REGS; reg++)
			print_register(*chip, reg, regs[reg]);
	}
	return fflush(stdout) != 0;
}
