// SPDX-License-Identifier: GPL-2.0
/*
 * The fake adapter, and binding a driver to it.
 */

#include <linux/module.h>

#include "rig.h"

static int fake_write(struct rig *rig, const struct i2c_msg *msg)
{
	rig->pointer = msg->buf[0];
	rig->writes += msg->len > 1;
	rig->longest_write = max_t(unsigned int, rig->longest_write, msg->len);

	if (!rig->fail_after && rig->further_failures) {
		rig->further_failures--;
		return rig->error;
	}

	for (unsigned int i = 1; i < msg->len; i++, rig->pointer++) {
		if (rig->fail_after && !--rig->fail_after)
			return rig->error;
		if (rig->pointer >= SHEET_REGS)
			return -ENXIO;

		rig->regs[rig->pointer] = msg->buf[i];
		rig->ever_set[rig->pointer] |= msg->buf[i];
		rig->written |= BIT_ULL(rig->pointer);
		if (rig->after_byte)
			rig->after_byte(rig);
	}

	return 1;
}

static int fake_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct rig *rig = i2c_get_adapdata(adapter);

	KUNIT_EXPECT_EQ_MSG(rig->test, count, 1, "a repeated START");
	if (!(msgs->flags & I2C_M_RD)) {
		KUNIT_EXPECT_FALSE_MSG(rig->test, rig->sheet->write_only && msgs->len != 2,
				       "not a write of one register");
		return fake_write(rig, msgs);
	}

	for (unsigned int i = 0; i < msgs->len; i++)
		msgs->buf[i] = rig->sheet->write_only ? 0 : rig->regs[rig->pointer++ % SHEET_REGS];

	return 1;
}

static u32 fake_functionality(struct i2c_adapter *adapter)
{
	struct rig *rig = i2c_get_adapdata(adapter);

	return rig->functionality;
}

static const struct i2c_algorithm fake_algorithm = {
	.master_xfer = fake_transfer,
	.functionality = fake_functionality,
};

int tvpip_rig_init(struct kunit *test)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	int ret;

	if (!rig)
		return -ENOMEM;

	rig->test = test;
	rig->functionality = I2C_FUNC_I2C;
	rig->adapter.owner = THIS_MODULE;
	rig->adapter.algo = &fake_algorithm;
	strscpy(rig->adapter.name, "tvpip fake", sizeof(rig->adapter.name));
	i2c_set_adapdata(&rig->adapter, rig);

	ret = i2c_add_adapter(&rig->adapter);
	if (!ret)
		test->priv = rig;

	return ret;
}

void tvpip_rig_exit(struct kunit *test)
{
	struct rig *rig = test->priv;

	if (rig)
		i2c_del_adapter(&rig->adapter);
}

void tvpip_rig_forget(struct rig *rig)
{
	memset(rig->ever_set, 0, sizeof(rig->ever_set));
	rig->written = 0;
	rig->writes = 0;
}

/* Replaces the chip with a new one. Returns whether the driver took it. */
bool tvpip_rig_try_bind(struct rig *rig, const struct sheet *sheet,
			const struct property_entry *property)
{
	struct i2c_board_info info = { .addr = 0x12 };

	i2c_unregister_device(rig->client);
	rig->client = NULL;
	memset(rig->regs, 0, sizeof(rig->regs));
	tvpip_rig_forget(rig);
	rig->sheet = sheet;

	strscpy(info.type, sheet->name, sizeof(info.type));
	if (property) {
		rig->properties[0] = *property;
		rig->node.properties = rig->properties;
		info.swnode = &rig->node;
	}

	rig->client = i2c_new_client_device(&rig->adapter, &info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, rig->client);
	rig->sd = i2c_get_clientdata(rig->client);

	return rig->client->dev.driver;
}

struct rig *tvpip_rig_bind(struct kunit *test, const struct sheet *sheet,
			   const struct property_entry *property)
{
	KUNIT_ASSERT_TRUE(test, tvpip_rig_try_bind(test->priv, sheet, property));

	return test->priv;
}

struct v4l2_ctrl *tvpip_rig_ctrl(struct rig *rig, u32 id)
{
	struct v4l2_ctrl *ctrl = v4l2_ctrl_find(rig->sd->ctrl_handler, id);

	KUNIT_ASSERT_NOT_NULL_MSG(rig->test, ctrl, "no control %#x", id);

	return ctrl;
}

int tvpip_rig_set(struct rig *rig, u32 id, int value)
{
	return v4l2_ctrl_s_ctrl(tvpip_rig_ctrl(rig, id), value);
}

/* Expects the reference values, but for @changes. Returns the registers that those name. */
u64 tvpip_rig_expect(struct rig *rig, const char *changes, const char *what)
{
	u8 wanted[SHEET_REGS];
	u64 named = 0;
	u8 reg, value;
	int length;
	char how;

	memcpy(wanted, rig->sheet->reference, sizeof(wanted));
	for (; sscanf(changes, " %2hhx%c%2hhx%n", &reg, &how, &value, &length) == 3;
	     changes += length) {
		wanted[reg] = how == '^' ? wanted[reg] ^ value : value;
		named |= BIT_ULL(reg);
	}
	KUNIT_EXPECT_STREQ(rig->test, changes, "");

	for (reg = 0; reg < SHEET_REGS; reg++)
		KUNIT_EXPECT_EQ_MSG(rig->test, rig->regs[reg], wanted[reg],
				    "register %02xh after %s", reg, what);

	return named;
}

MODULE_SOFTDEP("pre: m65617 m65664 m65665 m65669 mc44460");
MODULE_AUTHOR("the tvpip developers");
MODULE_DESCRIPTION("KUnit tests for the picture-in-picture drivers");
MODULE_LICENSE("GPL");
