// SPDX-License-Identifier: GPL-2.0
/*
 * The table that i2cdump prints. A cell is XX if its read failed, and blank if it
 * is outside the range that was asked for. The same bytes follow as text.
 *
 *	10: 00 37 44 78 29 11 40 82 8c 00 00 00 32 e6 XX       .7Dx)?@??...2?X
 */
#include <ctype.h>
#include <err.h>
#include <string.h>

#include "programs/doctor/report.h"
#include "i2cdump.h"

#define COLUMNS		16
#define CELL_WIDTH	3
/* What a read gives when the chip leaves the data line alone. */
#define FLOATING	0xff

static bool is_cell(const char *text)
{
	return ((isxdigit(text[0]) && isxdigit(text[1])) || !strncmp(text, "xx", 2)) &&
	       (!text[2] || text[2] == ' ');
}

/* Returns false if the line is not a row of the table. */
bool i2cdump_take_line(struct image *image, const struct tvpip_chip *chip,
		       const struct lines *lines)
{
	const char *row = lines->text + strspn(lines->text, " "), *at, *cells[COLUMNS];
	size_t count = 0, gap, first;

	if (!isxdigit(row[0]) || strncmp(row + 1, "0: ", 3))
		return false;
	at = row + strlen("00: ");
	first = strspn(at, " ") / CELL_WIDTH;
	for (gap = 0; count < COLUMNS && gap <= CELL_WIDTH; gap = strspn(at, " ")) {
		at += strspn(at, " ");
		if (!*at || (lines->unfinished && strlen(at) < 2))
			break;
		if (!is_cell(at))
			lines_reject(lines, "expected a byte, not \"%.*s\": use i2cdump's mode c",
				     (int)MIN(strcspn(at, " "), 20), at);
		cells[count++] = at;
		at += 2;
	}

	first = strtoul(row, NULL, 16) + MIN(first, COLUMNS - count);
	/* The status is not a setting, and its flags say nothing in a single look. */
	for (size_t i = 0; i < count && first + i < chip->status.first; i++) {
		if (*cells[i] == 'x')
			continue;
		image->value[first + i] = strtoul(cells[i], NULL, 16);
		image->writes[first + i] = 1;
	}
	return true;
}

/* Ends the program unless the table can be believed. */
void i2cdump_finish(const struct image *image, const struct tvpip_chip *chip, const char *path)
{
	bool answers = false, drives = false;

	if (!chip->readback.count)
		errx(EXIT_FAILED, "%s: i2cdump's table cannot be an %s's, which does not read back",
		     path, chip->name);
	for (int reg = 0; reg < chip->status.first; reg++) {
		answers |= image->writes[reg];
		drives |= image->writes[reg] && image->value[reg] != FLOATING;
	}
	if (!answers)
		errx(EXIT_FAILED, "%s: no traffic for 0x%02x: i2cdump could read no setting", path,
		     BUS_ADDRESS);
	if (!drives)
		errx(EXIT_FAILED, "%s: every register reads FFh: this chip does not read back",
		     path);
}
