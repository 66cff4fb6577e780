// SPDX-License-Identifier: GPL-2.0
/* The emulator's module and platform driver: one device is one bus with one chip. */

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

static int read_properties(struct pipemu *emu)
{
	struct device *dev = emu->dev;
	const char *name;
	u32 hz;

	if (device_property_read_string(dev, "tvpip,chip", &name))
		return dev_err_probe(dev, -EINVAL, "tvpip,chip is missing\n");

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

static int pipemu_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pipemu *emu;
	int ret;

	emu = devm_kzalloc(dev, sizeof(*emu), GFP_KERNEL);
	if (!emu)
		return -ENOMEM;

	emu->dev = dev;
	emu->now_ns = ktime_get_ns();
	mutex_init(&emu->lock);
	platform_set_drvdata(pdev, emu);

	ret = read_properties(emu);
	if (ret)
		return ret;

	pipemu_source_init(emu);
	pipemu_faults_seed(emu);
	pipemu_chip_reset(emu);

	ret = pipemu_log_init(dev, &emu->violation_log) ?:
	      pipemu_log_init(dev, &emu->write_log) ?:
	      devm_add_action(dev, free_captions, emu);
	if (ret)
		return ret;

	/* The chip's driver may probe as soon as there is a bus, and want its pins. */
	if (device_property_present(dev, "gpio-controller")) {
		ret = pipemu_pins_add(emu);
		if (ret)
			return ret;
	}

	return pipemu_bus_add(emu) ?: pipemu_debugfs_add(emu, debugfs_root);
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
