// SPDX-License-Identifier: GPL-2.0
/* Ends a run in the lab. The host's poweroff, if it has one, wants its init. */

#include <stdio.h>
#include <sys/reboot.h>
#include <unistd.h>

int main(void)
{
	if (getpid() != 1) {
		fputs("tvpip-poweroff: only the lab's first process may run this\n", stderr);
		return 1;
	}

	sync();
	reboot(RB_POWER_OFF);
	perror("tvpip-poweroff");
	return 1;
}
