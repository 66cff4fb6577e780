// SPDX-License-Identifier: GPL-2.0
/* The emulator's module and platform driver: one device is one board. */

#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>

#include "emu.h"

#define DRIVER_NAME	"tvpip-emu"
#define MAX_BUSES	16

static char *chips[MAX_BUSES];
static unsigned int num_chips;
module_param_array(chips, charp, &num_chips, 0444);
MODULE_PARM_DESC(chips, "Chips to emulate without a devicetree, one bus each");

static struct platform_device *buses[MAX_BUSES];
static struct dentry *debugfs_root;

static const struct pipemu_model *const models[] = {
	&pipemu_m65664, &pipemu_m65665, &pipemu_m65669, &pipemu_m65617, &pipemu_mc44460,
};

#define UNKNOWN_CHIP "unknown chip \"%s\": use m65664, m65665, m65669, m65617 or mc44460\n"

static const struct pipemu_model *find_model(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(models[i]->name, name))
			return models[i];

	return NULL;
}

/* Takes the lock and plays out what has happened since it was last held. */
void pipemu_lock(struct pipemu *emu)
{
	struct pipemu_picture picture = { };

	mutex_lock(&emu->lock);
	pipemu_source_advance(emu, ktime_get_ns());

	picture.field = emu->source.field;
	picture.signal = emu->set.signal;
	if (pipemu_power_is_running(emu) && emu->model->capture(emu, &picture))
		emu->chip.memory = picture;
}

void pipemu_unlock(struct pipemu *emu)
{
	mutex_unlock(&emu->lock);
}

static int read_properties(struct pipemu *emu, const char *name)
{
	struct device *dev = emu->dev;
	u32 hz;

	emu->model = find_model(name);
	if (!emu->model)
		return dev_err_probe(dev, -EINVAL, "tvpip,chip: " UNKNOWN_CHIP, name);

	pipemu_settings_init(emu);

	if (!device_property_read_u32(dev, "clock-frequency", &hz)) {
		if (hz < 1000 || hz > PIPEMU_MAX_KHZ * 1000)
			return dev_err_probe(dev, -EINVAL,
					     "clock-frequency must be from 1 to %d kHz\n",
					     PIPEMU_MAX_KHZ);
		emu->set.bus_khz = hz / 1000;
	}

	emu->expanded_read = device_property_present(dev, "tvpip,expanded-read");
	if (emu->expanded_read && !emu->model->has_expanded_read)
		return dev_err_probe(dev, -EINVAL, "tvpip,expanded-read: the %s has none\n", name);

	return 0;
}

static void free_captions(void *data)
{
	pipemu_playback_clear(data, 0);
	pipemu_playback_clear(data, 1);
}

static int add_chip(struct pipemu_board *board, struct device *dev, const char *name)
{
	struct pipemu *emu = &board->chips[board->num_chips++];
	int ret;

	emu->dev = dev;
	emu->adapter = &board->adapter;
	emu->now_ns = ktime_get_ns();
	mutex_init(&emu->lock);

	ret = read_properties(emu, name);
	if (ret)
		return ret;

	pipemu_source_init(emu);
	pipemu_faults_seed(emu);
	pipemu_chip_reset(emu);

	return pipemu_log_init(dev, &emu->violation_log) ?:
	       pipemu_log_init(dev, &emu->write_log) ?:
	       devm_add_action(dev, free_captions, emu);
}

static int add_chips(struct pipemu_board *board, struct device *dev)
{
	const char *names[PIPEMU_CHANNELS], *name;
	int count, i, ret = 0;

	if (!device_property_read_string(dev, "tvpip,switch", &name) &&
	    pipemu_switch_init(&board->sw, name))
		return dev_err_probe(dev, -EINVAL, "tvpip,switch must be pca9543 or ltc4305\n");

	count = device_property_string_array_count(dev, "tvpip,chip");
	if (count < 1)
		return dev_err_probe(dev, -EINVAL, "tvpip,chip is missing\n");
	if (count > (board->sw.type ? PIPEMU_CHANNELS : 1))
		return dev_err_probe(dev, -EINVAL,
				     "tvpip,chip names one chip, or two with tvpip,switch\n");

	count = device_property_read_string_array(dev, "tvpip,chip", names, count);
	for (i = 0; i < count && !ret; i++)
		ret = add_chip(board, dev, names[i]);

	return count < 0 ? count : ret;
}

static void stop_tasks(void *data)
{
	struct pipemu_board *board = data;

	pipemu_load_set(&board->load, 0);
	pipemu_neighbour_stop(&board->neighbour);
}

static int pipemu_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pipemu_board *board;
	unsigned int i;
	int ret;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	platform_set_drvdata(pdev, board);
	pipemu_neighbour_init(&board->neighbour, &board->adapter);
	pipemu_load_init(&board->load);

	ret = add_chips(board, dev);
	if (ret)
		return ret;

	/* The chip's driver may probe as soon as there is a bus, and want its pins. */
	if (device_property_present(dev, "gpio-controller")) {
		ret = pipemu_pins_add(&board->chips[0]);
		if (ret)
			return ret;
	}

	ret = pipemu_bus_add(board, dev) ?: devm_add_action(dev, stop_tasks, board);
	for (i = 0; i < board->num_chips && !ret; i++)
		ret = pipemu_debugfs_add(&board->chips[i], debugfs_root);
	if (ret)
		return ret;

	pipemu_bus_add_files(board, board->chips[0].debugfs);
	pipemu_neighbour_add_files(&board->neighbour, board->chips[0].debugfs);
	pipemu_load_add_files(&board->load, board->chips[0].debugfs);
	return 0;
}

static const struct of_device_id pipemu_of_match[] = {
	{ .compatible = "tvpip,i2c-emulator" },
	{ }
};

/* There is no MODULE_DEVICE_TABLE(): an emulator is only ever loaded on purpose. */
static struct platform_driver pipemu_driver = {
	.probe = pipemu_probe,
	.driver = {
		.name = DRIVER_NAME,
		.of_match_table = pipemu_of_match,
		.pm = pm_sleep_ptr(&pipemu_pm_ops),
	},
};

static int __init add_bus(unsigned int index)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING("tvpip,chip", chips[index]),
		{ }
	};
	const struct platform_device_info info = {
		.name = DRIVER_NAME,
		.id = index,
		.properties = properties,
	};

	if (!find_model(chips[index])) {
		pr_err(DRIVER_NAME ": " UNKNOWN_CHIP, chips[index]);
		return -EINVAL;
	}

	buses[index] = platform_device_register_full(&info);
	return PTR_ERR_OR_ZERO(buses[index]);
}

static void remove_buses(unsigned int count)
{
	while (count--)
		platform_device_unregister(buses[count]);
}

static int __init pipemu_init(void)
{
	unsigned int i;
	int ret;

	debugfs_root = debugfs_create_dir(DRIVER_NAME, NULL);

	ret = platform_driver_register(&pipemu_driver);
	if (ret)
		goto remove_debugfs;

	for (i = 0; i < num_chips; i++) {
		ret = add_bus(i);
		if (ret)
			goto unregister;
	}

	pipemu_overlay_init(debugfs_root);
	return 0;

unregister:
	remove_buses(i);
	platform_driver_unregister(&pipemu_driver);
remove_debugfs:
	debugfs_remove(debugfs_root);
	return ret;
}
module_init(pipemu_init);

static void __exit pipemu_exit(void)
{
	pipemu_overlay_exit();
	remove_buses(num_chips);
	platform_driver_unregister(&pipemu_driver);
	debugfs_remove(debugfs_root);
}
module_exit(pipemu_exit);

MODULE_DESCRIPTION("I2C bus with an emulated picture-in-picture chip");
MODULE_AUTHOR("the tvpip developers");
MODULE_LICENSE("GPL");
