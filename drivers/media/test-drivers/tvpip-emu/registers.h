/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's register file. */
#ifndef PIPEMU_REGISTERS_H
#define PIPEMU_REGISTERS_H

#include "chip.h"

void pipemu_registers_reset(struct pipemu_chip *chip);
void pipemu_registers_apply_gates(struct pipemu_chip *chip);
void pipemu_registers_write(struct pipemu_chip *chip, u8 reg, u8 value);
u8 pipemu_registers_read(struct pipemu_chip *chip, u8 reg);

#endif
