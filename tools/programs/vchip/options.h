/* SPDX-License-Identifier: GPL-2.0 */
/* The options that mean the same on the command line and in a file. */
#ifndef TVPIP_VCHIP_OPTIONS_H
#define TVPIP_VCHIP_OPTIONS_H

#include <getopt.h>

#include "limit.h"

#define SHORT_OPTIONS	"b:urHt:d:c:CshV"

struct options {
	/* The timeout is 0 until one is given. */
	struct limits limits;
	/* Something is to be blocked. */
	bool limited;
	const char *device;
};

extern const struct option long_options[];

bool options_take(struct options *options, int letter, char *argument, const char *place);

#endif
