// SPDX-License-Identifier: GPL-2.0
/* Moves settings between a chip and memory. The driver says which controls there are. */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>

#include "programs/lib/control.h"
#include "programs/lib/source.h"
#include "state.h"

#define NOT_STORED	(V4L2_CTRL_FLAG_READ_ONLY | V4L2_CTRL_FLAG_WRITE_ONLY | \
			 V4L2_CTRL_FLAG_VOLATILE | V4L2_CTRL_FLAG_EXECUTE_ON_WRITE | \
			 V4L2_CTRL_FLAG_DISABLED | V4L2_CTRL_FLAG_HAS_PAYLOAD)

static bool fail(const struct device *device, const char *what)
{
	warnx("%s: cannot %s: %s", device->name, what,
	      errno == EBUSY ? "another program is capturing" : device_strerror(errno));
	return false;
}

static void describe(int fd, const struct v4l2_query_ext_ctrl *query, struct setting *setting)
{
	struct v4l2_querymenu item = { .id = query->id };

	*setting = (struct setting){
		.id = query->id,
		.lasting = !(query->flags & NOT_STORED) && query->id != V4L2_CID_TVPIP_MUTE &&
			   query->id != V4L2_CID_TVPIP_FREEZE,
		.readable = !(query->flags & V4L2_CTRL_FLAG_WRITE_ONLY),
		.writable = !(query->flags & V4L2_CTRL_FLAG_READ_ONLY),
		.is_switch = query->type == V4L2_CTRL_TYPE_BOOLEAN,
		.min = query->minimum,
		/* A button has no range, and is pressed with 1 by custom. */
		.max = query->type == V4L2_CTRL_TYPE_BUTTON ? 1 : query->maximum,
	};
	settings_spell_name(query->name, setting->name);
	if (query->type != V4L2_CTRL_TYPE_MENU)
		return;
	for (; item.index <= query->maximum && item.index < MAX_MENU_ITEMS; item.index++)
		if (!ioctl(fd, VIDIOC_QUERYMENU, &item))
			memcpy(setting->items[item.index], item.name, sizeof(item.name));
}

static int list_controls(int fd, struct settings *settings)
{
	struct v4l2_query_ext_ctrl query = {};

	while (settings->count < MAX_SETTINGS) {
		query.id |= V4L2_CTRL_FLAG_NEXT_CTRL;
		if (ioctl(fd, VIDIOC_QUERY_EXT_CTRL, &query))
			return errno == EINVAL ? 0 : -1;
		if (query.type != V4L2_CTRL_TYPE_CTRL_CLASS)
			describe(fd, &query, &settings->controls[settings->count++]);
	}
	errno = E2BIG;
	return -1;
}

/* In one call, so that the values are of one moment. */
static int read_values(int fd, struct settings *settings)
{
	struct v4l2_ext_control values[MAX_SETTINGS] = {};
	struct v4l2_ext_controls call = { .controls = values };

	for (size_t i = 0; i < settings->count; i++)
		if (settings->controls[i].readable)
			values[call.count++].id = settings->controls[i].id;
	if (ioctl(fd, VIDIOC_G_EXT_CTRLS, &call))
		return -1;
	for (size_t i = 0, next = 0; i < settings->count; i++)
		if (settings->controls[i].readable)
			settings->controls[i].value = values[next++].value;
	return 0;
}

bool state_read(const struct device *device, struct settings *settings)
{
	struct v4l2_standard standard = {};

	*settings = (struct settings){ .chip = device->chip };
	for (; !ioctl(device->fd, VIDIOC_ENUMSTD, &standard); standard.index++)
		settings->fitted |= standard.id;
	if (list_controls(device->fd, settings) || read_values(device->fd, settings) ||
	    source_standards(device, &settings->standards))
		return fail(device, "read the settings");
	return true;
}

/*
 * Writes the controls that were named, as @from has them, and only then shows the
 * inset. A button is pressed only if @from names it too, so not when going back.
 */
static int write_values(int fd, const struct settings *named, const struct settings *from)
{
	struct v4l2_ext_control values[MAX_SETTINGS] = {};
	struct v4l2_ext_controls call = { .controls = values };
	bool shown = false;

	for (size_t i = 0; i < named->count; i++) {
		const struct setting *setting = &from->controls[i];

		if (setting->id == V4L2_CID_TVPIP_ENABLE) {
			shown = setting->value;
		} else if (named->controls[i].line && (setting->readable || setting->line)) {
			values[call.count].id = setting->id;
			values[call.count++].value = setting->value;
		}
	}
	if (!shown && control_set(fd, V4L2_CID_TVPIP_ENABLE, 0))
		return -1;
	return ioctl(fd, VIDIOC_S_EXT_CTRLS, &call) ?:
	       control_set(fd, V4L2_CID_TVPIP_ENABLE, shown);
}

static bool moves_inset(const struct settings *old, const struct settings *new)
{
	for (size_t i = 0; i < new->count; i++) {
		u32 id = new->controls[i].id;

		if ((id == V4L2_CID_TVPIP_X || id == V4L2_CID_TVPIP_Y ||
		     id == V4L2_CID_TVPIP_SIZE || id == V4L2_CID_TVPIP_WIDTH ||
		     id == V4L2_CID_TVPIP_CROP_WIDTH || id == V4L2_CID_TVPIP_CROP_HEIGHT) &&
		    new->controls[i].value != old->controls[i].value)
			return true;
	}
	return false;
}

/*
 * The standard goes first, because a capture can refuse it. The chip takes its
 * position a register at a time, so a restore hides an inset that moves.
 */
static bool apply(const struct device *device, const struct settings *old,
		  const struct settings *new, bool restoring)
{
	bool new_standard = new->standards != old->standards;
	int fd = device->fd;

	if (new_standard && ioctl(fd, VIDIOC_S_STD, &new->standards))
		return fail(device, "change the standard");
	if (!(restoring && moves_inset(old, new) && control_set(fd, V4L2_CID_TVPIP_ENABLE, 0)) &&
	    !write_values(fd, new, new))
		return true;

	fail(device, restoring ? "restore the settings" : "change the settings");
	if (write_values(fd, new, old) ||
	    (new_standard && ioctl(fd, VIDIOC_S_STD, &old->standards)))
		fail(device, "put the earlier ones back");
	return false;
}

bool state_write(const struct device *device, const struct settings *old,
		 const struct settings *new, bool restoring)
{
	sigset_t all, before;
	bool applied;

	/* Ctrl-C must not leave the inset hidden. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	applied = apply(device, old, new, restoring);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return applied;
}
