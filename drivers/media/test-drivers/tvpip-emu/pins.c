// SPDX-License-Identifier: GPL-2.0
/* A GPIO controller wired to the chip's RESET pin and to its supply switch. */

#include <linux/gpio/driver.h>
#include <linux/module.h>

#include "compat.h"
#include "pins.h"
#include "slot.h"

static const enum pipemu_outage outage_when_low[] = { PIPEMU_RESET_LOW, PIPEMU_SUPPLY_OFF };

struct pipemu_pins {
	struct gpio_chip gpio;
	struct pipemu_slot *slot;
	unsigned long driven;
};

static void set_level(struct pipemu_slot *slot, unsigned int line, bool high)
{
	pipemu_slot_lock(slot);
	pipemu_slot_set_outage(slot, outage_when_low[line], !high);
	pipemu_slot_unlock(slot);
}

static int pins_get(struct gpio_chip *gpio, unsigned int line)
{
	struct pipemu_pins *pins = gpiochip_get_data(gpio);
	bool low;

	pipemu_slot_lock(pins->slot);
	low = pins->slot->power.outages & outage_when_low[line];
	pipemu_slot_unlock(pins->slot);

	return !low;
}

static int pins_get_direction(struct gpio_chip *gpio, unsigned int line)
{
	struct pipemu_pins *pins = gpiochip_get_data(gpio);

	return test_bit(line, &pins->driven) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

/* Both lines are pulled up, which is what makes open drain work. */
static int pins_release(struct gpio_chip *gpio, unsigned int line)
{
	struct pipemu_pins *pins = gpiochip_get_data(gpio);

	clear_bit(line, &pins->driven);
	set_level(pins->slot, line, true);
	return 0;
}

static int pins_drive(struct gpio_chip *gpio, unsigned int line, int value)
{
	struct pipemu_pins *pins = gpiochip_get_data(gpio);

	set_bit(line, &pins->driven);
	set_level(pins->slot, line, value);
	return 0;
}

#if PIPEMU_GPIO_SET_RETURNS_INT
#define pins_set pins_drive
#else
static void pins_set(struct gpio_chip *gpio, unsigned int line, int value)
{
	pins_drive(gpio, line, value);
}
#endif

int pipemu_pins_add(struct pipemu_slot *slot, struct device *dev)
{
	struct pipemu_pins *pins;

	pins = devm_kzalloc(dev, sizeof(*pins), GFP_KERNEL);
	if (!pins)
		return -ENOMEM;

	pins->slot = slot;
	pins->gpio.label = dev_name(dev);
	pins->gpio.parent = dev;
	pins->gpio.owner = THIS_MODULE;
	pins->gpio.base = -1;
	pins->gpio.ngpio = ARRAY_SIZE(outage_when_low);
	pins->gpio.can_sleep = true;
	pins->gpio.get = pins_get;
	pins->gpio.set = pins_set;
	pins->gpio.get_direction = pins_get_direction;
	pins->gpio.direction_input = pins_release;
	pins->gpio.direction_output = pins_drive;

	return devm_gpiochip_add_data(dev, &pins->gpio, pins);
}
