// SPDX-License-Identifier: GPL-2.0
/* The recorder, from pairs to what it writes. */
#include <libzvbi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "studio.h"

#define RCL	" 1420 1420 "
#define BS	" 1421 1421 "
#define DER	" 1424 1424 "
#define RU2	" 1425 1425 "
#define RU3	" 1426 1426 "
#define RDC	" 1429 1429 "
#define TR	" 142a 142a "
#define EDM	" 142c 142c "
#define CR	" 142d 142d "
#define EOC	" 142f 142f "
#define ROW_1	" 1140 1140 "
#define ROW_14	" 1450 1450 "
#define ROW_15	" 1470 1470 "
#define LOAD	" 1420 1420 142e 142e 1470 1470 "
#define ITALICS	" 112e 112e "
#define ACUTE_E	" 1221 1221 "
#define LOAD_2	" 1c20 1c20 1c2e 1c2e 1c70 1c70 "
#define EOC_2	" 1c2f 1c2f "
#define JOINER	"\xe2\x81\xa0"
#define LIME	"<font color=\"#00ff00\">"
#define SCC	"Scenarist_SCC V1.0\n\n"

#define CHANNELS (LOAD "'ON'" LOAD_2 "'TWO'" RCL "'E' @30" EOC EOC_2 "@40")
#define FIELD_1	"1520 1520 1470 1470 'TH' <0103 'Title'> 1520 1520 'REE' 1d20 1d20 1c70 1c70" \
		"'FOUR' @30 152f 152f 1d2f 1d2f @40"

static const struct {
	const char *name;
	int format, channel;
	const char *script, *wanted;
} cases[] = {
	{ "pop-on lasts from its showing to its erasing", FRAMES, CC1,
	  LOAD "'LOW'" ROW_1 "'HIGH' @30" EOC "@60" EDM, "30-60 HIGH/LOW;" },
	{ "pop-on that is not erased lasts to the next caption, or to the end", FRAMES, CC1,
	  LOAD "'A' @10" EOC LOAD "'A' @30" EOC "@50", "10-30 A;30-50 A;" },
	{ "the memories swap, and are not erased", FRAMES, CC1,
	  LOAD "'A' @10" EOC "@20" EOC "@30" EOC, "10-20 A;30-32 A;" },
	{ "codes that are sent once are obeyed", FRAMES, CC1, "1420 1470 'A' 142f 142c", "3-4 A;" },
	{ "spaces make no cue", FRAMES, CC1, LOAD "'  '" EOC EDM EOC RU2 CR "' '" CR, "" },
	{ "roll-up makes a cue for each row", FRAMES, CC1,
	  RU2 CR ROW_15 "@10 'ONE' @40" RU2 CR ROW_15 "'TWO' @70" CR "'THREE' @90" EDM,
	  "10-46 ONE;46-72 ONE/TWO;72-90 TWO/THREE;" },
	{ "a row that rolls off in a pause goes then", FRAMES, CC1,
	  RU2 "'A'" CR "'B' @20" CR "@60" CR "@70", "2-5 A;5-20 A/B;20-60 B;" },
	{ "the window grows, moves and shrinks", FRAMES, CC1,
	  RU2 "'A'" CR "'B'" RU3 CR ROW_1 "'C' @20" RU2 "@60",
	  "2-5 A;5-12 A/B;12-20 A/B/C;20-60 B/C;" },
	{ "roll-up clears a pop-on caption", FRAMES, CC1,
	  LOAD "'A' @10" EOC "@20" RU2 "'B'", "10-20 A;22-23 B;" },
	{ "a latecomer to roll-up starts at the next row", FRAMES, CC1,
	  "'LOST'" CR "'A'", "4-5 A;" },
	{ "paint-on shows nothing early", FRAMES, CC1,
	  RDC ROW_14 "'ONE' @40 ' MORE'" ROW_15 "'TWO' @60" EDM,
	  "4-40 ONE;40-45 ONE MORE;45-60 ONE MORE/TWO;" },
	{ "backspace, tab and delete to the end", FRAMES, CC1,
	  RDC ROW_15 "'ABX'" BS "'CDEF' @20" ROW_15 "1722 1722" DER, "4-24 ABCDEF;24-26 AB;" },
	{ "a row may overrun a TV's 32 columns, but ends at 64", FORMAT_TEXT, CC1,
	  LOAD "147e 147e 'ABCD0123456789012345678901234567890XYZ'" EOC,
	  "ABCD0123456789012345678901234567890Z\n" },
	{ "a change of attributes is one space", FORMAT_TEXT, CC1,
	  LOAD "'A' 112e 112e 'B ' 1120 1120 'C  D'" EOC, "A B C  D\n" },
	{ "special and extended characters", FORMAT_TEXT, CC1,
	  LOAD "1137 1137 1137 1137 '*\\~E' 1221 1221 's' 1334 1334 1134 1134" EOC,
	  "♪♪áéñÉß™\n" },
	{ "text has each row once", FORMAT_TEXT, CC1,
	  RU3 "'ONE'" CR "'TW' @40 'O'" CR "'THREE' @200 ' MORE'" EDM, "ONE\nTWO\nTHREE\nMORE\n" },
	{ "text repeats a row that is corrected late", FORMAT_TEXT, CC1,
	  RU2 "'CAR' @40" BS "'T'", "CAR\nCAT\n" },
	{ "CC1 has nothing of CC2", FRAMES, CC1, CHANNELS, "30-40 ONE;" },
	{ "CC2 has nothing of CC1", FRAMES, CC2, CHANNELS, "32-40 TWO;" },
	{ "CC3 has nothing of XDS or CC4", FRAMES, CC3, FIELD_1, "30-40 THREE;" },
	{ "CC4 has nothing of XDS or CC3", FRAMES, CC4, FIELD_1, "32-40 FOUR;" },
	{ "the text service stays out", FORMAT_TEXT, CC1,
	  RU2 "'A'" TR "'URL'" CR RU2 "'B'", "AB\n" },
	{ "a damaged character is a block, and its partner stays", FORMAT_TEXT, CC1,
	  LOAD "'AB' 4344~ ~4546 ~4748~ .2 'IJ'" EOC, "ABC" BLOCK BLOCK "F" BLOCK BLOCK "IJ\n" },
	{ "a damaged character that looks like a code is a block", FORMAT_TEXT, CC1,
	  LOAD "'AB' ~1941 'CD'" EOC, "AB" BLOCK "ACD\n" },
	{ "a damaged filler shows nothing", FRAMES, CC1,
	  RU2 "'AB' 4300~ @20 ~0000 0000~ @40", "2-40 ABC;" },
	{ "a space that is damaged to a zero is a block", FORMAT_TEXT, CC1,
	  LOAD "4100~ 'B'" EOC, "A" BLOCK "B\n" },
	{ "an accent replaces a damaged stand-in", FORMAT_TEXT, CC1,
	  LOAD "'CA' 4645~" ACUTE_E EOC, "CAFÉ\n" },
	{ "an accent whose stand-in was lost replaces nothing", FORMAT_TEXT, CC1,
	  LOAD "'CAF' .1" ACUTE_E "'S' -1" ACUTE_E EOC, "CAFÉSÉ\n" },
	{ "an accent whose first copy was lost replaces its stand-in", FORMAT_TEXT, CC1,
	  LOAD "'CAFE' .1 1221 'E' ~1221 1221" EOC, "CAFÉÉ\n" },
	{ "every background and black-text code blanks its stand-in", FORMAT_TEXT, CC1,
	  LOAD "'A&' 102f 'B&' 172d 'C&' 172e 'D&' 172f 'E'" EOC, "A B C D E\n" },
	{ "copies of a code that fillers part count once", FRAMES, CC1,
	  RU2 "1137 0000 1137 'AB' 1421 .1 1421 142d 0000 0000 142d 'C' @30",
	  "2-13 ♪A;13-30 ♪A/C;" },
	{ "where codes come once, two notes with a filler between are two", FORMAT_TEXT, CC1,
	  "1425 1137 0000 1137", "♪♪\n" },
	{ "where only some codes come twice, two notes with a filler between are two", FORMAT_TEXT,
	  CC1, "1425 1470 1470 1137 0000 1137", "♪♪\n" },
	{ "where codes come once, a parted End of Caption flips once", FRAMES, CC1,
	  "1420 'A' 142f 0000 142f @30", "2-30 A;" },
	{ "copies of End of Caption that are ten frames apart flip twice", FRAMES, CC1,
	  LOAD "'A' @10 142f @20 142f @30", "10-20 A;" },
	{ "paint-on with no position starts at the left of an empty row", FORMAT_TEXT, CC1,
	  RDC "147e 147e '012345678901234567890123456789'" EDM "'ABCDEFGHIJ'",
	  "012345678901234567890123456789\nABCDEFGHIJ\n" },
	{ "44 frames without data erase nothing", FRAMES, CC1,
	  LOAD "'A' @10" EOC "@20 .44 @100", "10-100 A;" },
	{ "45 frames without data erase both memories", FRAMES, CC1,
	  LOAD "'A' @10" EOC LOAD "'B' @20 .45 @100" EOC "@120", "10-64 A;" },
	{ "bad parity counts among the 45 frames, and shows nothing", FRAMES, CC1,
	  RU2 "'A' @20 ~4141 .43 4141~ @100", "2-64 A;" },
	{ "frames that were lost on the way erase nothing", FRAMES, CC1,
	  LOAD "'A' @10" EOC "@20 -60 @100", "10-100 A;" },
	{ "11 sound frames do not bring the display back", FORMAT_TEXT, CC1,
	  ".45" RDC "'NO' @56 .1 @100", "" },
	{ "12 sound frames bring the display back, with what they held", FRAMES, CC1,
	  ".45" RDC "'YES' @57 .1 @100", "56-100 YES;" },
	{ "text just before the line goes away is kept", FORMAT_TEXT, CC1,
	  RU2 "~4142 'CD' .100", BLOCK "BCD\n" },
	{ "an XDS packet with a lost header mixes nothing", FORMAT_TEXT, CC3,
	  "1525 'A' .1 'a title that is as long as any..' 0f00 1525 'B'", "AB\n" },
	{ "XDS stays out of a file that is read as the other field", FORMAT_TEXT, CC1,
	  "1525 'A' <0103 'no'> 1525 'B'", "AB\n" },
	{ "either copy of a code will do", FRAMES, CC1,
	  LOAD "'A' @10 ~142f 142f @20 142c~ 142c" LOAD "'B' @30 142f ~142f @40",
	  "11-21 A;30-40 B;" },
	{ "a change of channel with both copies damaged mixes nothing", FORMAT_TEXT, CC1,
	  LOAD "'A' ~1c20 ~1c20 'no'" RCL "'B' 1c20~ 1c20~ 'no'" EOC, "AB\n" },
	{ "a damaged code of the only channel costs no text", FORMAT_TEXT, CC1,
	  LOAD "'A' ~102d ~102d 'B'" EOC, "AB\n" },
	{ "a change of channel that is lost mixes nothing", FORMAT_TEXT, CC1,
	  LOAD_2 LOAD "'A' -2 'no'" EOC, "A\n" },
	{ "a damaged XDS header mixes nothing", FORMAT_TEXT, CC3,
	  "1525 1525 'A' ~0103 'no'", "A\n" },
	{ "a loss shifts nothing, and an hour does not drift", FORMAT_SRT, CC1,
	  "@9 -107000" LOAD "'A' @107892" EOC "@107922" EDM,
	  "1\n00:59:59,996 --> 01:00:00,997\nA\n\n" },
	{ "a change of source ends the cue", FRAMES, CC1,
	  LOAD "'A' @10" EOC LOAD "'B' @30 !S" EOC "@40", "10-30 A;" },
	{ "a block ends the cue, and nothing of it shows later", FRAMES, CC1,
	  LOAD "'A' @10" EOC "@20 !B" LOAD "'NO'" EOC LOAD "'NO' !A" EOC LOAD "'B' @60" EOC,
	  "10-20 A;60-62 B;" },
	{ "a block withholds text", FORMAT_TEXT, CC1,
	  RU2 "'A' !B 'NO'" CR "'NO' !A 'B'", "A\nB\n" },
	{ "a block withholds the pairs of an SCC file", FORMAT_SCC, CC1, "'A' !B 'NO' !A 'B'",
	  SCC "00:00:00;00\tc180\n\n00:00:00;02\tc280\n\n" },
	{ "WebVTT escapes", FORMAT_VTT | PLAIN, CC1, RDC "'<b>A&B --> C'",
	  "WEBVTT\n\n00:00:00.067 --> 00:00:00.267\n&lt;b&gt;A&amp;B --&gt; C\n\n" },
	{ "SRT breaks markup up, and nothing else", FRAMES, CC1,
	  RDC "'>> <b> --> ' 'x' 1329 'x' 132b 'a' 'x' 132a ' 1<2 &'",
	  "2-18 >> <" JOINER "b> -" JOINER "-> {" JOINER "\\" JOINER "a} 1<2 &;" },
	{ "SRT has italics, underline and colour", FRAMES, CC1,
	  LOAD "1443 1443 'A B'" ITALICS "'C' 1120 1120 'D'" ROW_15 "'E' @30" EOC,
	  "30-32 " LIME "<u>A B</u></font> " LIME "<i>C</i></font> D/E;" },
	{ "WebVTT has italics, underline, colour and position", FORMAT_VTT, CC1,
	  LOAD "1159 1159 'A' 1128 1128 'B' 116e 116e 1722 1722 'C' @30" EOC,
	  "WEBVTT\n\n00:00:01.001 --> 00:00:01.068 line:10% position:15% align:left\n"
	  "<u>A</u> <c.red>B</c>\n<i>C</i>\n\n" },
	{ "a plain cue has no attributes and no position", FORMAT_VTT | PLAIN, CC1,
	  LOAD "1159 1159 'A' 1128 1128 'B' @30" EOC,
	  "WEBVTT\n\n00:00:01.001 --> 00:00:01.068\nA B\n\n" },
	{ "attributes roll up with their row, and end with it", FRAMES, CC1,
	  RU2 ITALICS "'A'" CR "'B'", "4-7 <i>A</i>;7-8 <i>A</i>/B;" },
	{ "an accent keeps the attributes and the place of its stand-in", FORMAT_VTT, CC1,
	  LOAD "1479 1479 'E'" ACUTE_E "@30" EOC,
	  "WEBVTT\n\n00:00:01.001 --> 00:00:01.068 line:84% position:50% align:left\n"
	  "<u>É</u>\n\n" },
	{ "SRT's own tags complete no markup in the text", FRAMES, CC1,
	  LOAD "'<b'" ITALICS "'x' 1329 'x' 132b @30" EOC,
	  "30-32 <" JOINER "b <i>{" JOINER "\\" JOINER "</i>;" },
	{ "with rows once, a row lasts through pauses until the next", FRAMES | ROWS_ONCE, CC1,
	  RU3 CR "@10 'ONE' @40 ' MORE' @50" CR "@80 'TWO'" CR "'THREE' @99" EDM,
	  "10-80 ONE MORE;80-84 TWO;84-99 THREE;" },
	{ "with rows once, the last row ends when it rolls off", FRAMES | ROWS_ONCE, CC1,
	  RU2 "'A' @10" CR "@20" CR "@40", "2-20 A;" },
	{ "with rows once, a change to pop-on repeats no row", FRAMES | ROWS_ONCE, CC1,
	  RU2 "'A'" CR "'B'" LOAD "'C'" ROW_1 "'D' @40" EOC "@50", "2-5 A;5-40 B;40-50 D/C;" },
	{ "SCC keeps the fields without data, once there has been any", FORMAT_SCC, CC1,
	  ".3 'A' .2 'B'", SCC "00:00:00;03\tc180 0000 0000 c280\n\n" },
	{ "SCC keeps damage and short padding, and breaks lines between captions", FORMAT_SCC, CC2,
	  "@3 1420 ~4141 @7 142f 142f 1425 'A' 1425 @17 142c",
	  SCC "00:00:00;03\t9420 41c1 8080 8080 942f 942f\n\n00:00:00;09\t9425 c180\n\n"
	  "00:00:00;11\t9425\n\n00:00:00;17\t942c\n\n" },
	{ "SCC counts drop-frame time", FORMAT_SCC, CC1,
	  "@1799 'A' @1803 'A' -16178 'A' -89909 'A'",
	  SCC "00:00:59;29\tc180\n\n00:01:00;05\tc180\n\n00:10:00;00\tc180\n\n"
	  "01:00:00;00\tc180\n\n" },
	{ "the title and the rating are told once", FORMAT_TEXT, CC3,
	  "!X 1525 'A' <0103 'Caf\\' 201b> <0105 486e> <0103 'Caf\\' 201b> <0105 486e> .45",
	  "TITLE: Café\nRATING: TV-MA-L,V\nA\nRATING: unrated\n" },
};

static size_t count(const char *text, char character)
{
	size_t found = 0;

	for (; *text; text++)
		found += *text == character;
	return found;
}

/* Half are control codes, so that every path is taken. condense() checks the cues. */
static bool survives_random_pairs(int format, int channel)
{
	struct studio studio;
	bool clean = true;
	char *text;

	srandom(format);
	studio_start(&studio, format, channel);
	studio.xds = format == FORMAT_TEXT;
	for (int i = 0; i < 50000; i++) {
		u8 first = random() % 2 ? random() : 0x10 + random() % 8;

		play_pair(&studio.player, vbi_par8(first) ^ (random() % 40 ? 0 : 0x80),
			  vbi_par8(random()));
	}
	text = studio_finish(&studio);
	for (const u8 *at = (u8 *)text; *at; at++)
		clean &= (*at >= ' ' || *at == '\n' || (*at == '\t' && format == FORMAT_SCC)) &&
			 *at != 0x7f && !(*at == 0xc2 && at[1] < 0xa0);
	clean &= strlen(text) > 10000;
	free(text);
	return clean;
}

size_t __sanitizer_get_current_allocated_bytes(void);

static bool lasts_a_day(void)
{
	struct studio studio;
	char script[128];
	size_t before;
	bool passed;
	char *cues;

	studio_start(&studio, FRAMES, CC1);
	before = __sanitizer_get_current_allocated_bytes();
	for (long frame = 150; frame <= 2589450; frame += 150) {
		sprintf(script, LOAD "'ALL DAY' @%ld" EOC, frame);
		play(&studio.player, script);
	}
	passed = __sanitizer_get_current_allocated_bytes() == before;
	cues = studio_finish(&studio);
	passed &= count(cues, ';') == 17263 && strstr(cues, ";2589300-2589450 ALL DAY;");
	free(cues);
	return passed;
}

void test_captions(void)
{
	struct studio studio;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *got;

		studio_start(&studio, cases[i].format, cases[i].channel);
		play(&studio.player, cases[i].script);
		got = studio_finish(&studio);
		report("captions", cases[i].name, same_text(got, cases[i].wanted));
		free(got);
	}
	report("captions", "random pairs make no control code, and no empty or forged cue",
	       survives_random_pairs(FORMAT_TEXT, CC3) && survives_random_pairs(FRAMES, CC1) &&
	       survives_random_pairs(FRAMES | ROWS_ONCE, CC1) &&
	       survives_random_pairs(FORMAT_VTT, CC1) && survives_random_pairs(FORMAT_SCC, CC1));
	report("captions", "memory is flat and time is true over a day", lasts_a_day());
}
