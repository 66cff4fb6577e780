// SPDX-License-Identifier: GPL-2.0
/*
 * The caption memories and the cursor, by 47 CFR 79.101 and CEA-608-E.
 *
 * libzvbi gives the character sets. Its public decoder, vbi_decode(), will not
 * do for the rest: in 0.2.41 it skips the extended characters, acts twice on
 * field 1's doubled codes, lets one channel's text into another, and shows
 * typed text only at the end of a word.
 */
#include <libzvbi.h>
#include <string.h>

#include "programs/lib/text.h"
#include "screen.h"

#define LAST_ROW	(SCREEN_ROWS - 1)
#define LAST_COLUMN	(SCREEN_COLUMNS - 1)

#define EM_DASH		0x2014
#define SOLID_BLOCK	0x2588

/* In the place of a colour, in a preamble or a mid-row code. */
#define ITALICS_CODE	7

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

static struct cell *cursor_row(struct screen *screen)
{
	return screen->cells[screen->shown ^ !types_on_screen(screen)][screen->row];
}

static bool is_empty(const struct cell *row)
{
	for (int i = 0; i < SCREEN_COLUMNS; i++)
		if (row[i].character)
			return false;
	return true;
}

static void start_row(struct screen *screen)
{
	screen->column = 0;
	screen->typed_from = 0;
	screen->attributes = 0;
}

/* Zero leaves the cell empty, as a code that changes the attributes does. */
static enum change type(struct screen *screen, u16 character)
{
	struct cell *row = cursor_row(screen);

	/* Captions that come with no position would creep to the right, and off the screen. */
	if (!screen->placed && is_empty(row))
		start_row(screen);
	screen->placed = !character;

	if (screen->column > LAST_COLUMN)
		screen->column = LAST_COLUMN;
	row[screen->column++] = (struct cell){ character, screen->attributes };
	return if_visible(screen, CHANGE_TYPED);
}

static u16 to_unicode(u16 code)
{
	if (code == DAMAGED)
		return SOLID_BLOCK;
	/* libzvbi has a box-drawing line for it. */
	if (code == 0x122a)
		return EM_DASH;
	return vbi_caption_unicode(code, FALSE);
}

/* Italics keep the colour, and a colour ends italics. */
static void set_attributes(struct screen *screen, u8 second)
{
	unsigned int colour = second >> 1 & 7;

	if (colour == ITALICS_CODE)
		screen->attributes = (screen->attributes & COLOUR_MASK) | ITALIC;
	else
		screen->attributes = colour;
	if (second & 1)
		screen->attributes |= UNDERLINED;
}

static enum change backspace(struct screen *screen)
{
	if (!screen->column)
		return CHANGE_NONE;
	cursor_row(screen)[--screen->column].character = 0;
	screen->placed = true;
	if (screen->typed_from > screen->column)
		screen->typed_from = screen->column;
	return if_visible(screen, CHANGE_TYPED);
}

/* A code for the background or for black text blanks the stand-in that is sent for older sets. */
static enum change replace_stand_in(struct screen *screen, const struct token *token)
{
	if (token->after_gap || screen->placed || !screen->column)
		return CHANGE_NONE;
	backspace(screen);
	return type(screen, 0);
}

/* Keeps the @count rows that end at the cursor, moves them to end at @last, and erases the rest. */
static void move_rows(struct screen *screen, unsigned int count, int last)
{
	struct cell old[SCREEN_ROWS][SCREEN_COLUMNS];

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
	screen->placed = true;
	screen->attributes = 0;
	/* An indent takes the place of the colour. */
	set_attributes(screen, second & 0x10 ? second & 1 : second);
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
	start_row(screen);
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
	start_row(screen);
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
			cursor_row(screen)[i].character = 0;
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

static enum change take_code(struct screen *screen, const struct token *token)
{
	u8 first = token->first, second = token->second;
	u16 code = (first & ~SECOND_CHANNEL) << 8 | second;
	enum change change;

	if (second >= 0x40)
		return address(screen, first, second);

	switch (code) {
	case 0x1020 ... 0x102f:
	case 0x172d:
		return replace_stand_in(screen, token);
	case 0x172e ... 0x172f:
		/* Without its background, black text could not be read. */
		change = replace_stand_in(screen, token);
		set_attributes(screen, second & 1);
		return change;
	case 0x1120 ... 0x112f:
		/* A change of colour or slant takes up a cell. */
		change = type(screen, 0);
		set_attributes(screen, second);
		return change;
	case 0x1130 ... 0x113f:
		return type(screen, to_unicode(code));
	case 0x1220 ... 0x123f:
	case 0x1320 ... 0x133f:
		/* An extended character replaces the stand-in that is sent for older sets. */
		if (!token->after_gap)
			backspace(screen);
		return type(screen, to_unicode(code));
	case 0x1721 ... 0x1723:
		screen->placed = true;
		screen->column += second & 3;
		if (screen->column > LAST_COLUMN)
			screen->column = LAST_COLUMN;
		return CHANGE_NONE;
	default:
		return obey(screen, command_of(first, second));
	}
}

enum change screen_feed(struct screen *screen, const struct token *token)
{
	enum change change = CHANGE_NONE;

	if (is_control(token->first)) {
		change = take_code(screen, token);
	} else {
		if (token->first >= ' ')
			change = type(screen, to_unicode(token->first));
		if (token->second >= ' ')
			change = type(screen, to_unicode(token->second));
	}

	if (change != CHANGE_NONE && change != CHANGE_TYPED)
		screen->typed_from = screen->column > LAST_COLUMN ? LAST_COLUMN : screen->column;
	return change;
}

static void start_caption(struct caption *caption)
{
	*caption->text = '\0';
	caption->row = 0;
	caption->column = LAST_COLUMN;
}

/* Trims both ends, and lets empty cells part two words by one space. A blank row adds nothing. */
static void add_row(struct caption *caption, const struct cell *cells, unsigned int row,
		    unsigned int from, unsigned int to)
{
	char *out;

	while (from < to && cells[from].character <= ' ')
		from++;
	while (from < to && cells[to - 1].character <= ' ')
		to--;
	if (from >= to)
		return;
	if (!*caption->text)
		caption->row = row;
	if (from < caption->column)
		caption->column = from;

	out = strchr(caption->text, '\0');
	for (unsigned int i = from; i < to; i++) {
		char *start = out;

		if (i > from && cells[i].character > ' ' && !cells[i - 1].character &&
		    out[-1] != ' ')
			*out++ = ' ';
		if (cells[i].character)
			out = text_put_utf8(out, cells[i].character);
		memset(caption->attributes + (start - caption->text), cells[i].attributes,
		       out - start);
	}
	stpcpy(out, "\n");
}

/* Gives each row that shows anything. */
void screen_shown(const struct screen *screen, struct caption *caption)
{
	start_caption(caption);
	for (int row = 0; row < SCREEN_ROWS; row++)
		add_row(caption, screen->cells[screen->shown][row], row, 0, SCREEN_COLUMNS);
}

/* Gives what has been typed since the last change of another kind. */
void screen_typed(const struct screen *screen, struct caption *caption)
{
	start_caption(caption);
	add_row(caption, screen->cells[screen->shown][screen->row], screen->row,
		screen->typed_from, screen->column);
}

/* For a title, which is in the same character set and no longer than a row. */
void screen_convert(const char *characters, char text[ROW_TEXT_SIZE])
{
	char *end = text;

	characters += strspn(characters, " ");
	for (int i = 0; i < SCREEN_COLUMNS && characters[i]; i++) {
		if (characters[i] >= ' ')
			text = text_put_utf8(text, to_unicode(characters[i]));
		if (characters[i] > ' ')
			end = text;
	}
	*end = '\0';
}
