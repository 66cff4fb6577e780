// SPDX-License-Identifier: GPL-2.0
/*
 * What a TV's reads of the slicer show. A recording need not have times, so this
 * goes by the order of the reads alone.
 */
#include <string.h>

#include "programs/doctor/report.h"
#include "polls.h"

#define MIN_FALLS	4
/* A flag that is up for so many looks in a row is not being cleared. */
#define LONG_SPELL	32
/* Enough to judge the order by, and far from where the sample's sums overflow. */
#define MAX_PAIRS	1000000

/*
 * A TV that looks less than twice a frame can find the next pair's flag where the
 * last one's was. It never finds the flag down twice running, though, unless the
 * line is empty.
 */
static void judge_spell(struct polls *polls, const struct spell *spell)
{
	bool unread = !spell->ups_at_read;

	if (!spell->ups || spell->several_pairs)
		return;
	if (spell->ups == 1)
		polls->falls[unread ? FALL_UNREAD : FALL_AT_ONCE]++;
	else if (spell->ups == spell->ups_at_read)
		polls->falls[FALL_AT_READ]++;
	else if (spell->downs > 1)
		polls->falls[FALL_BY_ITSELF]++;
}

static void take_flag(struct polls *polls, struct spell *spell, bool up)
{
	if (up && spell->downs) {
		judge_spell(polls, spell);
		*spell = (struct spell){};
	}
	spell->ups += up;
	spell->downs += !up;
}

static void take_pair(struct polls *polls, unsigned int field, const u8 pair[2])
{
	struct spell *spell = &polls->spell[field];
	bool flagged = spell->ups && !spell->downs;
	bool differs = memcmp(pair, spell->pair, sizeof(spell->pair));

	if (!pair[0] && !pair[1]) {
		polls->wiped_pairs += spell->ups_at_read && differs;
	} else if (flagged || !polls->looks) {
		if (polls->sample.field[field].pairs < MAX_PAIRS)
			sample_add(&polls->sample, field, pair);
		spell->several_pairs |= spell->ups_at_read && differs;
		spell->ups_at_read = spell->ups_at_read ?: spell->ups;
	}
	memcpy(spell->pair, pair, sizeof(spell->pair));
}

void polls_read(struct polls *polls, const struct tvpip_slicer_map *map, bool vchip_only, u8 reg,
		u8 value)
{
	polls->looks += reg == map->request_reg;
	for (unsigned int field = 0; field < FIELDS; field++) {
		struct spell *spell = &polls->spell[field];

		if (reg == map->request_reg) {
			take_flag(polls, spell, value & map->request[field]);
			polls->flagged[vchip_only][field] += !!(value & map->request[field]);
		} else if (reg == map->pair_reg[field]) {
			spell->first_byte = value;
			spell->has_first_byte = true;
		} else if (reg == map->pair_reg[field] + 1 && spell->has_first_byte) {
			take_pair(polls, field, (const u8[]){ spell->first_byte, value });
			spell->has_first_byte = false;
		}
	}
}

static void report_flags(const struct polls *polls)
{
	static const char *const findings[FALL_AT_ONCE] = {
		[FALL_UNREAD] = "cleared by reading 20h, or by the chip before the next look",
		[FALL_AT_READ] = "cleared by reading the field's data",
		[FALL_BY_ITSELF] = "cleared by the chip itself",
	};
	const u64 *falls = polls->falls;
	u64 telling = falls[FALL_UNREAD] + falls[FALL_AT_READ] + falls[FALL_BY_ITSELF];
	bool one_stays_up = false;

	for (int fall = 0; fall < FALL_AT_ONCE; fall++) {
		if (falls[fall] < MIN_FALLS || 4 * falls[fall] < 3 * telling)
			continue;
		report("READ_REQ", OK, "A7: %s%s", findings[fall],
		       fall == FALL_BY_ITSELF && polls->wiped_pairs >= MIN_FALLS ?
		       ", which also zeroes the pair" : "");
		return;
	}

	for (unsigned int field = 0; field < FIELDS; field++) {
		const struct spell *spell = &polls->spell[field];

		one_stays_up |= spell->ups >= LONG_SPELL && !spell->downs && !spell->ups_at_read;
	}
	if (falls[FALL_AT_ONCE] < MIN_FALLS)
		report("READ_REQ", CANNOT_TELL, "A7: no flag is seen to fall in one way");
	else if (one_stays_up)
		report("READ_REQ", OK, "A7: %s", findings[FALL_AT_READ]);
	else
		report("READ_REQ", CANNOT_TELL,
		       "A7: a flag is down once 20h and its pair are read, which fits any reading");
}

static bool report_order(const struct polls *polls, const char *subject, unsigned int difference,
			 const char *assumed, const char *found)
{
	enum answer differs = sample_differs(&polls->sample, difference);

	if (differs == ANSWER_UNKNOWN)
		report(subject, CANNOT_TELL, "A8: too few telling pairs");
	else if (differs == ANSWER_NO)
		report(subject, OK, "A8: %s", assumed);
	else
		report(subject, MISMATCH, "A8: %s; the settings allow for it", found);
	return differs == ANSWER_YES;
}

static void report_vchip_only(const u64 flagged[FIELDS], int value)
{
	if (flagged[0])
		report("VCHIP_ONLY", OK, "A10: while it is %d, field 0 has data%s", value,
		       flagged[1] ? ", and so has field 1" : "");
	else if (flagged[1])
		report("VCHIP_ONLY", CANNOT_TELL,
		       "A10: while it is %d, only field 1 has data: it may pass ratings only",
		       value);
}

/* Also sets the two controls that put the pairs in order. */
void polls_report(const struct polls *polls, struct tvpip_settings *settings)
{
	const struct field_sample *fields = polls->sample.field;

	if (!polls->looks && !fields[0].pairs && !fields[1].pairs) {
		report("slicer", NOTE, "the recording does not read it");
		return;
	}
	report("pairs", NOTE, "with good parity: field 0 %u of %u, field 1 %u of %u",
	       fields[0].good_parity, fields[0].pairs, fields[1].good_parity, fields[1].pairs);
	report_flags(polls);
	settings->value[TVPIP_SLICER_SWAP_BYTES] =
		report_order(polls, "byte order", ORDER_SWAPPED,
			     "the upper byte is the first character",
			     "the lower byte is the first character");
	settings->value[TVPIP_SLICER_REVERSE_BITS] =
		report_order(polls, "bit order", ORDER_REVERSED, "parity is in bit 7",
			     "parity is in bit 0");
	for (int value = 0; value < 2; value++)
		report_vchip_only(polls->flagged[value], value);
}
