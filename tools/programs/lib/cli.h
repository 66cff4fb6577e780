/* SPDX-License-Identifier: GPL-2.0 */
/* What the programs' command lines have in common. */
#ifndef TVPIP_LIB_CLI_H
#define TVPIP_LIB_CLI_H

#define EXIT_USAGE	2
#define EXIT_NO_DEVICE	3

#define CLI_COMMON_HELP \
	"  -d, --device CHIP       one of several chips: a node, or a name like 1-0012\n" \
	"  -h, --help              show this help\n" \
	"  -V, --version           show the version\n"

unsigned int cli_seconds(const char *option, const char *text, unsigned int max);
int cli_version(const char *program);
int cli_finish(int status);

#endif
