// SPDX-License-Identifier: GPL-2.0
/* The report on standard output, and the exit status that follows from it. */
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "report.h"

static const char *const verdict_names[VERDICTS] = {
	[OK] = "ok",
	[NOTE] = "note",
	[CANNOT_TELL] = "cannot tell",
	[MISMATCH] = "MISMATCH",
	[FAILED] = "FAILED",
};

static const struct bus *checked_bus;
static unsigned int counts[VERDICTS];

static void print_adapter(unsigned int number)
{
	char path[PATH_MAX], name[64];
	FILE *file;

	snprintf(path, sizeof(path), "/sys/class/i2c-dev/i2c-%u/name", number);
	file = fopen(path, "r");
	if (!file)
		return;
	if (fgets(name, sizeof(name), file))
		printf(" (%.*s)", (int)strcspn(name, "\n"), name);
	fclose(file);
}

void report_begin(const struct bus *bus, const char *chip)
{
	struct utsname system;

	checked_bus = bus;
	setvbuf(stdout, NULL, _IOLBF, 0);
	uname(&system);
	printf("tvpip-doctor: %s at 0x%02x on i2c-%u", chip, BUS_ADDRESS, bus->number);
	print_adapter(bus->number);
	printf(", %s %s %s\n\n", system.sysname, system.release, system.machine);
}

/* Says nothing after a bus error or a signal, when a verdict would rest on no data. */
void report(const char *subject, enum verdict verdict, const char *format, ...)
{
	va_list args;

	if (verdict != FAILED && checked_bus && !bus_usable(checked_bus))
		return;
	counts[verdict]++;
	printf("%-14s %-12s ", subject, verdict_names[verdict]);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
}

void report_fix(const char *format, ...)
{
	va_list args;

	if (!bus_usable(checked_bus))
		return;
	printf("  fix: ");
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
}

/* Returns the exit status. */
int report_end(void)
{
	printf("\n%u ok, %u mismatched, %u undecided, %u failed\n", counts[OK], counts[MISMATCH],
	       counts[CANNOT_TELL], counts[FAILED]);
	if (counts[FAILED])
		return EXIT_FAILED;
	if (counts[MISMATCH])
		return EXIT_MISMATCH;
	return counts[CANNOT_TELL] ? EXIT_CANNOT_TELL : EXIT_SUCCESS;
}
