/* SPDX-License-Identifier: GPL-2.0 */
/* A fit as the two files that give it to the driver. */
#ifndef TVPIP_LEARN_OUTPUT_H
#define TVPIP_LEARN_OUTPUT_H

#include <stdio.h>

#include "fit.h"

void output_node(const struct fit *fit, FILE *stream);
void output_overlay(const struct fit *fit, FILE *stream);
void output_settings(const struct fit *fit, FILE *stream);

#endif
