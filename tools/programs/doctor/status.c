// SPDX-License-Identifier: GPL-2.0
/* Whether each kind of chip answers and reads back, and what it says of its signal. */
#include <stdio.h>

#include "board.h"
#include "clock.h"
#include "doctor.h"

#define M6566X_MODE		0x00
#define M6566X_DISP_WEN		(BIT(7) | BIT(4))
/* Ungated, and only consulted while the chip tells PAL-M from NTSC by itself. */
#define M6566X_PALM_JUDGE	0x1a
#define M6566X_V_DAC		0x1c
#define M6566X_STATUS		0x1f
#define M6566X_SYSTEM_SHIFT	6
#define M6566X_SUB_UNLOCK	BIT(4)
#define M6566X_SUB_PALN		BIT(3)
#define M6566X_RDOF		BIT(2)
#define M6566X_WDOF		BIT(0)

#define M65617_WRITABLE		0x1c
#define M65617_MAIN_STATUS	0x1d
#define M65617_SUB_STATUS	0x1e
#define M65617_INPUT_LOST	BIT(7)
#define M65617_EXPANDED_READ	"mitsubishi,expanded-read"

#define MC44460_NO_SYNC		BIT(1)

/* What a read gives when the chip leaves the data line alone. */
#define FLOATING		0xff

/* For the sync separator and the colour PLL to lock after the chip is set up. */
#define SETTLE_US		(SECOND_US / 2)
#define STATUS_LOOKS		5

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

static void report_signal(struct doctor *doctor, bool inset, const char *main_picture)
{
	doctor->has_signal = inset;
	report("signal", inset ? OK : CANNOT_TELL, "%s%s",
	       inset ? "sync on the inset's input" : "no sync on the inset's input: feed it video",
	       main_picture);
}

static const char *describe_main(bool lost)
{
	return lost ? "; none on the main picture" : "; sync on the main picture";
}

static void report_dump(const char *subject, const u8 *values, size_t count)
{
	char text[CHIP_REFERENCE_SIZE * sizeof(" 00")];

	for (size_t i = 0; i < count; i++)
		sprintf(text + 3 * i, " %02x", values[i]);
	report(subject, NOTE, "%s", text + 1);
}

/* A second try, because one disturbed transfer must not cost the chip its restoring. */
static bool m6566x_holds(struct doctor *doctor, u8 pattern)
{
	for (int i = 0; i < 2; i++) {
		registers_write(doctor, M6566X_PALM_JUDGE, pattern);
		if (bus_read(&doctor->bus, M6566X_PALM_JUDGE) == pattern ||
		    !bus_usable(&doctor->bus))
			return true;
	}
	return false;
}

static void check_m6566x_readback(struct doctor *doctor)
{
	static const u8 patterns[] = { 0x55, 0xaa };
	const struct registers *registers = &doctor->registers;
	bool reads_back;

	/* The top bit beside V_DAC is a test bit, and 0. This stands if the test is cut short. */
	registers_save(doctor, CHIP_REFERENCE_SIZE);
	if (registers->original[M6566X_V_DAC] == FLOATING)
		registers_save(doctor, CHIP_REFERENCE_SIZE);
	reads_back = registers->original[M6566X_V_DAC] != FLOATING;

	for (size_t i = 0; i < ARRAY_SIZE(patterns) && reads_back; i++)
		reads_back = m6566x_holds(doctor, patterns[i]);
	registers_set_restorable(doctor, reads_back);
	if (registers->written)
		registers_write(doctor, M6566X_PALM_JUDGE, registers->current[M6566X_PALM_JUDGE]);

	if (reads_back) {
		report("read-back", OK, "written registers read back");
		report_dump("00h-1Dh", registers->original, CHIP_REFERENCE_SIZE);
	} else {
		report("read-back", MISMATCH, "written registers do not read back");
		report_fix("none needed: the driver notices, but cannot then detect brown-outs");
	}
}

/* Frozen, off and with no V gain is how all three come out of reset. */
static bool is_at_reset(const u8 *registers)
{
	return !(registers[M6566X_MODE] & M6566X_DISP_WEN) && !registers[M6566X_V_DAC];
}

/* A chip that the driver has set up keeps the board's inputs and sync sources. */
static void set_up_m6566x(struct doctor *doctor)
{
	const struct registers *registers = &doctor->registers;

	if (registers->restorable ? !is_at_reset(registers->original) : !doctor->may_overwrite)
		return;
	for (u8 reg = 0; reg < CHIP_REFERENCE_SIZE; reg++)
		registers_write(doctor, reg, doctor->chip->reference[reg]);
	report("set-up", NOTE, "checking with the sheet's NTSC values and composite input");
	sleep_us(SETTLE_US);
}

/* A source that is changing, or has just arrived, shows any standard for a moment. */
static bool m6566x_status_lasts(struct bus *bus, u8 status)
{
	for (int i = 0; i < STATUS_LOOKS; i++) {
		sleep_us(SETTLE_US / STATUS_LOOKS);
		if ((bus_read(bus, M6566X_STATUS) ^ status) &
		    (M6566X_SUB_UNLOCK | M6566X_SUB_PALN | M6566X_WDOF))
			return false;
	}
	return true;
}

static void report_m6566x_standard(struct doctor *doctor, u8 status)
{
	static const char *const systems[] = { "NTSC-M", "PAL-M", "PAL-Nc", "a reserved code" };
	const char *system = systems[status >> M6566X_SYSTEM_SHIFT];

	doctor->has_625_lines = status & M6566X_SUB_PALN;
	doctor->decodes_pal = status >> M6566X_SYSTEM_SHIFT;
	if (!doctor->has_signal) {
		report("standard", CANNOT_TELL, "no signal");
	} else if (!m6566x_status_lasts(&doctor->bus, status)) {
		report("standard", CANNOT_TELL, "the signal is not steady");
	} else if (!(status & M6566X_SUB_UNLOCK)) {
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

	bus_read(&doctor->bus, M6566X_STATUS);
	if (!report_answer(doctor))
		return;
	check_m6566x_readback(doctor);
	set_up_m6566x(doctor);

	status = bus_read(&doctor->bus, M6566X_STATUS);
	report_dump("1Fh", &status, 1);
	report_signal(doctor, !(status & M6566X_WDOF), describe_main(status & M6566X_RDOF));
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
	return registers_read(doctor, M65617_SUB_STATUS) != FLOATING && !doctor->bus.error;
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

	registers_save(doctor, M65617_WRITABLE);
	registers_set_restorable(doctor, saved[0x00] & BIT(6) && saved[0x02] >> 6 == 1 &&
				 !saved[0x16]);
	if (doctor->registers.restorable) {
		report("read-back", OK, "written registers read back");
		report_dump("00h-1Bh", saved, M65617_WRITABLE);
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

	status[0] = registers_read(doctor, M65617_MAIN_STATUS);
	status[1] = registers_read(doctor, M65617_SUB_STATUS);
	report_dump("1Dh-1Eh", status, sizeof(status));
	report_signal(doctor, !(status[1] & M65617_INPUT_LOST),
		      describe_main(status[0] & M65617_INPUT_LOST));
	report_ntsc_only();
}

void check_mc44460(struct doctor *doctor)
{
	u8 status = bus_receive(&doctor->bus);

	if (!report_answer(doctor))
		return;
	report("read-back", NOTE, "the registers are write-only");
	report_dump("status", &status, 1);
	report_signal(doctor, !(status & MC44460_NO_SYNC), "");
	report_ntsc_only();
}
