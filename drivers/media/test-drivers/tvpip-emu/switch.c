// SPDX-License-Identifier: GPL-2.0
/*
 * One switch of each kind that Linux knows: the PCA9543, whose driver locks the
 * parent bus, and the LTC4305, whose driver locks only the mux. Of each, only
 * the register that connects the channels is modelled.
 */

#include <linux/i2c.h>
#include <linux/string.h>

#include "switch.h"

#define NO_SUBADDRESS	(-1)

struct pipemu_switch_type {
	const char *name;
	u8 address;
	int subaddress;
	u8 connects[PIPEMU_CHANNELS];
};

static const struct pipemu_switch_type types[] = {
	{ "pca9543", 0x70, NO_SUBADDRESS, { BIT(0), BIT(1) } },
	{ "ltc4305", 0x44, 3, { BIT(7), BIT(6) } },
};

int pipemu_switch_init(struct pipemu_switch *sw, const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(types); i++)
		if (!strcmp(types[i].name, name))
			sw->type = &types[i];

	return sw->type ? 0 : -EINVAL;
}

bool pipemu_switch_answers(const struct pipemu_switch *sw, u16 address)
{
	return sw->type && sw->type->address == address;
}

void pipemu_switch_message(struct pipemu_switch *sw, struct i2c_msg *msg)
{
	int subaddress = sw->type->subaddress;

	if (msg->flags & I2C_M_RD)
		memset(msg->buf, sw->control, msg->len);
	else if (subaddress == NO_SUBADDRESS ? msg->len : msg->len > 1 && msg->buf[0] == subaddress)
		sw->control = msg->buf[msg->len - 1];
}

bool pipemu_switch_connects(const struct pipemu_switch *sw, unsigned int channel)
{
	return sw->type ? sw->control & sw->type->connects[channel] : !channel;
}
