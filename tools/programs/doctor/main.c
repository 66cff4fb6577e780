// SPDX-License-Identifier: GPL-2.0
/* tvpip-doctor: try the drivers' assumptions on the chip itself. */
#include <ctype.h>
#include <err.h>
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "programs/lib/cli.h"
#include "board.h"
#include "gather.h"
#include "learn/learn.h"

#define DEFAULT_LISTEN	20
#define MAX_LISTEN	3600
#define MAX_BUS		0xfffff

enum { OPTION_LEARN = 256, OPTION_OVERLAY, OPTION_SETTINGS };

static void (*const checks[])(struct doctor *doctor) = {
	[FAMILY_M6566X] = check_m6566x,
	[FAMILY_M65617] = check_m65617,
	[FAMILY_MC44460] = check_mc44460,
};

static void print_help(void)
{
	printf("Usage: tvpip-doctor [OPTION...] [BUS [CHIP]]\n"
	       "   or: tvpip-doctor --learn FILE [--overlay FILE] [--settings FILE] CHIP\n"
	       "Try the drivers' assumptions on the chip at address 0x12, and print the setting\n"
	       "that fixes each mismatch. Unbind the driver first, and feed the inset a\n"
	       "captioned programme. Or learn a board's values from the TV that it came in.\n"
	       "\n"
	       "BUS is a number or /dev/i2c-N.\n"
	       "CHIP is one of %s.\n"
	       "Both may be left out if the board declares one chip.\n"
	       "\n"
	       "  -g, --guided          also ask about position, tint and fill on the screen\n"
	       "  -o, --overwrite       allow changes to registers that cannot be read,\n"
	       "                        and so cannot be put back\n"
	       "  -e, --expanded-read   M65617 with pin 46 high: try that form of read first\n"
	       "  -l, --listen SECONDS  longest wait for telling captions (default %d)\n"
	       "  -r, --report FILE     gather a whole hardware report in FILE; this unbinds\n"
	       "                        the driver and binds it again by itself\n"
	       "      --learn FILE      read sigrok's I2C annotations or i2cdump's table\n"
	       "                        (- is standard input), and print a devicetree node\n"
	       "                        and settings; needs no chip\n"
	       "      --overlay FILE    with --learn: also write the node as an overlay\n"
	       "      --settings FILE   with --learn: also write the settings\n"
	       "  -h, --help            show this help\n"
	       "  -V, --version         show the version\n"
	       "\n"
	       "Exit status: 0 all as assumed, 1 a mismatch, 2 bad usage, 3 cannot tell,\n"
	       "4 the bus, the chip or a file could not be used. --learn gives 0, 2 or 4.\n",
	       tables_names(), DEFAULT_LISTEN);
}

static bool parse_number(const char *text, unsigned long max, unsigned int *number)
{
	char *end;
	unsigned long value = strtoul(text, &end, 10);

	*number = value;
	return isdigit((u8)*text) && !*end && value <= max;
}

static unsigned int choose_bus(const char *text)
{
	static const char *const prefixes[] = { "/dev/i2c-", "i2c-", "" };
	unsigned int bus, count;

	if (!text) {
		count = board_find_buses(&bus);
		if (count != 1)
			errx(EXIT_USAGE, "the board declares %u tvpip chips: give BUS and CHIP",
			     count);
		return bus;
	}
	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		size_t length = strlen(prefixes[i]);

		if (!strncmp(text, prefixes[i], length) &&
		    parse_number(text + length, MAX_BUS, &bus))
			return bus;
	}
	errx(EXIT_USAGE, "\"%s\" is not an I2C bus: give its number or /dev/i2c-N", text);
}

static const struct tvpip_chip *find_chip(const char *name)
{
	const struct tvpip_chip *chip = tables_find(name);

	if (!chip)
		errx(EXIT_USAGE, "unknown chip \"%s\"; the valid ones are %s", name,
		     tables_names());
	return chip;
}

static const struct tvpip_chip *choose_chip(const char *name, unsigned int bus)
{
	const struct tvpip_chip *declared = board_chip(bus);
	const struct tvpip_chip *chip = name ? find_chip(name) : declared;

	if (!chip)
		errx(EXIT_USAGE, "i2c-%u declares no chip: name one of %s", bus, tables_names());
	/* There is no ID register, and one chip's writes are nonsense to another. */
	if (declared && declared != chip)
		errx(EXIT_USAGE, "i2c-%u declares an %s, not an %s", bus, declared->name,
		     chip->name);
	return chip;
}

static int examine(struct doctor *doctor)
{
	struct bus *bus = &doctor->bus;
	int caught, status;

	bus_open(bus);
	report_begin(bus, doctor->chip->table->name);
	checks[doctor->chip->family](doctor);
	if (doctor->answered && doctor->guided)
		check_by_eye(doctor);
	else if (doctor->answered)
		report("guided", NOTE, "--guided checks position, tint and fill by eye");
	if (doctor->answered && bus->error)
		report("bus", FAILED, "the checks stopped: %s", bus_strerror(bus));

	caught = bus_resume(bus);
	if (caught)
		report("run", FAILED, "the checks stopped: %s", strsignal(caught));
	registers_restore(doctor);
	status = report_end();

	/* Die of the signal, so that a calling script stops as well. */
	if (caught) {
		signal(caught, SIG_DFL);
		raise(caught);
	}
	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILED, "cannot write the report");
	return status;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "guided", no_argument, NULL, 'g' },
		{ "overwrite", no_argument, NULL, 'o' },
		{ "expanded-read", no_argument, NULL, 'e' },
		{ "listen", required_argument, NULL, 'l' },
		{ "report", required_argument, NULL, 'r' },
		{ "learn", required_argument, NULL, OPTION_LEARN },
		{ "overlay", required_argument, NULL, OPTION_OVERLAY },
		{ "settings", required_argument, NULL, OPTION_SETTINGS },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{}
	};
	struct chip chip;
	struct doctor doctor = { .chip = &chip, .listen_seconds = DEFAULT_LISTEN };
	struct learn_files files = {};
	const char *report_path = NULL;
	bool for_a_chip = false;
	int option;

	while ((option = getopt_long(argc, argv, "goel:r:hV", options, NULL)) != -1) {
		for_a_chip |= option < OPTION_LEARN;
		switch (option) {
		case 'g':
			doctor.guided = true;
			break;
		case 'o':
			doctor.may_overwrite = true;
			break;
		case 'e':
			doctor.expanded_read = true;
			break;
		case 'l':
			doctor.listen_seconds = cli_seconds("--listen", optarg, MAX_LISTEN);
			break;
		case 'r':
			report_path = optarg;
			break;
		case OPTION_LEARN:
			files.recording = optarg;
			break;
		case OPTION_OVERLAY:
			files.overlay = optarg;
			break;
		case OPTION_SETTINGS:
			files.settings = optarg;
			break;
		case 'h':
			print_help();
			return EXIT_SUCCESS;
		case 'V':
			return cli_version("tvpip-doctor");
		default:
			return EXIT_USAGE;
		}
	}
	argc -= optind;
	argv += optind;
	if (files.recording && (argc != 1 || for_a_chip))
		errx(EXIT_USAGE, "--learn takes FILE, CHIP, --overlay and --settings only; %s %s",
		     "CHIP is one of", tables_names());
	if (files.recording)
		return learn(find_chip(argv[0]), &files);
	if (files.overlay || files.settings)
		errx(EXIT_USAGE, "--overlay and --settings need --learn");
	if (argc > 2)
		errx(EXIT_USAGE, "unexpected argument \"%s\"; see --help", argv[2]);

	doctor.bus.number = choose_bus(argv[0]);
	if (!chip_init(&chip, choose_chip(argc == 2 ? argv[1] : NULL, doctor.bus.number)))
		errx(EXIT_USAGE, "there are no checks for the %s", chip.table->name);
	if (doctor.expanded_read && doctor.chip->family != FAMILY_M65617)
		errx(EXIT_USAGE, "only the m65617 has an expanded read");
	return report_path ? gather(report_path, &doctor, examine) : examine(&doctor);
}
