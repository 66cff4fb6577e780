// SPDX-License-Identifier: GPL-2.0
/* What the programs' command lines have in common. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli.h"

unsigned int cli_seconds(const char *option, const char *text, unsigned int max)
{
	char *end;
	long long seconds = strtoll(text, &end, 10);

	if (*end || seconds < 1 || seconds > max)
		errx(EXIT_USAGE, "%s takes 1 to %u whole seconds, not \"%s\"", option, max, text);
	return seconds;
}

int cli_version(const char *program)
{
	printf("%s %s\n", program, TVPIP_VERSION);
	return cli_finish(EXIT_SUCCESS);
}

/* Returns @status, unless what was printed did not arrive. */
int cli_finish(int status)
{
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "cannot write to standard output");
	return status;
}
