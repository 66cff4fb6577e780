/* SPDX-License-Identifier: GPL-2.0 */
/* What the programs' command lines have in common. */
#ifndef TVPIP_LIB_CLI_H
#define TVPIP_LIB_CLI_H

#define EXIT_USAGE	2
#define EXIT_NO_DEVICE	3

unsigned int cli_seconds(const char *option, const char *text, unsigned int max);

#endif
