/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's settings, and their form as text. */
#ifndef TVPIP_CTL_SETTINGS_H
#define TVPIP_CTL_SETTINGS_H

#include <stdio.h>

#include <linux/videodev2.h>

#include "programs/lib/util.h"

#define SETTINGS_FORMAT		1
#define MAX_SETTINGS		128
#define MAX_MENU_ITEMS		8
#define SETTING_NAME_SIZE	32

struct setting {
	u32 id;
	char name[SETTING_NAME_SIZE];	/* as v4l2-ctl spells it */
	bool lasting;			/* and so is saved */
	bool readable, writable;
	bool is_switch;
	s64 min, max, value;
	char items[MAX_MENU_ITEMS][SETTING_NAME_SIZE];
	unsigned int line;		/* or argument that gave the value, or 0 */
};

struct settings {
	const char *chip;
	v4l2_std_id fitted;
	v4l2_std_id standards;
	unsigned int standards_line;
	size_t count;
	struct setting controls[MAX_SETTINGS];
};

void settings_spell_name(const char *text, char name[SETTING_NAME_SIZE]);
bool settings_print_one(const struct settings *settings, const char *name, FILE *stream);
void settings_print(const struct settings *settings, FILE *stream);
bool settings_parse(struct settings *settings, const char *path, const char *file, size_t size);
bool settings_parse_arguments(struct settings *settings, char *const *arguments);

#endif
