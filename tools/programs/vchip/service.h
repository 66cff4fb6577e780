/* SPDX-License-Identifier: GPL-2.0 */
/* What the guard does for a service manager. Without one, all of this does nothing. */
#ifndef TVPIP_VCHIP_SERVICE_H
#define TVPIP_VCHIP_SERVICE_H

#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>

struct watchdog {
	int fd;
	struct sockaddr_un address;
	socklen_t address_size;
	time_t fed;
};

void watchdog_open(struct watchdog *watchdog);
void watchdog_feed(struct watchdog *watchdog);
void service_drop_capabilities(void);

#endif
