// SPDX-License-Identifier: GPL-2.0
/* A fit as the two files that give it to the driver. */
#include "programs/ctl/settings.h"
#include "programs/ctl/standard.h"
#include "programs/doctor/bus.h"
#include "tvpip-control-names.h"
#include "tvpip-property-names.h"
#include "tvpip-systems.h"
#include "output.h"

static void print_property(const struct fit *fit, enum tvpip_setting setting, FILE *stream)
{
	const struct property_info *property = &properties[setting];
	int value = fit->settings.value[setting];

	if (!property->of_video_interface)
		fprintf(stream, "%s,", fit->variant.chip->vendor);
	fputs(property->name, stream);
	if (property->type == PROPERTY_NUMBER)
		fprintf(stream, " = <%d>", value);
	else if (property->type == PROPERTY_CHOICE)
		fprintf(stream, " = \"%s\"", property->choices[value]);
	fputs(";\n", stream);
}

/* The standards are a number, so that dtc needs no preprocessor and no kernel headers. */
static void print_node(const struct fit *fit, const char *indent, FILE *stream)
{
	const struct tvpip_variant *variant = &fit->variant;
	char names[STANDARD_NAMES_SIZE];

	fprintf(stream, "%spip: pip@%x {\n", indent, BUS_ADDRESS);
	fprintf(stream, "%s\tcompatible = \"%s,%s\";\n", indent, variant->chip->vendor,
		variant->chip->name);
	fprintf(stream, "%s\treg = <0x%x>;\n", indent, BUS_ADDRESS);
	if (variant->fitted != V4L2_STD_NTSC_M)
		fprintf(stream, "%s\t%s = <%#x>; /* %s: compare the board's crystals */\n", indent,
			STANDARDS_PROPERTY, (u32)variant->fitted,
			standard_names(variant->fitted, names));
	for (int setting = TVPIP_FIRST_PROPERTY; setting < ARRAY_SIZE(properties); setting++) {
		if (fit->settings.value[setting] == tvpip_default(variant, setting))
			continue;
		fprintf(stream, "%s\t", indent);
		print_property(fit, setting, stream);
	}
	fprintf(stream, "%s};\n", indent);
}

void output_node(const struct fit *fit, FILE *stream)
{
	print_node(fit, "", stream);
}

void output_overlay(const struct fit *fit, FILE *stream)
{
	fputs("/dts-v1/;\n/plugin/;\n\n&i2c1 {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n"
	      "\tstatus = \"okay\";\n\n", stream);
	print_node(fit, "\t", stream);
	fputs("};\n", stream);
}

static int compare_ids(const void *left, const void *right)
{
	const struct setting *a = left, *b = right;

	return (a->id > b->id) - (a->id < b->id);
}

static void describe(const struct fit *fit, enum tvpip_setting setting, struct setting *saved)
{
	const struct control_info *control = &controls[setting];
	const char *const *items = control->menu ?: fit->variant.chip->inputs;

	saved->id = control->id;
	saved->value = fit->settings.value[setting];
	saved->lasting = control->type != V4L2_CTRL_TYPE_BUTTON && setting != TVPIP_MUTE &&
			 setting != TVPIP_FREEZE;
	settings_spell_name(control->name, saved->name);
	if (control->type == V4L2_CTRL_TYPE_MENU && saved->value < MAX_MENU_ITEMS)
		snprintf(saved->items[saved->value], SETTING_NAME_SIZE, "%s", items[saved->value]);
}

/* Line for line what "tvpip-ctl save" would write, so that diff compares the two. */
void output_settings(const struct fit *fit, FILE *stream)
{
	struct settings saved = {
		.chip = fit->variant.chip->name,
		.standards = tvpip_system_std(fit->settings.value[TVPIP_SYSTEM]),
	};

	for (int setting = TVPIP_FIRST_CONTROL; setting < ARRAY_SIZE(controls); setting++)
		if (tvpip_has(&fit->variant, setting))
			describe(fit, setting, &saved.controls[saved.count++]);
	qsort(saved.controls, saved.count, sizeof(*saved.controls), compare_ids);
	settings_print(&saved, stream);
}
