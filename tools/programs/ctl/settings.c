// SPDX-License-Identifier: GPL-2.0
/* A chip's settings as lines of "name = value", for people to read and edit. */
#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "programs/lib/text.h"
#include "settings.h"
#include "standard.h"

#define MAX_COMPLAINTS	10
#define QUOTE_LENGTH	40

struct parser {
	struct settings *settings;
	const char *path;
	unsigned int line;
	unsigned int complaints;
	bool format_seen, chip_seen;
	/* The line in hand. Without an equals sign it has no value. */
	const char *key, *value;
	char name[SETTING_NAME_SIZE];
};

/* "PIP Border Y" is pip_border_y. A name that does not fit becomes empty. */
void settings_spell_name(const char *text, char name[SETTING_NAME_SIZE])
{
	size_t length = 0;

	for (; *text && length < SETTING_NAME_SIZE - 1; text++) {
		if (!strchr(" _-,", *text))
			name[length++] = tolower((u8)*text);
		else if (length && name[length - 1] != '_')
			name[length++] = '_';
	}
	name[*text ? 0 : length] = '\0';
}

void settings_print(const struct settings *settings, FILE *stream)
{
	char names[STANDARD_NAMES_SIZE];

	fprintf(stream, "# Settings for \"tvpip-ctl restore\"; see tvpip-ctl(1).\n");
	fprintf(stream, "format = %d\nchip = %s\nstandard = %s\n", SETTINGS_FORMAT, settings->chip,
		standard_names(settings->standards, names));
	for (size_t i = 0; i < settings->count; i++) {
		const struct setting *setting = &settings->controls[i];

		if (!setting->lasting)
			continue;
		fprintf(stream, "%s = %lld", setting->name, setting->value);
		if ((u64)setting->value < MAX_MENU_ITEMS && *setting->items[setting->value])
			fprintf(stream, "  # %s", setting->items[setting->value]);
		fputc('\n', stream);
	}
}

/* What it quotes of the file cannot send a control code to the terminal. */
[[gnu::format(printf, 2, 3)]]
static void complain(struct parser *parser, const char *format, ...)
{
	char message[256];
	va_list arguments;

	if (++parser->complaints > MAX_COMPLAINTS)
		return;
	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	for (char *at = message; *at; at++)
		if (*at < ' ' || *at > '~')
			*at = '?';
	warnx("%s:%u: %s", parser->path, parser->line, message);
}

/* A leading zero does not make a number octal. */
static bool parse_number(const char *text, s64 *number)
{
	char *end;

	*number = strtoll(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	return end > text && !*end;
}

static bool parse_value(const struct setting *setting, const char *text, s64 *value)
{
	static const char *const switches[] = { "off", "on", "no", "yes", "false", "true" };

	if (parse_number(text, value))
		return *value >= setting->min && *value <= setting->max;
	for (size_t i = 0; setting->is_switch && i < ARRAY_SIZE(switches); i++) {
		*value = i % 2;
		if (!strcasecmp(text, switches[i]))
			return true;
	}
	for (*value = 0; *text && *value < MAX_MENU_ITEMS; ++*value)
		if (!strcasecmp(text, setting->items[*value]))
			return true;
	return false;
}

static void take_standard(struct parser *parser)
{
	v4l2_std_id standards = standard_parse(parser->value);
	struct settings *settings = parser->settings;
	char names[STANDARD_NAMES_SIZE];

	if (!standards || standards & ~settings->fitted) {
		complain(parser, "standard takes %s on this board, not \"%.*s\"",
			 standard_names(settings->fitted, names), QUOTE_LENGTH, parser->value);
	} else if (standards & (standards - 1) && !(standards & V4L2_STD_NTSC_M)) {
		complain(parser, "the chip chooses among several standards only with NTSC-M");
	} else if (settings->standards_line && standards != settings->standards) {
		complain(parser, "standard has another value in line %u", settings->standards_line);
	} else {
		settings->standards = standards;
		settings->standards_line = parser->line;
	}
}

static void take_control(struct parser *parser, struct setting *setting)
{
	s64 value;

	if (!setting->lasting) {
		complain(parser, "%s is momentary or read-only, and cannot be restored",
			 setting->name);
	} else if (!parse_value(setting, parser->value, &value)) {
		complain(parser, "%s takes %lld to %lld, not \"%.*s\"", setting->name, setting->min,
			 setting->max, QUOTE_LENGTH, parser->value);
	} else if (setting->line && value != setting->value) {
		complain(parser, "%s has another value in line %u", setting->name, setting->line);
	} else {
		setting->value = value;
		setting->line = parser->line;
	}
}

static void take_setting(struct parser *parser)
{
	struct settings *settings = parser->settings;

	if (!parser->value) {
		complain(parser, "expected \"name = value\", not \"%.*s\"", QUOTE_LENGTH,
			 parser->key);
		return;
	}
	if (!strcmp(parser->name, "format") || !strcmp(parser->name, "chip"))
		return;
	if (!strcmp(parser->name, "standard"))
		return take_standard(parser);
	for (size_t i = 0; i < settings->count; i++)
		if (!strcmp(parser->name, settings->controls[i].name))
			return take_control(parser, &settings->controls[i]);
	complain(parser, "this %s has no setting \"%.*s\"", settings->chip, QUOTE_LENGTH,
		 parser->key);
}

static void take_header(struct parser *parser)
{
	s64 format;

	if (parser->value && !strcmp(parser->name, "format")) {
		parser->format_seen = true;
		if (!parse_number(parser->value, &format) || format != SETTINGS_FORMAT)
			complain(parser, "this tvpip-ctl reads format %d, not \"%.*s\"",
				 SETTINGS_FORMAT, QUOTE_LENGTH, parser->value);
	} else if (parser->value && !strcmp(parser->name, "chip")) {
		parser->chip_seen = true;
		if (strcasecmp(parser->value, parser->settings->chip))
			complain(parser, "these are settings for the chip \"%.*s\", not for an %s",
				 QUOTE_LENGTH, parser->value, parser->settings->chip);
	}
}

static char *trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && isspace((u8)end[-1]))
		*--end = '\0';
	while (isspace((u8)*text))
		text++;
	return text;
}

static char *unquote(char *text)
{
	size_t length = strlen(text);

	if (length < 2 || !strchr("\"'", *text) || text[length - 1] != *text)
		return text;
	text[length - 1] = '\0';
	return text + 1;
}

static void take_lines(struct parser *parser, const char *file, size_t size,
		       void (*take)(struct parser *parser))
{
	char *text = text_normalize(file, size), *rest = text;

	if (!text)
		err(EXIT_FAILURE, "%s: cannot convert the text", parser->path);
	for (parser->line = 1; rest; parser->line++) {
		char *line = strsep(&rest, "\n");

		line = strsep(&line, "#");
		parser->key = trim(strsep(&line, "=:"));
		parser->value = line ? unquote(trim(line)) : NULL;
		settings_spell_name(parser->key, parser->name);
		if (*parser->key || parser->value)
			take(parser);
	}
	free(text);
}

/*
 * Gives @settings the values that the file has. Returns false, having said what
 * is wrong with it, if they must not be used.
 */
bool settings_parse(struct settings *settings, const char *path, const char *file, size_t size)
{
	struct parser parser = { .settings = settings, .path = path };

	/* In another format, or for another chip, the other lines' faults would be noise. */
	take_lines(&parser, file, size, take_header);
	parser.line = 1;
	if (!parser.format_seen)
		complain(&parser, "not a file of settings: it has no line \"format = %d\"",
			 SETTINGS_FORMAT);
	else if (!parser.chip_seen && !parser.complaints)
		complain(&parser, "no line names the chip, as in \"chip = %s\"", settings->chip);
	if (!parser.complaints)
		take_lines(&parser, file, size, take_setting);
	return !parser.complaints;
}
