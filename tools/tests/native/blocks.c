// SPDX-License-Identifier: GPL-2.0
/* What ends a block and what does not: the guard's verdict, without a chip. */
#include <stdlib.h>
#include <string.h>

#include "programs/vchip/verdict.h"
#include "native.h"

#define HOLD		BIT(0)
#define UNRATED		BIT(1)

#define MA		"<0105 4846> "
#define G		"<0105 4843> "
#define FILM		"<0103 'Late Film'> "
#define NEWS		"<0103 'News'> "
#define BLOCKED(cause)	"TV-MA before " cause ": blocked"
#define LIFTED(why)	why ": allowed"

#define STREAMS		300
#define CYCLES		24
#define CYCLE_FRAMES	90

struct viewer {
	struct player player;
	struct limits limits;
	struct verdict verdict;
	struct decision decision;
	bool captioned;
	/* The guard is behind, and decides nothing yet. */
	bool behind;
	unsigned int lifts;
};

static void decide(struct viewer *viewer)
{
	bool blocked = viewer->decision.block;

	if (viewer->behind)
		return;
	viewer->decision = verdict_decide(&viewer->verdict, viewer->captioned);
	viewer->lifts += blocked && !viewer->decision.block;
}

static void take(struct player *player, const struct pair *pair)
{
	struct viewer *viewer = (struct viewer *)player;

	verdict_feed(&viewer->verdict, pair);
	decide(viewer);
}

static void act(struct player *player, char letter)
{
	struct viewer *viewer = (struct viewer *)player;
	struct verdict *verdict = &viewer->verdict;

	switch (letter) {
	case 'S':
		verdict_source_changed(verdict);
		break;
	case 'C':
		verdict_blind(verdict, CAUSE_SLICER);
		break;
	case 'P':	/* PAL-Nc is selected, or given up */
		viewer->captioned = !viewer->captioned;
		verdict_source_changed(verdict);
		verdict_blind(verdict, CAUSE_STANDARD);
		break;
	case 'Z':
		verdict_interrupt(verdict, CAUSE_SLEEP);
		break;
	case 'R':
		verdict_inherit(verdict, "TV-MA");
		break;
	case 'B':
		viewer->behind = !viewer->behind;
	}
	decide(viewer);
}

static void sit_down(struct viewer *viewer, unsigned int options)
{
	char list[] = "TV-14,R";

	*viewer = (struct viewer){
		.player = { .take = take, .act = act, .next.field = XDS_FIELD },
		.limits = { .hold = options & HOLD, .block_unrated = options & UNRATED,
			    .timeout_seconds = XDS_TIMEOUT },
		.captioned = true,
	};
	limits_add(&viewer->limits, list);
	verdict_init(&viewer->verdict, &viewer->limits);
}

static const struct {
	const char *name;
	unsigned int options;
	const char *script, *outcome;
} stories[] = {
	{ "an allowed rating ends a block", 0, MA G, LIFTED("TV-G") },
	{ "a rating of None ends a block", 0, MA "<0105 4840>", LIFTED("unrated") },
	{ "a block lasts until the timeout", 0, MA "@302", "TV-MA: blocked" },
	{ "the timeout ends a block", 0, MA "@303", LIFTED("the rating stopped coming") },
	{ "45 empty frames end a block", 0, MA ".45", LIFTED(XDS_FELL_SILENT) },
	{ "a new title ends a block", 0, FILM MA NEWS, LIFTED("the programme changed") },
	{ "a new source ends a block", 0, MA "!S", LIFTED(XDS_SOURCE_CHANGED) },

	{ "after a slicer control, nothing but a rating ends a block", 0,
	  FILM MA "!C .45" NEWS "!S @9000", BLOCKED(CAUSE_SLICER) },
	{ "a rating that was on its way does not vouch for a slicer control", 0,
	  MA "0105 4846 !C 0f5d .45", BLOCKED(CAUSE_SLICER) },
	{ "a slicer control counts even if its news comes after the silence", 0,
	  MA "!B .45 !C !B", BLOCKED(CAUSE_SLICER) },
	{ "a rating after a slicer control brings the usual endings back", 0, MA "!C" MA ".45",
	  LIFTED(XDS_FELL_SILENT) },
	{ "a slicer control starts no block", 0, G "!C .45", LIFTED(XDS_FELL_SILENT) },
	{ "a block outlasts PAL-Nc", 0, MA "!P .400 !P @900", BLOCKED(CAUSE_STANDARD) },
	{ "an allowed rating after PAL-Nc ends a block", 0, MA "!P .400 !P" G, LIFTED("TV-G") },

	{ "a lost pair starts the timeout again", 0, MA "@200 -1 @500", BLOCKED(CAUSE_LOSS) },
	{ "the timeout ends a block once nothing is lost", 0, MA "@200 -1 @502",
	  LIFTED("the rating stopped coming") },
	{ "empty frames do not add up across a loss", 0, MA ".44 -1 .44", "TV-MA: blocked" },
	{ "a title with a hole is no new title, even if its checksum fits", 0,
	  "<0103 'Room2N'>" MA "<0103 'Room' -1 >", "TV-MA: blocked" },
	{ "a chip that finds its source again after an outage does not end a block", 0,
	  MA "-60 .45 !S", BLOCKED(CAUSE_LOSS) },
	{ "a block outlasts a sleep", 0, MA "!Z !S @300", BLOCKED(CAUSE_SLEEP) },
	{ "the timeout ends a block after a sleep", 0, MA "!Z @303", LIFTED(CAUSE_SLEEP) },
	{ "an inherited block outlasts silence", 0, "!R .299", BLOCKED(CAUSE_RESTART) },
	{ "the timeout ends an inherited block", 0, "!R @300", LIFTED("no rating yet") },

	{ "--block-unrated starts a block after a sleep", UNRATED, G "!Z",
	  CAUSE_SLEEP ": blocked" },
	{ "--block-unrated starts a block after half a second's loss", UNRATED, G "-15 0000",
	  CAUSE_LOSS ": blocked" },
	{ "--block-unrated trusts a rating over a short loss", UNRATED, G "-14 0000",
	  LIFTED("TV-G") },
	{ "--block-unrated trusts no rating for longer because of a loss", UNRATED,
	  G "@200 -1 @304", "the rating stopped coming: blocked" },

	{ "--hold keeps a block through a dropout", HOLD, MA ".299", BLOCKED(XDS_FELL_SILENT) },
	{ "--hold keeps a block for the timeout after a new source", HOLD, MA "@200 !S @499",
	  BLOCKED(XDS_SOURCE_CHANGED) },
	{ "--hold gives way to the timeout", HOLD, MA "@200 !S @500", LIFTED(XDS_SOURCE_CHANGED) },
	{ "--hold gives way to an allowed rating", HOLD, MA "!S" G, LIFTED("TV-G") },
	{ "--hold gives way to a new title", HOLD, FILM MA NEWS, LIFTED("the programme changed") },
	{ "--hold starts no block", HOLD, G "!S", LIFTED(XDS_SOURCE_CHANGED) },
};

static bool ends_as_told(size_t story)
{
	struct viewer viewer;
	char outcome[200];

	sit_down(&viewer, stories[story].options);
	play(&viewer.player, stories[story].script);
	sprintf(outcome, "%s: %s", viewer.decision.explanation,
		viewer.decision.block ? "blocked" : "allowed");
	return same_text(outcome, stories[story].outcome);
}

/* Stands between a clean stream and the viewer. */
struct tape {
	struct player player;
	struct viewer viewer;
	unsigned int seed;
	/* One pair in so many is damaged; 0 is none. */
	unsigned int wear;
	/* The damage is ours, so there may be any amount of it. */
	bool losing;
	unsigned int burst, lost, damaged;
};

static void wear_out(struct player *player, const struct pair *clean)
{
	struct tape *tape = (struct tape *)player;
	struct pair pair = *clean;

	if (!tape->burst && tape->wear && !(rand_r(&tape->seed) % tape->wear))
		tape->burst = 1 + (rand_r(&tape->seed) % 8 ? 0 : rand_r(&tape->seed) % 20);
	if (tape->burst) {
		tape->burst--;
		tape->damaged++;
		switch (tape->losing ? 0 : rand_r(&tape->seed) % 3) {
		case 0:
			tape->lost++;
			return;
		case 1:
			pair = (struct pair){ .field = XDS_FIELD };
			break;
		default:
			pair.bytes[rand_r(&tape->seed) % 2] ^= BIT(rand_r(&tape->seed) % 8);
		}
	}
	pair.lost = tape->lost;
	tape->lost = 0;
	take(&tape->viewer.player, &pair);
}

/* Each has a rating, and the pairs "2N" and "1O", whose loss a checksum cannot see. */
static const char *const programmes[] = {
	MA "<0103 'Room2N1O'> <0101 4040 4142> <0305 4843> <0303 'Next'>",
	"<0103 'Room2N' 1525 1525 'HOLA' 0203 '1O'> 0105 1525 'HC' 0205 4846 0901 'HC' 0205 0f5d",
	"<010c 2200 0000 0044 5e41 0000 'Room2N1O'> <0103 'Room2N1O'>",
	"<010c '!    D^A@@The Very Long Night Of'> <0103 'The Very Long Night Of2N1O'>",
};

/*
 * A broadcast that is damaged for a whole timeout is unrated, so every third
 * cycle is spared such damage. Nothing is spared our own losses.
 */
static bool survives_damage(unsigned int seed, bool losing)
{
	struct tape tape = { { .take = wear_out }, .seed = seed, .losing = losing };
	unsigned int wear = 2 + rand_r(&tape.seed) % 40;
	char padding[16];

	sit_down(&tape.viewer, 0);
	for (unsigned int cycle = 0; cycle < CYCLES; cycle++) {
		tape.wear = cycle % 3 || (losing && cycle) ? wear : 0;
		tape.burst = 0;
		play(&tape.player, programmes[seed % ARRAY_SIZE(programmes)]);
		sprintf(padding, "@%u", (cycle + 1) * CYCLE_FRAMES);
		play(&tape.player, padding);
	}
	if (tape.damaged && tape.viewer.decision.block && !tape.viewer.lifts)
		return true;
	printf("#   seed %u: %u pairs damaged, %u lifts\n", seed, tape.damaged, tape.viewer.lifts);
	return false;
}

static bool all_survive(bool losing)
{
	for (unsigned int seed = 1; seed <= STREAMS; seed++)
		if (!survives_damage(seed, losing))
			return false;
	return true;
}

void test_blocks(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(stories); i++)
		report("blocks", stories[i].name, ends_as_told(i));
	report("blocks", "no block is lifted in 300 streams with bad bits, dropouts and losses",
	       all_survive(false));
	report("blocks", "no block is lifted in 300 streams that lose pairs throughout",
	       all_survive(true));
}
