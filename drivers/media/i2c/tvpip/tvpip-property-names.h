/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The devicetree property of each setting. Data only: user programs compile it too.
 */

#ifndef TVPIP_PROPERTY_NAMES_H
#define TVPIP_PROPERTY_NAMES_H

#include "tvpip-chip.h"

#define STANDARDS_PROPERTY	"sdtv-standards"

enum property_type {
	PROPERTY_FLAG,
	PROPERTY_NUMBER,
	PROPERTY_CHOICE,
};

struct property_info {
	const char *name;
	enum property_type type;
	const char * const *choices;
	bool of_video_interface;	/* It has no vendor, and may be on an endpoint. */
};

static const char * const sync_sources[] = {
	"digital", "sync-pin", "auto-slice", "external", "analog", NULL
};

static const char * const hsync_sources[] = { "hd", "vd", "analog", NULL };
static const char * const vsync_sources[] = { "vd", "analog", NULL };
static const char * const port_outputs[] = { "low", "high", "burst-gate", NULL };

static const struct property_info properties[TVPIP_SYSTEM] = {
	[TVPIP_RGB_OUTPUT]	    = { "rgb-output", PROPERTY_FLAG },
	[TVPIP_INVERT_CHROMA]	    = { "invert-chroma", PROPERTY_FLAG },
	[TVPIP_EXPANDED_READ]	    = { "expanded-read", PROPERTY_FLAG },
	[TVPIP_ASYNC_MAIN_SYNC]	    = { "async-main-sync", PROPERTY_FLAG },
	[TVPIP_INVERT_MAIN_FIELD]   = { "invert-main-field", PROPERTY_FLAG },
	[TVPIP_INVERT_INSET_FIELD]  = { "invert-inset-field", PROPERTY_FLAG },
	[TVPIP_LINE_BASED_READ]	    = { "line-based-read", PROPERTY_FLAG },
	[TVPIP_SYNC_SOURCE]	    = { "sync-source", PROPERTY_CHOICE, sync_sources },
	[TVPIP_MAIN_HSYNC_SOURCE]   = { "main-hsync-source", PROPERTY_CHOICE, hsync_sources },
	[TVPIP_MAIN_VSYNC_SOURCE]   = { "main-vsync-source", PROPERTY_CHOICE, vsync_sources },
	[TVPIP_BURST_SYNC_SOURCE]   = { "burst-sync-source", PROPERTY_CHOICE, hsync_sources },
	[TVPIP_PORT_OUTPUT]	    = { "port-output", PROPERTY_CHOICE, port_outputs },
	[TVPIP_EXPANSION_PORT]	    = { "expansion-port", PROPERTY_NUMBER },
	[TVPIP_HSYNC_ACTIVE]	    = { "hsync-active", PROPERTY_NUMBER, NULL, true },
	[TVPIP_VSYNC_ACTIVE]	    = { "vsync-active", PROPERTY_NUMBER, NULL, true },
	[TVPIP_INPUT_LEVEL]	    = { "input-level", PROPERTY_NUMBER },
	[TVPIP_MAIN_SYNC_THRESHOLD] = { "main-sync-threshold", PROPERTY_NUMBER },
	[TVPIP_DISPLAY_TIMING]	    = { "display-timing", PROPERTY_NUMBER },
	[TVPIP_SWITCH_DELAY]	    = { "switch-delay", PROPERTY_NUMBER },
	[TVPIP_SYNC_DELAY]	    = { "sync-delay", PROPERTY_NUMBER },
	[TVPIP_CLAMP_POSITION]	    = { "clamp-position", PROPERTY_NUMBER },
	[TVPIP_BURST_GATE_START]    = { "burst-gate-start", PROPERTY_NUMBER },
	[TVPIP_BURST_GATE_OUTPUT]   = { "burst-gate-output", PROPERTY_NUMBER },
	[TVPIP_BURST_U]		    = { "burst-u", PROPERTY_NUMBER },
	[TVPIP_BURST_V]		    = { "burst-v", PROPERTY_NUMBER },
	[TVPIP_FREE_RUN_TRIM]	    = { "free-run-trim", PROPERTY_NUMBER },
	[TVPIP_PAL_IDENT_THRESHOLD] = { "pal-ident-threshold", PROPERTY_NUMBER },
	[TVPIP_PAL_M_THRESHOLD]	    = { "pal-m-threshold", PROPERTY_NUMBER },
	[TVPIP_PAL_M_TRIM]	    = { "pal-m-trim", PROPERTY_NUMBER },
	[TVPIP_MONO_THRESHOLD]	    = { "mono-threshold", PROPERTY_NUMBER },
};

#endif /* TVPIP_PROPERTY_NAMES_H */
