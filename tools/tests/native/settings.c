// SPDX-License-Identifier: GPL-2.0
/* The file of settings, as people and their editors leave it. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "programs/ctl/settings.h"
#include "programs/lib/text.h"
#include "native.h"

#define HEAD	"format = 1\nchip = m65665\n"
#define SAVED	"# Settings for \"tvpip-ctl restore\"; see tvpip-ctl(1).\n" HEAD \
		"standard = NTSC-M, PAL-Nc\nhue = -8\npip_enable = 1\npip_input = 1  # S-Video\n"

static const struct settings board = {
	.chip = "m65665",
	.fitted = V4L2_STD_NTSC_M | V4L2_STD_PAL_Nc,
	.standards = V4L2_STD_NTSC_M,
	.count = 4,
	.controls = {
		{ .name = "hue", .lasting = true, .min = -32, .max = 31 },
		{ .name = "pip_enable", .lasting = true, .is_switch = true, .max = 1 },
		{ .name = "pip_mute", .is_switch = true, .max = 1 },
		{ .name = "pip_input", .lasting = true, .max = 1,
		  .items = { "Composite", "S-Video" } },
	},
};

static const struct {
	const char *name, *file, *wanted;
} cases[] = {
	{ "what was saved reads back", SAVED, SAVED },
	{ "marks, line ends, case, order and blank lines do not matter",
	  "\xef\xbb\xbf\r\nPIP_INPUT=s-video\r\n\r\n\tPIP Enable : On\rHUE\xc2\xa0= -08 # warm\n"
	  "hue=-8\nStandard = pal-nc,ntsc\nCHIP=\"M65665\"\nFormat=1", SAVED },
	{ "each fault is named with its line",
	  HEAD "hue = 32\n\npip_z = 1\npip_enable\npip_mute = 1\nhue = 1.5\nhue =\n",
	  "f:3: hue takes -32 to 31, not \"32\"\n"
	  "f:5: this m65665 has no setting \"pip_z\"\n"
	  "f:6: expected \"name = value\", not \"pip_enable\"\n"
	  "f:7: pip_mute is momentary or read-only, and cannot be restored\n"
	  "f:8: hue takes -32 to 31, not \"1.5\"\n"
	  "f:9: hue takes -32 to 31, not \"\"\n" },
	{ "a value may be as v4l2-ctl prints it",
	  HEAD "standard: NTSC, PAL-Nc\nhue: -8\npip_enable: 1\npip_input: 1 (S-Video)\n", SAVED },
	{ "a wrong menu item gets the list of items",
	  HEAD "pip_input = RGB\npip_input = 0 (S-Video)\n",
	  "f:3: pip_input takes 0 (Composite) or 1 (S-Video), not \"RGB\"\n"
	  "f:4: pip_input takes 0 (Composite) or 1 (S-Video), not \"0 (S-Video)\"\n" },
	{ "two values are not guessed between", HEAD "hue = 1\nhue = 2\n",
	  "f:4: hue has another value in line 3\n" },
	{ "a number cannot wrap into range", HEAD "hue = 4294967297\n",
	  "f:3: hue takes -32 to 31, not \"4294967297\"\n" },
	{ "a standard needs its crystal", HEAD "standard = PAL-M\n",
	  "f:3: standard takes NTSC-M, PAL-Nc on this board, not \"PAL-M\"\n" },
	{ "another chip's file gets one message", "format = 1\nchip = mc44460\npip_z = 1\n",
	  "f:2: these are settings for the chip \"mc44460\", not for an m65665\n" },
	{ "a later format gets one message", "chip = m65665\nformat = 2\npip_z = 1\n",
	  "f:2: this tvpip-ctl reads format 1, not \"2\"\n" },
	{ "an empty file", "", "f:1: not a file of settings: it has no line \"format = 1\"\n" },
	{ "a file without a chip", "format = 1\n",
	  "f:1: no line names the chip, as in \"chip = m65665\"\n" },
	{ "a message sends no control code", HEAD "\033[2J\xc2\x9b = 1\n",
	  "f:3: this m65665 has no setting \"?[2J??\"\n" },
};

/* Returns the settings as they would be saved, or else the messages without the program's name. */
static char *outcome(const char *file, size_t size)
{
	int fd = new_capture(), errors = dup(STDERR_FILENO);
	struct settings settings = board;
	char *text, *prefix;

	dup2(fd, STDERR_FILENO);
	if (settings_parse(&settings, "f", file, size))
		settings_print(&settings, stderr);
	dup2(errors, STDERR_FILENO);
	close(errors);

	text = end_capture(fd);
	while ((prefix = strstr(text, "native: ")))
		memmove(prefix, prefix + 8, strlen(prefix + 8) + 1);
	return text;
}

static bool reads_as(const char *file, size_t size, const char *wanted)
{
	char *got = outcome(file, size);
	bool same = same_text(got, wanted);

	free(got);
	return same;
}

static bool reads_utf16(void)
{
	bool passed = true;

	for (int big = 0; big < 2; big++) {
		char file[2 * sizeof(SAVED)] = {};

		file[big] = '\xff';
		file[!big] = '\xfe';
		for (size_t i = 0; SAVED[i]; i++)
			file[2 + 2 * i + big] = SAVED[i];
		passed &= reads_as(file, sizeof(file), SAVED) &&
			  reads_as(file + 2, sizeof(file) - 2, SAVED);
	}
	return passed;
}

static bool converts(const void *file, size_t size, const char *wanted)
{
	char *got = text_normalize(file, size);
	bool same = same_text(got, wanted);

	free(got);
	return same;
}

static bool converts_every_length(void)
{
	static const u16 utf16[] = { 0xfeff, 'a', 0xe9, 0x266a, 0xd83d, 0xdcfa };
	static const u32 utf32[] = { 0xfeff, 'a', 0xe9, 0x266a, 0x1f4fa };

	return converts(utf16, sizeof(utf16), "a\u00e9\u266a\U0001f4fa") &&
	       converts(utf32, sizeof(utf32), "a\u00e9\u266a\U0001f4fa") &&
	       converts("\0\0\0a\0\1\xf4\xfa", 8, "a\U0001f4fa");
}

static bool reads_past_broken_characters(void)
{
	static const u16 lone_halves[] = { '#', 0xd800, '\n', 0xdc00, 'y', 0xd800 };
	static const u32 too_large[] = { 'x', 0x110000, 'y' };

	return converts(lone_halves, sizeof(lone_halves), "#?\n?y?") &&
	       converts(too_large, sizeof(too_large), "x?y") && converts("x\0y\0z", 5, "xy?");
}

static bool survives_damage(void)
{
	bool passed = true;

	srandom(1);
	for (int i = 0; i < 3000; i++) {
		char file[] = SAVED, *got;

		for (int hits = 1 + i % 4; hits; hits--)
			file[random() % sizeof(file)] = random();
		got = outcome(file, i % 8 ? sizeof(file) - 1 : random() % sizeof(file));
		passed &= !strncmp(got, "f:", 2) || strstr(got, HEAD "standard = ");
		free(got);
	}
	return passed;
}

void test_settings(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		report("settings", cases[i].name,
		       reads_as(cases[i].file, strlen(cases[i].file), cases[i].wanted));
	report("settings", "UTF-16 reads the same in either order, marked or not", reads_utf16());
	report("text", "UTF-16 and UTF-32 become UTF-8 of each length", converts_every_length());
	report("text", "a broken character does not end the file", reads_past_broken_characters());
	report("settings", "a damaged file is read or refused with a line", survives_damage());
}
