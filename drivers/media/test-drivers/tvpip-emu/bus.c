// SPDX-License-Identifier: GPL-2.0
/* The I2C adapter: cuts a request into transfers, and finds who answers each. */

#include <linux/module.h>
#include <linux/property.h>

#include "bus.h"
#include "compat.h"
#include "model.h"
#include "transfer.h"

/* The switch and the neighbour always answer, and are left out of the chip's counts. */
static int run_other_transfer(struct pipemu_bus *bus, struct i2c_msg *msgs, int num)
{
	int i;

	for (i = 0; i < num; i++) {
		if (pipemu_switch_answers(&bus->sw, msgs[i].addr))
			pipemu_switch_message(&bus->sw, &msgs[i]);
		else if (msgs[i].flags & I2C_M_RD)
			memset(msgs[i].buf, PIPEMU_FLOATING, msgs[i].len);
	}

	pipemu_transfer_wait(msgs, num, READ_ONCE(bus->slots[0].bus_khz));
	return 0;
}

/* Everything from one START to the next STOP. */
static int run_transfer(struct pipemu_bus *bus, struct i2c_msg *msgs, int num)
{
	unsigned int channel;

	if (pipemu_switch_answers(&bus->sw, msgs->addr) ||
	    (msgs->addr == PIPEMU_NEIGHBOUR_ADDRESS && READ_ONCE(bus->neighbour.bytes)))
		return run_other_transfer(bus, msgs, num);

	for (channel = 0; channel < bus->num_slots; channel++) {
		if (pipemu_switch_connects(&bus->sw, channel)) {
			bus->holds.for_chip = true;
			return pipemu_transfer_run(&bus->slots[channel], msgs, num);
		}
	}

	return -ENXIO;
}

static int pipemu_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct pipemu_bus *bus = container_of(adapter, struct pipemu_bus, adapter);
	int first = 0, i, ret;

	for (i = 0; i < num; i++)
		if (msgs[i].flags & I2C_M_RECV_LEN)
			return -EOPNOTSUPP;

	for (i = 0; i < num; i++) {
		if (i < num - 1 && !(msgs[i].flags & I2C_M_STOP))
			continue;
		ret = run_transfer(bus, &msgs[first], i + 1 - first);
		if (ret)
			return ret;
		first = i + 1;
	}

	return num;
}

static u32 pipemu_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL | I2C_FUNC_NOSTART | I2C_FUNC_PROTOCOL_MANGLING;
}

static const struct i2c_algorithm i2c_algorithm = {
	.PIPEMU_I2C_XFER = pipemu_xfer,
	.functionality = pipemu_functionality,
};

static int pipemu_smbus_xfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			     char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct pipemu_bus *bus = container_of(adapter, struct pipemu_bus, adapter);
	bool read = read_write == I2C_SMBUS_READ;
	u8 out[2] = { command };
	struct i2c_msg msgs[2] = {
		{ .addr = addr, .buf = out },
		{ .addr = addr, .flags = I2C_M_RD },
	};

	switch (size) {
	case I2C_SMBUS_QUICK:
		return run_transfer(bus, &msgs[read], 1);
	case I2C_SMBUS_BYTE:
	case I2C_SMBUS_BYTE_DATA:
		break;
	default:
		return -EOPNOTSUPP;
	}

	msgs[0].len = 1;
	if (!read) {
		if (size == I2C_SMBUS_BYTE_DATA)
			out[msgs[0].len++] = data->byte;
		return run_transfer(bus, msgs, 1);
	}

	msgs[1].len = 1;
	msgs[1].buf = &data->byte;
	if (size == I2C_SMBUS_BYTE)
		return run_transfer(bus, &msgs[1], 1);

	return run_transfer(bus, msgs, 2);
}

static u32 pipemu_smbus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;
}

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = pipemu_smbus_xfer,
	.functionality = pipemu_smbus_functionality,
};

int pipemu_bus_add(struct pipemu_bus *bus, struct device *dev)
{
	struct i2c_adapter *adapter = &bus->adapter;

	adapter->owner = THIS_MODULE;
	adapter->algo = device_property_present(dev, "tvpip,smbus-only") ?
			&smbus_algorithm : &i2c_algorithm;
	adapter->dev.parent = dev;
	if (dev_of_node(dev))
		device_set_node(&adapter->dev, dev_fwnode(dev));
	snprintf(adapter->name, sizeof(adapter->name), "tvpip-emu %s",
		 bus->slots[0].chip.model->name);
	pipemu_holds_init(&bus->holds, adapter);

	return devm_i2c_add_adapter(dev, adapter);
}
