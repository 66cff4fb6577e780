// SPDX-License-Identifier: GPL-2.0
/*
 * A transfer is played against the chip at once, each byte at the time it would
 * have on the wire, and the caller then sleeps until its STOP.
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/sched/task_stack.h>

#include "slot.h"
#include "transfer.h"

#define CHIP_ADDRESS		0x12
#define CLOCKS_PER_BYTE		9
#define CLOCKS_PER_CONDITION	1	/* START or STOP */
#define SPIN_STEP_US		500
/* From this length, i2c-stm32f7 maps a buffer for DMA wherever it is. */
#define DMA_BYTES		22

struct transfer {
	struct pipemu_slot *slot;
	struct pipemu_wire wire;
	u64 start_ns;
	u32 clocks;
	bool doomed;
	unsigned int bytes_left;	/* until a doomed transfer breaks off */
};

static void sleep_until(u64 ns)
{
	ktime_t expiry = ns_to_ktime(ns);

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&expiry, HRTIMER_MODE_ABS));
}

/* As i2c-imx waits for a stuck bus. A real-time thread keeps the CPU all the while. */
static void spin_until(u64 ns)
{
	while (ktime_get_ns() < ns) {
		udelay(SPIN_STEP_US);
		schedule();
	}
}

static void run_clock(struct transfer *t, unsigned int clocks)
{
	t->clocks += clocks;
	pipemu_slot_advance(t->slot, t->start_ns +
			      div_u64((u64)t->clocks * NSEC_PER_MSEC, t->slot->bus_khz));
}

static void clock_byte(struct transfer *t)
{
	t->slot->bytes++;
	run_clock(t, CLOCKS_PER_BYTE);
}

static int send_address(struct transfer *t, const struct i2c_msg *msg, bool repeated)
{
	struct pipemu_slot *slot = t->slot;
	bool reversed = msg->flags & I2C_M_REV_DIR_ADDR && !slot->faults.ignores_rev_dir;

	run_clock(t, CLOCKS_PER_CONDITION);
	clock_byte(t);

	if (msg->addr != CHIP_ADDRESS || (msg->flags & I2C_M_TEN) ||
	    !pipemu_slot_is_running(slot) || slot->bus_khz > slot->chip.readings.max_khz ||
	    (t->doomed && !t->bytes_left))
		return -ENXIO;

	pipemu_log_end_line(&slot->chip.write_log);
	t->wire = (struct pipemu_wire) {
		.repeated = repeated,
		.read_address = !!(msg->flags & I2C_M_RD) != reversed,
	};
	slot->protocol->start(&slot->chip, &t->wire);
	return 0;
}

static int move_data(struct transfer *t, struct i2c_msg *msg)
{
	struct pipemu_slot *slot = t->slot;
	const struct pipemu_protocol *protocol = slot->protocol;
	unsigned int i;

	if ((msg->len >= DMA_BYTES || msg->flags & I2C_M_DMA_SAFE) && object_is_on_stack(msg->buf))
		pipemu_violation(&slot->chip.violations, "a buffer for DMA is on the stack");

	for (i = 0; i < msg->len; i++) {
		if (t->doomed && !t->bytes_left--) {
			clock_byte(t);
			return -EIO;
		}

		/* The chip picks a byte before shifting it out, and acts on one after. */
		if (msg->flags & I2C_M_RD) {
			msg->buf[i] = protocol->read(&slot->chip, &t->wire);
			t->wire.read++;
			clock_byte(t);
		} else {
			clock_byte(t);
			protocol->write(&slot->chip, &t->wire, msg->buf[i]);
			t->wire.written++;
		}
	}

	return 0;
}

static void lock_free_bus(struct pipemu_slot *slot)
{
	for (;;) {
		u64 free_ns;

		pipemu_slot_lock(slot);
		free_ns = pipemu_faults_bus_free_ns(&slot->faults, slot->source.now_ns);
		if (free_ns <= slot->source.now_ns)
			return;
		pipemu_slot_unlock(slot);
		sleep_until(free_ns);
	}
}

int pipemu_transfer_run(struct pipemu_slot *slot, struct i2c_msg *msgs, int num)
{
	struct transfer t = { .slot = slot };
	u32 before_ns, after_ns;
	bool spins = false;
	int i, ret = 0;
	u64 end_ns;

	lock_free_bus(slot);
	pipemu_faults_latency(&slot->faults, &before_ns, &after_ns);
	pipemu_slot_advance(slot, slot->source.now_ns + before_ns);
	slot->transfers++;
	t.start_ns = slot->source.now_ns;
	t.doomed = pipemu_faults_strike(&slot->faults, &t.bytes_left);

	for (i = 0; i < num && !ret; i++) {
		if (!i || !(msgs[i].flags & I2C_M_NOSTART))
			ret = send_address(&t, &msgs[i], i > 0);
		if (!ret)
			ret = move_data(&t, &msgs[i]);
	}

	if (t.doomed) {
		/* The master did not choose where this one ended. */
		slot->chip.state.bare_subaddress = false;
		ret = slot->faults.fail_timeout ? -ETIMEDOUT : ret ?: -EIO;
	}

	run_clock(&t, CLOCKS_PER_CONDITION);
	pipemu_log_end_line(&slot->chip.write_log);
	end_ns = slot->source.now_ns + after_ns;
	if (ret == -ETIMEDOUT) {
		end_ns += (u64)slot->faults.timeout_ms * NSEC_PER_MSEC;
		spins = slot->faults.timeout_spins;
	}
	pipemu_slot_unlock(slot);

	if (spins)
		spin_until(end_ns);
	sleep_until(end_ns);
	return ret;
}

/* Takes as long as @msgs would, for a device that always answers. */
void pipemu_transfer_wait(const struct i2c_msg *msgs, int num, unsigned int bus_khz)
{
	u64 clocks = CLOCKS_PER_CONDITION;
	int i;

	for (i = 0; i < num; i++)
		clocks += CLOCKS_PER_CONDITION + (1 + msgs[i].len) * CLOCKS_PER_BYTE;

	sleep_until(ktime_get_ns() + div_u64(clocks * NSEC_PER_MSEC, bus_khz));
}
