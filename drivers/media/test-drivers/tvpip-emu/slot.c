// SPDX-License-Identifier: GPL-2.0
/* Joins a chip to its source and its supply, and lets time pass for them. */

#include <linux/device.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>

#include "model.h"
#include "registers.h"
#include "slot.h"

bool pipemu_slot_is_running(const struct pipemu_slot *slot)
{
	return pipemu_power_is_running(&slot->power, slot->source.now_ns);
}

void pipemu_slot_set_outage(struct pipemu_slot *slot, enum pipemu_outage outage, bool active)
{
	pipemu_power_set_outage(&slot->power, outage, active, slot->source.now_ns);
	if (active)
		pipemu_registers_reset(&slot->chip);
}

void pipemu_slot_advance(struct pipemu_slot *slot, u64 to_ns)
{
	const struct pipemu_model *model = slot->chip.model;
	struct pipemu_source *source = &slot->source;

	while (pipemu_source_run(source, to_ns)) {
		const u8 *pair = pipemu_playback_next(&slot->playback, source->field & 1,
						      source->field_ns);

		if (model->on_field && pipemu_slot_is_running(slot))
			model->on_field(&slot->chip, pair);
		pipemu_source_next_field(source);

		/* A chip left alone for days has millions of fields to catch up on. */
		if (!(u16)source->field)
			cond_resched();
	}
}

/* Takes the lock and plays out what has happened since it was last held. */
void pipemu_slot_lock(struct pipemu_slot *slot)
{
	struct pipemu_chip *chip = &slot->chip;
	struct pipemu_picture picture = { };

	mutex_lock(&slot->lock);
	pipemu_slot_advance(slot, ktime_get_ns());

	picture.field = slot->source.field;
	picture.signal = slot->source.signal;
	if (pipemu_slot_is_running(slot) && chip->model->capture(chip, &picture))
		chip->state.memory = picture;
}

void pipemu_slot_unlock(struct pipemu_slot *slot)
{
	mutex_unlock(&slot->lock);
}

static void free_captions(void *playback)
{
	pipemu_playback_clear(playback, 0);
	pipemu_playback_clear(playback, 1);
}

/* The model, the protocol and the settings must be filled in already. */
int pipemu_slot_init(struct pipemu_slot *slot, struct device *dev)
{
	struct pipemu_chip *chip = &slot->chip;

	mutex_init(&slot->lock);
	chip->source = &slot->source;
	chip->playback = &slot->playback;
	chip->violations.dev = dev;
	chip->violations.chip_name = chip->model->name;

	pipemu_source_init(&slot->source, ktime_get_ns());
	pipemu_faults_seed(&slot->faults);
	pipemu_registers_reset(chip);

	return pipemu_log_init(dev, &chip->violations.log) ?:
	       pipemu_log_init(dev, &chip->write_log) ?:
	       devm_add_action(dev, free_captions, &slot->playback);
}
