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
#define ITEM_SIZE	(SETTING_NAME_SIZE + 4)

struct parser {
	struct settings *settings;
	const char *path;	/* NULL for the command line */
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

static const char *item_name(const struct setting *setting, s64 value)
{
	return (u64)value < MAX_MENU_ITEMS ? setting->items[value] : "";
}

static void print_control(const struct setting *setting, FILE *stream)
{
	const char *item = item_name(setting, setting->value);

	fprintf(stream, "%s = %lld%s%s\n", setting->name, setting->value, *item ? "  # " : "",
		item);
}

static void print_standard(const struct settings *settings, FILE *stream)
{
	char names[STANDARD_NAMES_SIZE];

	fprintf(stream, "standard = %s\n", standard_names(settings->standards, names));
}

/* Returns the control's index, or -1. */
static int find_control(const struct settings *settings, const char *name)
{
	for (size_t i = 0; i < settings->count; i++)
		if (!strcmp(name, settings->controls[i].name))
			return i;
	return -1;
}

/* Returns false, having said why, if @name has no value. */
bool settings_print_one(const struct settings *settings, const char *name, FILE *stream)
{
	char spelt[SETTING_NAME_SIZE];
	int index;

	settings_spell_name(name, spelt);
	if (!strcmp(spelt, "standard")) {
		print_standard(settings, stream);
		return true;
	}
	index = find_control(settings, spelt);
	if (index < 0) {
		warnx("this %s has no setting \"%s\"", settings->chip, name);
		return false;
	}
	if (!settings->controls[index].readable) {
		warnx("%s is a button, and has no value", spelt);
		return false;
	}
	print_control(&settings->controls[index], stream);
	return true;
}

void settings_print(const struct settings *settings, FILE *stream)
{
	fprintf(stream, "# Settings for \"tvpip-ctl restore\"; see tvpip-ctl(1).\n");
	fprintf(stream, "format = %d\nchip = %s\n", SETTINGS_FORMAT, settings->chip);
	print_standard(settings, stream);
	for (size_t i = 0; i < settings->count; i++)
		if (settings->controls[i].lasting)
			print_control(&settings->controls[i], stream);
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
	if (parser->path)
		warnx("%s:%u: %s", parser->path, parser->line, message);
	else
		warnx("%s", message);
}

static void complain_of_two_values(struct parser *parser, unsigned int first_line)
{
	if (parser->path)
		complain(parser, "%s has another value in line %u", parser->name, first_line);
	else
		complain(parser, "%s is given two values", parser->name);
}

/* A leading zero does not make a number octal. */
static bool parse_number(const char *text, s64 *number)
{
	char *end;

	*number = strtoll(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	return end > text && !*end;
}

/* A menu's value as v4l2-ctl prints it, such as "1 (1/16)". */
static const char *spell_item(const struct setting *setting, s64 value, char text[ITEM_SIZE])
{
	snprintf(text, ITEM_SIZE, "%lld (%s)", value, setting->items[value]);
	return text;
}

static bool parse_value(const struct setting *setting, const char *text, s64 *value)
{
	static const char *const switches[] = { "off", "on", "no", "yes", "false", "true" };
	char item[ITEM_SIZE];

	if (parse_number(text, value))
		return *value >= setting->min && *value <= setting->max;
	for (size_t i = 0; setting->is_switch && i < ARRAY_SIZE(switches); i++) {
		*value = i % 2;
		if (!strcasecmp(text, switches[i]))
			return true;
	}
	for (*value = 0; *value < MAX_MENU_ITEMS; ++*value)
		if (*setting->items[*value] &&
		    (!strcasecmp(text, setting->items[*value]) ||
		     !strcasecmp(text, spell_item(setting, *value, item))))
			return true;
	return false;
}

static void complain_of_value(struct parser *parser, const struct setting *setting)
{
	char choices[MAX_MENU_ITEMS * (ITEM_SIZE + 2)], item[ITEM_SIZE], *end = choices;

	snprintf(choices, sizeof(choices), "%lld to %lld", setting->min, setting->max);
	for (s64 value = 0; value < MAX_MENU_ITEMS; value++) {
		if (!*setting->items[value])
			continue;
		if (end > choices)
			end = stpcpy(end, value < setting->max ? ", " : " or ");
		end = stpcpy(end, spell_item(setting, value, item));
	}
	complain(parser, "%s takes %s, not \"%.*s\"", setting->name, choices, QUOTE_LENGTH,
		 parser->value);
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
		complain_of_two_values(parser, settings->standards_line);
	} else {
		settings->standards = standards;
		settings->standards_line = parser->line;
	}
}

static void take_control(struct parser *parser, struct setting *setting)
{
	s64 value;

	if (parser->path && !setting->lasting) {
		complain(parser, "%s is momentary or read-only, and cannot be restored",
			 setting->name);
	} else if (!parser->path && !setting->writable) {
		complain(parser, "%s is read-only", setting->name);
	} else if (!parse_value(setting, parser->value, &value)) {
		complain_of_value(parser, setting);
	} else if (setting->line && value != setting->value) {
		complain_of_two_values(parser, setting->line);
	} else {
		setting->value = value;
		setting->line = parser->line;
	}
}

static void take_setting(struct parser *parser)
{
	struct settings *settings = parser->settings;
	int index = find_control(settings, parser->name);

	if (!parser->value)
		complain(parser, "expected \"%s\", not \"%.*s\"",
			 parser->path ? "name = value" : "NAME=VALUE", QUOTE_LENGTH, parser->key);
	else if (index >= 0)
		take_control(parser, &settings->controls[index]);
	else if (!strcmp(parser->name, "standard"))
		take_standard(parser);
	else if (!parser->path || (strcmp(parser->name, "format") && strcmp(parser->name, "chip")))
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
		errx(EXIT_FAILURE, "out of memory");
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

/* As for v4l2-ctl, commas may join assignments. One that is part of a value stays. */
static void break_at_commas(char *text)
{
	for (char *comma = strchr(text, ','); comma; comma = strchr(comma + 1, ','))
		if (comma[1 + strcspn(comma + 1, ",=#\n")] == '=')
			*comma = '\n';
}

/* The same for @arguments, which end in NULL and are changed. These may set what is momentary. */
bool settings_parse_arguments(struct settings *settings, char *const *arguments)
{
	struct parser parser = { .settings = settings };

	for (; *arguments; arguments++) {
		break_at_commas(*arguments);
		take_lines(&parser, *arguments, strlen(*arguments), take_setting);
	}
	return !parser.complaints;
}
