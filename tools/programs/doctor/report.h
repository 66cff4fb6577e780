/* SPDX-License-Identifier: GPL-2.0 */
/* The report on standard output, and the exit status that follows from it. */
#ifndef TVPIP_DOCTOR_REPORT_H
#define TVPIP_DOCTOR_REPORT_H

#include "bus.h"

#define EXIT_MISMATCH		1
#define EXIT_CANNOT_TELL	3
#define EXIT_FAILED		4

enum verdict { OK, NOTE, CANNOT_TELL, MISMATCH, FAILED, VERDICTS };

void report_begin(const struct bus *bus, const char *chip);
[[gnu::format(printf, 3, 4)]]
void report(const char *subject, enum verdict verdict, const char *format, ...);
[[gnu::format(printf, 1, 2)]]
void report_fix(const char *format, ...);
int report_end(void);

#endif
