// SPDX-License-Identifier: GPL-2.0
/* The drivers' own chip tables, for programs. */
#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "tables.h"

#define MAX_CHIPS	16

const struct tvpip_chip *tables_chips[MAX_CHIPS + 1];

/* Those with a slicer first, and then by name. */
static int compare_chips(const void *left, const void *right)
{
	const struct tvpip_chip *const *a = left, *const *b = right;

	return !(*a)->slicer - !(*b)->slicer ?: strcmp((*a)->name, (*b)->name);
}

void tables_register(const struct i2c_driver *driver)
{
	static size_t count;

	for (const struct of_device_id *id = driver->driver.of_match_table; id->data; id++) {
		assert(count < MAX_CHIPS);
		tables_chips[count++] = id->data;
	}
	qsort(tables_chips, count, sizeof(*tables_chips), compare_chips);
}

/* Returns NULL if no driver has that part number. */
const struct tvpip_chip *tables_find(const char *name)
{
	const struct tvpip_chip **chip = tables_chips;

	while (*chip && strcasecmp(name, (*chip)->name))
		chip++;
	return *chip;
}

/* The part numbers, with commas between them. */
const char *tables_names(void)
{
	static char names[MAX_CHIPS * 24];
	char *end = names;

	for (const struct tvpip_chip **chip = tables_chips; *chip; chip++)
		end += sprintf(end, "%s%.20s", end > names ? ", " : "", (*chip)->name);
	return names;
}

/* The values that give the datasheet's references. */
void tables_defaults(const struct tvpip_variant *variant, struct tvpip_settings *settings)
{
	*settings = (struct tvpip_settings){};
	for (int setting = TVPIP_FIRST_CONTROL; setting < TVPIP_NUM_SETTINGS; setting++)
		settings->value[setting] = tvpip_default(variant, setting);
}

const struct tvpip_field *tables_field(const struct tvpip_chip *chip, const char *name)
{
	tvpip_for_each_field(chip)
		if (!strcmp(field->name, name))
			return field;
	return NULL;
}

/* The first that follows @setting. */
const struct tvpip_field *tables_field_of(const struct tvpip_chip *chip, enum tvpip_setting setting)
{
	tvpip_for_each_field(chip)
		if (field->home == setting)
			return field;
	return NULL;
}
