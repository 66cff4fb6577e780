// SPDX-License-Identifier: GPL-2.0
/*
 * What the devicetree says of the board: crystals, wiring, trims, and whether
 * the chip stands alone.
 */

#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/string.h>

#include "tvpip-board.h"
#include "tvpip-property-names.h"
#include "tvpip-systems.h"

static bool input_bridge;
module_param(input_bridge, bool, 0644);
MODULE_PARM_DESC(input_bridge,
		 "Take a device on an input port for a bridge, and wait for it. Read when a chip is bound.");

const char *tvpip_property_name(const struct tvpip_chip *chip, enum tvpip_setting setting,
				char *name, size_t size)
{
	if (properties[setting].of_video_interface)
		return properties[setting].name;

	snprintf(name, size, "%s,%s", chip->vendor, properties[setting].name);

	return name;
}

static int read_cell(struct device *dev, const struct fwnode_handle *node, const char *name,
		     u32 *cell)
{
	if (fwnode_property_count_u8(node, name) > (int)sizeof(*cell) ||
	    fwnode_property_read_u32(node, name, cell))
		return dev_err_probe(dev, -EINVAL, "%s must be one 32-bit number\n", name);

	return 0;
}

/* These two return the setting's value, or an error. */
static int parse_number(struct device *dev, const struct tvpip_variant *variant,
			enum tvpip_setting setting, const char *name,
			const struct fwnode_handle *node)
{
	int min, max, ret;
	u32 number;

	ret = read_cell(dev, node, name, &number);
	if (ret)
		return ret;

	tvpip_limits(variant, setting, &min, &max);
	if (number > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be %d to %d\n",
				     name, number, min, max);

	return number;
}

static int parse_choice(struct device *dev, const struct tvpip_variant *variant,
			enum tvpip_setting setting, const char *name)
{
	const char *text;
	int choice;

	if (device_property_read_string(dev, name, &text))
		return dev_err_probe(dev, -EINVAL, "%s must be a string\n", name);

	choice = match_string(properties[setting].choices, -1, text);
	if (!tvpip_accepts(variant, setting, choice))
		return dev_err_probe(dev, -EINVAL, "%s cannot be \"%s\" on the %s\n",
				     name, text, variant->chip->name);

	return choice;
}

static unsigned int port_of(const struct fwnode_handle *node)
{
	struct fwnode_endpoint endpoint = { };

	fwnode_graph_parse_endpoint(node, &endpoint);

	return endpoint.port;
}

/* The sync pins are the main picture's, so its endpoint has the last word. */
static int parse_endpoints(struct device *dev, const struct tvpip_variant *variant,
			   enum tvpip_setting setting, const char *name)
{
	int value = tvpip_default(variant, setting);
	struct fwnode_handle *endpoint;
	bool settled = false;

	fwnode_graph_for_each_endpoint(dev_fwnode(dev), endpoint) {
		if (settled || !fwnode_property_present(endpoint, name))
			continue;
		value = parse_number(dev, variant, setting, name, endpoint);
		settled = value < 0 || port_of(endpoint) == TVPIP_PAD_MAIN;
	}

	return value;
}

static int parse_property(struct device *dev, const struct tvpip_variant *variant,
			  enum tvpip_setting setting)
{
	char buffer[48];
	const char *name = tvpip_property_name(variant->chip, setting, buffer, sizeof(buffer));

	if (!device_property_present(dev, name))
		return properties[setting].of_video_interface && tvpip_has(variant, setting) ?
		       parse_endpoints(dev, variant, setting, name) :
		       tvpip_default(variant, setting);
	if (!tvpip_has(variant, setting))
		return dev_err_probe(dev, -EINVAL, "%s does not apply to the %s\n",
				     name, variant->chip->name);

	if (properties[setting].type == PROPERTY_NUMBER)
		return parse_number(dev, variant, setting, name, dev_fwnode(dev));
	if (properties[setting].type == PROPERTY_CHOICE)
		return parse_choice(dev, variant, setting, name);

	/* "= <0>" would otherwise turn the flag on. */
	if (device_property_count_u8(dev, name) > 0)
		return dev_err_probe(dev, -EINVAL, "%s is a flag and takes no value\n", name);

	return 1;
}

/* The SDTV_STD_* values of the devicetree are those of V4L2_STD_*. */
static int parse_standards(struct device *dev, struct tvpip_variant *variant)
{
	u32 listed = V4L2_STD_NTSC_M;
	int ret;

	if (device_property_present(dev, STANDARDS_PROPERTY)) {
		ret = read_cell(dev, dev_fwnode(dev), STANDARDS_PROPERTY, &listed);
		if (ret)
			return ret;
	}

	/* The Japanese and Korean variants use NTSC-M's crystal. */
	if (listed & V4L2_STD_NTSC)
		listed = (listed & ~V4L2_STD_NTSC) | V4L2_STD_NTSC_M;
	if (!listed || listed & ~variant->chip->standards)
		return dev_err_probe(dev, -EINVAL,
				     "%s must list some of %#llx, which the %s decodes, and nothing else\n",
				     STANDARDS_PROPERTY, variant->chip->standards,
				     variant->chip->name);
	variant->fitted = listed;

	return 0;
}

static bool is_connector(const struct fwnode_handle *node)
{
	return fwnode_property_match_string(node, "compatible", "composite-video-connector") >= 0 ||
	       fwnode_property_match_string(node, "compatible", "svideo-connector") >= 0 ||
	       fwnode_property_match_string(node, "compatible", "component-video-connector") >= 0;
}

static bool is_input(const struct tvpip_chip *chip, unsigned int port)
{
	return port == TVPIP_PAD_INSET || (port == TVPIP_PAD_MAIN && chip->carries_main);
}

/* What is upstream is a source, such as a tuner. Nothing in the graph could tell otherwise. */
static void find_bridge(struct tvpip_board *board, struct device *dev)
{
	struct fwnode_handle *endpoint, *remote;
	char source[sizeof(board->bridge)] = "";

	fwnode_graph_for_each_endpoint(dev_fwnode(dev), endpoint) {
		bool upstream = is_input(board->variant.chip, port_of(endpoint)) &&
				!READ_ONCE(input_bridge);

		remote = fwnode_graph_get_remote_port_parent(endpoint);
		if (remote && fwnode_device_is_available(remote) && !is_connector(remote))
			snprintf(upstream ? source : board->bridge, sizeof(source), "%pfw", remote);
		fwnode_handle_put(remote);
	}

	if (source[0] && !board->bridge[0])
		dev_info(dev,
			 "%s is on an input, and is taken for a source; if it is a bridge, set tvpip-core.input_bridge=1\n",
			 source);
}

/* Gives each setting its first value: the board's, or else the datasheet's. */
int tvpip_board_parse(struct tvpip_board *board, struct device *dev, const struct tvpip_chip *chip,
		      struct tvpip_settings *settings)
{
	struct tvpip_variant *variant = &board->variant;
	int setting, ret;

	variant->chip = chip;
	ret = parse_standards(dev, variant);
	if (ret)
		return ret;

	for (setting = TVPIP_FIRST_PROPERTY; setting < ARRAY_SIZE(properties); setting++) {
		ret = parse_property(dev, variant, setting);
		if (ret < 0)
			return ret;
		settings->value[setting] = ret;
	}

	variant->rgb_output = settings->value[TVPIP_RGB_OUTPUT];
	for (setting = TVPIP_FIRST_CONTROL; setting < TVPIP_FIRST_PROPERTY; setting++)
		settings->value[setting] = tvpip_default(variant, setting);
	settings->value[TVPIP_SYSTEM] =
		variant->fitted & V4L2_STD_NTSC_M ? TVPIP_NTSC : tvpip_system_for(variant->fitted);
	find_bridge(board, dev);

	return 0;
}
