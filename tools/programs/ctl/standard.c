// SPDX-License-Identifier: GPL-2.0
/* The names of the TV standards that the chips have. */
#include <string.h>

#include "programs/lib/util.h"
#include "standard.h"

#define SEPARATORS	", "

static const struct {
	const char *name;
	v4l2_std_id id;
} names[] = {
	{ "NTSC-M", V4L2_STD_NTSC_M },
	{ "PAL-M", V4L2_STD_PAL_M },
	{ "PAL-Nc", V4L2_STD_PAL_Nc },
	/* Read, but never written. */
	{ "NTSC", V4L2_STD_NTSC_M },
};

const char *standard_names(v4l2_std_id standards, char text[STANDARD_NAMES_SIZE])
{
	char *out = text;

	*out = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (standards & names[i].id)
			out = stpcpy(stpcpy(out, out > text ? ", " : ""), names[i].name);
		standards &= ~names[i].id;
	}
	return text;
}

static v4l2_std_id find(const char *name, size_t length)
{
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (strlen(names[i].name) == length && !strncasecmp(name, names[i].name, length))
			return names[i].id;
	return 0;
}

/* Returns 0 if a name is unknown. */
v4l2_std_id standard_parse(const char *text)
{
	v4l2_std_id standards = 0;

	while (*text) {
		size_t length = strcspn(text, SEPARATORS);
		v4l2_std_id id = find(text, length);

		if (!id)
			return 0;
		standards |= id;
		text += length + strspn(text + length, SEPARATORS);
	}
	return standards;
}
