// SPDX-License-Identifier: GPL-2.0
/* Whether each kind of chip answers and reads back, and what it says of its signal. */
#include <stdio.h>

#include "board.h"
#include "clock.h"
#include "doctor.h"

#define M65617_EXPANDED_READ	"mitsubishi,expanded-read"

/* What a read gives when the chip leaves the data line alone. */
#define FLOATING		0xff

/* For the sync separator and the colour PLL to lock after the chip is set up. */
#define SETTLE_US		(SECOND_US / 2)
#define STATUS_LOOKS		5

/* Every chip can tell TVPIP_NO_SIGNAL, and the Mitsubishi ones the rest that is asked of them. */
static const struct tvpip_report *status_field(const struct doctor *doctor,
					       enum tvpip_status meaning)
{
	const struct tvpip_report *report = doctor->chip->table->reports;

	while (report->meaning != meaning)
		report = tvpip_next_report(report);
	return report;
}

static u8 read_status(struct doctor *doctor, enum tvpip_status meaning)
{
	return registers_read(doctor, status_field(doctor, meaning)->reg);
}

/* @status is the register that holds @meaning. */
static u8 says(const struct doctor *doctor, u8 status, enum tvpip_status meaning)
{
	u8 mask = status_field(doctor, meaning)->mask;

	return (status & mask) >> __builtin_ctz(mask);
}

static bool report_answer(struct doctor *doctor)
{
	struct bus *bus = &doctor->bus;

	doctor->answered = bus_usable(bus);
	if (bus->error) {
		report("answers", FAILED, "no (%s): check the bus, the supply, RESET%s",
		       bus_strerror(bus),
		       doctor->chip->family == FAMILY_M65617 ? " and the ACK pin" : " and SDA");
		return false;
	}
	report("answers", OK, "yes");
	return doctor->answered;
}

static void report_signal(struct doctor *doctor, u8 status, const char *main_picture)
{
	bool inset = !says(doctor, status, TVPIP_NO_SIGNAL);

	doctor->has_signal = inset;
	report("signal", inset ? OK : CANNOT_TELL, "%s%s",
	       inset ? "sync on the inset's input" : "no sync on the inset's input: feed it video",
	       main_picture);
}

static const char *describe_main(const struct doctor *doctor, u8 status)
{
	return says(doctor, status, TVPIP_NO_MAIN_SIGNAL) ? "; none on the main picture" :
							    "; sync on the main picture";
}

static void report_dump(const char *subject, const u8 *values, size_t count)
{
	char text[CHIP_REFERENCE_SIZE * sizeof(" 00")];

	for (size_t i = 0; i < count; i++)
		sprintf(text + 3 * i, " %02x", values[i]);
	report(subject, NOTE, "%s", text + 1);
}

/* A second try, because one disturbed transfer must not cost the chip its restoring. */
static bool m6566x_holds(struct doctor *doctor, u8 reg, u8 pattern)
{
	for (int i = 0; i < 2; i++) {
		registers_write(doctor, reg, pattern);
		if (bus_read(&doctor->bus, reg) == pattern || !bus_usable(&doctor->bus))
			return true;
	}
	return false;
}

static void check_m6566x_readback(struct doctor *doctor)
{
	static const u8 patterns[] = { 0x55, 0xaa };
	const struct registers *registers = &doctor->registers;
	/* Ungated, and only consulted while the chip tells PAL-M from NTSC by itself. */
	u8 spare = tables_field_of(doctor->chip->table, TVPIP_PAL_M_THRESHOLD)->reg;
	u8 v_dac = tables_field(doctor->chip->table, "V_DAC")->reg;
	bool reads_back;

	/* The top bit beside V_DAC is a test bit, and 0. This stands if the test is cut short. */
	registers_save(doctor, CHIP_REFERENCE_SIZE);
	if (registers->original[v_dac] == FLOATING)
		registers_save(doctor, CHIP_REFERENCE_SIZE);
	reads_back = registers->original[v_dac] != FLOATING;

	for (size_t i = 0; i < ARRAY_SIZE(patterns) && reads_back; i++)
		reads_back = m6566x_holds(doctor, spare, patterns[i]);
	registers_set_restorable(doctor, reads_back);
	if (registers->written)
		registers_write(doctor, spare, registers->current[spare]);

	if (reads_back) {
		report("read-back", OK, "written registers read back");
		report_dump("00h-1Dh", registers->original, CHIP_REFERENCE_SIZE);
	} else {
		report("read-back", MISMATCH, "written registers do not read back");
		report_fix("none needed: the driver notices, but cannot then detect brown-outs");
	}
}

/* Frozen, off and with no V gain is how all three come out of reset. */
static bool is_at_reset(const struct doctor *doctor)
{
	return !registers_get(doctor, "WEN") && !registers_get(doctor, "DISP") &&
	       !registers_get(doctor, "V_DAC");
}

/* A chip that the driver has set up keeps the board's inputs and sync sources. */
static void set_up_m6566x(struct doctor *doctor)
{
	if (doctor->registers.restorable ? !is_at_reset(doctor) : !doctor->may_overwrite)
		return;
	for (u8 reg = 0; reg < CHIP_REFERENCE_SIZE; reg++)
		registers_write(doctor, reg, doctor->chip->reference[reg]);
	report("set-up", NOTE, "checking with the sheet's NTSC values and composite input");
	sleep_us(SETTLE_US);
}

/* A source that is changing, or has just arrived, shows any standard for a moment. */
static bool m6566x_status_lasts(struct doctor *doctor, u8 status)
{
	for (int i = 0; i < STATUS_LOOKS; i++) {
		u8 changed;

		sleep_us(SETTLE_US / STATUS_LOOKS);
		changed = read_status(doctor, TVPIP_NO_SIGNAL) ^ status;
		if (says(doctor, changed, TVPIP_NO_SIGNAL) ||
		    says(doctor, changed, TVPIP_NO_LOCK) || says(doctor, changed, TVPIP_SOURCE_625))
			return false;
	}
	return true;
}

static void report_m6566x_standard(struct doctor *doctor, u8 status)
{
	static const char *const systems[] = { "NTSC-M", "PAL-M", "PAL-Nc", "a reserved code" };
	const char *system = systems[says(doctor, status, TVPIP_SOURCE_SYSTEM)];

	doctor->has_625_lines = says(doctor, status, TVPIP_SOURCE_625);
	doctor->decodes_pal = says(doctor, status, TVPIP_SOURCE_SYSTEM);
	if (!doctor->has_signal) {
		report("standard", CANNOT_TELL, "no signal");
	} else if (!m6566x_status_lasts(doctor, status)) {
		report("standard", CANNOT_TELL, "the signal is not steady");
	} else if (!says(doctor, status, TVPIP_NO_LOCK)) {
		report("standard", OK, "%s, colour locked", system);
	} else if (doctor->has_625_lines) {
		report("standard", MISMATCH, "625 lines, but colour does not lock as %s", system);
		report_fix("fit the PAL-Nc crystal and add SDTV_STD_PAL_Nc to sdtv-standards");
	} else {
		report("standard", CANNOT_TELL, "525 lines, but colour does not lock as %s: %s",
		       system, "monochrome, or another standard");
	}
}

void check_m6566x(struct doctor *doctor)
{
	u8 status;

	read_status(doctor, TVPIP_NO_SIGNAL);
	if (!report_answer(doctor))
		return;
	check_m6566x_readback(doctor);
	set_up_m6566x(doctor);

	status = read_status(doctor, TVPIP_NO_SIGNAL);
	report_dump("1Fh", &status, 1);
	report_signal(doctor, status, describe_main(doctor, status));
	report_m6566x_standard(doctor, status);
	check_slicer(doctor);
}

static void report_ntsc_only(void)
{
	report("standard", NOTE, "the chip takes NTSC-M only and does not report a standard");
}

/* Returns false if the chip does not speak in the chosen form of read. */
static bool try_m65617_read(struct doctor *doctor)
{
	doctor->bus.error = 0;
	return read_status(doctor, TVPIP_NO_SIGNAL) != FLOATING && !doctor->bus.error;
}

/*
 * Nothing but a read shows how pin 46 is wired. The likelier form goes first, so
 * the chip sees reads that it cannot follow only if that guess is wrong. It gets
 * a second try, because one disturbed read looks the same.
 */
static bool check_m65617_read_form(struct doctor *doctor)
{
	struct bus *bus = &doctor->bus;
	bool declared = board_has_property(bus->number, M65617_EXPANDED_READ);
	bool readable, acknowledged;

	doctor->expanded_read = (doctor->expanded_read || declared) && bus->can_expand;
	readable = try_m65617_read(doctor);
	if (!readable)
		readable = try_m65617_read(doctor);
	acknowledged = !bus->error;
	if (!readable && bus->can_expand) {
		doctor->expanded_read = !doctor->expanded_read;
		readable = try_m65617_read(doctor);
		if (acknowledged)
			bus->error = 0;
	}
	if (!report_answer(doctor))
		return false;

	if (!readable) {
		report("read form", CANNOT_TELL, "every bit reads 1: %s",
		       bus->can_expand ? "check the ACK pin" : "this adapter needs pin 46 low");
	} else if (doctor->expanded_read == declared) {
		report("read form", OK, "%s", declared ? "expanded" : "standard");
	} else {
		report("read form", MISMATCH, "%s", declared ? "standard" : "expanded");
		report_fix("%s the devicetree property " M65617_EXPANDED_READ,
			   declared ? "remove" : "add");
	}
	return readable;
}

/*
 * Judged without a write, which might be for good: the sheet fixes some bits of
 * 00h, 02h and 16h, so a chip that has been set up must show them.
 */
static void check_m65617_readback(struct doctor *doctor)
{
	const u8 *saved = doctor->registers.original;
	u8 count = doctor->chip->table->status.first;

	registers_save(doctor, count);
	registers_set_restorable(doctor, saved[0x00] & BIT(6) && saved[0x02] >> 6 == 1 &&
				 !saved[0x16]);
	if (doctor->registers.restorable) {
		report("read-back", OK, "written registers read back");
		report_dump("00h-1Bh", saved, count);
	} else if (saved[0x16] == FLOATING) {
		report("read-back", OK, "written registers do not read back, and need not");
	} else {
		report("read-back", CANNOT_TELL, "no set-up shows: bind the driver once first");
	}
}

void check_m65617(struct doctor *doctor)
{
	u8 status[2];

	registers_set_restorable(doctor, false);
	if (!check_m65617_read_form(doctor))
		return;
	check_m65617_readback(doctor);

	status[0] = read_status(doctor, TVPIP_NO_MAIN_SIGNAL);
	status[1] = read_status(doctor, TVPIP_NO_SIGNAL);
	report_dump("1Dh-1Eh", status, sizeof(status));
	report_signal(doctor, status[1], describe_main(doctor, status[0]));
	report_ntsc_only();
}

void check_mc44460(struct doctor *doctor)
{
	u8 status = bus_receive(&doctor->bus);

	if (!report_answer(doctor))
		return;
	report("read-back", NOTE, "the registers are write-only");
	report_dump("status", &status, 1);
	report_signal(doctor, status, "");
	report_ntsc_only();
}
