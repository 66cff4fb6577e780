/* SPDX-License-Identifier: GPL-2.0 */
/* What a TV would show of one caption channel. */
#ifndef TVPIP_CAPTIONS_SCREEN_H
#define TVPIP_CAPTIONS_SCREEN_H

#include "codes.h"

#define SCREEN_ROWS	15
/* A TV loses what overruns its columns, as real captions do. A file need not. */
#define TV_COLUMNS	32
#define SCREEN_COLUMNS	64
/* No caption character takes more than three bytes of UTF-8. */
#define ROW_TEXT_SIZE		(3 * SCREEN_COLUMNS + 2)
#define SCREEN_TEXT_SIZE	(SCREEN_ROWS * ROW_TEXT_SIZE)

/* Characters that come within half a second of each other are read as one piece. */
#define PAUSE_FRAMES	15

enum style { STYLE_UNKNOWN, STYLE_POP_ON, STYLE_ROLL_UP, STYLE_PAINT_ON };

enum change {
	CHANGE_NONE,
	CHANGE_TYPED,		/* on the screen, at the cursor */
	CHANGE_MOVED,		/* only the cursor */
	CHANGE_ROLLED,
	CHANGE_ERASED,		/* wholly or in part */
	CHANGE_POPPED,
};

/* A character's attributes are its colour and these flags. Zero is plain white. */
enum colour { WHITE, GREEN, BLUE, CYAN, RED, YELLOW, MAGENTA };
#define COLOUR_MASK	0x07
#define ITALIC		0x08
#define UNDERLINED	0x10

struct cell {
	u16 character;		/* in Unicode, or zero if the cell is empty */
	u8 attributes;
};

/* Rows of the screen in UTF-8, each with a line end. */
struct caption {
	char text[SCREEN_TEXT_SIZE];
	u8 attributes[SCREEN_TEXT_SIZE];	/* of each byte of the text */
	unsigned int row, column;		/* of the top left corner */
};

struct screen {
	/* The shown and the hidden memory. */
	struct cell cells[2][SCREEN_ROWS][SCREEN_COLUMNS];
	unsigned int shown;
	enum style style;
	unsigned int roll_rows;
	unsigned int row;
	unsigned int column;	/* SCREEN_COLUMNS once the last one is filled */
	unsigned int typed_from;
	bool placed;		/* a code has moved the cursor since the last character */
	u8 attributes;		/* for the next character */
};

void screen_init(struct screen *screen);
enum change screen_feed(struct screen *screen, const struct token *token);
enum change screen_wipe(struct screen *screen);
void screen_shown(const struct screen *screen, struct caption *caption);
void screen_typed(const struct screen *screen, struct caption *caption);
void screen_convert(const char *characters, char text[ROW_TEXT_SIZE]);

#endif
