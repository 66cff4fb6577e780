// SPDX-License-Identifier: GPL-2.0
/*
 * The caption memories and the cursor, by 47 CFR 15.119.
 *
 * libzvbi gives the character sets. Its public decoder, vbi_decode(), will not
 * do for the rest: in 0.2.41 it skips the extended characters, acts twice on
 * field 1's doubled codes, lets one channel's text into another, and shows
 * typed text only at the end of a word.
 */
#include <libzvbi.h>
#include <string.h>

#include "codes.h"
#include "screen.h"

#define LAST_ROW	(SCREEN_ROWS - 1)
#define LAST_COLUMN	(SCREEN_COLUMNS - 1)

void screen_init(struct screen *screen)
{
	*screen = (struct screen){ .row = LAST_ROW };
}

static bool types_on_screen(const struct screen *screen)
{
	return screen->style == STYLE_ROLL_UP || screen->style == STYLE_PAINT_ON;
}

static enum change if_visible(const struct screen *screen, enum change change)
{
	return types_on_screen(screen) ? change : CHANGE_NONE;
}

static u16 *cursor_row(struct screen *screen)
{
	return screen->cells[screen->shown ^ !types_on_screen(screen)][screen->row];
}

static enum change type(struct screen *screen, u16 character)
{
	if (screen->column > LAST_COLUMN)
		screen->column = LAST_COLUMN;
	cursor_row(screen)[screen->column++] = character;
	return if_visible(screen, CHANGE_TYPED);
}

static enum change backspace(struct screen *screen)
{
	if (!screen->column)
		return CHANGE_NONE;
	cursor_row(screen)[--screen->column] = 0;
	if (screen->typed_from > screen->column)
		screen->typed_from = screen->column;
	return if_visible(screen, CHANGE_TYPED);
}

/* Keeps the @count rows that end at the cursor, moves them to end at @last, and erases the rest. */
static void move_rows(struct screen *screen, unsigned int count, int last)
{
	u16 old[SCREEN_ROWS][SCREEN_COLUMNS];

	memcpy(old, screen->cells[screen->shown], sizeof(old));
	memset(screen->cells[screen->shown], 0, sizeof(old));
	for (int i = 0; i < (int)count && i <= last && i <= (int)screen->row; i++)
		memcpy(screen->cells[screen->shown][last - i], old[screen->row - i], sizeof(*old));
}

static void set_base_row(struct screen *screen, unsigned int row)
{
	if (row < screen->roll_rows - 1)
		row = screen->roll_rows - 1;
	move_rows(screen, screen->roll_rows, row);
	screen->row = row;
}

static enum change address(struct screen *screen, u8 first, u8 second)
{
	static const u8 upper_rows[8] = { 10, 0, 2, 11, 13, 4, 6, 8 };
	unsigned int row = upper_rows[first & 7] + !!(second & 0x20);
	unsigned int column = second & 0x10 ? (second & 0x0e) * 2 : 0;

	/* Row 11 has no partner. */
	if (!(first & 7) && second & 0x20)
		return CHANGE_NONE;
	if (screen->style == STYLE_ROLL_UP)
		set_base_row(screen, row);
	else
		screen->row = row;
	screen->column = column;
	return CHANGE_MOVED;
}

enum change screen_wipe(struct screen *screen)
{
	memset(screen->cells, 0, sizeof(screen->cells));
	return CHANGE_ERASED;
}

static enum change start_roll_up(struct screen *screen, unsigned int rows)
{
	bool rolling = screen->style == STYLE_ROLL_UP;

	/* The code also resumes a row after another channel's turn. */
	if (rolling && rows == screen->roll_rows)
		return CHANGE_NONE;
	screen->style = STYLE_ROLL_UP;
	screen->roll_rows = rows;
	if (rolling) {
		set_base_row(screen, screen->row);
		return CHANGE_ROLLED;
	}
	screen->row = LAST_ROW;
	screen->column = 0;
	return screen_wipe(screen);
}

static enum change carriage_return(struct screen *screen)
{
	/* Only roll-up uses it, so it tells a latecomer the style. */
	if (screen->style == STYLE_UNKNOWN)
		start_roll_up(screen, 2);
	if (screen->style != STYLE_ROLL_UP)
		return CHANGE_NONE;
	move_rows(screen, screen->roll_rows - 1, screen->row - 1);
	screen->column = 0;
	return CHANGE_ROLLED;
}

static enum change set_style(struct screen *screen, enum style style)
{
	if (style == screen->style)
		return CHANGE_NONE;
	screen->style = style;
	return CHANGE_MOVED;
}

static enum change obey(struct screen *screen, enum command command)
{
	switch (command) {
	case RESUME_LOADING:
		return set_style(screen, STYLE_POP_ON);
	case RESUME_DIRECT:
		return set_style(screen, STYLE_PAINT_ON);
	case ROLL_UP_2 ... ROLL_UP_4:
		return start_roll_up(screen, command - ROLL_UP_2 + 2);
	case CARRIAGE_RETURN:
		return carriage_return(screen);
	case BACKSPACE:
		return backspace(screen);
	case FLASH_ON:
		return type(screen, 0);
	case DELETE_TO_END:
		for (unsigned int i = screen->column; i < SCREEN_COLUMNS; i++)
			cursor_row(screen)[i] = 0;
		return if_visible(screen, CHANGE_ERASED);
	case ERASE_SHOWN:
		memset(screen->cells[screen->shown], 0, sizeof(*screen->cells));
		return CHANGE_ERASED;
	case ERASE_HIDDEN:
		memset(screen->cells[!screen->shown], 0, sizeof(*screen->cells));
		return CHANGE_NONE;
	case END_OF_CAPTION:
		screen->style = STYLE_POP_ON;
		screen->shown ^= 1;
		return CHANGE_POPPED;
	default:
		return CHANGE_NONE;
	}
}

static enum change take_code(struct screen *screen, u8 first, u8 second)
{
	u16 code = (first & ~SECOND_CHANNEL) << 8 | second;

	if (second >= 0x40)
		return address(screen, first, second);

	switch (code) {
	case 0x1120 ... 0x112f:
		/* A change of colour or slant takes up a cell. */
		return type(screen, 0);
	case 0x1130 ... 0x113f:
		return type(screen, vbi_caption_unicode(code, FALSE));
	case 0x1220 ... 0x123f:
	case 0x1320 ... 0x133f:
		/* An extended character replaces the stand-in that is sent for older sets. */
		backspace(screen);
		return type(screen, vbi_caption_unicode(code, FALSE));
	case 0x1721 ... 0x1723:
		screen->column += second & 3;
		if (screen->column > LAST_COLUMN)
			screen->column = LAST_COLUMN;
		return CHANGE_NONE;
	default:
		return obey(screen, command_of(first, second));
	}
}

/* Takes a pair that channel_filter() has passed. */
enum change screen_feed(struct screen *screen, const u8 sound[2])
{
	enum change change = CHANGE_NONE;

	if (is_control(sound[0]))
		change = take_code(screen, sound[0], sound[1]);
	else
		for (int i = 0; i < 2; i++)
			if (sound[i] >= ' ')
				change = type(screen, vbi_caption_unicode(sound[i], FALSE));

	if (change != CHANGE_NONE && change != CHANGE_TYPED)
		screen->typed_from = screen->column > LAST_COLUMN ? LAST_COLUMN : screen->column;
	return change;
}

/* Not wcrtomb(): the output is UTF-8 in every locale, and a board may have none. */
static char *put_utf8(char *out, u16 character)
{
	if (character >= 0x800) {
		*out++ = 0xe0 | character >> 12;
		*out++ = 0x80 | (character >> 6 & 0x3f);
	} else if (character >= 0x80) {
		*out++ = 0xc0 | character >> 6;
	}
	*out++ = character < 0x80 ? character : 0x80 | (character & 0x3f);
	return out;
}

/* Trims both ends, and lets empty cells part two words by one space. Returns the end. */
static char *put_cells(char *text, const u16 *cells, unsigned int from, unsigned int to)
{
	char *out = text;

	for (unsigned int i = from; i < to; i++) {
		if (cells[i] <= ' ' && out == text)
			continue;
		if (cells[i] > ' ' && out > text && !cells[i - 1] && out[-1] != ' ')
			*out++ = ' ';
		if (cells[i])
			out = put_utf8(out, cells[i]);
	}
	while (out > text && out[-1] == ' ')
		out--;
	*out = '\0';
	return out;
}

/* Gives a line for each row that shows anything. */
void screen_text(const struct screen *screen, char text[SCREEN_TEXT_SIZE])
{
	for (int row = 0; row < SCREEN_ROWS; row++) {
		char *end = put_cells(text, screen->cells[screen->shown][row], 0, SCREEN_COLUMNS);

		if (end > text)
			text = stpcpy(end, "\n");
	}
}

/* Gives what has been typed since the last change of another kind. */
void screen_typed_text(const struct screen *screen, char text[ROW_TEXT_SIZE])
{
	put_cells(text, screen->cells[screen->shown][screen->row], screen->typed_from,
		  screen->column);
}

/* For a title, which is in the same character set and no longer than a row. */
void screen_convert(const char *characters, char text[ROW_TEXT_SIZE])
{
	u16 cells[SCREEN_COLUMNS] = {};

	for (int i = 0; i < SCREEN_COLUMNS && characters[i]; i++)
		cells[i] = vbi_caption_unicode(characters[i], FALSE);
	put_cells(text, cells, 0, SCREEN_COLUMNS);
}
