// SPDX-License-Identifier: GPL-2.0
/*
 * The chips' I2C protocols, as a regmap.
 *
 * regmap-i2c does not fit: its reads use a repeated START, and these chips
 * want a STOP. The map has no cache, because regmap stores a value before the
 * bus has taken it; tvpip-regs.c keeps one that survives a failed write.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/regmap.h>

#include "tvpip-core.h"

/* Without video a chip may stay busy for good, so wait two fields at most. */
#define BUSY_LIMIT_NS		(2 * TVPIP_FIELD_525_NS)
#define BUSY_POLL_US		2000

static bool is_plain_i2c(const struct tvpip *pip)
{
	return i2c_check_functionality(pip->client->adapter, I2C_FUNC_I2C);
}

/* Turns the count that the I2C core returns into 0 or an error. */
static int complete_transfer(int done, int wanted)
{
	if (done < 0)
		return done;

	return done == wanted ? 0 : -EIO;
}

static int write_message(void *context, const void *data, size_t count)
{
	const struct tvpip *pip = context;
	const u8 *bytes = data;

	if (!is_plain_i2c(pip))
		return i2c_smbus_write_byte_data(pip->client, bytes[0], bytes[1]);

	return complete_transfer(i2c_master_send(pip->client, data, count), count);
}

/* The read address, then the register address, then the data: one START. */
static int read_expanded(const struct tvpip *pip, u8 reg, u8 *values, size_t count)
{
	const struct i2c_client *client = pip->client;
	struct i2c_msg msgs[] = {
		{ .addr = client->addr, .flags = I2C_M_REV_DIR_ADDR, .len = 1, .buf = &reg },
		{ .addr = client->addr, .flags = I2C_M_RD | I2C_M_NOSTART, .len = count,
		  .buf = values },
	};

	return complete_transfer(i2c_transfer(client->adapter, msgs, ARRAY_SIZE(msgs)),
				 ARRAY_SIZE(msgs));
}

static int send_address(const struct tvpip *pip, u8 reg)
{
	if (pip->chip->unaddressed_read)
		return 0;
	if (!is_plain_i2c(pip))
		return i2c_smbus_write_byte(pip->client, reg);

	return complete_transfer(i2c_master_send(pip->client, &reg, 1), 1);
}

static int read_message(void *context, const void *reg_buf, size_t reg_size,
			void *val_buf, size_t count)
{
	const struct tvpip *pip = context;
	const u8 *reg = reg_buf;
	u8 *values = val_buf;
	int ret;

	if (pip->settings.value[TVPIP_EXPANDED_READ])
		return read_expanded(pip, *reg, values, count);

	ret = send_address(pip, *reg);
	if (ret)
		return ret;
	if (is_plain_i2c(pip))
		return complete_transfer(i2c_master_recv(pip->client, values, count), count);

	ret = i2c_smbus_read_byte(pip->client);
	if (ret < 0)
		return ret;
	*values = ret;

	return 0;
}

static int check_reachable(const struct tvpip *pip)
{
	lockdep_assert_held(&pip->lock);

	if (pip->gone)
		return -ENODEV;

	return pip->suspended ? -EBUSY : 0;
}

int tvpip_bus_read(struct tvpip *pip, unsigned int reg, u8 *values, unsigned int count)
{
	u8 fresh[TVPIP_NUM_REGS];
	int ret;

	ret = check_reachable(pip);
	if (ret)
		return ret;

	/* A read that fails half way must leave @values alone. */
	ret = regmap_raw_read(pip->regmap, reg, fresh, count);
	if (ret) {
		pip->bus_errors++;
		return ret;
	}
	memcpy(values, fresh, count);
	pip->last_answer = ktime_get();

	return 0;
}

static int wait_until_idle(struct tvpip *pip)
{
	const struct tvpip_chip *chip = pip->chip;
	ktime_t limit = pip->last_write + BUSY_LIMIT_NS;
	s64 left_us;
	u8 status;
	int ret;

	while (chip->busy_mask && ktime_get() < limit) {
		ret = tvpip_bus_read(pip, chip->status.first, &status, 1);
		if (ret)
			return ret;
		if (!(status & chip->busy_mask))
			break;

		left_us = clamp_t(s64, ktime_us_delta(limit, ktime_get()), 1, BUSY_POLL_US);
		usleep_range(left_us, left_us + 100);
	}

	return 0;
}

int tvpip_bus_write(struct tvpip *pip, unsigned int reg, const u8 *values, unsigned int count)
{
	int ret;

	ret = check_reachable(pip);
	if (ret)
		return ret;

	ret = wait_until_idle(pip);
	if (ret)
		return ret;

	ret = regmap_raw_write(pip->regmap, reg, values, count);
	pip->last_write = ktime_get();
	if (ret)
		pip->bus_errors++;

	return ret;
}

static int check_adapter(const struct tvpip *pip)
{
	struct i2c_adapter *adapter = pip->client->adapter;
	u32 smbus = I2C_FUNC_SMBUS_WRITE_BYTE_DATA | I2C_FUNC_SMBUS_READ_BYTE;

	if (pip->settings.value[TVPIP_EXPANDED_READ] &&
	    !i2c_check_functionality(adapter, I2C_FUNC_I2C | I2C_FUNC_NOSTART |
					      I2C_FUNC_PROTOCOL_MANGLING))
		return dev_err_probe(pip->dev, -EOPNOTSUPP,
				     "%s,expanded-read needs I2C_M_NOSTART and I2C_M_REV_DIR_ADDR, which adapter %s lacks\n",
				     pip->chip->vendor, adapter->name);

	if (!pip->chip->unaddressed_read)
		smbus |= I2C_FUNC_SMBUS_WRITE_BYTE;
	if (!is_plain_i2c(pip) && !i2c_check_functionality(adapter, smbus))
		return dev_err_probe(pip->dev, -EOPNOTSUPP,
				     "adapter %s has neither plain I2C nor SMBus send byte, receive byte and write byte\n",
				     adapter->name);

	return 0;
}

int tvpip_bus_init(struct tvpip *pip)
{
	const struct i2c_adapter_quirks *quirks = pip->client->adapter->quirks;
	const struct regmap_config config = {
		.reg_bits = 8,
		.val_bits = 8,
		.max_register = TVPIP_NUM_REGS - 1,
		.read = read_message,
		.write = write_message,
		.use_single_read = !is_plain_i2c(pip),
		.use_single_write = !is_plain_i2c(pip),
		.max_raw_read = quirks ? quirks->max_read_len : 0,
		.max_raw_write = quirks && quirks->max_write_len ? quirks->max_write_len - 1 : 0,
		/* This also keeps regmap's debugfs from using up the slicer's flags. */
		.disable_locking = true,
	};
	int ret;

	ret = check_adapter(pip);
	if (ret)
		return ret;

	pip->regmap = devm_regmap_init(pip->dev, NULL, pip, &config);
	if (IS_ERR(pip->regmap))
		return dev_err_probe(pip->dev, PTR_ERR(pip->regmap), "cannot create the regmap\n");

	return 0;
}
