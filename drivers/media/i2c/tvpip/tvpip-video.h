/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The times of the video signal. The poller derives its own from these.
 */

#ifndef TVPIP_VIDEO_H
#define TVPIP_VIDEO_H

#define TVPIP_FIELD_525_NS	16683333
#define TVPIP_FIELD_625_NS	20000000
#define TVPIP_FRAME_NS		(2 * TVPIP_FIELD_525_NS)

/* A tape can run 3 % fast, and no pair replaces another sooner than this. */
#define TVPIP_MIN_FRAME_NS	(TVPIP_FRAME_NS / 100 * 97)
/* A chip that clears its own flags leaves each set until the next vertical sync at least. */
#define TVPIP_MIN_FLAG_NS	(TVPIP_FIELD_525_NS / 10 * 9)
/* Short beside a field, yet long enough to read the flags and both pairs at 100 kHz. */
#define TVPIP_BRIEF_NS		(TVPIP_FIELD_525_NS / 8)

#endif /* TVPIP_VIDEO_H */
