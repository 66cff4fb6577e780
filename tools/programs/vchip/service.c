// SPDX-License-Identifier: GPL-2.0
/* The watchdog's protocol is that of sd_notify(3). It is one datagram, and needs no library. */
#include <err.h>
#include <linux/capability.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "service.h"

void watchdog_open(struct watchdog *watchdog)
{
	const char *name = getenv("NOTIFY_SOCKET");
	size_t length = name ? strlen(name) : 0;

	*watchdog = (struct watchdog){ .fd = -1, .address.sun_family = AF_UNIX, .fed = -1 };
	if (!length || length >= sizeof(watchdog->address.sun_path))
		return;
	memcpy(watchdog->address.sun_path, name, length);
	if (*name == '@')
		*watchdog->address.sun_path = '\0';
	watchdog->address_size = offsetof(struct sockaddr_un, sun_path) + length;
	watchdog->fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (watchdog->fd < 0)
		warn("cannot reach the watchdog");
}

/* Sends once a second at the most. */
void watchdog_feed(struct watchdog *watchdog)
{
	static const char alive[] = "WATCHDOG=1";
	struct timespec now;

	if (watchdog->fd < 0 || clock_gettime(CLOCK_MONOTONIC, &now) || now.tv_sec == watchdog->fed)
		return;
	if (sendto(watchdog->fd, alive, strlen(alive), 0, (struct sockaddr *)&watchdog->address,
		   watchdog->address_size) >= 0)
		watchdog->fed = now.tv_sec;
}

/* The services lend their user the right to read any file, for the sake of the limits. */
void service_drop_capabilities(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {};

	if (geteuid() && syscall(SYS_capset, &header, none))
		warn("cannot give up the capabilities");
}
