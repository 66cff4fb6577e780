/* SPDX-License-Identifier: GPL-2.0 */
/* The system's directories, which make's sysconfdir= and localstatedir= move. */
#ifndef TVPIP_LIB_PATHS_H
#define TVPIP_LIB_PATHS_H

#ifndef SYSCONFDIR
#define SYSCONFDIR	"/etc"
#endif

#ifndef LOCALSTATEDIR
#define LOCALSTATEDIR	"/var"
#endif

#endif
