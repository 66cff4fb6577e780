// SPDX-License-Identifier: GPL-2.0
/*
 * TV standards: choosing one, leaving the choice to the chip, and asking the
 * chip what it receives.
 */

#include <linux/delay.h>

#include "tvpip-std.h"
#include "tvpip-systems.h"

/* No datasheet says how long detection takes; this allows ten fields a crystal. */
#define DETECT_STEP_MS		50
#define DETECT_STEPS		10

static enum tvpip_system chosen(const struct tvpip_std *std)
{
	lockdep_assert_held(&std->regs->lock);

	return std->regs->settings.value[TVPIP_SYSTEM];
}

static bool covers(enum tvpip_system system, enum tvpip_system one)
{
	return tvpip_system_std(system) & tvpip_system_std(one);
}

/* Never an automatic system. */
enum tvpip_system tvpip_std_in_use(const struct tvpip_std *std)
{
	if (!tvpip_is_automatic(chosen(std)))
		return chosen(std);

	return covers(chosen(std), std->detected) ? std->detected : TVPIP_NTSC;
}

/* Until there has been a main picture, it is taken to be like the inset's source. */
bool tvpip_std_main_is_625(const struct tvpip_std *std)
{
	lockdep_assert_held(&std->regs->lock);

	return std->main_known ? std->main_625 : tvpip_std_in_use(std) == TVPIP_PAL_N;
}

/* What the status does during a detection is no change of source. */
bool tvpip_std_is_settled(const struct tvpip_std *std, const struct tvpip_sensed *sensed)
{
	lockdep_assert_held(&std->regs->lock);

	return !std->regs->detecting && sensed->time >= std->settled;
}

/* Without a colour lock the chip may be trying its crystals, and only the field rate counts. */
static enum tvpip_system detected_system(const u8 *is, enum tvpip_system before)
{
	if (is[TVPIP_NO_SIGNAL])
		return before;
	if (!is[TVPIP_NO_LOCK] && is[TVPIP_SOURCE_SYSTEM] <= TVPIP_PAL_N)
		return is[TVPIP_SOURCE_SYSTEM];
	if (is[TVPIP_SOURCE_625])
		return TVPIP_PAL_N;

	return before == TVPIP_PAL_N ? TVPIP_NTSC : before;
}

void tvpip_std_follow(struct tvpip_std *std, const struct tvpip_sensed *sensed)
{
	enum tvpip_system before = tvpip_std_in_use(std);

	lockdep_assert_held(&std->regs->lock);

	if (sensed->time < std->followed)
		return;
	std->followed = sensed->time;

	if (!sensed->is[TVPIP_NO_MAIN_SIGNAL]) {
		std->main_known = true;
		std->main_625 = sensed->is[TVPIP_MAIN_625];
	}

	std->detected = detected_system(sensed->is, before);
	if (tvpip_std_in_use(std) != before)
		std->regs->changed(std->regs);
}

/* If the chip does not answer, what it last said stands. */
static void sense(struct tvpip_std *std)
{
	struct tvpip_sensed sensed;

	if (!tvpip_signal_read(std->signal, &sensed))
		tvpip_std_follow(std, &sensed);
}

/* These two ask the chip first, if it can have anything new to say. */
enum tvpip_system tvpip_std_sense_source(struct tvpip_std *std)
{
	if (tvpip_is_automatic(chosen(std)))
		sense(std);

	return tvpip_std_in_use(std);
}

bool tvpip_std_sense_main(struct tvpip_std *std)
{
	if (std->regs->variant->chip->standards & V4L2_STD_625_50)
		sense(std);

	return tvpip_std_main_is_625(std);
}

static bool is_held(const struct tvpip_std *std)
{
	return atomic_read(&std->holds);
}

void tvpip_std_update_format(struct tvpip_std *std)
{
	lockdep_assert_held(&std->regs->lock);

	if (!is_held(std))
		std->format_625 = tvpip_std_in_use(std) == TVPIP_PAL_N;
}

/*
 * Call with a hold. Waits for a change or a detection that began before the hold,
 * and returns whether the formats are those of 625 lines.
 */
bool tvpip_std_start_stream(struct tvpip_std *std)
{
	bool is_625;

	mutex_lock(&std->regs->lock);
	while (std->regs->detecting) {
		mutex_unlock(&std->regs->lock);
		msleep(DETECT_STEP_MS);
		mutex_lock(&std->regs->lock);
	}
	is_625 = std->format_625;
	mutex_unlock(&std->regs->lock);

	return is_625;
}

int tvpip_std_set(struct tvpip_std *std, v4l2_std_id id)
{
	struct tvpip_settings settings = std->regs->settings;
	bool held = is_held(std);
	int ret;

	if (id & V4L2_STD_NTSC)
		id |= V4L2_STD_NTSC_M;
	id &= std->regs->variant->fitted;
	if (!id)
		return -EINVAL;

	settings.value[TVPIP_SYSTEM] = tvpip_system_for(id);
	if (settings.value[TVPIP_SYSTEM] == chosen(std))
		return 0;

	/* Settling on the standard that is in use changes no format. */
	if (held && settings.value[TVPIP_SYSTEM] != tvpip_std_in_use(std))
		return -EBUSY;

	std->detected = tvpip_std_in_use(std);

	ret = tvpip_regs_apply(std->regs, &settings);
	/* A hold that came meanwhile counts as having come after this. */
	if (!held)
		std->format_625 = tvpip_std_in_use(std) == TVPIP_PAL_N;

	return ret;
}

static v4l2_std_id sensed_std(const struct tvpip_sensed *sensed, v4l2_std_id fitted)
{
	const u8 *is = sensed->is;
	v4l2_std_id by_rate = is[TVPIP_SOURCE_625] ? V4L2_STD_625_50 : V4L2_STD_525_60;

	if (is[TVPIP_NO_SIGNAL])
		return V4L2_STD_UNKNOWN;
	/* With no colour lock, the field rate is all there is to go by. */
	if (is[TVPIP_NO_LOCK] || is[TVPIP_SOURCE_SYSTEM] > TVPIP_PAL_N)
		return fitted & by_rate;

	return fitted & by_rate & tvpip_system_std(is[TVPIP_SOURCE_SYSTEM]);
}

/* There is a signal, but no lock, or the field rate contradicts the colour system. */
static bool is_searching(const struct tvpip_sensed *sensed, v4l2_std_id fitted)
{
	return !sensed->is[TVPIP_NO_SIGNAL] &&
	       (sensed->is[TVPIP_NO_LOCK] || !sensed_std(sensed, fitted));
}

/* Lets the chip try its other crystals. Drops the lock meanwhile. */
static int detect(struct tvpip_std *std, struct tvpip_sensed *sensed)
{
	struct tvpip_regs *regs = std->regs;
	int ret, restored;

	regs->detecting++;
	ret = tvpip_regs_sync(regs);

	for (int step = 0; step < DETECT_STEPS && !ret && !is_held(std) &&
	     is_searching(sensed, regs->variant->fitted); step++) {
		mutex_unlock(&regs->lock);
		msleep(DETECT_STEP_MS);
		mutex_lock(&regs->lock);
		ret = tvpip_signal_read(std->signal, sensed);
	}

	regs->detecting--;
	restored = tvpip_regs_sync(regs);
	std->settled = ktime_add_ms(ktime_get(), 3 * DETECT_STEP_MS);

	return ret ?: restored;
}

int tvpip_std_query(struct tvpip_std *std, v4l2_std_id *id)
{
	v4l2_std_id fitted = std->regs->variant->fitted;
	struct tvpip_sensed sensed;
	int ret;

	lockdep_assert_held(&std->regs->lock);

	ret = tvpip_signal_read(std->signal, &sensed);
	/* Trying crystals changes the standard for a moment, which a capture forbids. */
	if (!ret && is_searching(&sensed, fitted) && !is_held(std) &&
	    tvpip_is_automatic(tvpip_system_for(fitted)))
		ret = detect(std, &sensed);
	if (!ret)
		*id = sensed_std(&sensed, fitted);

	return ret;
}
