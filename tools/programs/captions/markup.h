/* SPDX-License-Identifier: GPL-2.0 */
/* A caption as the text of an SRT or WebVTT cue. */
#ifndef TVPIP_CAPTIONS_MARKUP_H
#define TVPIP_CAPTIONS_MARKUP_H

#include "format.h"
#include "screen.h"

/* At worst, every cell is escaped and has tags of its own. */
#define MARKUP_SIZE	(SCREEN_ROWS * (SCREEN_COLUMNS + 1) * \
			 sizeof("<font color=\"#ff00ff\"><i><u>&amp;</u></i></font>"))

void markup(const struct caption *caption, const struct format *format, char out[MARKUP_SIZE]);

#endif
