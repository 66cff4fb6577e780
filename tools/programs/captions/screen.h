/* SPDX-License-Identifier: GPL-2.0 */
/* What a TV would show of one caption channel, without colours and styles. */
#ifndef TVPIP_CAPTIONS_SCREEN_H
#define TVPIP_CAPTIONS_SCREEN_H

#include "programs/lib/util.h"

#define SCREEN_ROWS	15
/* A TV has 32 and loses what overruns them, as real captions do. A file need not. */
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

struct screen {
	/* The shown and the hidden memory, in Unicode, with zero for an empty cell. */
	u16 cells[2][SCREEN_ROWS][SCREEN_COLUMNS];
	unsigned int shown;
	enum style style;
	unsigned int roll_rows;
	unsigned int row;
	unsigned int column;	/* SCREEN_COLUMNS once the last one is filled */
	unsigned int typed_from;
};

void screen_init(struct screen *screen);
enum change screen_feed(struct screen *screen, const u8 sound[2]);
enum change screen_wipe(struct screen *screen);
void screen_text(const struct screen *screen, char text[SCREEN_TEXT_SIZE]);
void screen_typed_text(const struct screen *screen, char text[ROW_TEXT_SIZE]);
void screen_convert(const char *characters, char text[ROW_TEXT_SIZE]);

#endif
