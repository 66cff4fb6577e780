/* SPDX-License-Identifier: GPL-2.0 */

#undef TRACE_SYSTEM
#define TRACE_SYSTEM tvpip

#if !defined(TVPIP_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define TVPIP_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "tvpip-counting.h"
#include "tvpip-timing.h"

/* An I2C client's name is a bus number and an address, as in "1-0012". */
#define TVPIP_NAME_SIZE	16

TRACE_EVENT(tvpip_poll,
	    TP_PROTO(const struct device *dev, const struct tvpip_poll_times *times, int error),
	    TP_ARGS(dev, times, error),
	    TP_STRUCT__entry(__array(char, name, TVPIP_NAME_SIZE)
			     __field(u32, cpu_wait_us)
			     __field(u32, bus_wait_us)
			     __field(u32, held_us)
			     __field(int, error)),
	    TP_fast_assign(strscpy(__entry->name, dev_name(dev), TVPIP_NAME_SIZE);
			   __entry->cpu_wait_us = ktime_us_delta(times->began, times->planned);
			   __entry->bus_wait_us = ktime_us_delta(times->taken, times->began);
			   __entry->held_us = ktime_us_delta(times->ended, times->taken);
			   __entry->error = error;),
	    TP_printk("%s cpu_wait_us=%u bus_wait_us=%u held_us=%u error=%d", __entry->name,
		      __entry->cpu_wait_us, __entry->bus_wait_us, __entry->held_us, __entry->error)
);

TRACE_EVENT(tvpip_pair,
	    TP_PROTO(const struct device *dev, const struct tvpip_frame *frame, unsigned int field),
	    TP_ARGS(dev, frame, field),
	    TP_STRUCT__entry(__array(char, name, TVPIP_NAME_SIZE)
			     __field(u32, frame)
			     __field(u8, field)
			     __field(u16, bytes)),
	    TP_fast_assign(strscpy(__entry->name, dev_name(dev), TVPIP_NAME_SIZE);
			   __entry->frame = frame->sequence;
			   __entry->field = field;
			   __entry->bytes = frame->pair[field][0] << 8 | frame->pair[field][1];),
	    TP_printk("%s frame=%u field=%u bytes=%04x", __entry->name, __entry->frame,
		      __entry->field, __entry->bytes)
);

TRACE_EVENT(tvpip_loss,
	    TP_PROTO(const struct device *dev, const struct tvpip_frame *frame, unsigned int field),
	    TP_ARGS(dev, frame, field),
	    TP_STRUCT__entry(__array(char, name, TVPIP_NAME_SIZE)
			     __field(u32, frame)
			     __field(u8, field)),
	    TP_fast_assign(strscpy(__entry->name, dev_name(dev), TVPIP_NAME_SIZE);
			   __entry->frame = frame->sequence;
			   __entry->field = field;),
	    TP_printk("%s frame=%u field=%u", __entry->name, __entry->frame, __entry->field)
);

#endif /* TVPIP_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
