// SPDX-License-Identifier: GPL-2.0
/* tvpip-doctor --learn: a board's values, from a recording of the TV that it came in. */
#include <err.h>
#include <string.h>
#include <sys/stat.h>

#include "programs/doctor/report.h"
#include "programs/lib/cli.h"
#include "programs/lib/file.h"
#include "findings.h"
#include "i2cdump.h"
#include "learn.h"
#include "output.h"
#include "sigrok.h"

/* A recording shows itself within so many bytes. */
#define MAX_PREAMBLE		1000000
/* Noise may turn one written byte in this many into a write to no register. */
#define WRITES_PER_STRAY	100
/* Another chip is taken to be the real one if it has this few faults, and this many fewer. */
#define FEW_FAULTS		2
#define CLEAR_LEAD		5

/* Returns what kind of recording it is. */
static const char *read_recording(struct traffic *traffic, struct lines *lines)
{
	struct sigrok sigrok = { .traffic = traffic };
	bool decoded = false, dumped = false;
	struct image dump = {};

	while (lines_next(lines) && (decoded || dumped || lines->bytes < MAX_PREAMBLE)) {
		if (i2cdump_take_line(&dump, traffic->chip, lines))
			dumped = true;
		else if (sigrok_take_line(&sigrok, lines))
			decoded = true;
	}

	if (dumped && !sigrok.seen[DATA_WRITE]) {
		i2cdump_finish(&dump, traffic->chip, lines->path);
		traffic->image = dump;
		return "i2cdump's table";
	}
	if (!decoded)
		errx(EXIT_FAILED, "%s: not a recording: %s", lines->path,
		     !lines->bytes ? "it is empty" :
		     "expected what \"sigrok-cli -P i2c\" or i2cdump prints");
	sigrok_finish(&sigrok, lines->path);
	return sigrok.seen[ACK] || sigrok.seen[NACK] ? "sigrok's annotations" :
	       "sigrok's annotations without ACK or NACK, so every byte counts as taken";
}

/* Counts the bytes written from register @first on. */
static u64 count_writes(const struct image *tv, unsigned int first)
{
	u64 writes = 0;

	for (unsigned int reg = first; reg < NUM_ADDRESSES; reg++)
		writes += tv->writes[reg];
	return writes;
}

static bool has_room(const struct tvpip_chip *chip, const struct image *tv)
{
	return count_writes(tv, chip->status.first) * WRITES_PER_STRAY <= count_writes(tv, 0);
}

static unsigned int count_unset(const struct fit *fit)
{
	u64 unset = 0;

	tvpip_for_each_field(fit->variant.chip)
		unset |= (u64)!fit->wanted.writes[field->reg] << field->reg;
	return __builtin_popcountll(unset);
}

static unsigned int count_faults(const struct fit *fit)
{
	return count_unset(fit) + fit_count_misses(fit);
}

/* The other chip that fits best, if the recording sets all its registers and little else. */
static const struct tvpip_chip *find_rival(const struct tvpip_chip *named, const struct image *tv,
					   unsigned int *faults)
{
	const struct tvpip_chip *best = NULL;
	struct fit fit;

	*faults = FEW_FAULTS + 1;
	for (const struct tvpip_chip **chip = tables_chips; *chip; chip++) {
		if (*chip == named || !has_room(*chip, tv))
			continue;
		fit_registers(&fit, *chip, tv);
		if (!count_unset(&fit) && count_faults(&fit) < *faults) {
			*faults = count_faults(&fit);
			best = *chip;
		}
	}
	return best;
}

/*
 * There is no ID register to go by. Ends the program if the recording is plainly
 * another chip's, and returns a chip that merely fits better, if there is one.
 */
static const struct tvpip_chip *check_identity(const struct fit *fit, const struct image *tv,
					       const char *path)
{
	const struct tvpip_chip *chip = fit->variant.chip, *rival;
	unsigned int faults = count_faults(fit), rival_faults, stray = chip->status.first;

	if (!faults && has_room(chip, tv))
		return NULL;
	rival = find_rival(chip, tv, &rival_faults);

	if (!has_room(chip, tv)) {
		while (!tv->writes[stray])
			stray++;
		errx(EXIT_FAILED, "%s: cannot be an %s's, which has no register %02Xh to write%s%s",
		     path, chip->name, stray, rival ? "; it fits the " : "",
		     rival ? rival->name : "");
	}
	/* Chips with the same registers are too much alike to be sure of. */
	if (rival && rival->status.first != chip->status.first &&
	    faults >= rival_faults + CLEAR_LEAD)
		errx(EXIT_FAILED, "%s: cannot be an %s's: its registers and values are an %s's",
		     path, chip->name, rival->name);
	return rival_faults < faults ? rival : NULL;
}

static void write_file(const char *path, const struct fit *fit,
		       void (*print)(const struct fit *fit, FILE *stream))
{
	FILE *stream;
	size_t size;
	char *text;

	if (!path)
		return;
	stream = open_memstream(&text, &size);
	if (stream)
		print(fit, stream);
	if (!stream || fclose(stream) || file_save(path, text, 0644, false))
		err(EXIT_FAILED, "%s", path);
	free(text);
}

static void check_output(const struct lines *lines, const char *output, const char *other)
{
	struct stat in, out;

	if (!output)
		return;
	if (!strcmp(output, "-") || (other && !strcmp(output, other)))
		errx(EXIT_USAGE, "--overlay and --settings each need a file of their own, not %s",
		     output);
	/* The recording may be all that is left of the TV's values. */
	if (!fstat(fileno(lines->file), &in) && !stat(output, &out) &&
	    S_ISREG(in.st_mode) && in.st_dev == out.st_dev && in.st_ino == out.st_ino)
		errx(EXIT_FAILED, "%s is the recording, and would be overwritten", output);
}

int learn(const struct tvpip_chip *chip, const struct learn_files *files)
{
	struct traffic traffic = { .chip = chip };
	const struct image *tv = &traffic.image;
	const struct tvpip_chip *rival;
	struct lines lines;
	const char *kind;
	struct fit fit;

	lines_open(&lines, files->recording);
	check_output(&lines, files->overlay, files->settings);
	check_output(&lines, files->settings, files->overlay);
	kind = read_recording(&traffic, &lines);
	if (!count_writes(tv, 0) && !traffic.polls.looks)
		errx(EXIT_FAILED, "%s: nothing is written to 0x%02x: record the TV as it starts",
		     lines.path, BUS_ADDRESS);
	fit_registers(&fit, chip, tv);
	fit.settings.value[TVPIP_EXPANDED_READ] = traffic.expanded_read;
	rival = check_identity(&fit, tv, lines.path);

	printf("tvpip-doctor: %s at 0x%02x, from %s\n\n", chip->name, BUS_ADDRESS, kind);
	if (rival)
		report("chip", NOTE, "the %s fits better: check the marking", rival->name);
	if (count_writes(tv, chip->status.first))
		report("noise", NOTE, "a few bytes go to no register, so others may be wrong too");
	report_unset(&fit);
	report_misses(&fit, tv);
	report_assumptions(&fit, &traffic);
	if (chip->slicer)
		polls_report(&traffic.polls, &fit.settings);

	putchar('\n');
	output_node(&fit, stdout);
	putchar('\n');
	output_settings(&fit, stdout);
	write_file(files->overlay, &fit, output_overlay);
	write_file(files->settings, &fit, output_settings);
	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILED, "cannot write the report");
	return EXIT_SUCCESS;
}
